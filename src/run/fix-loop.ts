import { compareText } from '../core/collections';
import { editsByFile, type Finding, fixToApply } from '../core/finding';
import type { Notice } from '../core/notice';
import { applyFixes, type FixRequest } from '../fix/apply-fixes';
import { type FileChange, formatPatch } from '../fix/patch';
import type { RunResult } from '../report/run-result';
import { type Analysis, analyze } from './analysis';
import type { RunOptions } from './model';

/** How many rounds may go to findings that other fixes have uncovered. Real code settles in two. */
const MAX_ROUNDS = 10;

/** The findings that the user would see. */
export type ShownFindings = (analysis: Analysis) => readonly Finding[];

export interface FixResult {
  /** Of the files as they now are on disk. */
  readonly analysis: Analysis;
  readonly fixed: NonNullable<RunResult['fixed']>;
  /** The findings whose fixes were applied, in the order of the rounds. */
  readonly applied: readonly Finding[];
  /** From before the first round to after the last, sorted by path. */
  readonly changes: readonly FileChange[];
  readonly notices: readonly Notice[];
}

/**
 * Fixes and lints again until nothing is left to fix. `diff` mode writes nothing, so it can be run again from `first`
 * with a `shown` that picks other findings.
 */
export async function fixAll(
  first: Analysis,
  shown: ShownFindings,
  { cwd, unsafeFixes = false }: RunOptions,
  mode: 'write' | 'diff',
): Promise<FixResult> {
  const { root } = first.input.workspaces.current;
  const changes = new Map<string, FileChange>();
  const failed = new Set<string | undefined>();
  const applied: Finding[] = [];
  const notices: Notice[] = [];
  const isFixable = (finding: Finding): boolean => {
    const fix = fixToApply(finding, unsafeFixes);
    return fix !== undefined && !editsByFile(finding, fix).some(({ path }) => failed.has(path));
  };
  const announced = fingerprintsOf(shown(first).filter(isFixable));
  const waiting = new Set(announced);
  let analysis = first;
  for (let extraRounds = 0; ;) {
    const { program, input, snapshot } = analysis;
    const findings = shown(analysis).filter(isFixable);
    if (findings.length === 0) break;
    if (extraRounds === MAX_ROUNDS) {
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
    const outcome = applyFixes(request);
    notices.push(...outcome.notices);
    const failedBefore = failed.size;
    for (const { path } of outcome.notices) failed.add(path);
    if (outcome.changes.length === 0) {
      // Fixes that only shared a batch with a failed file get their turn now.
      if (failed.size > failedBefore) continue;
      break;
    }
    for (const finding of outcome.fixed) applied.push(finding);
    if (outcome.fixed.filter(({ fingerprint }) => waiting.delete(fingerprint)).length === 0) extraRounds++;
    for (const change of outcome.changes)
      changes.set(change.path, { ...change, before: (changes.get(change.path) ?? change).before });
    const overlay = new Map([...input.overlay, ...outcome.changes.map(({ path, after }) => [path, after] as const)]);
    analysis = await analyze({ ...input, overlay, previous: snapshot });
  }
  const sorted = [...changes.values()].sort((a, b) => compareText(a.path, b.path));
  const patch = mode === 'diff' ? formatPatch(sorted, { root, cwd }) : undefined;
  const counts = countFixed(announced, fingerprintsOf(applied), fingerprintsOf(analysis.findings));
  const fixed = { ...counts, files: sorted.map(({ path }) => path), patch, failedCount: failed.size };
  return { analysis: mode === 'diff' ? first : analysis, fixed, applied, changes: sorted, notices };
}

function fingerprintsOf(findings: readonly Finding[]): Set<string> {
  return new Set(findings.map(({ fingerprint }) => fingerprint));
}

/** A finding counts once, whether it took several rounds or another's fix ended it. */
function countFixed(
  announced: ReadonlySet<string>,
  applied: ReadonlySet<string>,
  remaining: ReadonlySet<string>,
): Pick<FixResult['fixed'], 'findingCount' | 'uncoveredCount'> {
  return {
    findingCount: [...announced].filter((each) => applied.has(each) || !remaining.has(each)).length,
    uncoveredCount: [...applied].filter((each) => !announced.has(each)).length,
  };
}
