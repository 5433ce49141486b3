/** Below this many files, loading `node:v8` costs more than it saves. */
const MIN_FILES = 200;

/** Each flag with V8's default. The budget is a flag only in the V8 of Node 20, and an unknown flag prints an error. */
const FLAGS: readonly (readonly [light: string, usual: string])[] = [
  ['--no-turbo-inlining', '--turbo-inlining'],
  ...(process.versions.v8.startsWith('11.3.')
    ? [['--interrupt-budget=500000', '--interrupt-budget=67584'] as const]
    : []),
];

/**
 * Runs `work` with V8's optimizing compiler starting later and inlining nothing. A run lasts seconds and spreads over
 * much code, so eager compiling never pays, and it takes the core that a worker needs.
 */
export async function withLightOptimizer<T>(fileCount: number, work: () => Promise<T>): Promise<T> {
  if (fileCount < MIN_FILES) return work();
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  for (const [light] of FLAGS) setFlagsFromString(light);
  try {
    return await work();
  } finally {
    // Flags are the whole process's, and V8 refuses a code cache that was saved under other flags.
    for (const [, usual] of FLAGS) setFlagsFromString(usual);
  }
}
