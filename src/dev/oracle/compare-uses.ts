import { normalize } from 'node:path';
import { releaseBodiesOf, useAt } from '../../binding/bodies';
import { getOrAdd, groupBy } from '../../core/collections';
import type { Finding } from '../../core/finding';
import { LineMap } from '../../core/line-map';
import { unknownUse, type Use } from '../../resolution/model/use';
import type { FileModel } from '../../symbols/file-model';
import type { MemberSymbol } from '../../symbols/member-symbol';
import type { SourceAssembly } from '../../symbols/source-assembly';
import type { CompilerTarget, CompilerUse } from './model';
import { mayBeSame, signatureOf, typeNameOf } from './signatures';

export type Outcome =
  'same' | 'unknown' | 'compiler crash' | 'wrong verdict' | 'wrong target' | 'wrong type' | 'false error';

export interface Comparison {
  readonly expected: CompilerUse;
  readonly outcome: Outcome;
  /** Either side binds the use to an extension member. */
  readonly isAboutExtension: boolean;
  /** The place, its line and both answers. Empty when they are the same. */
  readonly details: string;
}

export function isWrong({ outcome }: Comparison): boolean {
  return outcome !== 'same' && outcome !== 'unknown' && outcome !== 'compiler crash';
}

/** Puts each of Roslyn's uses to ecslint. Files that a source generator wrote are not ecslint's, and are left out. */
export function compareUses(
  uses: readonly CompilerUse[],
  assembly: SourceAssembly,
  findings: readonly Finding[],
): Comparison[] {
  const byPath = groupBy(uses, ({ path }) => path);
  const errors = groupBy(
    findings.filter(({ level }) => level === 'error'),
    ({ location }) => location.path,
  );
  return assembly.files.flatMap((file) => {
    const comparisons = (byPath.get(file.path) ?? []).map((expected) => {
      const hasError = errors.get(file.path)?.some(({ location }) => location.start === expected.offset) ?? false;
      return compareUse(expected, file, hasError);
    });
    releaseBodiesOf(file);
    file.unit.release();
    return comparisons;
  });
}

const lineMaps = new WeakMap<FileModel, LineMap>();

function compareUse(expected: CompilerUse, file: FileModel, hasErrorFinding: boolean): Comparison {
  const { sourceMap } = file.unit;
  const offset = sourceMap ? sourceMap.generatedOffset(expected.offset) : expected.offset;
  const actual = offset === undefined ? unknownUse('the text is not read as C#') : useAt(file, offset);
  const outcome = outcomeOf(expected, actual, hasErrorFinding);
  const namesExtension =
    actual.verdict === 'ambiguous'
      ? actual.candidates.some(({ isExtension }) => isExtension)
      : actual.verdict === 'bound' && actual.member?.isExtension === true;
  const isAboutExtension = namesExtension || expected.target?.isExtension === true;
  if (outcome === 'same') return { expected, outcome, isAboutExtension, details: '' };

  const text = sourceMap?.original ?? file.unit.text;
  const { line, column } = getOrAdd(lineMaps, file, () => new LineMap(text)).position(expected.offset);
  const details = [
    `${file.path}:${line}:${column} ${outcome}`,
    `  ${text
      .slice(expected.offset - column + 1)
      .split(/[\r\n]/, 1)[0]!
      .trim()}`,
    `  Roslyn:  ${[expected.verdict, expected.target?.signature, expected.type, expected.errors].filter(Boolean).join(' ')}`,
    `  ecslint: ${actual.verdict} ${describe(actual)}`,
  ].join('\n');
  return { expected, outcome, isAboutExtension, details };
}

function outcomeOf(expected: CompilerUse, actual: Use, hasErrorFinding: boolean): Outcome {
  if (expected.verdict === 'crashed') return 'compiler crash';
  if (hasErrorFinding && expected.verdict !== 'ambiguous') return 'false error';
  if (actual.verdict === 'unknown') return 'unknown';
  // Roslyn names the member of some uses that it rejects, such as a static one that is reached through an instance.
  if (actual.verdict === 'none' && expected.verdict === 'bound' && expected.errors) return 'same';
  if (actual.verdict !== expected.verdict) return 'wrong verdict';
  if (actual.verdict !== 'bound') return 'same';
  const { target, type } = expected;
  // ecslint has no symbol for a tuple's element, and Roslyn none for a predefined operator.
  const isSameTarget =
    actual.member && target ? isSameMember(actual.member, target) : !target?.isExtension && !actual.member?.isExtension;
  if (!isSameTarget) return 'wrong target';
  return type === undefined || mayBeSame(typeNameOf(actual.type), type) ? 'same' : 'wrong type';
}

function isSameMember(member: MemberSymbol, target: CompilerTarget): boolean {
  const { location } = member;
  if (member.isExtension && location && target.path)
    return location.path === normalize(target.path) && location.start === target.offset;
  return mayBeSame(signatureOf(member), target.signature);
}

function describe(use: Use): string {
  if (use.verdict === 'bound') return `${use.member ? signatureOf(use.member) : ''} ${typeNameOf(use.type)}`;
  if (use.verdict === 'ambiguous') return use.candidates.map(signatureOf).join(' and ');
  return use.verdict === 'unknown' ? `(${use.reason})` : '';
}

/** One line of counts. */
export function summarize(label: string, comparisons: readonly Comparison[]): string {
  const count = (outcome: Outcome): number => comparisons.filter((each) => each.outcome === outcome).length;
  const share = (outcome: Outcome): string =>
    `${count(outcome)} ${outcome} (${((100 * count(outcome)) / (comparisons.length || 1)).toFixed(2)} %)`;
  const faults = (['wrong target', 'wrong verdict', 'wrong type', 'false error', 'compiler crash'] as const).map(
    (each) => `${count(each)} ${each}`,
  );
  return `${label}: ${comparisons.length}; ${[share('same'), share('unknown'), ...faults].join(', ')}`;
}
