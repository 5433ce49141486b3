import type { Worker } from 'node:worker_threads';
import type { FileSummary } from '../declarations/model';
import type { FileRecord, ScanJob } from './file-record';
import { coreCount, hasScript, startThread } from './threads';
import { Variant } from './variant';

/** A thread repays its start after about this many files. */
const FILES_PER_THREAD = 250;
/** Each thread costs memory, and past this many the main thread's own work decides the time. */
const MAX_DEFAULT_THREADS = 8;
const MAX_THREADS = 64;
const SCRIPT = 'worker.js';

export interface WorkerInput {
  readonly jobs: readonly ScanJob[];
  /** Shared: the index of the next job that no thread has taken. */
  readonly next: Int32Array;
}

/** `record` is absent when the scan failed. */
export interface WorkerAnswer {
  readonly path: string;
  readonly record?: Omit<FileRecord, 'variants'> & {
    readonly variants: readonly (readonly [string, FileSummary, string])[];
  };
}

/** Hands jobs to this thread and to workers, one at a time, so that none waits for another. */
export class ScanPool {
  private readonly next = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  private readonly workers: Worker[] = [];
  private unanswered: number;
  private hasCrashed = false;
  private wake?: () => void;

  /** `threads` counts this one. By default it follows the number of jobs and of cores. */
  constructor(
    private readonly jobs: readonly ScanJob[],
    threads: number | undefined,
    private readonly onRecord: (path: string, record: FileRecord) => void,
  ) {
    this.unanswered = jobs.length;
    const count = Math.min(threads ?? defaultThreads(jobs.length), jobs.length, MAX_THREADS);
    if (count > 1 && hasScript(SCRIPT)) for (let index = 1; index < count; index++) this.start();
  }

  /** A job for this thread. */
  take(): ScanJob | undefined {
    const job = this.jobs[Atomics.add(this.next, 0, 1)];
    if (job) this.unanswered--;
    return job;
  }

  /** Waits for the jobs that workers have taken. After a crash, the caller does what is missing. */
  async drained(): Promise<void> {
    while (this.unanswered > 0 && !this.hasCrashed) await new Promise<void>((resolve) => (this.wake = resolve));
  }

  /** Workers end by themselves once no job is left. Terminating one inside the native parser could abort the process. */
  close(): void {
    Atomics.store(this.next, 0, this.jobs.length);
    for (const worker of this.workers) worker.removeAllListeners('message');
  }

  private start(): void {
    const worker = startThread(SCRIPT, { jobs: this.jobs, next: this.next } satisfies WorkerInput);
    worker.on('message', (answers: readonly WorkerAnswer[]) => this.receive(answers));
    worker.on('error', () => {
      this.hasCrashed = true;
      this.wake?.();
    });
    this.workers.push(worker);
  }

  private receive(answers: readonly WorkerAnswer[]): void {
    for (const { path, record } of answers) {
      if (!record) continue;
      const variants = new Map(record.variants.map(([key, summary, json]) => [key, Variant.received(summary, json)]));
      this.onRecord(path, { ...record, variants });
    }
    this.unanswered -= answers.length;
    this.wake?.();
  }
}

function defaultThreads(fileCount: number): number {
  const worthwhile = Math.floor(fileCount / FILES_PER_THREAD);
  if (worthwhile < 2) return 1;
  return Math.min(worthwhile, coreCount(), MAX_DEFAULT_THREADS);
}
