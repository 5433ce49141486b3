import { createHash } from 'node:crypto';
import type { Finding } from '../core/finding';
import type { Location } from '../core/span';
import { type TypeDeclaration, typeKey } from '../declarations/model';
import type { SourceUnit } from '../declarations/source-unit';
import { type Enclosing, enclosingAt } from './enclosing';
import type { MergedReport } from './merge';

const DIGITS = 32;
const WORD_CHARACTER = /[\p{L}\p{N}_]/u;

export interface IdentifiedFinding extends MergedReport, Finding {
  /** See `describePlace`. */
  readonly place: string;
}

/**
 * Identifies the findings of one file, which come in source order. `name` is the file's path from the root.
 *
 * Baselines store places and CI systems store fingerprints, so what goes into them must never change.
 */
export function identify(
  reports: readonly MergedReport[],
  name: string,
  units: readonly SourceUnit[],
): IdentifiedFinding[] {
  const seen = new Map<string, number>();
  return reports.map((report) => {
    const place = describePlace(report.location, units);
    const key = [report.code, name, place].join('\n');
    const repeats = seen.get(key) ?? 0;
    seen.set(key, repeats + 1);
    return {
      ...report,
      place,
      fingerprint: createHash('sha256').update(`${key}\n${repeats}`).digest('hex').slice(0, DIGITS),
    };
  });
}

/** Says where a finding is without a line number: its declaration and, inside one, the words at and beside it. */
function describePlace(location: Location, units: readonly SourceUnit[]): string {
  const { start, end } = location;
  for (const unit of units) {
    const enclosing = enclosingAt(unit.declarations, start);
    const innermost = enclosing.member ?? enclosing.block ?? enclosing.types.at(-1);
    if (innermost?.range.nameStart === start) return describeDeclaration(enclosing);
  }
  const unit = units.find(({ preprocessed }) => preprocessed.code.slice(start, end).trim() !== '');
  const { declarations, preprocessed, text } = unit ?? units[0]!;
  const words = unit ? wordsAround(preprocessed.code, start, end) : text.slice(start, end).replace(/\s+/g, ' ');
  return `${describeDeclaration(enclosingAt(declarations, start))}: ${words}`;
}

export function typePath(namespace: string, types: readonly TypeDeclaration[]): string {
  const names = types.map(({ name, typeParameters }) => typeKey(name, typeParameters?.length ?? 0));
  return (namespace === '' ? names : [namespace, ...names]).join('.');
}

/** A classic extension method reads the same after it has moved into a block. */
function describeDeclaration({ namespace, types, block, member }: Enclosing): string {
  const parameters = [...(block ? [block.receiver] : []), ...(member?.parameters ?? [])];
  const list = parameters.length > 0 ? `(${parameters.map(({ type }) => type.replace(/\s+/g, '')).join(',')})` : '';
  return `${typePath(namespace, types)}${member ? `.${member.name}` : ''}${list}`;
}

/** One word before and one after, in the same statement, tell most uses in a body apart. */
function wordsAround(code: string, start: number, end: number): string {
  const flagged = code.slice(start, end).replace(/\s+/g, '');
  return `${nearestWord(code, start - 1, -1)} ${flagged} ${nearestWord(code, end, 1)}`.trim();
}

function nearestWord(code: string, from: number, step: 1 | -1): string {
  let word = '';
  for (let offset = from; !';{}'.includes(code[offset] ?? ';'); offset += step) {
    const character = code[offset]!;
    if (WORD_CHARACTER.test(character)) word = step === 1 ? word + character : character + word;
    else if (word !== '') break;
  }
  return word;
}
