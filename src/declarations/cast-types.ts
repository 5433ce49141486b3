import { plainName } from '../source/characters';
import { scan } from '../source/scanner';
import { Token, type Tokens } from '../source/tokens';
import { nameEnd, typeArgumentsEnd, words } from '../syntax/lookahead';

/** After any other word, a parenthesis opens a call or a condition. */
const WORDS_BEFORE_EXPRESSION = words(
  'return case in is or and not when where select group by on equals orderby else do await throw',
);

interface WrittenCast {
  /** Without type arguments, `@` and `global::`. */
  readonly typeName: string;
  /** Of the opening parenthesis. */
  readonly start: number;
}

/** Each `(Name)value` in preprocessed code, where the value is no literal. It may find too much. */
export function castsIn(code: string): WrittenCast[] {
  return castsAmong(scan(code).tokens);
}

export function castsAmong(tokens: Tokens): WrittenCast[] {
  const casts: WrittenCast[] = [];
  for (let close = 0; close < tokens.count; close++) {
    if (tokens.kind(close) !== Token.CloseParen) continue;
    const open = tokens.partner(close);
    const next = tokens.kind(close + 1);
    if (next !== Token.Word && next !== Token.OpenParen) continue;
    if (tokens.kind(open - 1) === Token.Word && !WORDS_BEFORE_EXPRESSION.has(tokens.word(open - 1))) continue;
    const end = tokens.kind(close - 1) === Token.Question ? close - 1 : close;
    if (tokens.kind(end - 1) !== Token.Word || nameEnd(tokens, open + 1) !== end) continue;
    casts.push({ typeName: dottedName(tokens, open + 1, end), start: tokens.start(open) });
  }
  return casts;
}

/** A name's words, without an alias before them and without type arguments. */
export function dottedName(tokens: Tokens, from: number, to: number): string {
  const parts: string[] = [];
  for (let at = tokens.kind(from + 1) === Token.Colon ? from + 3 : from; at < to; at++) {
    if (tokens.kind(at) === Token.Less) at = Math.max(at, typeArgumentsEnd(tokens, at) - 1);
    else if (tokens.kind(at) === Token.Word) parts.push(plainName(tokens.word(at)));
  }
  return parts.join('.');
}
