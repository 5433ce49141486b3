import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Worker } from 'node:worker_threads';

export const MAIN_THREAD = 1;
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

/** Memory that threads share, with a zero for each of so many things. */
export function sharedCounters(count: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(count * Int32Array.BYTES_PER_ELEMENT));
}

/** Whether a job is this thread's. `claims` has the number of the thread that took each job, or 0. */
export function claim(claims: Int32Array, index: number, thread: number): boolean {
  const holder = Atomics.compareExchange(claims, index, 0, thread);
  return holder === 0 || holder === thread;
}
