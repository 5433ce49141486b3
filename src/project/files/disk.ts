import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, sep } from 'node:path';
import { compareText, getOrAdd, innerMap } from '../../core/collections';
import { hashOf } from '../../core/hash';
import { ancestorsOf, childOf, withPlainDrive } from '../../core/paths';
import { causeOf, decodeText, readBytes } from './text';

const MAX_PATH_LENGTH = 2048;

export interface Entry {
  readonly name: string;
  isFile(): boolean;
  isDirectory(): boolean;
  isSymbolicLink(): boolean;
}

interface Listing {
  /** By name, sorted. */
  readonly entries: ReadonlyMap<string, Entry>;
  /** Why the folder cannot be listed. */
  readonly problem?: string;
}

type Kind = 'file' | 'folder';

/** The folders that were listed, the paths whose kind was wanted, and the files that were read. */
export interface Questions {
  readonly folders: readonly string[];
  readonly paths: readonly string[];
  readonly texts: readonly string[];
}

/** The answers that a disk has given, from which all its others follow. Plain data. */
export interface Observations extends Questions {
  /** Of the folders' listings, the paths' kinds and the files' texts. */
  readonly hash: string;
}

/** The file system, asked each question once. */
export class Disk {
  private readonly listings = new Map<string, Listing>();
  private readonly kinds = new Map<string, Kind | undefined>();
  /** Each file's text, or why it cannot be read. */
  private readonly texts = new Map<string, string | Error>();
  private readonly spellings = new Map<string, Map<string, string>>();
  private readonly nearest = new Map<string, string | undefined>();
  private readonly overlaid = new Map<string, Map<string, Kind | undefined>>();

  /** `overlay` replaces, adds and removes files. */
  constructor(private readonly overlay: ReadonlyMap<string, Uint8Array | undefined> = new Map()) {
    for (const [file, bytes] of overlay) {
      for (const path of bytes ? ancestorsOf(file).slice(0, -1) : [file]) {
        if (path !== file && this.kindOf(path) === 'folder') break;
        const kind = bytes && (path === file ? 'file' : 'folder');
        this.kinds.set(path, kind);
        innerMap(this.overlaid, dirname(path)).set(basename(path), kind);
      }
    }
  }

  isOverlaid(path: string): boolean {
    return this.overlaid.get(dirname(path))?.has(basename(path)) === true;
  }

  /** Throws what `causeOf` explains. */
  readText(path: string): string {
    const text = this.tryToRead(path);
    if (typeof text === 'string') return text;
    throw text;
  }

  get asked(): Questions {
    return { folders: [...this.listings.keys()], paths: [...this.kinds.keys()], texts: [...this.texts.keys()] };
  }

  get observations(): Observations {
    const { asked } = this;
    return { ...asked, hash: this.hashOfAnswers(asked) };
  }

  agreesWith(observations: Observations): boolean {
    // A disk of its own, because which folders are listed decides where `findAbove` forgives the wrong case.
    const probe = new Disk(this.overlay);
    this.listings.forEach((listing, folder) => probe.listings.set(folder, listing));
    return probe.hashOfAnswers(observations) === observations.hash;
  }

  list(folder: string): Listing {
    return getOrAdd(this.listings, folder, () => {
      const changes = this.overlaid.get(folder);
      let entries: Entry[] = [];
      try {
        entries = readdirSync(folder, { withFileTypes: true });
      } catch (error) {
        if (!changes) return { entries: new Map(), problem: causeOf(error) };
      }
      if (changes) entries = withChanges(entries, changes);
      entries.sort((a, b) => compareText(a.name, b.name));
      return { entries: new Map(entries.map((entry) => [entry.name, entry])) };
    });
  }

  /** Follows symbolic links. */
  kindOf(path: string): Kind | undefined {
    return getOrAdd(this.kinds, path, () => {
      try {
        const stats = statSync(path, { throwIfNoEntry: false });
        return stats?.isDirectory() ? 'folder' : stats && 'file';
      } catch {
        return undefined;
      }
    });
  }

  /** The path as the disk spells it. Project files written on Windows often have the wrong case. */
  find(path: string): string | undefined {
    const folder = dirname(path);
    if (folder === path) return withPlainDrive(path);
    if (path.length > MAX_PATH_LENGTH) return undefined;
    if (this.listings.get(folder)?.entries.get(basename(path))?.isSymbolicLink() === false) return path;
    if (process.platform === 'linux' && this.kindOf(path)) return path;
    const found = this.find(folder);
    if (found === undefined) return undefined;
    const spelled = childOf(found, this.spell(found, basename(path)));
    return this.kindOf(spelled) ? spelled : undefined;
  }

  /** The nearest file of this name in the folder or above it. */
  findAbove(folder: string, name: string): string | undefined {
    if (folder.length > MAX_PATH_LENGTH) return undefined;
    return getOrAdd(this.nearest, `${name}\n${folder}`, () => {
      const entries = name.includes(sep) ? undefined : this.listings.get(folder)?.entries;
      const spelled = entries ? this.spell(folder, name) : name;
      const path = childOf(folder, spelled);
      if (entries?.has(spelled) !== false && this.kindOf(path) === 'file') return path;
      return dirname(folder) === folder ? undefined : this.findAbove(dirname(folder), name);
    });
  }

  private tryToRead(path: string): string | Error {
    return getOrAdd(this.texts, path, () => {
      const bytes = this.overlay.get(path);
      try {
        return decodeText(bytes ? Buffer.from(bytes) : readBytes(path));
      } catch (error) {
        return error as Error;
      }
    });
  }

  private hashOfAnswers({ folders, paths, texts }: Questions): string {
    const describe = ({ entries, problem }: Listing): string => {
      let text = problem ?? '';
      entries.forEach(
        (entry, name) => (text += `/${entry.isDirectory() ? 'd' : entry.isSymbolicLink() ? 'l' : 'f'}${name}`),
      );
      return text;
    };
    const answers = [
      ...folders.map((folder) => describe(this.list(folder))),
      ...paths.map((path) => this.kindOf(path)),
      ...texts.map((path) => this.tryToRead(path)).map((text) => (typeof text === 'string' ? text : [text.message])),
    ];
    return hashOf(JSON.stringify(answers));
  }

  private spell(folder: string, name: string): string {
    const { entries } = this.list(folder);
    if (entries.has(name)) return name;
    const byLowerCase = (): Map<string, string> => new Map([...entries.keys()].map((key) => [key.toLowerCase(), key]));
    return getOrAdd(this.spellings, folder, byLowerCase).get(name.toLowerCase()) ?? name;
  }
}

function withChanges(entries: readonly Entry[], changes: ReadonlyMap<string, Kind | undefined>): Entry[] {
  const added = [...changes].flatMap(([name, kind]): Entry[] =>
    kind
      ? [{ name, isFile: () => kind === 'file', isDirectory: () => kind === 'folder', isSymbolicLink: () => false }]
      : [],
  );
  return [...entries.filter(({ name }) => !changes.has(name)), ...added];
}
