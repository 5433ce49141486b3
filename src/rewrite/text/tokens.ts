import type { Span } from '../../core/span';

/** A `doc` is one documentation comment, or a run of `///` lines. A `directive` is a whole line. */
export type TokenKind = 'word' | 'mark' | 'literal' | 'comment' | 'doc' | 'directive';

export interface Token extends Span {
  readonly kind: TokenKind;
  readonly text: string;
  /** The code in an interpolated string's holes. */
  readonly holes?: readonly Token[];
}

export interface LexedText {
  readonly tokens: readonly Token[];
  /** The verbatim strings and the raw strings that span lines, nested ones included. */
  readonly verbatimStrings: readonly Span[];
  readonly rawStrings: readonly Span[];
}

/** For a character class. U+0085 also ends a line in C#, but in real files it is a misread legacy byte. */
export const LINE_ENDS = '\\r\\n\\u2028\\u2029';
export const LINE_END = new RegExp(`\\r\\n|[${LINE_ENDS}]`);

const REST_OF_LINE = `[^${LINE_ENDS}]*`;
const SPACE = /[\s\u0085]*/y;
const WORD = /(?:[\w@\\]|[^\0-\x7f\s\u0085])+/y;
const LINE = new RegExp(REST_OF_LINE, 'y');
const DOC_LINES = new RegExp(`///(?!/)${REST_OF_LINE}(?:(?:${LINE_END.source})[ \\t]*///(?!/)${REST_OF_LINE})*`, 'y');
const CHARACTER = new RegExp(`'(?:\\\\.|[^'\\\\${LINE_ENDS}])*'?`, 'y');
const STRING_START = /(?:\$+@?|@\$?)?"/y;
const HIDDEN_CONDITIONAL = new RegExp(`[${LINE_ENDS}][ \\t]*#[ \\t]*(?:if|elif|else|endif)\\b`);
const MAX_STRING_NESTING = 100;

/**
 * Reads the code of every `#if` branch, so that what is learnt from it holds under any symbols. Gives up where
 * that has no single answer: a comment or string that is never closed, or that hides an `#if` inside a branch.
 */
export function lex(text: string): LexedText | undefined {
  const lexer = new Lexer(text);
  const tokens: Token[] = [];
  let depth = 0;
  for (let token = lexer.next(0); token; token = lexer.next(0)) {
    if (token.kind === 'directive') depth += { if: 1, endif: -1 }[directiveName(token)] ?? 0;
    else if (depth > 0 && token.kind !== 'word' && HIDDEN_CONDITIONAL.test(token.text)) return undefined;
    tokens.push(token);
  }
  const { verbatimStrings, rawStrings, isBroken } = lexer;
  return isBroken || depth !== 0 ? undefined : { tokens, verbatimStrings, rawStrings };
}

/** `if`, `pragma` and so on; empty for any other token. */
export function directiveName(token: Token | undefined): string {
  return token?.kind === 'directive' ? /^#\s*(\w*)/.exec(token.text)![1]! : '';
}

export function isComment(token: Token): boolean {
  return token.kind === 'comment' || token.kind === 'doc';
}

export function isCode(token: Token): boolean {
  return !isComment(token) && token.kind !== 'directive';
}

/** The code tokens, with those inside interpolated strings. */
export function codeOf(tokens: readonly Token[]): Token[] {
  return tokens.filter(isCode).flatMap((token) => (token.holes ? [token, ...codeOf(token.holes)] : token));
}

/** A word without `@` and escapes; empty for any other token. */
export function nameOf(token: Token | undefined): string {
  if (token?.kind !== 'word') return '';
  return /[@\\]/.test(token.text) ? unescapeName(token.text) : token.text;
}

export function unescapeName(text: string): string {
  return text
    .replace(/^@/, '')
    .replace(/\\u[\da-fA-F]{4}|\\U000[\da-fA-F]{5}/g, (escape) => String.fromCodePoint(parseInt(escape.slice(2), 16)));
}

/** The index of the bracket that closes the one at `open`, or the list's length. */
export function closerOf(tokens: readonly Token[], open: number): number {
  const opener = tokens[open]!.text;
  const closer = ')]}>'['([{<'.indexOf(opener)];
  for (let index = open, depth = 0; index < tokens.length; index++) {
    const { text } = tokens[index]!;
    if (text === opener) depth++;
    else if (text === closer && --depth === 0) return index;
    else if (opener === '<' && text === '[') index = closerOf(tokens, index);
  }
  return tokens.length;
}

class Lexer {
  readonly verbatimStrings: Span[] = [];
  readonly rawStrings: Span[] = [];
  isBroken = false;
  private at = 0;

  constructor(private readonly text: string) {}

  next(nesting: number): Token | undefined {
    this.take(SPACE);
    const start = this.at;
    if (start >= this.text.length || this.isBroken) return undefined;
    const holes: Token[] = [];
    const kind = this.scan(holes, nesting);
    const token = { kind, start, end: this.at, text: this.text.slice(start, this.at) };
    return holes.length > 0 ? { ...token, holes } : token;
  }

  private scan(holes: Token[], nesting: number): TokenKind {
    const { text, at } = this;
    const [first, second] = [text[at], text[at + 1]];
    if (first === '/' && second === '/') {
      if (this.take(DOC_LINES)) return 'doc';
      this.take(LINE);
      return 'comment';
    }
    if (first === '/' && second === '*') {
      const close = text.indexOf('*/', at + 2);
      this.isBroken ||= close < 0;
      this.at = close < 0 ? text.length : close + 2;
      return /^\/\*\*[^*/]/.test(text.slice(at, at + 4)) ? 'doc' : 'comment';
    }
    if (first === '#' && this.take(LINE)) return 'directive';
    if (first === "'" && this.take(CHARACTER)) return 'literal';
    if ((first === '"' || first === '$' || first === '@') && this.take(STRING_START)) {
      this.string(at, holes, nesting);
      return 'literal';
    }
    if (this.take(WORD)) return 'word';
    this.at += (first === '=' && (second === '>' || second === '=')) || (first === ':' && second === ':') ? 2 : 1;
    return 'mark';
  }

  private take(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }

  /** How many of one character follow. */
  private run(character: string, from = this.at): number {
    let end = from;
    while (this.text[end] === character) end++;
    return end - from;
  }

  private string(start: number, holes: Token[], nesting: number): void {
    this.isBroken ||= nesting > MAX_STRING_NESTING;
    const prefix = this.text.slice(start, this.at - 1);
    const isVerbatim = prefix.includes('@');
    const dollars = prefix.length - (isVerbatim ? 1 : 0);
    const quotes = isVerbatim ? 1 : this.run('"', this.at - 1);
    if (quotes >= 3) this.rawContent(quotes, dollars, holes, nesting);
    else this.quotedContent(isVerbatim, dollars > 0, holes, nesting);
    if ((isVerbatim || quotes >= 3) && LINE_END.test(this.text.slice(start, this.at))) {
      (isVerbatim ? this.verbatimStrings : this.rawStrings).push({ start, end: this.at });
    }
  }

  private rawContent(quotes: number, dollars: number, holes: Token[], nesting: number): void {
    this.at += quotes - 1;
    while (this.at < this.text.length && !this.isBroken) {
      const character = this.text[this.at]!;
      const count = character === '"' || character === '{' ? this.run(character) : 1;
      this.at += count;
      if (character === '"' && count >= quotes) return;
      if (character === '{' && dollars > 0 && count >= dollars) this.hole(holes, nesting);
    }
    this.isBroken = true;
  }

  private quotedContent(isVerbatim: boolean, isInterpolated: boolean, holes: Token[], nesting: number): void {
    while (this.at < this.text.length && !this.isBroken) {
      const character = this.text[this.at]!;
      // Only prose in a branch that is never compiled leaves a string open at the end of a line.
      if (!isVerbatim && (character === '\n' || character === '\r')) return;
      const isDoubled = this.text[++this.at] === character;
      if (character === '"' && !(isVerbatim && isDoubled)) return;
      if (character === '{' && isInterpolated && !isDoubled) this.hole(holes, nesting);
      else if (character === '"' || (character === '{' && isInterpolated) || (character === '\\' && !isVerbatim))
        this.at++;
    }
    this.isBroken = true;
  }

  /** Reads up to the `}` that ends a hole, or the `:` that starts its format. */
  private hole(holes: Token[], nesting: number): void {
    let depth = 0;
    for (let token = this.next(nesting + 1); token; token = this.next(nesting + 1)) {
      if (depth === 0 && (token.text === '}' || token.text === ':')) return;
      if (token.kind === 'mark' && '([{'.includes(token.text)) depth++;
      if (token.kind === 'mark' && ')]}'.includes(token.text)) depth--;
      holes.push(token);
    }
  }
}
