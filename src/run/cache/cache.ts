import * as fs from 'node:fs';
import { basename, isAbsolute, join } from 'node:path';
import { crc32 } from 'node:zlib';
import type { Notice } from '../../core/notice';
import { hashOf } from '../file-record';
import { decodeSnapshot, encodeSnapshot } from './cache-file';
import { EMPTY_SNAPSHOT, type Snapshot, WHOLE_SOLUTION } from './snapshot';

/** Past either limit, the files that were written longest ago are removed. */
const MAX_FILES = 500;
const MAX_BYTES = 1 << 30;
/** Reading and checking one file again takes about as long as saving this many. */
const FILES_SAVED_PER_REDO = 500;
const OWN_FILE = /^[\w-]{24}\.ecslint-cache(\.[\w-]+)?$/;

/** One repository's snapshot on disk. Whatever goes wrong here only costs time. */
export class Cache {
  readonly notices: Notice[] = [];
  private readonly folder: string | undefined;
  private readonly name: string;
  private readonly build: string;
  private loaded = EMPTY_SNAPSHOT;

  /** Nothing in the repository can choose the folder, so a cache that comes with a branch is never read. */
  constructor(
    private readonly root: string,
    private readonly chosenFolder?: string,
  ) {
    this.folder = chosenFolder ?? userCacheFolder();
    // In CI the same checkout may land under another parent folder.
    this.name = `${hashOf(chosenFolder === undefined ? root : basename(root))}.ecslint-cache`;
    // This file is the whole bundle, so any other version of ecslint has another checksum.
    this.build = String(crc32(fs.readFileSync(__filename)));
  }

  load(): Snapshot {
    if (this.folder === undefined) return this.loaded;
    const path = join(this.folder, this.name);
    try {
      const status = fs.statSync(path, { throwIfNoEntry: false });
      const isTrusted = this.chosenFolder !== undefined || status?.uid === (process.getuid?.() ?? status?.uid);
      if (status?.isFile() && isTrusted)
        this.loaded = decodeSnapshot(fs.readFileSync(path), this.root, this.build) ?? this.loaded;
    } catch (error) {
      this.notices.push({ kind: 'detail', path, message: `the cache could not be read: ${causeOf(error)}` });
    }
    return this.loaded;
  }

  /** The file is replaced in one step, so that runs at the same time each see a whole one. */
  save(snapshot: Snapshot): void {
    if (this.folder === undefined || !this.isWorthSaving(snapshot)) return;
    const path = join(this.folder, this.name);
    const temporary = `${path}.${process.pid}-${Math.random().toString(36).slice(2)}`;
    try {
      const isNewFolder = fs.mkdirSync(this.folder, { recursive: true }) !== undefined;
      if (isNewFolder) fs.writeFileSync(join(this.folder, '.gitignore'), '*\n');
      const bytes = encodeSnapshot({ ...snapshot, files: this.withOtherFiles(snapshot) }, this.root, this.build);
      try {
        fs.writeFileSync(temporary, bytes, { flag: 'wx', mode: this.chosenFolder === undefined ? 0o600 : 0o666 });
        fs.renameSync(temporary, path);
      } finally {
        fs.rmSync(temporary, { force: true });
      }
      if (this.loaded === EMPTY_SNAPSHOT) removeOldest(this.folder);
    } catch (error) {
      this.notices.push({
        kind: 'detail',
        path: this.folder,
        message: `the cache could not be written: ${causeOf(error)}`,
      });
    }
  }

  private isWorthSaving({ context, files, checks }: Snapshot): boolean {
    const { loaded } = this;
    if (context !== loaded.context || checks.get(WHOLE_SOLUTION) !== loaded.checks.get(WHOLE_SOLUTION)) return true;
    const redone = new Set<string>();
    for (const [path, record] of files) if (loaded.files.get(path) !== record) redone.add(path);
    for (const [path, check] of checks) if (loaded.checks.get(path) !== check) redone.add(path);
    return redone.size * FILES_SAVED_PER_REDO > files.size;
  }

  /** A run on one project leaves the declarations of the others in place. */
  private withOtherFiles({ files }: Snapshot): Snapshot['files'] {
    return new Map([...[...this.loaded.files].filter(([path]) => !files.has(path) && fs.existsSync(path)), ...files]);
  }
}

function userCacheFolder(): string | undefined {
  const { XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  const usual =
    process.platform === 'win32'
      ? LOCALAPPDATA
      : HOME && join(HOME, process.platform === 'darwin' ? 'Library/Caches' : '.cache');
  // A relative path would lead into the repository.
  const base = [XDG_CACHE_HOME, usual].find((folder) => folder !== undefined && isAbsolute(folder));
  return base && join(base, 'ecslint');
}

function removeOldest(folder: string): void {
  const paths = fs
    .readdirSync(folder)
    .filter((name) => OWN_FILE.test(name))
    .map((name) => join(folder, name));
  const files = paths.flatMap((path) => {
    const status = fs.statSync(path, { throwIfNoEntry: false });
    return status ? { path, size: status.size, time: status.mtimeMs } : [];
  });
  let total = 0;
  files
    .sort((a, b) => b.time - a.time)
    .forEach(({ path, size }, index) => {
      total += size;
      if (index >= MAX_FILES || (index > 0 && total > MAX_BYTES)) fs.rmSync(path, { force: true });
    });
}

function causeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? 'it is damaged';
}
