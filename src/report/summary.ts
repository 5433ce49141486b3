import { groupBy } from '../core/collections';
import type { Finding, Level } from '../core/finding';
import { counted } from '../core/wording';
import { plain } from './plain-text';
import type { RunResult } from './run-result';
import type { Style } from './style';
import { hasSkippedInput } from './unchecked';
import { applicabilityOf, describeNotice } from './wording';

export function countLevels(findings: readonly Finding[]): Record<Level, number> {
  const counts = { error: 0, warning: 0, note: 0 };
  for (const { level } of findings) counts[level]++;
  return counts;
}

/** The last lines of a report: what was found, what was fixed or can be, and what the run had to assume. */
export function summaryLines(result: RunResult, style: Style): string[] {
  const assumptions = result.notices.filter(({ kind }) => kind === 'summary');
  return [
    totals(result, style),
    ...fixLines(result),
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

function fixLines({ fixed, findings }: RunResult): string[] {
  const lines: string[] = [];
  if (fixed) {
    const work = `${counted(fixed.findingCount, 'finding')} in ${counted(fixed.files.length, 'file')}`;
    if (fixed.findingCount === 0) lines.push('Nothing was fixed.');
    else lines.push(fixed.patch ? `The patch fixes ${work}.` : `Fixed ${work}.`);
    if (fixed.failedCount > 0) lines.push(`${counted(fixed.failedCount, 'file')} could not be fixed.`);
  }
  const byKind = groupBy(findings, (finding) => finding.fixes[0] && applicabilityOf(finding, finding.fixes[0]));
  const safe = fixed ? 0 : (byKind.get('safe')?.length ?? 0);
  const unsafe = fixed?.patch ? 0 : (byKind.get('unsafe')?.length ?? 0);
  const offers = [
    ...(safe > 0 ? [`--fix applies ${counted(safe, 'safe fix', 'safe fixes')}`] : []),
    ...(unsafe > 0
      ? [`--unsafe-fixes applies ${counted(unsafe, 'fix that needs review', 'fixes that need review')}`]
      : []),
  ];
  if (offers.length > 0) lines.push(`${offers.join('; ')}. Add --diff to preview.`);
  return lines;
}
