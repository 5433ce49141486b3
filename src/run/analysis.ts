import { EMPTY_SNAPSHOT, type Snapshot } from '../cache/snapshot';
import { WatchedSettings } from '../cache/watched-settings';
import { InputError, type Notice } from '../core/notice';
import { ReadLog } from '../core/reads';
import { combineOutputs, type RuleOutput } from '../lint/engine';
import type { Rule } from '../lint/rule';
import { doubtIfUnused } from '../lint/suppression/unused';
import type { LibraryLoader } from '../metadata/libraries';
import { EventLoopYielder } from '../program/event-loop';
import { Program, scanJobsOf, type Workspaces } from '../program/program';
import { type Overlay, scanFiles } from '../program/scan';
import type { ScanPool } from '../program/scan-pool';
import { loadParser } from '../syntax/parser';
import { BlindSpots } from './blind-spots';
import { Checker } from './check';
import { CheckPool } from './check-pool';
import { collectFindings, type Findings } from './findings';
import { describeHeldBack } from './held-back';
import type { RunOptions } from './model';

export interface AnalysisInput {
  readonly rules: readonly Rule[];
  readonly options: Pick<RunOptions, 'settings' | 'jobs' | 'onProgress'>;
  readonly workspaces: Workspaces;
  readonly overlay: Overlay;
  readonly previous: Snapshot;
  /** No later pass will use the results of this one, so it need not note what they rest on. */
  readonly isLast?: boolean;
  /** The assemblies that earlier passes opened. Whoever gives them knows that they have not changed. */
  readonly libraries?: LibraryLoader;
  /** No file has changed on disk since the `previous` pass, so none need be looked at. */
  readonly isDiskUnchanged?: boolean;
  /** At most this many threads check, whatever `jobs` allows for reading. */
  readonly checkThreads?: number;
  /** Ends the pass between two files, with the signal's reason. */
  readonly signal?: AbortSignal;
}

export interface Analysis extends Findings {
  readonly input: AnalysisInput;
  readonly program: Program;
  readonly blindSpots: BlindSpots;
  readonly snapshot: Snapshot;
  readonly notices: readonly Notice[];
  /** The selected files that the rules ran on. */
  readonly checkedFiles: readonly string[];
  /** Whether a rule ran to its end on a selected file, and was on there. */
  wasChecked(rule: Rule, path: string): boolean;
}

/** One pass, from files to findings. It writes nothing. A `pool` that has started serves a pass without a snapshot. */
export function analyze(input: AnalysisInput, pool?: ScanPool): Promise<Analysis> {
  return input.previous === EMPTY_SNAPSHOT ? runPass(input, pool) : runPassOrStartCold(input);
}

/** What an earlier pass left only saves time, so a failure is believed only once it happens without that. */
async function runPassOrStartCold(input: AnalysisInput): Promise<Analysis> {
  let cause: string;
  try {
    const analysis = await runPass(input);
    const crash = analysis.notices.find(({ isBug }) => isBug);
    if (!crash) return analysis;
    cause = crash.message;
  } catch (error) {
    if (error instanceof InputError || input.signal?.aborted) throw error;
    cause = String(error);
  }
  const cold = await runPass({ ...input, previous: EMPTY_SNAPSHOT });
  if (cold.notices.some(({ isBug }) => isBug)) return cold;
  const notice: Notice = { kind: 'detail', message: `the cache failed, so all was checked again: ${cause}` };
  return { ...cold, notices: [...cold.notices, notice] };
}

/** In the order of the rules that check the whole solution, and then of `paths`, whichever thread did the work. */
async function checkAll(
  checker: Checker,
  program: Program,
  rules: readonly Rule[],
  paths: readonly string[],
  { options: { settings, jobs, onProgress }, overlay, signal, isLast, checkThreads }: AnalysisInput,
): Promise<RuleOutput[]> {
  const pending = paths.filter((path) => !checker.isKnown(path));
  const pool = new CheckPool(pending, {
    program,
    overlay,
    settings,
    rules,
    notesReads: !isLast,
    threads: checkThreads ?? jobs,
  });
  const yielder = new EventLoopYielder(() =>
    onProgress?.('Checking', paths.length - pending.length + pool.takenCount, paths.length),
  );
  const check = async (target: Rule | string): Promise<void> => {
    signal?.throwIfAborted();
    checker.outputOf(target);
    await yielder.yieldIfDue();
  };
  const ofSolution = rules.filter((rule) => rule.checkSolution);
  try {
    for (const rule of ofSolution) if (!checker.isKnown(rule)) await check(rule);
    for (let path = pool.take(); path !== undefined; path = pool.take()) await check(path);
    for (const share of await pool.shares()) checker.adopt(share);
  } finally {
    pool.close();
  }
  // This includes whatever failed in another thread, so that a failure reads the same with any number of threads.
  for (const path of pending) if (!checker.isKnown(path)) await check(path);
  return [...ofSolution, ...paths].flatMap((target) => checker.outputOf(target) ?? []);
}

async function runPass(input: AnalysisInput, pool?: ScanPool): Promise<Analysis> {
  const { rules, workspaces, overlay, previous } = input;
  const { settings, jobs, onProgress } = input.options;
  const { selectedFiles, namedFiles } = workspaces.current;
  const scan = await scanFiles({
    jobs: scanJobsOf(workspaces),
    overlay,
    known: previous.files,
    trustsStamps: input.isDiskUnchanged,
    threads: jobs,
    pool,
    onProgress,
  });
  await loadParser();
  const program = new Program(workspaces, scan, overlay, settings, input.libraries);

  // What a named file causes may show in any other.
  const paths = program.paths.filter(
    (path) => (namedFiles.size > 0 || selectedFiles.has(path)) && program.isReportable(path),
  );
  const enabled = rules.filter(
    (rule) => (workspaces.upgraded || !rule.needsUpgrade) && settings.mayBeEnabled(rule, paths),
  );
  const log = input.isLast ? undefined : new ReadLog();
  const checker = new Checker(program, enabled, new WatchedSettings(settings, rules), previous, log);
  const { reports, tallies, failures } = combineOutputs(await checkAll(checker, program, enabled, paths, input));

  const isOn = (rule: Rule, path: string): boolean =>
    enabled.includes(rule) &&
    selectedFiles.has(path) &&
    program.isReportable(path) &&
    settings.ruleSetting(rule, path).level !== 'off';
  const wasChecked = (rule: Rule, path: string): boolean =>
    isOn(rule, path) && !failures.some((failure) => (failure.path ?? path) === path);
  const counted = tallies.filter((tally) =>
    enabled.some((rule) => rule.name === tally.rule && isOn(rule, tally.location.path)),
  );
  const collected = collectFindings({ program, settings, rules, reports, wasChecked });
  const blindSpots = new BlindSpots(program);
  const findings = collected.findings.map((finding) => doubtIfUnused(finding, (path) => blindSpots.around(path)));
  const skipped = [...program.skippedFiles(), ...program.skippedMembers(program.sources.unparsed)];
  const heldBack = describeHeldBack(collected.heldBack, program);
  const notices = [...skipped, ...failures, ...checker.summarize(counted), ...heldBack, ...program.libraries.notices];
  const checkedFiles = paths.filter((path) => selectedFiles.has(path));
  return {
    ...collected,
    findings,
    input,
    program,
    blindSpots,
    snapshot: checker.snapshot,
    notices,
    checkedFiles,
    wasChecked,
  };
}
