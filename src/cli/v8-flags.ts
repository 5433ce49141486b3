/**
 * Has V8's optimizing compiler inline nothing and start later. A run lasts seconds and spreads over much code, so eager
 * compiling never pays: on a large solution it takes a third of the processor time.
 *
 * The flags are the whole process's, and V8 may abort if one changes while it compiles. So only the command line sets
 * them, once, before any code is hot, and before the code cache is read, which V8 refuses under other flags.
 */
export function setV8Flags(): void {
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  setFlagsFromString('--no-turbo-inlining');
  // By default a heap grows to four times what is alive, on each thread.
  setFlagsFromString('--heap-growing-percent=50');
  // Only the V8 of Node.js 20 has this flag, and an unknown one prints an error.
  if (process.versions.v8.startsWith('11.3.')) setFlagsFromString('--interrupt-budget=500000');
}
