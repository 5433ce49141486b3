import { type Finding, type Fix, LEVEL_RANK } from '../core/finding';
import type { Notice } from '../core/notice';
import { relativePath } from './places';

/** `safe` is what `--fix` applies, `unsafe` what `--unsafe-fixes` adds; among `choice` fixes the user picks one. */
type Applicability = 'safe' | 'unsafe' | 'choice';

export function applicabilityOf(finding: Finding, fix: Fix): Applicability {
  if (finding.fixes.length > 1) return 'choice';
  return fix.unsafeBecause === undefined ? 'safe' : 'unsafe';
}

export function sentence(text: string): string {
  return /[.?!]$/.test(text) ? text : `${text}.`;
}

/** What is wrong, and for which frameworks. */
export function headline({ message, frameworks }: Finding): string {
  return frameworks ? `${sentence(message)} Only for ${frameworks.join(', ')}.` : message;
}

/** For formats that have one text a finding: what is wrong, what to do, and why the fix is held back. */
export function fullMessage(finding: Finding): string {
  return sentences([headline(finding), finding.advice, unsafeReason(finding, `${finding.message} ${finding.advice}`)]);
}

/** The same without the advice. */
export function shortMessage(finding: Finding): string {
  const reason = unsafeReason(finding, finding.message);
  return reason === '' ? headline(finding) : sentences([headline(finding), reason]);
}

/** Empty for any other than one unsafe fix, and when the words that are `shown` give the reason. */
function unsafeReason({ fixes }: Finding, shown: string): string {
  const reason = fixes.length === 1 ? fixes[0]!.unsafeBecause : undefined;
  return reason === undefined || shown.includes(reason) ? '' : `The fix is unsafe: ${reason}`;
}

function sentences(parts: readonly string[]): string {
  return parts
    .filter((part) => part !== '')
    .map(sentence)
    .join(' ');
}

export function describeNotice(notice: Notice, base: string): string {
  return notice.path === undefined ? notice.message : `${relativePath(base, notice.path)}: ${notice.message}`;
}

/** The `count` most severe findings, in their original order. */
export function mostSevere(findings: readonly Finding[], count: number): readonly Finding[] {
  if (findings.length <= count) return findings;
  const kept = new Set(findings.toSorted((a, b) => LEVEL_RANK[b.level] - LEVEL_RANK[a.level]).slice(0, count));
  return findings.filter((finding) => kept.has(finding));
}
