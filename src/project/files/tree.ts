import { realpathSync } from 'node:fs';
import { join, relative } from 'node:path';
import { getOrAdd } from '../../core/collections';
import { ancestorsOf, childOf, isCSharpFile, isInside } from '../../core/paths';
import type { Notices } from '../model/notices';
import type { Disk, Entry } from './disk';
import { Repository } from './git';
import { IgnoreRules } from './ignore-rules';
import { causeOf } from './text';

const NEVER_SEARCHED = new Set(['bin', 'obj', '.git', 'node_modules']);
const UNITY_OUTPUT = new Set(['Library', 'Temp']);
const WANTED_FILE = /\.(cs|csproj|asmdef|asmref)$/i;
const MARKUP_FILE = /\.(razor|cshtml|a?xaml)$/i;
const SOLUTION_FILE = /\.slnx?$/i;
/** Husky.Net puts the staged text of a partly staged file beside it, under this prefix. */
const STAGED_COPY_PREFIX = /^[0-9a-f]{5}_/;

interface Place {
  readonly root: string;
  /** The folder with symbolic links resolved. */
  readonly real: string;
  readonly repository?: Repository;
  readonly rules?: IgnoreRules;
  /** Inside an ignored folder, only tracked files count. */
  readonly isIgnored?: () => boolean;
  readonly isLinked?: boolean;
}

export function isSearchable(folderName: string): boolean {
  return !NEVER_SEARCHED.has(folderName);
}

/** The sources and projects below some roots, without build output and what git ignores. */
export class SourceTree {
  readonly sources = new Set<string>();
  readonly projects = new Set<string>();
  readonly solutions = new Set<string>();
  readonly assemblyDefinitions = new Set<string>();
  /** Razor and XAML files. Each may be half of a class. */
  readonly markupFiles = new Set<string>();
  readonly unityRoots: string[] = [];
  readonly folders = new Set<string>();
  /** Files and folders that were seen and left out. */
  readonly skipped = new Set<string>();
  /** For temporary copies, and for files that symbolic links give several names: the one path that counts. */
  private readonly originals = new Map<string, string>();
  private readonly linkedFiles = new Map<string, string>();
  private readonly followedLinks = new Set<string>();
  private foldersLeft = Infinity;

  /** Hidden folders are searched only when they hold tracked files, or are among `namedFolders`. */
  constructor(
    private readonly disk: Disk,
    private readonly notices: Notices,
    private readonly namedFolders: ReadonlySet<string>,
  ) {}

  /** All that it tells a project's evaluation, as plain data. */
  get contents(): unknown {
    return [this.sources, this.markupFiles, this.solutions, this.folders, this.skipped, this.originals].map((each) => [
      ...each,
    ]);
  }

  /** False when the root has more than `maxFolders` folders, of which only that many were searched. */
  add(root: string, maxFolders = Infinity): boolean {
    this.foldersLeft = maxFolders;
    this.search(root, { root, real: this.disk.isOverlaid(root) ? root : realpathSync(root) });
    return this.foldersLeft >= 0;
  }

  /** Whether the path, or the nearest folder above it that the search came to, was left out. */
  isLeftOut(path: string): boolean {
    const reached = ancestorsOf(path).find((ancestor) => this.skipped.has(ancestor) || this.folders.has(ancestor));
    return reached !== undefined && this.skipped.has(reached);
  }

  /** Those that symbolic links in the folder lead to are among them. */
  sourcesIn(folder: string): string[] {
    const prefix = childOf(folder, '');
    const linked = [...this.originals].filter(
      ([path, original]) => path.startsWith(prefix) && this.sources.has(original),
    );
    return [...[...this.sources].filter((path) => path.startsWith(prefix)), ...linked.map(([, original]) => original)];
  }

  /** Whether the search found this C# or markup file. */
  has(path: string): boolean {
    return this.sources.has(path) || this.markupFiles.has(path);
  }

  originalOf(path: string): string {
    return this.originals.get(path) ?? path;
  }

  /** Records that a file is the temporary copy of one beside it, if its name says so. */
  noteStagedCopy(folder: string, name: string): boolean {
    if (!STAGED_COPY_PREFIX.test(name)) return false;
    const original = childOf(folder, name.replace(STAGED_COPY_PREFIX, ''));
    if (this.disk.kindOf(original) !== 'file') return false;
    this.originals.set(childOf(folder, name), original);
    return true;
  }

  private search(folder: string, outer: Place): void {
    if (this.folders.has(folder) || --this.foldersLeft < 0) return;
    this.folders.add(folder);
    this.skipped.delete(folder);
    const { entries, problem } = this.disk.list(folder);
    if (problem) this.notices.add('warning', `The folder was skipped: ${problem}.`, folder);
    const place = enter(folder, entries, outer);
    const isUnityRoot = entries.has('Assets') && entries.has('ProjectSettings');
    if (isUnityRoot) this.unityRoots.push(folder);
    for (const entry of entries.values()) {
      const path = childOf(folder, entry.name);
      if (entry.isDirectory() || (entry.isSymbolicLink() && this.disk.kindOf(path) === 'folder')) {
        if (!isSearchable(entry.name) || (isUnityRoot && UNITY_OUTPUT.has(entry.name))) this.skipped.add(path);
        else this.visitFolder(path, entry, place);
      } else if (WANTED_FILE.test(entry.name)) {
        this.visitFile(folder, path, entry, place);
      } else {
        const others = MARKUP_FILE.test(entry.name)
          ? this.markupFiles
          : SOLUTION_FILE.test(entry.name) && this.solutions;
        if (others && !this.isLeftOutFile(folder, entry.name, place)) others.add(path);
      }
    }
  }

  private visitFolder(path: string, entry: Entry, place: Place): void {
    const isTracked = place.repository?.isTracked(path) === true;
    const isHidden = !isTracked && entry.name.startsWith('.') && !this.namedFolders.has(path);
    const real =
      isHidden || (!isTracked && isIgnored(path, true, place)) ? undefined : this.realFolder(path, entry, place);
    if (real === undefined) return void this.skipped.add(path);
    const { root, repository, rules } = place;
    const isLinked = place.isLinked === true || entry.isSymbolicLink();
    // Most tracked folders hold nothing untracked, and then no pattern need be read.
    let answer = isTracked ? undefined : false;
    this.search(path, {
      root,
      real,
      repository,
      rules,
      isLinked,
      isIgnored: () => (answer ??= isIgnored(path, true, place)),
    });
  }

  private realFolder(path: string, entry: Entry, place: Place): string | undefined {
    const own = childOf(place.real, entry.name);
    if (!entry.isSymbolicLink()) return own;
    const real = realpathSync(path);
    if (!isInside(place.real, real) && !isInside(realpathSync(place.root), real) && !this.followedLinks.has(own)) {
      this.followedLinks.add(own);
      return real;
    }
    this.notices.add(
      'detail',
      'The symbolic link was not followed: it leads to a folder that is already searched.',
      path,
    );
    return undefined;
  }

  private visitFile(folder: string, path: string, entry: Entry, place: Place): void {
    const original = this.isLeftOutFile(folder, entry.name, place) ? undefined : this.originalFile(path, entry, place);
    if (original === undefined) return void this.skipped.add(path);
    if (original !== path) this.originals.set(path, original);
    if (isCSharpFile(path)) this.sources.add(original);
    else (/\.csproj$/i.test(path) ? this.projects : this.assemblyDefinitions).add(original);
  }

  private isLeftOutFile(folder: string, name: string, place: Place): boolean {
    const path = childOf(folder, name);
    return (
      !place.repository?.isTracked(path) &&
      (this.noteStagedCopy(folder, name) || name.startsWith('._') || isIgnored(path, false, place))
    );
  }

  private originalFile(path: string, entry: Entry, place: Place): string | undefined {
    if ((entry.isFile() && !place.isLinked) || this.disk.isOverlaid(path)) return path;
    try {
      const real = realpathSync(path);
      const realRoot = realpathSync(place.root);
      // A project that is itself a link takes its files from beside the link.
      if (entry.isSymbolicLink() && !isCSharpFile(path)) return path;
      if (isInside(real, realRoot) && WANTED_FILE.test(real)) return join(place.root, relative(realRoot, real));
      return getOrAdd(this.linkedFiles, real, () => path);
    } catch (error) {
      this.notices.add(
        'warning',
        `The symbolic link was skipped, since its target cannot be read: ${causeOf(error)}.`,
        path,
      );
      return undefined;
    }
  }
}

function enter(folder: string, entries: ReadonlyMap<string, Entry>, outer: Place): Place {
  const repository = entries.has('.git') ? new Repository(folder) : undefined;
  const place = repository ? { ...outer, repository, rules: repository.excludes, isIgnored: undefined } : outer;
  if (!entries.has('.gitignore')) return place;
  return { ...place, rules: new IgnoreRules(folder, () => [childOf(folder, '.gitignore')], place.rules) };
}

function isIgnored(path: string, isFolder: boolean, place: Place): boolean {
  return place.isIgnored?.() === true || place.rules?.ignores(path, isFolder) === true;
}
