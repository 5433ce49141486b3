import { resolve } from 'node:path';
import { Cache } from '../cache/cache';
import { EMPTY_SNAPSHOT } from '../cache/snapshot';
import { frameworkName } from '../config/framework-name';
import { InputError } from '../core/notice';
import type { Rule } from '../lint/rule';
import type { Workspaces } from '../program/program';
import { ScanPool } from '../program/scan-pool';
import { FileChangedError } from '../program/sources';
import type { RunResult } from '../report/run-result';
import { describeLeftovers, putBackLeftovers } from '../verify/leftovers';
import { type Analysis, analyze } from './analysis';
import { Baselines } from './baselines';
import type { NewFindingsFilter } from './changed-since';
import { selectedOf } from './findings';
import type { FixResult, ShownFindings } from './fix-loop';
import type { GitChanges } from './git-changes';
import type { RunOptions } from './model';
import { keepSources, resultOf } from './result';
import { addGlobalConfigs, loadWorkspaces } from './workspaces';

/** An editor that saves during a run makes it start over, but not for ever. */
const MAX_ATTEMPTS = 3;

export async function run(rules: readonly Rule[], given: RunOptions): Promise<RunResult> {
  const options = { ...given, upgradeTo: given.upgradeTo && frameworkName(given.upgradeTo) };
  for (let attempt = 1; ; attempt++) {
    const cache =
      options.cache === false ? undefined : new Cache(options.cacheDir && resolve(options.cwd, options.cacheDir));
    const pool = new ScanPool(options.jobs);
    try {
      return await runOnce(rules, options, pool, cache);
    } catch (error) {
      if (!(error instanceof FileChangedError) || attempt === MAX_ATTEMPTS) throw error;
    } finally {
      pool.close();
      cache?.close();
    }
  }
}

async function runOnce(rules: readonly Rule[], options: RunOptions, pool: ScanPool, cache?: Cache): Promise<RunResult> {
  // Whatever the user may have named wrongly is opened before the work starts.
  const workspaces = loadProjects(options, pool, cache);
  const baselines = new Baselines(options, workspaces.current);
  const changes = await readChanges(options, workspaces.current.root);
  const leftovers = (options.verify ? putBackLeftovers : describeLeftovers)(workspaces.current, options.cwd);

  const first = await analyzeFirst(rules, options, workspaces, pool, cache);
  const onlyNew = await compareWithEarlierCode(first, changes, options);
  const shown: ShownFindings = (each) => baselines.withoutKnown(selectedOf(each.program, onlyNew(each.findings)), each);
  const fixing = await fix(first, shown, options);

  const analysis = fixing?.analysis ?? first;
  const findings = baselines.acceptsAll ? [] : shown(analysis);
  const sourceOf = keepSources(analysis, findings);
  cache?.save(analysis.snapshot);
  const baseline = baselines.update(analysis);
  return resultOf({ options, analysis, findings, sourceOf, fixing, baseline, leftovers, cacheNotices: cache?.notices });
}

function loadProjects(options: RunOptions, pool: ScanPool, cache?: Cache): Workspaces {
  const workspaces = loadWorkspacesOrStartCold(options, pool, cache);
  addGlobalConfigs(workspaces.current, options.settings);
  return workspaces;
}

function loadWorkspacesOrStartCold(options: RunOptions, pool: ScanPool, cache?: Cache): Workspaces {
  const onDiscovered = (root: string, sources: ReadonlySet<string>): void => {
    if (!cache || cache.load(root) === EMPTY_SNAPSHOT) pool.expect([...sources]);
  };
  try {
    return loadWorkspaces(options, { knownProjects: (root) => cache?.load(root).projects, onDiscovered });
  } catch (error) {
    if (!cache || error instanceof InputError) throw error;
    cache.discard();
    return loadWorkspaces(options);
  }
}

async function readChanges({ changedSince }: RunOptions, root: string): Promise<GitChanges | undefined> {
  return changedSince === undefined ? undefined : (await import('./git-changes')).changesSince(changedSince, root);
}

function analyzeFirst(
  rules: readonly Rule[],
  options: RunOptions,
  workspaces: Workspaces,
  pool: ScanPool,
  cache?: Cache,
): Promise<Analysis> {
  const { cwd, stdin } = options;
  const overlay = new Map(stdin && [[resolve(cwd, stdin.path), stdin.bytes]]);
  const previous = cache?.load(workspaces.current.root) ?? EMPTY_SNAPSHOT;
  const isLast = !cache && options.changedSince === undefined && !options.fix;
  return analyze({ rules, options, workspaces, overlay, previous, isLast }, pool);
}

async function compareWithEarlierCode(
  now: Analysis,
  changes: GitChanges | undefined,
  options: RunOptions,
): Promise<NewFindingsFilter> {
  if (!changes) return (findings) => findings;
  return (await import('./changed-since')).filterOfNewFindings(now, changes, options);
}

async function fix(first: Analysis, shown: ShownFindings, options: RunOptions): Promise<FixResult | undefined> {
  if (options.verify) return (await import('./verified-fixes')).fixAndVerify(first, shown, options, options.verify);
  return options.fix && (await import('./fix-loop')).fixAll(first, shown, options, options.fix);
}
