import { onNode20, type V8Flag, withV8Flags } from '../core/v8-flags';

/** Below this many files, loading `node:v8` costs more than it saves. */
const MIN_FILES = 200;
const TUNED_FLAGS = onNode20(
  ['--max-inlined-bytecode-size=70', '--max-inlined-bytecode-size=460'],
  ['--max-inlined-bytecode-size-cumulative=200', '--max-inlined-bytecode-size-cumulative=920'],
  ['--interrupt-budget=500000', '--interrupt-budget=67584'],
);
const FLAGS: readonly V8Flag[] = TUNED_FLAGS.length > 0 ? TUNED_FLAGS : [['--no-turbo-inlining', '--turbo-inlining']];

/**
 * Runs `work` with V8's optimizing compiler starting later and inlining little. A run lasts seconds and spreads over
 * much code, so eager compiling never pays, and it takes the core that a worker needs.
 */
export function withLightOptimizer<T>(fileCount: number, work: () => Promise<T>): Promise<T> {
  return fileCount < MIN_FILES ? work() : withV8Flags(FLAGS, work);
}
