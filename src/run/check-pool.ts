import type { Settings } from '../config/settings';
import type { Rule } from '../lint/rule';
import type { Program } from '../program/program';
import type { Overlay } from '../program/scan';
import { shareScan } from '../program/shared-scan';
import { claim, coreCount, hasScript, MAIN_THREAD, sharedCounters, startThread } from '../program/threads';
import type { Share } from './check';
import type { CheckInput } from './check-thread';

const SCRIPT = 'check-worker.js';
/** The pace of the checks is measured over this long. The first such time is mostly warming up, and does not count. */
const WINDOW_MS = 250;
/** A thread makes its own symbols, and V8 compiles the code again for it. Only this much work left repays that. */
const START_MS = 2000;
const START_MS_PER_FILE = 0.5;
/** Each thread has its own symbols, which are most of a large run's memory. */
const MAX_DEFAULT_THREADS = 4;
const MAX_THREADS = 16;
const MIN_CORE_SHARE = 0.9;

interface PoolInput {
  readonly program: Program;
  readonly overlay: Overlay;
  readonly settings: Settings;
  readonly rules: readonly Rule[];
  /** Whether results must note what they rest on. */
  readonly notesReads: boolean;
  /** At most this many, this one included. By default it follows the number of cores. */
  readonly threads?: number;
}

/** Hands files to this thread, and to further ones once checking proves to be slow. */
export class CheckPool {
  /** Shared: for each file, the number of the thread that checks it, or 0. */
  private readonly claims: Int32Array;
  private readonly answers: Promise<Share | undefined>[] = [];
  private next = 0;
  private window?: { readonly time: number; readonly cpu: number; readonly next: number; readonly isFirst: boolean };
  private mayStart: boolean;

  constructor(
    private readonly paths: readonly string[],
    private readonly input: PoolInput,
  ) {
    this.claims = sharedCounters(paths.length);
    this.mayStart = input.threads !== 1 && paths.length > 1;
    if (this.mayStart && process.env.ECSLINT_EQUAL_SHARES) this.start(Infinity, true);
  }

  /** How many files some thread has taken. */
  get takenCount(): number {
    return this.answers.length === 0 ? this.next : this.claims.reduce((count, each) => count + Math.sign(each), 0);
  }

  /** A file for this thread. */
  take(): string | undefined {
    if (this.mayStart) this.startIfWorthwhile();
    while (this.next < this.paths.length)
      if (claim(this.claims, this.next++, MAIN_THREAD)) return this.paths[this.next - 1];
    return undefined;
  }

  /** What the other threads found. One that failed gives nothing, and the caller does what is missing. */
  async shares(): Promise<Share[]> {
    return (await Promise.all(this.answers)).filter((share) => share !== undefined);
  }

  /** Threads end by themselves once no file is left. Terminating one inside the native parser could abort the process. */
  close(): void {
    for (let index = 0; index < this.claims.length; index++) Atomics.store(this.claims, index, MAIN_THREAD);
  }

  private startIfWorthwhile(): void {
    const { window, next, paths } = this;
    const time = performance.now();
    if (window && time - window.time < WINDOW_MS) return;
    const { user, system } = process.cpuUsage();
    const cpu = (user + system) / 1000;
    this.window = { time, cpu, next, isFirst: !window };
    // Where this thread has to wait for a core, another would only add work.
    if (!window || window.isFirst || cpu - window.cpu < MIN_CORE_SHARE * (time - window.time)) return;
    const left = ((time - window.time) / (next - window.next)) * (paths.length - next);
    const repaid = Math.floor(left / (START_MS + START_MS_PER_FILE * this.input.program.scan.records.size));
    if (repaid > 0) this.start(repaid, false);
  }

  private start(wanted: number, hasEqualShares: boolean): void {
    this.mayStart = false;
    const { claims, paths, next } = this;
    const {
      program,
      overlay,
      settings,
      rules,
      notesReads,
      threads = Math.min(coreCount(), MAX_DEFAULT_THREADS),
    } = this.input;
    const count = Math.min(wanted + 1, threads, MAX_THREADS, paths.length - next);
    if (count < 2 || !hasScript(SCRIPT)) return;
    const { workspaces, scan } = program;
    const ruleNames = rules.map(({ name }) => name);
    const common = {
      workspaces,
      scan: shareScan(scan),
      overlay,
      origin: settings.origin,
      ruleNames,
      notesReads,
      paths,
      claims,
    };
    const startOfShare = (share: number): number => next + Math.floor(((paths.length - next) * share) / count);
    for (let share = 1; share < count; share++) {
      const thread = MAIN_THREAD + share;
      if (hasEqualShares) claims.fill(thread, startOfShare(share), startOfShare(share + 1));
      // Neighbours use the same symbols, so each thread works back from the end of a share of its own.
      this.answers.push(answerTo({ ...common, thread, first: startOfShare(share + 1) - 1 }));
    }
  }
}

function answerTo(input: CheckInput): Promise<Share | undefined> {
  return new Promise<Share | undefined>((resolve, reject) => {
    startThread(SCRIPT, input).once('message', resolve).once('error', reject).once('exit', reject);
  }).catch((error: unknown) => {
    // A thread only saves time, so its failure is one only where the threads themselves are being tested.
    if (process.env.ECSLINT_EQUAL_SHARES) throw error;
    return undefined;
  });
}
