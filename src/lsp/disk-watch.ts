// Some editors watch no files, and none watches all that a check rests on: imports above the workspace, the package
// folder, a baseline of any name. So the server compares the disk itself, and an editor's events only say when.
import { readdirSync, type Stats } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Settings } from '../config/settings';
import { distinct } from '../core/collections';
import { ancestorsOf, childOf, isInside } from '../core/paths';
import { statusOf } from '../program/file-record';
import type { Workspaces } from '../program/program';

const CODE_OR_PROJECT = /\.(cs|razor|cshtml|a?xaml|csproj|props|targets|slnx?|asmdef|asmref|dll)$|^global\.json$/i;
/** These are read past the disk whose questions a workspace records. */
const SETTINGS =
  /ecslint|\.(editorconfig|globalconfig|ruleset|gitignore|rsp)$|^(package\.json|web\.config|manifest\.json|Project(Version\.txt|Settings\.asset))$/i;
/** The clock of a file system lags behind the process's by up to a tick. */
const CLOCK_TICK_MS = 20;

/** What must be done again: reading settings and projects, or only checking. */
type DiskChange = 'projects' | 'sources';

interface Folder {
  stamp: string;
  readonly names: string;
}

/** The state of the files that a load of a workspace rests on. */
export class DiskWatch {
  private readonly folders = new Map<string, Folder>();
  private readonly kinds = new Map<string, boolean | undefined>();
  private readonly projectFiles = new Map<string, string>();
  private readonly sourceFiles = new Map<string, string>();
  private readonly root: string;
  private hasChangedWhileLoading = false;

  constructor(
    { current, upgraded }: Workspaces,
    { configFile }: Settings,
    private readonly loadedAt: number,
  ) {
    const { root } = current;
    this.root = root;
    const workspaces = upgraded ? [current, upgraded] : [current];
    const questions = workspaces.flatMap(({ asked, stored }) => [asked, stored.observations]);
    const compilations = workspaces.flatMap((workspace) => workspace.compilations);
    const files = questions.flatMap(({ texts }) => texts).concat(configFile ?? []);
    const listed = questions.flatMap(({ folders }) => folders);
    for (const folder of new Set([...listed, ...ancestorsOf(root), join(root, '.config')])) {
      // Folders above the workspace, such as the temporary one, change all the time.
      const stamp = isInside(folder, root) ? this.stampAfterLoad(folder) : stampOf(statusOf(folder));
      const names = this.namesIn(folder);
      this.folders.set(folder, { stamp, names: names.join('\n') });
      for (const name of names) if (SETTINGS.test(name) && !name.endsWith('/')) files.push(childOf(folder, name));
    }
    for (const path of new Set(files.concat(compilations.flatMap(({ assemblyFiles }) => assemblyFiles))))
      this.projectFiles.set(path, this.stampAfterLoad(path));
    this.addSources(distinct(compilations.flatMap((compilation) => compilation.files)));
    for (const path of new Set(questions.flatMap(({ paths }) => paths))) {
      if (this.folders.has(path) || this.projectFiles.has(path)) continue;
      const status = statusOf(path);
      this.kinds.set(path, status?.isDirectory());
      if (isInside(dirname(path), root) && status?.isFile()) this.noteIfYoung(status);
    }
  }

  /** Files that each pass reads for itself. Add them before it does. */
  addSources(paths: readonly string[]): void {
    for (const path of paths) if (!this.sourceFiles.has(path)) this.sourceFiles.set(path, stampOf(statusOf(path)));
  }

  /** What has changed since the last look. After a change to the projects, the watch is spent. */
  look(): DiskChange | undefined {
    if (
      this.hasChangedWhileLoading ||
      [...this.projectFiles].some(([path, stamp]) => stampOf(statusOf(path)) !== stamp) ||
      [...this.folders].some(([path, folder]) => this.hasOtherNames(path, folder)) ||
      [...this.kinds].some(([path, isFolder]) => statusOf(path)?.isDirectory() !== isFolder)
    )
      return 'projects';
    let change: DiskChange | undefined;
    for (const [path, before] of this.sourceFiles) {
      const stamp = stampOf(statusOf(path));
      if (stamp === before) continue;
      this.sourceFiles.set(path, stamp);
      change = 'sources';
    }
    return change;
  }

  private hasOtherNames(path: string, folder: Folder): boolean {
    const stamp = stampOf(statusOf(path));
    if (stamp === folder.stamp) return false;
    folder.stamp = stamp;
    return this.namesIn(path).join('\n') !== folder.names;
  }

  /** Swap files and backups are left out. */
  private namesIn(folder: string): string[] {
    const isSearched = isInside(folder, this.root);
    try {
      return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
        if (entry.isDirectory()) return isSearched ? `${entry.name}/` : [];
        return CODE_OR_PROJECT.test(entry.name) || SETTINGS.test(entry.name) ? entry.name : [];
      });
    } catch {
      return [];
    }
  }

  private stampAfterLoad(path: string): string {
    const status = statusOf(path);
    if (status) this.noteIfYoung(status);
    return stampOf(status);
  }

  /** The load may have seen the file before this change. A time in the future comes from another machine's clock. */
  private noteIfYoung({ ctimeMs }: Stats): void {
    if (ctimeMs >= this.loadedAt - CLOCK_TICK_MS && ctimeMs <= Date.now() + CLOCK_TICK_MS)
      this.hasChangedWhileLoading = true;
  }
}

function stampOf(status: Stats | undefined): string {
  return status ? `${status.size} ${status.mtimeMs} ${status.ctimeMs} ${status.ino}` : '';
}
