import type { Finding, Level } from '../core/finding';
import { counted } from '../core/wording';
import { conciseLine } from './concise';
import { regionOf, relativePath } from './places';
import { joinLines, plain } from './plain-text';
import type { RunResult } from './run-result';
import { describeUnchecked, FAILURE_MESSAGES } from './unchecked';
import { fullMessage } from './wording';

/** GitHub drops a step's further annotations without a word. */
const MAX_ANNOTATIONS_PER_LEVEL = 10;
const COMMANDS = { error: 'error', warning: 'warning', note: 'notice' };

export function formatGitHub(result: RunResult): string {
  const failures = result.failures.map((failure) => FAILURE_MESSAGES[failure]);
  const gaps = describeUnchecked(result.unchecked);
  const seen = { error: failures.length, warning: 0, note: gaps.length };
  const annotations = [
    ...failures.map((text) => aboutRun('error', text)),
    ...gaps.map((text) => aboutRun('note', text)),
  ];
  const others: string[] = [];
  for (const finding of result.findings) {
    if (++seen[finding.level] <= MAX_ANNOTATIONS_PER_LEVEL) annotations.push(`${annotation(result, finding)}\n`);
    else others.push(conciseLine(result, finding));
  }
  if (others.length > 0) {
    const limit = `GitHub shows ${MAX_ANNOTATIONS_PER_LEVEL} annotations of each level`;
    others.unshift(`${limit}. Left out of them: ${counted(others.length, 'finding')}, listed here.`);
  }
  return annotations.join('') + joinLines(others);
}

function aboutRun(level: Level, text: string): string {
  return `::${COMMANDS[level]} title=ecslint::${escape(text, /[%\r\n]/g)}\n`;
}

function annotation(result: RunResult, finding: Finding): string {
  const { path } = finding.location;
  const { startLine, startColumn, endLine, endColumn } = regionOf(result, path, finding.location);
  const properties = {
    title: `${finding.rule} (${finding.code})`,
    file: relativePath(result.root, path),
    line: startLine,
    endLine,
    // GitHub takes columns only for an annotation on one line.
    ...(startLine === endLine && { col: startColumn, endColumn }),
  };
  const related = finding.related.map(({ location, message }) => {
    const line = regionOf(result, location.path, location).startLine;
    return `${message}: ${relativePath(result.root, location.path)}:${line}`;
  });
  // The log shows only the message, so it names the place too.
  const lines = [`${properties.file}:${startLine}:${startColumn}: ${fullMessage(finding)}`, ...related];
  const head = Object.entries(properties).map(([key, value]) => `${key}=${escape(String(value), /[%\r\n:,]/g)}`);
  return `::${COMMANDS[finding.level]} ${head.join(',')}::${escape(lines.map(plain).join('\n'), /[%\n]/g)}`;
}

function escape(text: string, special: RegExp): string {
  return plain(text.replace(special, encodeURIComponent));
}
