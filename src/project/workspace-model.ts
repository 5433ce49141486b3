import type { Notice } from '../core/notice';
import type { RazorContext } from '../razor/class-name';
import type { StoredProjects } from './csproj/stored-projects';
import type { Questions } from './files/disk';
import type { Compilation } from './model/compilation';
import type { WorkspaceOptions } from './model/options';

/** What the user's paths cover, and ecslint cannot look into. */
export interface Unchecked {
  /** Those that no project is known to compile. */
  readonly razorFiles: readonly string[];
  readonly unreadableProjects: readonly string[];
  /** Their projects are checked, but what the SDK adds is unknown. */
  readonly unknownSdks: readonly { readonly name: string; readonly projectPath: string }[];
}

export interface Workspace {
  /** The repository's root; outside a repository, the folder that holds everything linted. */
  readonly root: string;
  /** Everything that is known, which may be more than was named. A compilation comes after its references. */
  readonly compilations: readonly Compilation[];
  /** For each Razor file among the compilations' files. */
  readonly razorContexts: ReadonlyMap<string, RazorContext>;
  /** The C# and Razor files that the user's paths cover. */
  readonly selectedFiles: ReadonlySet<string>;
  /** Those of `selectedFiles` that were named one by one. */
  readonly namedFiles: ReadonlySet<string>;
  readonly unchecked: Unchecked;
  readonly notices: readonly Notice[];
  /** What a later load can be given as `knownProjects`. */
  readonly stored: StoredProjects;
  /** With `stored.observations`, what the workspace rests on. */
  readonly asked: Questions;
}

export interface LoadOptions extends WorkspaceOptions {
  /** What an earlier load of the workspace with this root stored. It is used only if it still holds. */
  readonly knownProjects?: (root: string) => StoredProjects | undefined;
  /** Gets the C# files below the root before any project is evaluated. */
  readonly onDiscovered?: (root: string, sources: ReadonlySet<string>) => void;
}
