import type { Finding, Level } from '../../core/finding';
import { applicabilityOf } from '../../report/wording';

/** A finding that starts on the marked line. What is left out is not checked. */
export interface Expectation {
  level?: Level;
  /** Each is a part of the message, the advice or a fix's reason. */
  fragments: string[];
  /** Comma-separated, or `all`. */
  only?: string;
  /** `safe`, `unsafe`, `choice` or `none`. */
  fix?: string;
  related?: string;
}

export interface Marks {
  readonly findings: readonly Expectation[];
  /** Such as `CS0121`. */
  readonly compilerErrors: readonly string[];
}

export function parseMarks(text: string): Marks {
  const findings: Expectation[] = [];
  const compilerErrors: string[] = [];
  for (const [token, fragment] of text.matchAll(/"([^"]*)"|\S+/g)) {
    const last = findings.at(-1);
    const [, key, value] = /^(only|fix|related)=(.+)$/.exec(token) ?? [];
    if (/^CS\d{4}$/.test(token)) compilerErrors.push(token);
    else if (token === 'finding') findings.push({ fragments: [] });
    else if (token === 'error' || token === 'warning' || token === 'note')
      findings.push({ level: token, fragments: [] });
    else if (last && fragment !== undefined) last.fragments.push(fragment);
    else if (last && key !== undefined) last[key as 'only' | 'fix' | 'related'] = value;
    else throw new Error(`unknown or misplaced mark ${token}`);
  }
  return { findings, compilerErrors };
}

/** The finding in the form of marks, with all its words as one fragment. */
export function marksOf(finding: Finding): Required<Expectation> {
  const { level, message, advice, fixes, frameworks, related } = finding;
  return {
    level,
    fragments: [[message, advice, ...fixes.flatMap((fix) => fix.unsafeBecause ?? [])].join(' ')],
    only: frameworks?.join(',') ?? 'all',
    fix: fixes[0] ? applicabilityOf(finding, fixes[0]) : 'none',
    related: String(related.length),
  };
}

export function meets(finding: Finding, { fragments, ...wanted }: Expectation): boolean {
  const actual = marksOf(finding);
  return (
    fragments.every((fragment) => actual.fragments[0]!.includes(fragment)) &&
    Object.entries(wanted).every(([key, value]) => actual[key as keyof typeof wanted] === value)
  );
}

export function formatMarks({ level, fragments, ...rest }: Expectation): string {
  const details = Object.entries(rest).map(([key, value]) => `${key}=${value}`);
  return [level ?? 'finding', ...details, ...fragments.map((fragment) => `"${fragment}"`)].join(' ');
}
