export const enum Char {
  Tab = 9,
  LineFeed = 10,
  CarriageReturn = 13,
  ControlZ = 26,
  Space = 32,
  Quote = 34,
  Hash = 35,
  Dollar = 36,
  Apostrophe = 39,
  Dot = 46,
  At = 64,
  Backslash = 92,
  OpenBrace = 123,
  CloseBrace = 125,
}

/** C# knows three line ends besides CR and LF. For use in a regular expression's character class. */
const LINE_ENDS = '\\r\\n\\u0085\\u2028\\u2029';

const LINE_END = new RegExp(`[${LINE_ENDS}]`, 'g');
const ASCII_WORD_PARTS = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/[\w\\]/.test(String.fromCharCode(code))),
);

export function isLineEnd(code: number): boolean {
  return code === Char.LineFeed || code === Char.CarriageReturn || code === 0x85 || code === 0x2028 || code === 0x2029;
}

/** Line ends included. */
export function isSpace(code: number): boolean {
  if (code <= Char.Space) return code === Char.Space || (code >= Char.Tab && code <= 13) || code === Char.ControlZ;
  return (
    code === 0x85 ||
    code === 0xa0 ||
    (code >= 0x1680 && code <= 0x3000 && /\s/.test(String.fromCharCode(code))) ||
    code === 0xfeff
  );
}

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

export function isCapital(code: number): boolean {
  return code >= 65 && code <= 90;
}

/** Outside ASCII all but white space counts, so that names survive a wrong guess at the code page. */
export function isWordPart(code: number): boolean {
  return code < 128 ? ASCII_WORD_PARTS[code] === 1 : code >= 128 && !isSpace(code);
}

export function lineEndFrom(text: string, offset: number): number {
  LINE_END.lastIndex = offset;
  return LINE_END.test(text) ? LINE_END.lastIndex - 1 : text.length;
}

/** Whether only white space stands before an offset on its line. */
export function startsLine(text: string, offset: number): boolean {
  for (let before = offset - 1; before >= 0; before--) {
    const code = text.charCodeAt(before);
    if (isLineEnd(code)) break;
    if (!isSpace(code)) return false;
  }
  return true;
}

/** The name that an identifier stands for: no `@`, escapes resolved, formatting characters dropped. */
export function plainName(written: string): string {
  if (!/\W/.test(written)) return written;
  return written
    .replace(/^@/, '')
    .replace(/\\u[\da-fA-F]{4}|\\U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}/g, (escape) =>
      String.fromCodePoint(parseInt(escape.slice(2), 16)),
    )
    .replace(/\p{Cf}/gu, '');
}
