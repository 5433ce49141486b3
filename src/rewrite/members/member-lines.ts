// The text of a member of any kind, for the fixes that move it into or out of a block.
import { applyEdits, type Edit } from '../../core/edit';
import { type Span, spanContains } from '../../core/span';
import { leavesDirectivesAsTheyWere } from '../blocks/sections';
import type { CodeFile } from '../text/code-file';
import { withCommentsAbove } from '../text/extent';
import { isCode, isComment, LINE_END } from '../text/tokens';

/** With its comments. `undefined` when a directive ties it to the code around it. */
export function memberSpan(file: CodeFile, range: Span): Span | undefined {
  const { tokens } = file;
  let first = file.indexAt(range.start);
  for (let index = first - 1; index >= 0 && isComment(tokens[index]!); index--)
    if (tokens[index]!.kind === 'doc') first = index;
  first = withCommentsAbove(file, first);
  let last = file.indexAt(range.end - 1);
  while (tokens[last + 1]?.kind === 'comment' && file.lineEndsBetween(tokens[last]!.end, tokens[last + 1]!.start) === 0)
    last++;

  const before = tokens.findLast((token, index) => index < first && (isCode(token) || token.kind === 'doc'));
  if (before?.kind !== 'mark' || !';{}'.includes(before.text)) return undefined;
  const span = { start: tokens[first]!.start, end: tokens[last]!.end };
  return leavesDirectivesAsTheyWere(file, span) ? span : undefined;
}

/** Takes one level of indentation from each line of a span but the first. The lines inside strings stay. */
export function outdentEdits(file: CodeFile, span: Span, unit: string): Edit[] {
  const strings = [...file.lexed.verbatimStrings, ...file.lexed.rawStrings];
  return [...file.text.slice(span.start, span.end).matchAll(new RegExp(LINE_END, 'g'))]
    .map((match) => span.start + match.index + match[0].length)
    .filter((start) => file.text.startsWith(unit, start) && !strings.some((each) => spanContains(each, start)))
    .map((start) => ({ start, end: start + unit.length, text: '' }));
}

/** A span's text after those of the edits that lie in it. */
export function editedText(text: string, span: Span, edits: readonly Edit[]): string {
  const shifted = editsWithin(span, edits).map((edit) => ({
    ...edit,
    start: edit.start - span.start,
    end: edit.end - span.start,
  }));
  return applyEdits(text.slice(span.start, span.end), shifted);
}

export function editsWithin<E extends Edit>(span: Span, edits: readonly E[]): E[] {
  return edits.filter(({ start, end }) => span.start <= start && end <= span.end);
}
