import { basename, resolve } from 'node:path';
import { distinct, groupBy } from '../../core/collections';
import { counted } from '../../core/wording';
import type { LintFinding, LintLocation, LintReport, LintUnchecked } from '../../report/json-report';
import { readSource } from '../../source/source-text';
import { markdownTable } from '../benchmark/table';
import type { CheckoutResult } from './checkout';
import { findingsToRead } from './findings';

const MAX_QUOTE_LENGTH = 200;
const MAX_NOTICES = 10;

/** The counts, crashes and notices of one checkout. */
export function describeCheckout(result: CheckoutResult): string[] {
  const { folder, crashes, report, upgrade, difference, isCacheRight } = result;
  return [
    `## ${basename(folder)}`,
    ...crashes.map((crash) => `CRASH in ${crash}`),
    ...(isCacheRight === false ? ['CACHE: after edits, the cached report is not the cold one'] : []),
    ...countsOf('', report?.findings),
    ...uncheckedOf(report?.unchecked),
    ...noticesOf(report),
    ...countsOf('after the upgrade, new: ', upgradeFindings(result)),
    ...noticesOf(upgrade, report).map((line) => `after the upgrade, ${line}`),
    ...countsOf('only in this build: ', difference?.added),
    ...countsOf('only in the other build: ', difference?.removed),
  ];
}

/** The findings that someone should read, each with its code and its related locations. */
export function readingList(result: CheckoutResult): string[] {
  const { folder, report, difference } = result;
  const section = (title: string, findings: readonly LintFinding[] = []): string[] =>
    findings.length === 0 ? [] : [`## ${basename(folder)}: ${title}`, ...findings.flatMap((f) => quote(folder, f)), ''];
  return [
    ...section('errors and sampled warnings', findingsToRead(report?.findings ?? [])),
    ...section('new after the upgrade', findingsToRead(upgradeFindings(result))),
    ...section('only in this build', difference?.added),
    ...section('only in the other build', difference?.removed),
  ];
}

export function summaryTable(results: readonly CheckoutResult[]): string {
  return markdownTable(
    'Checkout,Files,Errors,Warnings,Notes,Crashes,Time,× plain parse,Files patched,Upgrade,Cache'.split(','),
    results.map((result) => {
      const { folder, report, crashes, seconds, parseSeconds, patchedFiles, upgrade, isCacheRight } = result;
      return [
        basename(folder),
        ...(['files', 'errors', 'warnings', 'notes'] as const).map((count) => report?.summary[count]),
        crashes.length,
        seconds && `${seconds.toFixed(1)} s`,
        seconds && parseSeconds && (seconds / parseSeconds).toFixed(2),
        patchedFiles,
        upgrade && upgradeFindings(result).length,
        isCacheRight === undefined ? undefined : isCacheRight ? 'same' : 'DIFFERS',
      ].map((cell) => String(cell ?? '-'));
    }),
  );
}

function upgradeFindings({ report, upgrade }: CheckoutResult): LintFinding[] {
  const known = new Set(report?.findings.map(({ fingerprint }) => fingerprint));
  return upgrade?.findings.filter(({ fingerprint }) => !known.has(fingerprint)) ?? [];
}

function countsOf(prefix: string, findings: readonly LintFinding[] = []): string[] {
  const groups = groupBy(findings, ({ rule, level }) => `${rule} (${level})`);
  return [...groups].map(([name, { length }]) => `${prefix}${name}: ${length}`).sort();
}

/** An older build has only its notices. */
function uncheckedOf(unchecked: LintUnchecked | undefined): string[] {
  if (!unchecked) return [];
  const { razorFiles, files, partsOfFiles, projects, others, unknownSdks } = unchecked;
  const counts: [number, string][] = [
    [razorFiles.length, 'Razor file'],
    [files.length, 'whole file'],
    [partsOfFiles.length, 'partly read file'],
    [projects.length, 'project'],
    [others, 'other input'],
  ];
  const parts = [
    ...counts.filter(([count]) => count > 0).map(([count, noun]) => counted(count, noun)),
    ...distinct(unknownSdks.map(({ name }) => `what ${name} adds`)),
  ];
  return parts.length > 0 ? [`not checked: ${parts.join(', ')}`] : [];
}

function noticesOf(report: LintReport | undefined, known?: LintReport): string[] {
  const linesOf = ({ notices }: LintReport): string[] =>
    notices
      .filter(({ kind }) => kind !== 'detail')
      .map(
        ({ kind, message, path }) => `${kind === 'warning' ? 'skipped' : 'said'}: ${path ? `${path}: ` : ''}${message}`,
      );
  const old = new Set(known && linesOf(known));
  const lines = (report ? linesOf(report) : []).filter((line) => !old.has(line)).sort();
  const more = lines.length - MAX_NOTICES;
  return more > 0 ? [...lines.slice(0, MAX_NOTICES), `and ${counted(more, 'more notice')}`] : lines;
}

function quote(folder: string, { level, rule, message, frameworks, location, related }: LintFinding): string[] {
  const place = ({ path, startLine, startColumn }: LintLocation): string => `${path}:${startLine}:${startColumn}`;
  const code = ({ path, startLine }: LintLocation): string => {
    const line = readSource(resolve(folder, path)).text.split(/\r\n?|\n/)[startLine - 1] ?? '';
    return `    > ${line.trim().slice(0, MAX_QUOTE_LENGTH)}`;
  };
  return [
    `${level} ${rule} ${place(location)}${frameworks ? ` [${frameworks.join(', ')}]` : ''}`,
    `  ${message}`,
    code(location),
    ...related.flatMap((other) => [`  see ${place(other.location)}: ${other.message}`, code(other.location)]),
  ];
}
