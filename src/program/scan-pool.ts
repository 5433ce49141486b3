import type { Worker } from 'node:worker_threads';
import type { FileSummary } from '../declarations/model';
import type { FileRecord, ScanJob } from './file-record';
import { claim, coreCount, hasScript, MAIN_THREAD, sharedCounters, startThread } from './threads';
import { Variant } from './variant';

/** A thread repays its start after about this many files. */
const FILES_PER_THREAD = 250;
/** Each thread costs memory, and past this many the main thread's own work decides the time. */
const MAX_DEFAULT_THREADS = 8;
const MAX_THREADS = 64;
const SCRIPT = 'worker.js';

/** What a worker starts with. */
export interface WorkerStart {
  readonly thread: number;
  /** Files that are likely to be among the jobs. It reads them until those arrive. */
  readonly likelyPaths: readonly string[];
}

/** The one message that a worker gets. */
export interface WorkerJobs {
  readonly jobs: readonly ScanJob[];
  /** Shared: how many jobs have been looked at from the front, and how many from the back. */
  readonly passed: Int32Array;
  /** Shared: for each job, the number of the thread that took it. */
  readonly claims: Int32Array;
}

/** `record` is absent when the scan failed. */
export interface WorkerAnswer {
  readonly path: string;
  readonly record?: Omit<FileRecord, 'variants'> & {
    readonly variants: readonly (readonly [string, FileSummary, string])[];
  };
}

/** The next job that no other thread has. The main thread works from the front, and workers from the back. */
export function takeJob({ jobs, passed, claims }: WorkerJobs, thread: number): ScanJob | undefined {
  const isFromFront = thread === MAIN_THREAD;
  for (let count; (count = Atomics.add(passed, isFromFront ? 0 : 1, 1)) < jobs.length;) {
    const index = isFromFront ? count : jobs.length - 1 - count;
    if (claim(claims, index, thread)) return jobs[index];
  }
  return undefined;
}

/** Hands jobs to this thread and to workers, one at a time, so that none waits for another. It serves one scan. */
export class ScanPool {
  private readonly workers: Worker[] = [];
  private queue?: WorkerJobs;
  private unanswered = 0;
  private hasCrashed = false;
  private wake?: () => void;

  /** `threads` counts this one. By default it follows the number of jobs and of cores. */
  constructor(private readonly threads: number | undefined) {}

  /** Starts the workers on these files, while this thread still works out which are compiled, and how. */
  expect(paths: readonly string[]): void {
    const count = this.threadsFor(paths.length);
    // This thread will start at the front.
    for (let thread = MAIN_THREAD + this.workers.length + 1; thread <= count; thread++)
      this.start({ thread, likelyPaths: paths.filter((_, index) => index % (count - 1) === thread - 2).reverse() });
  }

  open(jobs: readonly ScanJob[], onRecord: (path: string, record: FileRecord) => void): void {
    this.unanswered = jobs.length;
    for (let thread = MAIN_THREAD + this.workers.length + 1; thread <= this.threadsFor(jobs.length); thread++)
      this.start({ thread, likelyPaths: [] });
    // Each thread that meets a Razor file pays for warming up the code that reads one.
    const razorFirst = jobs.filter(({ razor }) => razor).concat(jobs.filter(({ razor }) => !razor));
    this.queue = { jobs: razorFirst, passed: sharedCounters(2), claims: sharedCounters(jobs.length) };
    for (const worker of this.workers) {
      worker.on('message', (answers: readonly WorkerAnswer[]) => this.receive(answers, onRecord));
      worker.postMessage(this.queue);
    }
  }

  /** A job for this thread. */
  take(): ScanJob | undefined {
    const job = this.queue && takeJob(this.queue, MAIN_THREAD);
    if (job) this.unanswered--;
    return job;
  }

  /** Waits for the jobs that workers have taken. After a crash, the caller does what is missing. */
  async drained(): Promise<void> {
    while (this.unanswered > 0 && !this.hasCrashed) await new Promise<void>((resolve) => (this.wake = resolve));
  }

  /** Workers end by themselves once no job is left. Terminating one inside the native parser could abort the process. */
  close(): void {
    if (this.queue) Atomics.store(this.queue.passed, 1, this.queue.jobs.length);
    else this.open([], () => undefined);
    for (const worker of this.workers) worker.removeAllListeners('message');
  }

  private threadsFor(fileCount: number): number {
    const count = Math.min(this.threads ?? defaultThreads(fileCount), fileCount, MAX_THREADS);
    return count > 1 && hasScript(SCRIPT) ? count : 1;
  }

  private start(start: WorkerStart): void {
    const worker = startThread(SCRIPT, start);
    worker.on('error', () => {
      this.hasCrashed = true;
      this.wake?.();
    });
    this.workers.push(worker);
  }

  private receive(answers: readonly WorkerAnswer[], onRecord: (path: string, record: FileRecord) => void): void {
    for (const { path, record } of answers) {
      if (!record) continue;
      const variants = new Map(record.variants.map(([key, summary, json]) => [key, Variant.received(summary, json)]));
      onRecord(path, { ...record, variants });
    }
    this.unanswered -= answers.length;
    this.wake?.();
  }
}

function defaultThreads(fileCount: number): number {
  const worthwhile = Math.floor(fileCount / FILES_PER_THREAD);
  return worthwhile < 2 ? 1 : Math.min(worthwhile, coreCount(), MAX_DEFAULT_THREADS);
}
