import type { Compilation } from './compilation';
import type { ProjectLine } from './package';

export interface ProjectLink {
  readonly path: string;
  /** False for a reference that only an `extern alias` reaches. */
  readonly isVisible: boolean;
  /** Whether those who reference this project get the link too. */
  readonly flows: boolean;
  /** `flows` was assumed. */
  readonly isFlowDoubtful?: boolean;
  /** Its `compile` assets are excluded: the other project is referenced, but not what that references. */
  readonly isShallow?: boolean;
  /** All its assets are private, so not even shared frameworks flow through it. */
  readonly isPrivate?: boolean;
  /** It may not be there at all, and is not followed. */
  readonly isDoubtful?: boolean;
  /** The framework that it asks of the other project. */
  readonly framework?: string;
}

export interface PackageLink {
  readonly name: string;
  readonly version?: string;
  readonly isVisible: boolean;
  readonly flows: boolean;
  /** Its condition could not be evaluated. */
  readonly isDoubtful?: boolean;
  /** Looked up only in a project that is restored. */
  readonly line?: ProjectLine;
}

/** One project at one framework, before its references are followed. */
export interface Target {
  readonly compilation: Omit<Compilation, 'references'>;
  readonly projects: readonly ProjectLink[];
  readonly packages: readonly PackageLink[];
  /** The shared frameworks that those who reference this project get too. */
  readonly flowingFrameworks: readonly string[];
  /** Whether it sees the references of its references. */
  readonly isTransitive: boolean;
  /** Its `project.assets.json`. */
  readonly assetsFile?: string;
  /** An import that could not be read may add packages. */
  readonly hasUnreadImport: boolean;
  readonly unknownSdks?: readonly string[];
  /** Source files that it names but leaves out. */
  readonly droppedFiles: readonly string[];
}
