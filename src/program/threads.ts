import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Worker } from 'node:worker_threads';

/** As on the main thread, so that the same code is nested too deeply on both. */
const STACK_MEGABYTES = 1.2;

/** Only the bundle has the threads' scripts beside it. The sources, as tests load them, run on one thread. */
export function hasScript(name: string): boolean {
  return existsSync(join(__dirname, name));
}

export function startThread(script: string, workerData: unknown): Worker {
  const { Worker } = process.getBuiltinModule('node:worker_threads');
  return new Worker(join(__dirname, script), { workerData, resourceLimits: { stackSizeMb: STACK_MEGABYTES } });
}

export function coreCount(): number {
  return process.getBuiltinModule('node:os').availableParallelism();
}
