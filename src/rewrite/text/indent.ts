import { applyEdits, type Edit } from '../../core/edit';
import type { Span } from '../../core/span';
import type { CodeFile } from './code-file';
import { LINE_END } from './tokens';

/**
 * A span's text after the edits, with every line but the first one level deeper. Lines inside verbatim strings and
 * directives at the margin stay. Blank lines stay too, except in raw strings, where their white space is content.
 */
export function indented(file: CodeFile, span: Span, edits: readonly Edit[], unit: string): string {
  const text = file.text.slice(span.start, span.end);
  const within = (spans: readonly Span[]): Span[] =>
    spans.filter(({ start }) => span.start <= start && start < span.end);
  const isFixed = coverOf([...within(file.lexed.verbatimStrings), ...edits]);
  const isRaw = coverOf(within(file.lexed.rawStrings));
  const indents: Edit[] = [];
  for (const match of text.matchAll(new RegExp(LINE_END, 'g'))) {
    const start = span.start + match.index + match[0].length;
    if (isFixed(start - 1)) continue;
    const line = file.text.slice(start, file.lineEnd(start));
    const isAtMargin = line.startsWith('#') && file.tokens[file.indexAt(start)]!.kind === 'directive';
    const moves = isRaw(start - 1) ? line !== '' : line.trim() !== '' && !isAtMargin;
    if (moves) indents.push({ start, end: start, text: unit });
  }
  const shifted = (edit: Edit): Edit => ({ ...edit, start: edit.start - span.start, end: edit.end - span.start });
  return applyEdits(text, [...indents, ...edits].map(shifted));
}

/** Tells whether any of the spans holds an offset. It must be asked in ascending order. */
function coverOf(spans: readonly Span[]): (offset: number) => boolean {
  const ahead = spans.toSorted((a, b) => b.start - a.start);
  let coveredUntil = 0;
  return (offset) => {
    for (let next = ahead.at(-1); next && next.start <= offset; next = ahead.at(-1)) {
      coveredUntil = Math.max(coveredUntil, next.end);
      ahead.pop();
    }
    return offset < coveredUntil;
  };
}
