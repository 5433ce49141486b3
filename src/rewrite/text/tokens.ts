import type { Span } from '../../core/span';
import { plainName } from '../../source/characters';
import { quotingAt } from '../../source/literals';
import { type Scan, scanEveryBranch } from '../../source/scanner';
import { Token as Kind, type Tokens } from '../../source/tokens';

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

const NEXT_LINE = new RegExp(`^(?:${LINE_END.source})[ \\t]*$`);
const HIDDEN_CONDITIONAL = new RegExp(`[${LINE_ENDS}][ \\t]*#[ \\t]*(?:if|elif|else|endif)\\b`);

/**
 * Reads the code of every `#if` branch, so that what is learnt from it holds under any symbols. Gives up where
 * that has no single answer: a comment or string that is never closed, or that hides an `#if` inside a branch.
 */
export function lex(text: string): LexedText | undefined {
  const scanned = scanEveryBranch(text);
  if (scanned.isTooDeep || scanned.inactiveRegions.length > 0) return undefined;
  const grouper = new TokenGrouper(scanned.tokens);
  const code = grouper.group(0, scanned.tokens.count);
  const tokens = merge(code, triviaOf(text, scanned));
  let depth = 0;
  for (const token of tokens) {
    if (token.kind === 'directive') depth += { if: 1, endif: -1 }[directiveName(token)] ?? 0;
    else if (depth > 0 && token.kind !== 'word' && HIDDEN_CONDITIONAL.test(token.text)) return undefined;
  }
  const last = tokens.at(-1);
  const isCutOff = last && (last.kind === 'literal' || (last.text.startsWith('/*') && !/..\*\/$/s.test(last.text)));
  const { verbatimStrings, rawStrings } = grouper;
  return isCutOff || depth !== 0 ? undefined : { tokens, verbatimStrings, rawStrings };
}

/** `if`, `pragma` and so on; empty for any other token. */
export function directiveName(token: Token | undefined): string {
  return token?.kind === 'directive' ? (/^#\s*(\w*)/.exec(token.text)?.[1] ?? '') : '';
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
  return token?.kind === 'word' ? plainName(token.text) : '';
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

/** Makes one token of `=>`, `==` and `::`, and of a whole interpolated string. */
class TokenGrouper {
  readonly verbatimStrings: Span[] = [];
  readonly rawStrings: Span[] = [];

  constructor(private readonly scanned: Tokens) {}

  group(from: number, to: number): Token[] {
    const { scanned } = this;
    const tokens: Token[] = [];
    for (let index = from; index < to; index++) {
      const [first, kind] = [index, scanned.kind(index)];
      if (kind >= Kind.StringText && kind <= Kind.HoleEnd) continue;
      if (kind === Kind.StringStart) index = Math.max(index, scanned.partner(index));
      else if (this.startsPair(index)) index++;
      const [start, end] = [scanned.start(first), scanned.end(index)];
      const token = { kind: kindOf(kind), start, end, text: scanned.text.slice(start, end) };
      const holes = kind === Kind.StringStart ? this.group(first + 1, index + 1) : [];
      if (token.kind === 'literal') this.noteLines(token);
      tokens.push(holes.length > 0 ? { ...token, holes } : token);
    }
    return tokens;
  }

  private startsPair(index: number): boolean {
    const { scanned } = this;
    return (
      scanned.isArrow(index) ||
      scanned.isPair(index, Kind.Equals, Kind.Equals) ||
      scanned.isPair(index, Kind.Colon, Kind.Colon)
    );
  }

  private noteLines({ start, end, text }: Token): void {
    const quoting = LINE_END.test(text) ? quotingAt(text, 0) : undefined;
    if (quoting?.isVerbatim) this.verbatimStrings.push({ start, end });
    else if (quoting && quoting.quoteCount > 1) this.rawStrings.push({ start, end });
  }
}

function kindOf(kind: Kind): TokenKind {
  if (kind === Kind.Word || kind === Kind.Number) return 'word';
  return kind === Kind.Character || kind === Kind.String || kind === Kind.StringStart ? 'literal' : 'mark';
}

/** The comments, and then the directives. */
function triviaOf(text: string, { comments, directives }: Scan): Token[] {
  const tokenOf = (kind: TokenKind, start: number, end: number): Token => ({
    kind,
    start,
    end,
    text: text.slice(start, end),
  });
  const trivia: Token[] = [];
  for (const { start, end } of comments) {
    const opening = text.slice(start, start + 4);
    const isDocLine = /^\/\/\/(?!\/)/.test(opening);
    const above = trivia.at(-1);
    const continues =
      isDocLine && above?.kind === 'doc' && above.text[1] === '/' && NEXT_LINE.test(text.slice(above.end, start));
    if (continues) trivia[trivia.length - 1] = tokenOf('doc', above.start, end);
    else trivia.push(tokenOf(isDocLine || /^\/\*\*[^*/]/.test(opening) ? 'doc' : 'comment', start, end));
  }
  return [...trivia, ...directives.map(({ start, end }) => tokenOf('directive', start, end))];
}

/** A comment in a hole of an interpolated string stays a part of that string. */
function merge(code: readonly Token[], trivia: readonly Token[]): Token[] {
  const tokens: Token[] = [];
  for (const token of [...code, ...trivia].sort((a, b) => a.start - b.start))
    if (token.start >= (tokens.at(-1)?.end ?? 0)) tokens.push(token);
  return tokens;
}
