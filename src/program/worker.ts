// The entry point of a thread that scans files. See ScanPool.
import { parentPort, workerData } from 'node:worker_threads';
import { loadParser } from '../syntax/parser';
import { EventLoopYielder } from './event-loop';
import { scanFile, type ScanJob, variantKey } from './file-record';
import { takeJob, type WorkerAnswer, type WorkerJobs, type WorkerStart } from './scan-pool';
import { claim } from './threads';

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

/** Whether an answer that was made without symbols has all that a job needs. */
function serves({ record }: WorkerAnswer, { defineSets }: ScanJob): boolean {
  return record !== undefined && defineSets.every((defines) => variantKey(record.symbols, defines) === '');
}

async function work({ thread, likelyPaths }: WorkerStart): Promise<void> {
  let hasJobs = false;
  const arriving = new Promise<WorkerJobs>((resolve) => parentPort?.once('message', resolve));
  void arriving.then(() => (hasJobs = true));
  await loadParser();
  const answers: WorkerAnswer[] = [];
  const send = (): void => void (answers.length > 0 && parentPort?.postMessage(answers.splice(0)));
  const yielder = new EventLoopYielder(send);
  const early = new Map<string, WorkerAnswer>();
  for (const path of likelyPaths) {
    if (hasJobs) break;
    early.set(path, answer({ path, defineSets: [[]] }));
    await yielder.yieldIfDue();
  }

  const queue = await arriving;
  queue.jobs.forEach((job, index) => {
    const ready = early.get(job.path);
    if (ready && serves(ready, job) && claim(queue.claims, index, thread)) answers.push(ready);
  });
  const answered = new Set(answers.map(({ path }) => path));
  for (let job = takeJob(queue, thread); job; job = takeJob(queue, thread)) {
    if (!answered.has(job.path)) answers.push(answer(job));
    await yielder.yieldIfDue();
  }
  send();
}

void work(workerData as WorkerStart);
