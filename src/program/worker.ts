// The entry point of a thread that scans files. See ScanPool.
import { parentPort, workerData } from 'node:worker_threads';
import { loadParser } from '../syntax/parser';
import { EventLoopYielder } from './event-loop';
import { scanFile, type ScanJob } from './file-record';
import type { WorkerAnswer, WorkerInput } from './scan-pool';

function answer(job: ScanJob): WorkerAnswer {
  try {
    const record = scanFile(job);
    const variants = [...record.variants].map(
      ([key, { summary, declarations }]) => [key, summary, JSON.stringify(declarations)] as const,
    );
    return { path: job.path, record: { ...record, variants } };
  } catch {
    return { path: job.path };
  }
}

async function work({ jobs, next }: WorkerInput): Promise<void> {
  await loadParser();
  const answers: WorkerAnswer[] = [];
  const send = (): void => parentPort?.postMessage(answers.splice(0));
  const yielder = new EventLoopYielder(send);
  for (let job = jobs[Atomics.add(next, 0, 1)]; job; job = jobs[Atomics.add(next, 0, 1)]) {
    answers.push(answer(job));
    await yielder.yieldIfDue();
  }
  send();
}

void work(workerData as WorkerInput);
