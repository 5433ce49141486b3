import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../core/notice';
import type { FileChange } from './patch';

/** These lead to a file that some process holds open, and would go on writing to after it was replaced. */
const OPEN_STREAM = /^\/(dev\/(stdout|stderr|fd\/)|proc\/)/;
const CANNOT_REPLACE: ReadonlySet<string | undefined> = new Set(['EACCES', 'EPERM', 'EROFS', 'EBUSY']);

/** Names the one of several files that could not be replaced. */
export class FileError extends Error {
  constructor(
    readonly path: string,
    cause: unknown,
  ) {
    super(cause instanceof Error ? cause.message : String(cause), { cause });
  }
}

/** Runs `work`, and blames a failure on the file. */
export function forFile<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new FileError(path, error);
  }
}

/**
 * Replaces a file's content in one step, so that a kill or a full disk leaves it either old or new.
 * A symbolic link stays one, and its target is replaced. Throws with the cause when the file is left alone.
 */
export function replaceFile(path: string, expected: Uint8Array, content: Uint8Array): void {
  replaceFiles([{ path, before: expected, after: content }]);
}

/** The same for files that must change together. Each new content is on disk before the first file is replaced. */
export function replaceFiles(changes: readonly FileChange[]): void {
  const staged: (FileChange & { readonly target: string; readonly temporary: string })[] = [];
  let replacedCount = 0;
  try {
    for (const change of changes) staged.push({ ...change, ...forFile(change.path, () => stageChange(change)) });
    for (const { path, target, before } of staged) {
      if (!forFile(path, () => fs.readFileSync(target).equals(before)))
        throw new FileError(path, 'it changed after it was read');
    }
    for (const { path, target, temporary } of staged) {
      forFile(path, () => fs.renameSync(temporary, target));
      replacedCount++;
    }
  } catch (error) {
    for (const { temporary } of staged) fs.rmSync(temporary, { force: true });
    for (const { path, before, after } of staged.slice(0, replacedCount)) putBack(path, after, before);
    throw error;
  }
}

function stageChange({ path, after }: FileChange): { target: string; temporary: string } {
  const target = fs.realpathSync(path);
  const status = fs.statSync(target);
  if ((status.mode & 0o222) === 0) throw new Error('it is read-only');
  if (status.nlink > 1) throw new Error('it has other hard links, which would keep the old content');
  return { target, temporary: stage(target, status, after) };
}

function putBack(path: string, written: Uint8Array, original: Uint8Array): void {
  try {
    replaceFile(path, written, original);
  } catch (error) {
    throw new InputError(`${path}: it holds part of a fix, and could not be put back: ${(error as Error).message}`);
  }
}

/** Writes a file that must not exist yet. A failure leaves none. */
export function createFile(path: string, content: Uint8Array): void {
  const descriptor = fs.openSync(path, 'wx');
  try {
    fill(descriptor, content);
  } catch (error) {
    fs.rmSync(path, { force: true });
    throw error;
  }
}

/** Creates or replaces a file whole. What cannot be replaced, such as a pipe or a mounted file, is written in place. */
export function writeWholeFile(path: string, content: Uint8Array): void {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })) return createFile(path, content);
  const status = fs.statSync(path, { throwIfNoEntry: false });
  try {
    if (status?.isFile() && status.nlink === 1 && !OPEN_STREAM.test(path))
      return swapIn(fs.realpathSync(path), status, content);
  } catch (error) {
    if (!CANNOT_REPLACE.has((error as NodeJS.ErrnoException).code)) throw error;
  }
  fs.writeFileSync(path, content);
}

function swapIn(target: string, status: fs.Stats, content: Uint8Array): void {
  const temporary = stage(target, status, content);
  try {
    fs.renameSync(temporary, target);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

/** Writes the content beside the target, and gives its path. */
function stage(target: string, status: fs.Stats, content: Uint8Array): string {
  fs.accessSync(target, fs.constants.W_OK);
  // The name does not end in .cs, so that no build compiles what a kill leaves behind.
  const temporary = join(dirname(target), `.ecslint-${randomBytes(6).toString('hex')}.tmp`);
  const descriptor = fs.openSync(temporary, 'wx', 0o600);
  try {
    fill(descriptor, content, status);
    return temporary;
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

function fill(descriptor: number, content: Uint8Array, original?: fs.Stats): void {
  try {
    fs.writeFileSync(descriptor, content);
    if (original) {
      keepOwner(descriptor, original);
      fs.fchmodSync(descriptor, original.mode & 0o7777);
    }
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Only root may give a file away; others can still keep its group, if they belong to it. */
function keepOwner(descriptor: number, { uid, gid }: fs.Stats): void {
  for (const owner of [uid, -1]) {
    try {
      return fs.fchownSync(descriptor, owner, gid);
    } catch {
      continue;
    }
  }
}
