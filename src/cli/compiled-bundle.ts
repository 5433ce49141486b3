import { accessSync, constants, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Script } from 'node:vm';

export interface CompiledBundle<Exports> {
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
  const cachedData = readIfPossible(cachePath);
  const script = new Script(readFileSync(path, 'latin1'), { filename: path, cachedData });
  const module = { exports: {} as Exports };
  script.runInThisContext()(module, module.exports, require, path, dirname(path));
  const wasCached = cachedData !== undefined && !script.cachedDataRejected;
  return {
    exports: module.exports,
    wasCached,
    saveCache: () => {
      if (!wasCached) writeIfPossible(cachePath, () => script.createCachedData());
    },
  };
}

function readIfPossible(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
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
