import { compareText } from '../core/collections';
import type { Finding } from '../core/finding';
import type { Notice } from '../core/notice';
import { applyFixes, type FixOutcome, type FixRequest, isFixable } from '../fix/apply-fixes';
import { type FileChange, formatPatch } from '../fix/patch';
import type { RunResult } from '../report/run-result';
import { type Analysis, analyze } from './analysis';
import type { RunOptions } from './model';

/** A fix can uncover another, or wait for one that it overlaps. Real code settles in two rounds. */
const MAX_ROUNDS = 10;

/** The findings that the user would see. */
export type ShownFindings = (analysis: Analysis) => readonly Finding[];

/** Carries out one round's fixes, which come from `analysis`. */
export type ApplyRound = (request: FixRequest, analysis: Analysis) => FixOutcome | Promise<FixOutcome>;

export interface FixResult {
  /** Of the files as they now are on disk. */
  readonly analysis: Analysis;
  readonly fixed: NonNullable<RunResult['fixed']>;
  readonly notices: readonly Notice[];
}

/** Fixes and lints again until nothing is left to fix. */
export async function fixAll(
  first: Analysis,
  shown: ShownFindings,
  { cwd, unsafeFixes = false }: RunOptions,
  mode: 'write' | 'diff',
  apply: ApplyRound = applyFixes,
): Promise<FixResult> {
  const { root, selectedFiles } = first.input.workspaces.current;
  const changes = new Map<string, FileChange>();
  const failed = new Set<string | undefined>();
  const notices: Notice[] = [];
  let analysis = first;
  let findingCount = 0;
  for (let round = 0; ; round++) {
    const { program, input, snapshot } = analysis;
    const findings = shown(analysis).filter(
      (finding) =>
        isFixable(finding, unsafeFixes) &&
        selectedFiles.has(finding.location.path) &&
        !failed.has(finding.location.path),
    );
    if (findings.length === 0) break;
    if (round === MAX_ROUNDS) {
      notices.push({
        kind: 'warning',
        message: `Fixing stopped after ${MAX_ROUNDS} rounds, with fixes left to apply.`,
      });
      break;
    }
    const request: FixRequest = {
      findings,
      unsafeFixes,
      mode,
      root,
      cwd,
      fileOf: (path) => ({
        bytes: program.sources.bytesOf(path),
        defineSets: program.compilationsOf(path).map(({ defines }) => defines),
      }),
    };
    const outcome = await apply(request, analysis);
    notices.push(...outcome.notices);
    for (const { path } of outcome.notices) failed.add(path);
    if (outcome.changes.length === 0) break;
    findingCount += outcome.fixed.length;
    for (const change of outcome.changes)
      changes.set(change.path, { ...change, before: (changes.get(change.path) ?? change).before });
    const overlay = new Map([...input.overlay, ...outcome.changes.map(({ path, after }) => [path, after] as const)]);
    analysis = await analyze({ ...input, overlay, previous: snapshot });
  }
  const sorted = [...changes.values()].sort((a, b) => compareText(a.path, b.path));
  const patch = mode === 'diff' ? formatPatch(sorted, { root, cwd }) : undefined;
  const fixed = { findingCount, files: sorted.map(({ path }) => path), patch, failedCount: failed.size };
  return { analysis: mode === 'diff' ? first : analysis, fixed, notices };
}
