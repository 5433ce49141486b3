import { type Finding, fixToApply, type Level } from '../core/finding';
import { counted } from '../core/wording';
import { plain } from './plain-text';
import type { RunResult, Verification } from './run-result';
import type { Style } from './style';
import { hasSkippedInput } from './unchecked';
import { describeNotice } from './wording';

export function countLevels(findings: readonly Finding[]): Record<Level, number> {
  const counts = { error: 0, warning: 0, note: 0 };
  for (const { level } of findings) counts[level]++;
  return counts;
}

/** The last lines of a report: what was found, what was fixed or can be, and what the run had to assume. */
export function summaryLines(result: RunResult, style: Style): string[] {
  const assumptions = result.notices.filter(({ kind }) => kind === 'summary');
  return [
    ...[totals(result, style), ...fixLines(result, style)].flatMap((line) => style.fit(line.split(' '))),
    ...assumptions.flatMap((notice) => style.wrap(plain(describeNotice(notice, result.cwd)), 0).map(style.dim)),
  ];
}

function totals(result: RunResult, style: Style): string {
  if (result.fileCount === 0 && result.findings.length === 0) return 'No file was checked.';
  const found = Object.entries(countLevels(result.findings))
    .filter(([, count]) => count > 0)
    .map(([level, count]) => style.level(level as Level, counted(count, level)));
  const projects = result.projectCount > 0 ? ` of ${counted(result.projectCount, 'project')}` : '';
  const hidden = [
    ...(result.suppressedCount > 0 ? [`${result.suppressedCount} suppressed`] : []),
    ...(result.baselinedCount > 0 ? [`${result.baselinedCount} in the baseline`] : []),
  ];
  const isAllClear = result.failures.length === 0 && !hasSkippedInput(result.unchecked);
  const verdict = found.length > 0 ? found.join(', ') : isAllClear ? style.good('No findings') : 'No findings';
  const aside = hidden.length > 0 ? ` (${hidden.join(', ')})` : '';
  return `${verdict} in ${counted(result.fileCount, 'file')}${projects}${aside}.`;
}

function fixLines({ fixed, findings, allFindings = findings }: RunResult, style: Style): string[] {
  const lines: string[] = [];
  if (fixed) {
    const more = fixed.uncoveredCount ? `, and ${fixed.uncoveredCount} more that those fixes uncovered` : '';
    const work = `${counted(fixed.findingCount, 'finding')} in ${counted(fixed.files.length, 'file')}${more}`;
    if (fixed.findingCount === 0) lines.push('Nothing was fixed.');
    else lines.push(fixed.patch ? `The patch fixes ${work}.` : `Fixed ${work}.`);
    if (fixed.failedCount > 0) lines.push(`${counted(fixed.failedCount, 'file')} could not be fixed.`);
    if (fixed.verification) lines.push(...verificationLines(fixed.verification, style));
  }
  const refused = new Set(fixed?.verification?.refusals.map(({ fingerprint }) => fingerprint));
  const countFixable = (unsafeFixes: boolean): number =>
    allFindings.filter((each) => fixToApply(each, unsafeFixes) && !refused.has(each.fingerprint)).length;
  const safe = fixed ? 0 : countFixable(false);
  const unsafe = fixed?.patch ? 0 : countFixable(true) - countFixable(false);
  const total = safe > 0 ? ` (${safe + unsafe} in all)` : '';
  const offers = [
    ...(safe > 0 ? [`--fix applies ${counted(safe, 'safe fix', 'safe fixes')}`] : []),
    ...(unsafe > 0
      ? [`--unsafe-fixes applies ${counted(unsafe, 'fix that needs review', 'fixes that need review')}${total}`]
      : []),
  ];
  if (offers.length > 0) lines.push(`${offers.join('; ')}. Add --diff to preview.`);
  return lines;
}

function verificationLines({ buildCount, refusals }: Verification, style: Style): string[] {
  if (refusals.length === 0) return buildCount > 1 ? ['The build has no new error or warning.'] : [];
  const reasons = refusals.flatMap(({ declaration, diagnostics }) => {
    const more = diagnostics.length > 1 ? ` (and ${diagnostics.length - 1} more)` : '';
    const lines = style.wrap(plain(`${declaration}: ${diagnostics[0]!}${more}`), 4);
    return lines.map((line, index) => (index === 0 ? '  ' : '    ') + line);
  });
  return [`The build refused ${counted(refusals.length, 'fix', 'fixes')}:`, ...reasons];
}
