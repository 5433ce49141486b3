import { isBug } from '../lint/engine';
import { loadParser } from '../syntax/parser';
import { EventLoopYielder, type ProgressListener } from './event-loop';
import {
  currentStamp,
  describeScanFailure,
  fileHash,
  type FileRecord,
  readContent,
  scanFile,
  type ScanJob,
  variantKey,
} from './file-record';
import { ScanPool } from './scan-pool';

/** Bytes that stand in for files: an editor's buffer, a fix that is not written, or an older version. */
export type Overlay = ReadonlyMap<string, Uint8Array>;

interface ScanInput {
  readonly jobs: readonly ScanJob[];
  readonly overlay: Overlay;
  /** From the cache or an earlier pass. */
  readonly known: ReadonlyMap<string, FileRecord>;
  /** The caller knows that the stamps among the `known` records still hold. */
  readonly trustsStamps?: boolean;
  readonly threads?: number;
  /** One that has started on the files. */
  readonly pool?: ScanPool;
  readonly onProgress?: ProgressListener;
}

export interface ScanResult {
  readonly records: ReadonlyMap<string, FileRecord>;
  /** The cause, for each file that has no record. */
  readonly failures: ReadonlyMap<string, string>;
  /** Those of the failures that a bug in ecslint caused. */
  readonly crashed: ReadonlySet<string>;
}

/** Gives each file's declarations, and parses only the files that are not known. */
export async function scanFiles(input: ScanInput): Promise<ScanResult> {
  const { jobs, overlay, known, trustsStamps = false, threads, onProgress } = input;
  const records = new Map<string, FileRecord>();
  const failures = new Map<string, string>();
  const crashed = new Set<string>();
  const pending = jobs.filter((job) => {
    const record = reuse(job, known.get(job.path), trustsStamps, overlay.get(job.path));
    if (record) records.set(job.path, record);
    return !record;
  });
  if (pending.length === 0) return { records, failures, crashed };

  const pool = input.pool ?? new ScanPool(threads);
  pool.open(
    pending.filter(({ path }) => !overlay.has(path)),
    (path, record) => records.set(path, record),
  );
  const yielder = new EventLoopYielder(() => onProgress?.('Reading', records.size, jobs.length));
  let bug: unknown;
  const scanHere = async (job: ScanJob): Promise<void> => {
    const bytes = overlay.get(job.path);
    try {
      records.set(job.path, scanFile(job, bytes && { bytes }));
    } catch (error) {
      failures.set(job.path, describeScanFailure(job.path, error));
      if (isBug(error)) {
        bug = error;
        crashed.add(job.path);
      }
    }
    await yielder.yieldIfDue();
  };
  try {
    await loadParser();
    for (let job = pool.take(); job; job = pool.take()) await scanHere(job);
    await pool.drained();
  } finally {
    pool.close();
  }
  // This includes whatever failed in a worker, so that a failure reads the same with any number of threads.
  for (const job of pending) if (!records.has(job.path) && !failures.has(job.path)) await scanHere(job);
  // A parser that fails on everything must not pass for a clean result.
  if (bug && records.size === 0) throw bug;
  return { records, failures, crashed };
}

function reuse(
  { path, defineSets, razor }: ScanJob,
  record: FileRecord | undefined,
  trustsStamp: boolean,
  bytes?: Uint8Array,
): FileRecord | undefined {
  if (!record || !defineSets.every((defines) => record.variants.has(variantKey(record.symbols, defines))))
    return undefined;
  if (bytes) return fileHash(bytes, razor) === record.hash ? record : undefined;
  if (razor && !record.hash.endsWith(razor.digest)) return undefined;
  if (record.stamp !== undefined && (trustsStamp || record.stamp === currentStamp(path))) return record;
  try {
    const { stamp, bytes: content } = readContent(path);
    if (fileHash(content, razor) !== record.hash) return undefined;
    return stamp === record.stamp ? record : { ...record, stamp };
  } catch {
    return undefined;
  }
}
