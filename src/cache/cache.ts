import * as fs from 'node:fs';
import { basename, isAbsolute, join } from 'node:path';
import { crc32 } from 'node:zlib';
import { hashOf } from '../core/hash';
import type { Notice } from '../core/notice';
import { decodeLayer, encodeLayer, type Owner } from './cache-file';
import { differ, goneFrom, type Layer, layerOf, withUpdate } from './layers';
import { EMPTY_SNAPSHOT, type Snapshot } from './snapshot';

/** Past either limit, the files that were written longest ago are removed. */
const MAX_FILES = 500;
const MAX_BYTES = 1 << 30;
const OWN_FILE = /^[\w-]{24}\.ecslint-(cache|update)(\.[\w-]+)?$/;

/** What was found for a repository. */
interface Loaded {
  readonly owner: Owner;
  /** The start of its files' paths. */
  readonly stem: string;
  readonly base?: Layer;
  readonly snapshot: Snapshot;
}

/** One repository's snapshot on disk. Whatever goes wrong here only costs time. */
export class Cache {
  readonly notices: Notice[] = [];
  private readonly folder: string | undefined;
  private readonly descriptors: number[] = [];
  private loaded?: Loaded;
  private isDamaged = false;

  /** Nothing in the repository can choose the folder, so a cache that comes with a branch is never read. */
  constructor(private readonly chosenFolder?: string) {
    this.folder = chosenFolder ?? userCacheFolder();
  }

  /** The snapshot can be used until `save` or `close` is called. */
  load(root: string): Snapshot {
    if (this.folder === undefined) return EMPTY_SNAPSHOT;
    if (this.loaded?.owner.root === root) return this.loaded.snapshot;
    try {
      this.loaded = this.open(this.folder, root);
      return this.loaded.snapshot;
    } catch (error) {
      this.notices.push({
        kind: 'detail',
        path: this.folder,
        message: `the cache could not be read: ${causeOf(error)}`,
      });
      return EMPTY_SNAPSHOT;
    }
  }

  /** After a failure that what was loaded may have caused. The next `save` replaces all. */
  discard(): void {
    if (this.loaded) this.loaded = { ...this.loaded, base: undefined, snapshot: EMPTY_SNAPSHOT };
  }

  save(snapshot: Snapshot): void {
    if (this.folder === undefined || !this.loaded) return;
    const { owner, stem, base, snapshot: old } = this.loaded;
    try {
      const whole = { ...snapshot, files: withOtherFiles(snapshot, old) };
      const layer = isWorthSaving(whole, old) ? layerOf(whole, base) : undefined;
      const parts = layer && encodeLayer(layer, owner);
      // Windows replaces no file that is open.
      this.close();
      if (this.isDamaged) fs.rmSync(`${stem}cache`, { force: true });
      if (this.isDamaged || !parts) return;
      const isNewFolder = fs.mkdirSync(this.folder, { recursive: true }) !== undefined;
      if (isNewFolder) fs.writeFileSync(join(this.folder, '.gitignore'), '*\n');
      this.write(stem + (layer.basis ? 'update' : 'cache'), parts);
      if (!layer.basis) fs.rmSync(`${stem}update`, { force: true });
      if (!base) removeOldest(this.folder);
    } catch (error) {
      this.notices.push({
        kind: 'detail',
        path: this.folder,
        message: `the cache could not be written: ${causeOf(error)}`,
      });
    }
  }

  close(): void {
    for (const descriptor of this.descriptors.splice(0)) fs.closeSync(descriptor);
  }

  private open(folder: string, root: string): Loaded {
    // This file is the whole bundle, so any other version of ecslint has another checksum.
    const owner = { root, build: String(crc32(fs.readFileSync(__filename))) };
    // In CI the same checkout may land under another parent folder.
    const stem = join(folder, `${hashOf(this.chosenFolder === undefined ? root : basename(root))}.ecslint-`);
    const base = this.read(`${stem}cache`, owner);
    const snapshot = base ? withUpdate(base, this.read(`${stem}update`, owner)) : EMPTY_SNAPSHOT;
    return { owner, stem, base, snapshot };
  }

  private read(path: string, owner: Owner): Layer | undefined {
    try {
      if (!fs.statSync(path, { throwIfNoEntry: false })?.isFile()) return undefined;
      const descriptor = fs.openSync(path, 'r');
      this.descriptors.push(descriptor);
      const { uid, size } = fs.fstatSync(descriptor);
      const isTrusted = this.chosenFolder !== undefined || uid === (process.getuid?.() ?? uid);
      return isTrusted ? decodeLayer({ descriptor, size, onDamage: () => (this.isDamaged = true) }, owner) : undefined;
    } catch (error) {
      this.notices.push({ kind: 'detail', path, message: `the cache could not be read: ${causeOf(error)}` });
      return undefined;
    }
  }

  /** The file is replaced in one step, so that runs at the same time each see a whole one. */
  private write(path: string, parts: readonly Uint8Array[]): void {
    const temporary = `${path}.${process.pid}-${Math.random().toString(36).slice(2)}`;
    try {
      fs.writeFileSync(temporary, Buffer.concat(parts), {
        flag: 'wx',
        mode: this.chosenFolder === undefined ? 0o600 : 0o666,
      });
      fs.renameSync(temporary, path);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
  }
}

function isWorthSaving(now: Snapshot, old: Snapshot): boolean {
  return (
    now.context !== old.context ||
    now.projects !== old.projects ||
    differ(old.files, now.files) ||
    differ(old.holders, now.holders) ||
    differ(old.results, now.results)
  );
}

/** A run on one project leaves the declarations of the others in place. */
function withOtherFiles({ files }: Snapshot, old: Snapshot): Snapshot['files'] {
  const others = goneFrom(old.files, files).flatMap((path) => {
    const record = old.files.get(path);
    return record && fs.existsSync(path) ? [[path, record] as const] : [];
  });
  return others.length === 0 ? files : new Map([...others, ...files]);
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
