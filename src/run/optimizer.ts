import { onNode20, type V8Flag, withV8Flags } from '../core/v8-flags';

/** Below this many files, loading `node:v8` costs more than it saves. */
const MIN_FILES = 200;
/** Not `--max-inlined-bytecode-size`: V8 aborts if that shrinks while it compiles in the background. */
const FLAGS: readonly V8Flag[] = [
  ['--no-turbo-inlining', '--turbo-inlining'],
  ...onNode20(['--interrupt-budget=500000', '--interrupt-budget=67584']),
];

/**
 * Runs `work` with V8's optimizing compiler starting later and inlining nothing. A run lasts seconds and spreads over
 * much code, so eager compiling never pays, and it takes the core that a worker needs.
 */
export function withLightOptimizer<T>(fileCount: number, work: () => Promise<T>): Promise<T> {
  return fileCount < MIN_FILES ? work() : withV8Flags(FLAGS, work);
}
