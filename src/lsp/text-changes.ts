import { type Change, diffLines, diffWordsWithSpace } from 'diff';
import type { Edit } from '../core/edit';
import type { Span } from '../core/span';

/** Comparing costs the square of the differences. Past this many, all that changed counts as one edit. */
const LIMIT = { maxEditLength: 1000 };

/** The one edit that makes `after` of `before`. */
export function wholeChange(before: string, after: string): Edit {
  const shortest = Math.min(before.length, after.length);
  let start = 0;
  while (start < shortest && before[start] === after[start]) start++;
  let kept = 0;
  while (start + kept < shortest && before.at(-1 - kept) === after.at(-1 - kept)) kept++;
  return { start, end: before.length - kept, text: after.slice(start, after.length - kept) };
}

/** Edits of whole lines, which split neither a line end nor a character. */
export function lineEdits(before: string, after: string): Edit[] {
  const changes = diffLines(before, after, LIMIT);
  return changes ? editsOf(changes, 0) : [{ start: 0, end: before.length, text: after }];
}

/** Small edits, in order, for `moveSpan`. */
export function wordEdits(before: string, after: string): Edit[] {
  if (before === after) return [];
  const whole = wholeChange(before, after);
  const changes = diffWordsWithSpace(before.slice(whole.start, whole.end), whole.text, LIMIT);
  return changes ? editsOf(changes, whole.start) : [whole];
}

/** Where a span is after the edits. Undefined when they removed all of its text. */
export function moveSpan(span: Span, edits: readonly Edit[]): Span | undefined {
  let { start, end } = span;
  for (const edit of edits.toReversed()) {
    const growth = edit.text.length - (edit.end - edit.start);
    if (edit.end <= start) [start, end] = [start + growth, end + growth];
    else if (edit.start <= span.start && span.end <= edit.end) return undefined;
    else if (edit.start < end) [start, end] = [Math.min(start, edit.start), Math.max(end, edit.end) + growth];
  }
  return { start, end };
}

function editsOf(changes: readonly Change[], offset: number): Edit[] {
  const edits: Edit[] = [];
  let at = offset;
  for (const { value, added, removed } of changes) {
    const end = added ? at : at + value.length;
    if (added || removed) {
      const { start = at, text = '' } = (edits.at(-1)?.end === at ? edits.pop() : undefined) ?? {};
      edits.push({ start, end, text: added ? text + value : text });
    }
    at = end;
  }
  return edits;
}
