import { compareText, getOrAdd } from '../core/collections';
import type { Finding } from '../core/finding';
import { LineMap } from '../core/line-map';
import type { Notice } from '../core/notice';
import { UNUSED_SUPPRESSION } from '../lint/suppression/unused';
import type { RunResult } from '../report/run-result';
import { describeUnchecked } from '../report/unchecked';
import { decodeSource } from '../source/source-text';
import type { Analysis } from './analysis';
import type { BaselineOutcome } from './baselines';
import type { FixResult } from './fix-loop';
import type { RunOptions } from './model';
import { failuresOf, findUnchecked } from './unchecked';
import { describeUpgradeReach, upgradeReachOf } from './upgrade-reach';

/** What the steps of a run leave. */
interface RunParts extends Pick<RunResult, 'findings' | 'sourceOf'> {
  readonly options: RunOptions;
  readonly analysis: Analysis;
  readonly fixing?: FixResult;
  readonly baseline: BaselineOutcome;
  /** Of the fixes that a killed run left unverified. */
  readonly leftovers: readonly Notice[];
  readonly cacheNotices?: readonly Notice[];
}

/** Counts what was checked and what was not, and puts the notices in order. */
export function resultOf(parts: RunParts): RunResult {
  const { options, analysis, findings, fixing, baseline } = parts;
  const { rules, workspaces } = analysis.input;
  const findsUnused =
    analysis.checkedFiles.some(options.settings.reportsUnusedSuppressions) ||
    findings.some(({ rule }) => rule === UNUSED_SUPPRESSION.name);
  const inputNotices = noticesOfInput(analysis, options);
  const unchecked = findUnchecked(analysis, inputNotices);
  const upgrade = options.upgradeTo === undefined ? undefined : upgradeReachOf(analysis, options.upgradeTo);
  const reach = [describeUnchecked(unchecked), upgrade ? describeUpgradeReach(upgrade) : []].flat();
  return {
    root: workspaces.current.root,
    cwd: options.cwd,
    rules: findsUnused ? [...rules, UNUSED_SUPPRESSION] : rules,
    findings,
    unchecked,
    upgrade,
    failures: failuresOf(analysis, unchecked, options),
    notices: distinctNotices([
      reach.map((message) => ({ kind: 'summary', message })),
      inputNotices,
      parts.leftovers,
      fixing?.notices,
      baseline.notices,
      parts.cacheNotices,
    ]),
    fileCount: analysis.checkedFiles.length,
    projectCount: countProjects(analysis),
    suppressedCount: analysis.suppressedCount,
    baselinedCount: baseline.hiddenCount,
    fixed: fixing?.fixed,
    sourceOf: parts.sourceOf,
  };
}

function noticesOfInput(analysis: Analysis, { settings }: RunOptions): Notice[] {
  return distinctNotices([
    // The order in which config files are read depends on the cache.
    settings.notices.toSorted((a, b) => compareText(a.path ?? a.message, b.path ?? b.message)),
    settings.unappliedKeys(analysis.checkedFiles),
    analysis.input.workspaces.current.notices,
    analysis.notices,
  ]);
}

/** Holds on to the files that findings point into, so that a report does not depend on what happens to them next. */
export function keepSources({ program }: Analysis, findings: readonly Finding[]): RunResult['sourceOf'] {
  const bytes = new Map<string, Uint8Array>();
  const bytesOf = (path: string): Uint8Array => getOrAdd(bytes, path, () => program.sources.bytesOf(path));
  for (const finding of findings) for (const { location } of [finding, ...finding.related]) bytesOf(location.path);
  for (const { otherFiles = [] } of findings.flatMap(({ fixes }) => fixes))
    for (const { path } of otherFiles) bytesOf(path);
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
