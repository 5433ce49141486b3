import { InputError } from '../core/notice';

const MAX_STRING_NESTING = 200;
const LINE_END = /[\r\n\u0085\u2028\u2029]/g;
const PLAIN_STRING = /"(?:[^"\\\r\n]+|\\.)*"?/y;
const CHARACTER = /'(?:[^'\\\r\n]|\\.)*'?/y;
const IN_HOLE = /[{}()[\]"':/]/g;
const IN_STRING = /["{\\\r\n]/g;

export type CommentListener = (start: number, end: number) => void;

export function lineEndAfter(text: string, offset: number): number {
  LINE_END.lastIndex = offset;
  return LINE_END.test(text) ? LINE_END.lastIndex - 1 : text.length;
}

/** The end of the comment that starts at a `/`, or -1 if none does. */
export function commentEnd(text: string, start: number): number {
  if (text[start + 1] === '/') return lineEndAfter(text, start);
  if (text[start + 1] !== '*') return -1;
  const close = text.indexOf('*/', start + 2);
  return close < 0 ? text.length : close + 2;
}

function runLength(text: string, start: number, character: string): number {
  let end = start;
  while (text[end] === character) end++;
  return end - start;
}

function endOf(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  pattern.test(text);
  return pattern.lastIndex;
}

/** The end of the string or character literal whose first quote is at `start`. Comments in its holes are reported. */
export function literalEnd(text: string, start: number, onComment?: CommentListener, depth = 0): number {
  if (text[start] === "'") return endOf(CHARACTER, text, start);
  if (depth > MAX_STRING_NESTING) throw new InputError(`strings are nested deeper than the limit of ${MAX_STRING_NESTING}`);
  let [dollars, isVerbatim] = [0, false];
  for (let at = start - 1; text[at] === '$' || text[at] === '@'; at--) {
    if (text[at] === '$') dollars++;
    else isVerbatim = true;
  }
  const quotes = isVerbatim ? 1 : runLength(text, start, '"');
  const isRaw = quotes >= 3;
  if (!isRaw && !isVerbatim && dollars === 0) return endOf(PLAIN_STRING, text, start);

  for (let at = start + (isRaw ? quotes : 1); ;) {
    IN_STRING.lastIndex = at;
    if (!IN_STRING.test(text)) return text.length;
    at = IN_STRING.lastIndex - 1;
    const character = text[at]!;
    if (character === '"') {
      const count = runLength(text, at, '"');
      if (isRaw ? count >= quotes : !isVerbatim || count % 2 === 1) return at + (isRaw || isVerbatim ? count : 1);
      at += count;
    } else if (character === '{') {
      const count = runLength(text, at, '{');
      at += count;
      if (dollars > 0 && (isRaw ? count >= dollars : count % 2 === 1)) at = holeEnd(text, at, onComment, depth);
    } else if (isRaw || isVerbatim) at++;
    else if (character === '\\') at += 2;
    else return at;
  }
}

/** Where the code of an interpolation ends: at its `}`, or at the `:` of its format. */
function holeEnd(text: string, start: number, onComment: CommentListener | undefined, depth: number): number {
  for (let at = start, open = 0; ;) {
    IN_HOLE.lastIndex = at;
    if (!IN_HOLE.test(text)) return text.length;
    at = IN_HOLE.lastIndex;
    const character = text[at - 1]!;
    if (character === '"' || character === "'") at = literalEnd(text, at - 1, onComment, depth + 1);
    else if (character === '/') {
      const end = commentEnd(text, at - 1);
      if (end >= 0) onComment?.(at - 1, end);
      at = Math.max(at, end);
    } else if (character === ':') {
      if (text[at] === ':') at++;
      else if (open === 0) return at;
    } else if ('{(['.includes(character)) open++;
    else if (--open < 0) return at;
  }
}
