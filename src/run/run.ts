import { resolve } from 'node:path';
import { Cache } from '../cache/cache';
import { EMPTY_SNAPSHOT } from '../cache/snapshot';
import { frameworkName } from '../config/framework-name';
import { compareText, getOrAdd } from '../core/collections';
import type { Finding } from '../core/finding';
import { LineMap } from '../core/line-map';
import { InputError, type Notice } from '../core/notice';
import type { IdentifiedFinding } from '../lint/fingerprint';
import type { Rule } from '../lint/rule';
import { UNUSED_SUPPRESSION } from '../lint/suppression/unused';
import type { Workspaces } from '../program/program';
import { FileChangedError } from '../program/sources';
import type { RunResult } from '../report/run-result';
import { describeUnchecked } from '../report/unchecked';
import { decodeSource } from '../source/source-text';
import { type Analysis, analyze } from './analysis';
import { BaselineFile } from './baseline-file';
import { isSelected } from './findings';
import type { RunOptions } from './model';
import { failuresOf, findUnchecked } from './unchecked';
import { describeUpgradeReach, upgradeReachOf } from './upgrade-reach';
import { addGlobalConfigs, loadWorkspaces } from './workspaces';

/** An editor that saves during a run makes it start over, but not for ever. */
const MAX_ATTEMPTS = 3;

export async function run(rules: readonly Rule[], given: RunOptions): Promise<RunResult> {
  const options = { ...given, upgradeTo: given.upgradeTo && frameworkName(given.upgradeTo) };
  for (let attempt = 1; ; attempt++) {
    const cache =
      options.cache === false ? undefined : new Cache(options.cacheDir && resolve(options.cwd, options.cacheDir));
    try {
      return await runOnce(rules, options, cache);
    } catch (error) {
      if (!(error instanceof FileChangedError) || attempt === MAX_ATTEMPTS) throw error;
    } finally {
      cache?.close();
    }
  }
}

async function runOnce(rules: readonly Rule[], options: RunOptions, cache?: Cache): Promise<RunResult> {
  const { cwd, stdin, settings, writeBaseline, changedSince } = options;
  const workspaces = loadWorkspacesOrStartCold(options, cache);
  const { root } = workspaces.current;
  addGlobalConfigs(workspaces.current, settings);
  const baseline =
    options.baseline === undefined ? undefined : new BaselineFile(resolve(cwd, options.baseline), { root, cwd });
  const newBaseline =
    writeBaseline === undefined ? undefined : new BaselineFile(resolve(cwd, writeBaseline), { root, cwd }, true);
  const changes =
    changedSince === undefined ? undefined : (await import('./git-changes')).changesSince(changedSince, root);

  const overlay = new Map(stdin && [[resolve(cwd, stdin.path), stdin.bytes]]);
  const previous = cache?.load(root) ?? EMPTY_SNAPSHOT;
  const isLast = !cache && !changes && !options.fix;
  const first = await analyze({ rules, options, workspaces, overlay, previous, isLast });
  const select = (analysis: Analysis, findings: readonly IdentifiedFinding[]): IdentifiedFinding[] =>
    findings.filter((finding) => isSelected(analysis.program, finding));
  const onlyNew = changes && (await (await import('./changed-since')).filterOfNewFindings(first, changes, options));
  const shown = (analysis: Analysis): IdentifiedFinding[] => {
    const known = new Set(baseline?.match(analysis.findings).known);
    return select(analysis, onlyNew?.(analysis.findings) ?? analysis.findings).filter((finding) => !known.has(finding));
  };

  const fixing = options.fix && (await (await import('./fix-loop')).fixAll(first, shown, options, options.fix));
  const analysis = fixing?.analysis ?? first;
  const findings = newBaseline ? [] : shown(analysis);
  const sourceOf = keepSources(analysis, findings);
  cache?.save(analysis.snapshot);
  const baselineNotices = newBaseline
    ? newBaseline.write(analysis)
    : baseline?.review(analysis, options.pruneBaseline ?? false);
  const findsUnused =
    analysis.checkedFiles.some(settings.reportsUnusedSuppressions) ||
    findings.some(({ rule }) => rule === UNUSED_SUPPRESSION.name);
  // The order in which config files are read depends on the cache.
  const inputNotices = distinctNotices([
    settings.notices.toSorted((a, b) => compareText(a.path ?? a.message, b.path ?? b.message)),
    settings.unappliedKeys(analysis.checkedFiles),
    workspaces.current.notices,
    analysis.notices,
  ]);
  const unchecked = findUnchecked(analysis, inputNotices);
  const upgrade = options.upgradeTo === undefined ? undefined : upgradeReachOf(analysis, options.upgradeTo);
  const reach = [describeUnchecked(unchecked), upgrade ? describeUpgradeReach(upgrade) : []].flat();
  return {
    root,
    cwd,
    rules: findsUnused ? [...rules, UNUSED_SUPPRESSION] : rules,
    findings,
    unchecked,
    upgrade,
    failures: failuresOf(analysis, unchecked, options),
    notices: distinctNotices([
      reach.map((message) => ({ kind: 'summary', message })),
      inputNotices,
      fixing?.notices,
      baselineNotices,
      cache?.notices,
    ]),
    fileCount: analysis.checkedFiles.length,
    projectCount: countProjects(analysis),
    suppressedCount: analysis.suppressedCount,
    baselinedCount: select(analysis, newBaseline ? analysis.findings : (baseline?.match(analysis.findings).known ?? []))
      .length,
    fixed: fixing?.fixed,
    sourceOf,
  };
}

function loadWorkspacesOrStartCold(options: RunOptions, cache?: Cache): Workspaces {
  try {
    return loadWorkspaces(options, { knownProjects: (root) => cache?.load(root).projects });
  } catch (error) {
    if (!cache || error instanceof InputError) throw error;
    cache.discard();
    return loadWorkspaces(options);
  }
}

/** Holds on to the files that findings point into, so that a report does not depend on what happens to them next. */
function keepSources({ program }: Analysis, findings: readonly Finding[]): RunResult['sourceOf'] {
  const bytes = new Map<string, Uint8Array>();
  const bytesOf = (path: string): Uint8Array => getOrAdd(bytes, path, () => program.sources.bytesOf(path));
  for (const finding of findings) for (const { location } of [finding, ...finding.related]) bytesOf(location.path);
  const decoded = new Map<string, ReturnType<RunResult['sourceOf']>>();
  return (path) =>
    getOrAdd(decoded, path, () => {
      const { text } = decodeSource(bytesOf(path));
      return { text, lines: new LineMap(text) };
    });
}

function countProjects({ input }: Analysis): number {
  const { compilations, selectedFiles } = input.workspaces.current;
  const linted = compilations.filter(
    ({ kind, files }) => kind !== 'loose' && files.some((path) => selectedFiles.has(path)),
  );
  return new Set(linted.map(({ projectPath }) => projectPath)).size;
}

function distinctNotices(lists: readonly (readonly Notice[] | undefined)[]): Notice[] {
  const notices = lists.flatMap((list) => list ?? []);
  return [...new Map(notices.map((notice) => [`${notice.path}\n${notice.message}`, notice])).values()];
}
