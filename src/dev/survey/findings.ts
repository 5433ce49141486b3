import { compareText, groupBy } from '../../core/collections';
import { hashOf } from '../../core/hash';
import type { LintFinding } from '../../report/json-report';

const WARNINGS_PER_RULE = 10;

export interface Difference {
  readonly added: readonly LintFinding[];
  readonly removed: readonly LintFinding[];
}

/** Every error, and some warnings of each rule. A warning's place decides, so two builds give much the same sample. */
export function findingsToRead(findings: readonly LintFinding[]): LintFinding[] {
  const warnings = findings.filter(({ level }) => level === 'warning');
  const sample = new Set([...groupBy(warnings, ({ rule }) => rule).values()].flatMap(sampleOf));
  return findings.filter((finding) => finding.level === 'error' || sample.has(finding));
}

function sampleOf(findings: readonly LintFinding[]): LintFinding[] {
  return findings.toSorted((a, b) => compareText(hashOf(keyOf(a)), hashOf(keyOf(b)))).slice(0, WARNINGS_PER_RULE);
}

/** A finding that is only worded differently is the same finding. */
export function differenceOf(before: readonly LintFinding[], after: readonly LintFinding[]): Difference {
  return { added: without(after, before), removed: without(before, after) };
}

function without(findings: readonly LintFinding[], others: readonly LintFinding[]): LintFinding[] {
  const unmatched = groupBy(others, keyOf);
  return findings.filter((finding) => !unmatched.get(keyOf(finding))?.pop());
}

function keyOf({ rule, level, location }: LintFinding): string {
  return `${rule} ${level} ${location.path}:${location.startLine}:${location.startColumn}`;
}
