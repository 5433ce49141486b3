import { lineStart } from '../../core/line-map';
import type { RuleInfo } from '../../core/rule-info';
import { type Span, spanContains } from '../../core/span';
import type { SourceUnit } from '../../declarations/source-unit';
import { enclosingAt } from '../enclosing';
import { splitIds } from '../../source/pragmas';
import { namesRule } from './pragmas';

const FORMS = ['disable-next-line', 'disable-line', 'disable-file', 'disable', 'enable'] as const;
const COMMENT = new RegExp(String.raw`^/[/*]\s*ecslint-(${FORMS.join('|')})(?![\w-])([^]*?)(?:\*/)?$`);

/** A `// ecslint-…` comment in active code. */
export interface SuppressionComment extends Span {
  readonly form: (typeof FORMS)[number];
  /** Empty for all rules. */
  readonly ids: readonly string[];
  /** For the line and file forms. */
  readonly covers?: Span;
}

export function readComments(unit: SourceUnit): SuppressionComment[] {
  const { text } = unit;
  if (!text.includes('ecslint-')) return [];
  return unit.preprocessed.comments.flatMap(({ start, end }) => {
    const [, written, rest] = COMMENT.exec(text.slice(start, end)) ?? [];
    if (rest === undefined) return [];
    const form = written as SuppressionComment['form'];
    // Editors and word processors turn the two hyphens before the reason into a dash.
    const ids = splitIds(rest.split(/--|\s-\s|[–—]/, 1)[0]!.replace(/^:/, ''));
    return { start, end, form, ids, covers: coverage(form, { start, end }, unit) };
  });
}

/** The comments that hide a rule's finding at an offset. */
export function commentsHiding(
  comments: readonly SuppressionComment[],
  rule: RuleInfo,
  offset: number,
): SuppressionComment[] {
  const relevant = comments.filter(({ ids }) => ids.length === 0 || ids.some((id) => namesRule(id, rule)));
  const switched = relevant.findLast(({ covers, start }) => !covers && start < offset);
  return relevant.filter((comment) =>
    comment.covers ? spanContains(comment.covers, offset) : comment === switched && comment.form === 'disable',
  );
}

function coverage(form: SuppressionComment['form'], comment: Span, unit: SourceUnit): Span | undefined {
  const { text } = unit;
  if (form === 'disable-file') return { start: 0, end: text.length };
  if (form === 'disable-line') return { start: lineStart(text, comment.start), end: lineEnd(text, comment.end) };
  return form === 'disable-next-line' ? nextLine(unit, lineEnd(text, comment.end)) : undefined;
}

/** The next line of code. Where a declaration starts there, it reaches past the attributes to the line with the name. */
function nextLine({ preprocessed: { code }, text, declarations }: SourceUnit, from: number): Span {
  const start = search(code, /\S/g, from);
  const { member, block, types } = enclosingAt(declarations, start);
  const nameStart = (member ?? block ?? types.at(-1))?.range.nameStart ?? start;
  return { start, end: lineEnd(text, Math.max(start, nameStart)) };
}

function lineEnd(text: string, offset: number): number {
  return search(text, /[\r\n]/g, offset);
}

function search(text: string, pattern: RegExp, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(text)?.index ?? text.length;
}
