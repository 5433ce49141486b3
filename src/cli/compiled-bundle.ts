import { accessSync, constants, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Script } from 'node:vm';
import { crc32 } from 'node:zlib';

const CHECKSUM_BYTES = 8;

interface CompiledBundle<Exports> {
  readonly exports: Exports;
  readonly wasCached: boolean;
  /** Keeps the bytecode of all that has run so far, unless it came from the cache. */
  saveCache(): void;
}

/**
 * Runs a bundle with V8's code cache, which spares most of its compile time. The bundle is ASCII, and is one function
 * of CommonJS's variables.
 *
 * The cache is code, so it lives only beside the bundle: whoever can write it could change the bundle as well.
 */
export function loadBundle<Exports>(path: string, require: NodeJS.Require): CompiledBundle<Exports> {
  // V8 itself compares only the length of the source.
  const { size, mtimeMs } = statSync(path);
  const cachePath = `${path}.${process.version}-${process.arch}-${size}-${Math.trunc(mtimeMs)}.cache`;
  const cachedData = readIfSound(cachePath);
  const script = new Script(readFileSync(path, 'latin1'), { filename: path, cachedData });
  const module = { exports: {} as Exports };
  script.runInThisContext()(module, module.exports, require, path, dirname(path));
  const wasCached = cachedData !== undefined && !script.cachedDataRejected;
  return {
    exports: module.exports,
    wasCached,
    saveCache: () => {
      if (!wasCached) writeIfPossible(cachePath, () => withChecksum(script.createCachedData()));
    },
  };
}

/** The checksum takes eight bytes, so that the bytecode stays aligned and V8 need not copy it. */
function withChecksum(bytecode: Buffer): Buffer {
  const checksum = Buffer.alloc(CHECKSUM_BYTES);
  checksum.writeUInt32LE(crc32(bytecode));
  return Buffer.concat([checksum, bytecode]);
}

/** V8 checks only the header of a cache, and damage past that kills the process. */
function readIfSound(path: string): Buffer | undefined {
  try {
    const bytes = readFileSync(path);
    const bytecode = bytes.subarray(CHECKSUM_BYTES);
    return bytecode.length > 0 && bytes.readUInt32LE() === crc32(bytecode) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

/** A read-only installation just starts a little more slowly. */
function writeIfPossible(path: string, create: () => Buffer): void {
  const temporary = `${path}.${process.pid}`;
  try {
    accessSync(dirname(path), constants.W_OK);
    try {
      writeFileSync(temporary, create(), { mode: 0o644, flag: 'wx', flush: true });
      renameSync(temporary, path);
    } finally {
      rmSync(temporary, { force: true });
    }
  } catch {
    return;
  }
}
