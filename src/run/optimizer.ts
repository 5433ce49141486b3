/** Below this many files, loading `node:v8` costs more than it saves. */
const MIN_FILES = 200;

/**
 * Runs `work` with inlining turned off in V8's optimizing compiler. A run lasts seconds and spreads over much code, so
 * compiling large inlined functions never pays, and it takes the core that a worker needs.
 */
export async function withLightOptimizer<T>(fileCount: number, work: () => Promise<T>): Promise<T> {
  if (fileCount < MIN_FILES) return work();
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  setFlagsFromString('--no-turbo-inlining');
  try {
    return await work();
  } finally {
    // The flag is the whole process's, and V8 refuses a code cache that was saved under other flags.
    setFlagsFromString('--turbo-inlining');
  }
}
