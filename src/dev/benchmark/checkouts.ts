import { cpSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { CLOCK_STEP_MS } from '../../program/file-record';
import { withFolder } from '../scratch/folder';
import { pastEdits } from './history';
import { measureEcslint, measureNode, median, medianOf, type Sample } from './measure';
import { markdownTable } from './table';

/** The median of the cold runs is over the checkouts with this many files or more. */
const MANY_FILES = 500;

export interface CheckoutOptions {
  readonly runs: number;
  readonly editCount: number;
  readonly backEnd: string;
  readonly upgradeTo: string;
  /** Only the plain parse and the cold run are measured, which needs no copy. */
  readonly isColdOnly: boolean;
}

export interface CheckoutTimes {
  readonly name: string;
  readonly fileCount: number;
  readonly plain: Sample;
  readonly cold: Sample;
  readonly upgrade?: Sample;
  readonly diff?: Sample;
  readonly fix?: Sample;
  /** The 95th percentile of the cached runs after past edits. */
  readonly edit?: Sample;
}

export function checkoutsIn(folder: string, only?: readonly string[]): string[] {
  const names = readdirSync(folder).filter(
    (name) => !name.startsWith('.') && statSync(join(folder, name), { throwIfNoEntry: false })?.isDirectory(),
  );
  const missing = only?.find((name) => !names.includes(name));
  if (missing !== undefined || names.length === 0)
    throw new Error(`${folder} holds no checkout ${missing ?? 'at all'}.`);
  return (only ?? names.sort()).map((name) => join(folder, name));
}

export async function measureCheckout(path: string, options: CheckoutOptions): Promise<CheckoutTimes> {
  const original = realpathSync(path);
  const repeat = (...args: string[]): Sample =>
    medianOf(Array.from({ length: options.runs }, () => measureEcslint(original, ['--no-cache', ...args, '.'])));
  const turns = Array.from({ length: options.runs }, () => ({
    plain: measureNode(original, [join(__dirname, 'plain-parse.cjs'), options.backEnd]),
    cold: measureEcslint(original, ['--no-cache', '.']),
  }));
  const times = {
    name: basename(path),
    fileCount: Number(/\d+/.exec(turns[0]!.plain.output)?.[0]),
    plain: medianOf(turns.map(({ plain }) => plain)),
    cold: medianOf(turns.map(({ cold }) => cold)),
  };
  if (options.isColdOnly) return times;
  const [upgrade, diff] = [repeat('--upgrade-to', options.upgradeTo), repeat('--diff')];
  return withFolder({}, async (scratch) => {
    const copy = join(scratch, 'copy');
    cpSync(original, copy, { recursive: true, verbatimSymlinks: true, filter: (from) => basename(from) !== '.git' });
    const edit = await measureEdits(original, copy, join(scratch, 'cache'), options.editCount);
    return { ...times, upgrade, diff, edit, fix: measureEcslint(copy, ['--no-cache', '--fix', '.']) };
  });
}

async function measureEdits(history: string, copy: string, cache: string, count: number): Promise<Sample | undefined> {
  const edits = pastEdits(history, copy, count);
  if (edits.length === 0) return undefined;
  const cached = (): Sample => measureEcslint(copy, ['--cache-dir', cache, '.']);
  for (const edit of edits) edit.undo();
  // The cache reads a file that was written a moment ago, whatever its stamp says.
  await setTimeout(CLOCK_STEP_MS);
  cached();
  const samples = edits.toReversed().map((edit) => {
    edit.redo();
    return cached();
  });
  return samples.sort((a, b) => a.seconds - b.seconds)[Math.ceil(samples.length * 0.95) - 1];
}

/** A figure that misses its target is followed by the target. */
export function checkoutTable(all: readonly CheckoutTimes[]): string {
  const show = (value: number, unit: string, digits: number, target = Infinity): string =>
    `${value.toFixed(digits)}${unit}${value > target ? ` (over ${target.toFixed(digits)})` : ''}`;
  const rows = all.map(({ name, fileCount, plain, cold, upgrade, diff, fix, edit }) => [
    name,
    String(fileCount),
    show(plain.seconds, ' s', 2),
    show(cold.seconds, ' s', 2, 1 + 2 * plain.seconds),
    show(cold.seconds / plain.seconds, '', 2),
    ...[upgrade, diff, fix].map((sample) => (sample ? show(sample.seconds / cold.seconds, '', 1, 2) : '')),
    edit ? show(edit.seconds, ' s', 2, 0.5 + 0.15 * plain.seconds) : '',
    show(Math.max(...[cold, upgrade, diff, fix, edit].map((sample) => sample?.megabytes ?? 0)), ' MB', 0, 700),
  ]);
  const flags = ['--upgrade-to', '--diff', '--fix'].map((flag) => `\`${flag}\`, × cold`);
  const header = [
    'Repository',
    'Files',
    'Plain parse',
    'Cold',
    '× plain parse',
    ...flags,
    'After an edit',
    'Peak memory',
  ];
  const large = all.filter(({ fileCount }) => fileCount >= MANY_FILES);
  const table = markdownTable(header, rows);
  if (large.length === 0) return table;
  const ratio = median(large.map(({ cold, plain }) => cold.seconds / plain.seconds));
  return `${table}\n\nThe median cold run of the ${large.length} with ${MANY_FILES} files or more: ${show(ratio, ' plain parses', 2, 1.25)}.`;
}
