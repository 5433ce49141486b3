import { existsSync, readdirSync, realpathSync } from 'node:fs';
import nodePath, { type PlatformPath } from 'node:path';
import { getOrAdd } from './collections';
import { withPlainDrive } from './paths';

/** What a speller asks of the machine. The last two may throw. */
interface FileSystem {
  readonly path: PlatformPath;
  exists(path: string): boolean;
  namesIn(folder: string): readonly string[];
  realPath(path: string): string;
}

const THIS_MACHINE: FileSystem = {
  path: nodePath,
  exists: existsSync,
  namesIn: (folder) => readdirSync(folder),
  realPath: realpathSync.native,
};

/**
 * Gives the one spelling of a path where the disk accepts many, as on Windows and macOS, because ecslint compares paths
 * as text. Symbolic links stay, and so does a part that does not exist.
 */
export class PathSpeller {
  private readonly spelled = new Map<string, string>();
  private readonly roots = new Map<string, string>();
  private readonly listings = new Map<string, readonly string[]>();

  constructor(private readonly system: FileSystem = THIS_MACHINE) {}

  /** `path` is absolute and normalized. */
  spell(path: string): string {
    const { basename, dirname, join } = this.system.path;
    const parts: string[] = [];
    let root = withPlainDrive(path);
    for (; dirname(root) !== root; root = dirname(root)) parts.unshift(basename(root));
    // No listing tells the case of a server or a share, so the first that is seen stands for all.
    const start = getOrAdd(this.roots, root.toLowerCase(), () => root);
    return parts.reduce(
      (folder, name) => getOrAdd(this.spelled, join(folder, name), () => join(folder, this.nameIn(folder, name))),
      start,
    );
  }

  private nameIn(folder: string, name: string): string {
    const { exists, path } = this.system;
    // Only ASCII, as no disk takes `SS` for `ß`.
    const otherCase = name.replace(/[a-z]/i, (letter) => (letter < 'a' ? letter.toLowerCase() : letter.toUpperCase()));
    // Most disks on Linux tell case apart, and then nothing need be listed.
    if (!exists(path.join(folder, otherCase)) || !exists(path.join(folder, name))) return name;
    try {
      const names = getOrAdd(this.listings, folder, () => this.system.namesIn(folder));
      if (names.includes(name)) return name;
      const folded = fold(name);
      return names.find((each) => fold(each) === folded) ?? this.longName(folder, name, names);
    } catch {
      return name;
    }
  }

  /** For a short name of Windows, such as `PROGRA~1`. */
  private longName(folder: string, name: string, names: readonly string[]): string {
    const { path, realPath } = this.system;
    const long = path.basename(realPath(path.join(folder, name)));
    return names.includes(long) ? long : name;
  }
}

/** macOS also takes a composed letter for a decomposed one. */
function fold(name: string): string {
  return name.normalize().toLowerCase();
}
