import { Char, isDigit, isLineEnd, isWordPart } from './characters';

/** How a string or a character is delimited. */
export interface Quoting {
  readonly quote: number;
  /** More than one for a raw string. */
  readonly quoteCount: number;
  readonly isVerbatim: boolean;
  /** How many braces open a hole; 0 if it is not interpolated. */
  readonly braceCount: number;
  readonly contentStart: number;
}

/** How many times a character stands in a row. */
export function runLength(text: string, start: number, code: number): number {
  let end = start;
  while (text.charCodeAt(end) === code) end++;
  return end - start;
}

/** The opening of the literal that starts at an offset, if one does. */
export function quotingAt(text: string, start: number): Quoting | undefined {
  const hasLeadingAt = text.charCodeAt(start) === Char.At;
  let at = hasLeadingAt ? start + 1 : start;
  const braceCount = runLength(text, at, Char.Dollar);
  at += braceCount;
  const isVerbatim = hasLeadingAt || text.charCodeAt(at) === Char.At;
  if (isVerbatim && !hasLeadingAt) at++;
  const quote = text.charCodeAt(at);
  if (quote !== Char.Quote && (quote !== Char.Apostrophe || at > start)) return undefined;
  const quotes = isVerbatim || quote === Char.Apostrophe ? 1 : runLength(text, at, quote);
  const quoteCount = quotes < 3 ? 1 : quotes;
  return { quote, quoteCount, isVerbatim, braceCount, contentStart: at + quoteCount };
}

/** Where a literal's text stops: at its closing quote, at a hole, or, if it is never closed, where it must end. */
export function contentEnd(text: string, start: number, quoting: Quoting): number {
  const { quote, quoteCount, isVerbatim, braceCount } = quoting;
  const isRaw = quoteCount > 1;
  const isPlain = !isRaw && !isVerbatim;
  let at = start;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (code === quote) {
      const length = isPlain ? 1 : runLength(text, at, code);
      if (isRaw ? length >= quoteCount : length % 2 === 1) return at + length - quoteCount;
      at += length;
    } else if (code === Char.OpenBrace && braceCount > 0) {
      const length = runLength(text, at, code);
      if (isRaw ? length >= braceCount : length % 2 === 1) return at + length - (isRaw ? braceCount : 1);
      at += length;
    } else if (isPlain && isLineEnd(code)) {
      return at;
    } else {
      at += isPlain && code === Char.Backslash && !isLineEnd(text.charCodeAt(at + 1)) ? 2 : 1;
    }
  }
  return text.length;
}

export function numberEnd(text: string, start: number): number {
  const isHexadecimal = text[start + 1] === 'x' || text[start + 1] === 'X';
  for (let at = start + 1; ; at++) {
    const code = text.charCodeAt(at);
    if (isWordPart(code)) continue;
    const isExponentSign = !isHexadecimal && /^[eE][+-]/.test(text.slice(at - 1, at + 1));
    if (!(code === Char.Dot || isExponentSign) || !isDigit(text.charCodeAt(at + 1))) return at;
  }
}
