import { lineStart } from '../../core/line-map';
import type { RuleInfo } from '../../core/rule-info';
import { type Span, spanContains } from '../../core/span';
import type { SourceUnit } from '../../declarations/source-unit';
import type { SourceMap } from '../../source/source-map';
import { enclosingAt } from '../enclosing';
import { splitIds } from '../../source/pragmas';
import { namesRule } from './pragmas';

const FORMS = ['disable-next-line', 'disable-line', 'disable-file', 'disable', 'enable'] as const;
const COMMENT = new RegExp(String.raw`^/[/*]\s*ecslint-(${FORMS.join('|')})(?![\w-])([^]*?)(?:\*/)?$`);
const RAZOR_TRIVIA = /(?:\s+|@\*[^]*?\*@|\/\*[^]*?\*\/|\/\/.*|#pragma\b.*)*/y;

/** A `// ecslint-…` comment in active code. */
export interface SuppressionComment extends Span {
  readonly form: (typeof FORMS)[number];
  /** Empty for all rules. */
  readonly ids: readonly string[];
  /** Like `covers`, this is in the text as it is written, which for a Razor file is not the unit's. */
  readonly writtenStart: number;
  /** For the line and file forms. */
  readonly covers?: Span;
}

export function readComments(unit: SourceUnit): SuppressionComment[] {
  const { text } = unit;
  if (!text.includes('ecslint-')) return [];
  const comments = unit.preprocessed.comments.flatMap(({ start, end }) => {
    const [, written, rest] = COMMENT.exec(text.slice(start, end)) ?? [];
    if (rest === undefined) return [];
    const form = written as SuppressionComment['form'];
    // Editors and word processors turn the two hyphens before the reason into a dash.
    const ids = splitIds(rest.split(/--|\s-\s|[–—]/, 1)[0]!.replace(/^:/, ''));
    return {
      start,
      end,
      form,
      ids,
      writtenStart: writtenOffset(unit, start),
      covers: coverage(form, { start, end }, unit),
    };
  });
  return comments.sort((a, b) => a.writtenStart - b.writtenStart);
}

export function writtenOffset({ sourceMap }: SourceUnit, offset: number): number {
  return sourceMap?.originalOffset(offset) ?? offset;
}

/** The comments that hide a rule's finding at an offset of the written text. */
export function commentsHiding(
  comments: readonly SuppressionComment[],
  rule: RuleInfo,
  offset: number,
): SuppressionComment[] {
  const relevant = comments.filter(({ ids }) => ids.length === 0 || ids.some((id) => namesRule(id, rule)));
  const switched = relevant.findLast(({ covers, writtenStart }) => !covers && writtenStart < offset);
  return relevant.filter((comment) =>
    comment.covers ? spanContains(comment.covers, offset) : comment === switched && comment.form === 'disable',
  );
}

function coverage(form: SuppressionComment['form'], comment: Span, unit: SourceUnit): Span | undefined {
  const { sourceMap } = unit;
  const text = sourceMap?.original ?? unit.text;
  const { start, end } = sourceMap?.originalSpan(comment) ?? comment;
  if (form === 'disable-file') return { start: 0, end: text.length };
  if (form === 'disable-line') return { start: lineStart(text, start), end: lineEnd(text, end) };
  if (form !== 'disable-next-line') return undefined;
  return sourceMap ? nextRazorLine(unit, sourceMap, lineEnd(text, end)) : nextLine(unit, lineEnd(text, end));
}

/** The next line of code. Where a declaration starts there, it reaches past the attributes to the line with the name. */
function nextLine(unit: SourceUnit, from: number): Span {
  const start = search(unit.preprocessed.code, /\S/g, from);
  return { start, end: lineEnd(unit.text, nameOrStartAt(unit, start)) };
}

/** The same, where markup counts as code. */
function nextRazorLine(unit: SourceUnit, map: SourceMap, from: number): Span {
  RAZOR_TRIVIA.lastIndex = from;
  const start = from + (RAZOR_TRIVIA.exec(map.original)?.[0].length ?? 0);
  const inCode = map.generatedOffset(start);
  const last = inCode === undefined ? start : Math.max(start, map.originalOffset(nameOrStartAt(unit, inCode)));
  return { start, end: lineEnd(map.original, last) };
}

function nameOrStartAt({ declarations }: SourceUnit, start: number): number {
  const { member, block, types } = enclosingAt(declarations, start);
  return Math.max(start, (member ?? block ?? types.at(-1))?.range.nameStart ?? start);
}

function lineEnd(text: string, offset: number): number {
  return search(text, /[\r\n]/g, offset);
}

function search(text: string, pattern: RegExp, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(text)?.index ?? text.length;
}
