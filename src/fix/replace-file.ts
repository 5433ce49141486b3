import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';

/**
 * Replaces a file's content in one step, so that a kill or a full disk leaves it either old or new.
 * A symbolic link stays one, and its target is replaced. Throws with the cause when the file is left alone.
 */
export function replaceFile(path: string, expected: Uint8Array, content: Uint8Array): void {
  const target = fs.realpathSync(path);
  const status = fs.statSync(target);
  if ((status.mode & 0o222) === 0) throw new Error('it is read-only');
  if (status.nlink > 1) throw new Error('it has other hard links, which would keep the old content');
  fs.accessSync(target, fs.constants.W_OK);

  // The name does not end in .cs, so that no build compiles what a kill leaves behind.
  const temporary = join(dirname(target), `.ecslint-${randomBytes(6).toString('hex')}.tmp`);
  const descriptor = fs.openSync(temporary, 'wx', 0o600);
  try {
    fill(descriptor, content, status);
    if (!fs.readFileSync(target).equals(expected)) throw new Error('it changed after it was read');
    fs.renameSync(temporary, target);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

function fill(descriptor: number, content: Uint8Array, original: fs.Stats): void {
  try {
    fs.writeFileSync(descriptor, content);
    keepOwner(descriptor, original);
    fs.fchmodSync(descriptor, original.mode & 0o7777);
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
