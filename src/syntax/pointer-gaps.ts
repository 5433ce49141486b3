import { Token, type Tokens } from '../source/tokens';
import { KEYWORD_TYPES, nameEnd, startsExpression, words } from './lookahead';
import type { Masks } from './masks';

const BEFORE_OPERAND = new Set([
  Token.None,
  Token.Equals,
  Token.OpenParen,
  Token.OpenBracket,
  Token.OpenBrace,
  Token.Comma,
  Token.Semicolon,
  Token.Colon,
  Token.HoleStart,
  Token.Slash,
  Token.Percent,
  Token.Bar,
  Token.Caret,
  Token.Tilde,
  Token.Less,
]);
const WORDS_BEFORE_OPERAND = words('return else do ref out in');
const STATEMENT_HEADS = words('if while for foreach fixed');

/**
 * The grammar allows few operands after a unary `*` or `&`, and ends them early. Both are shown to it as `~`.
 * A dereference can be assigned to, so it also becomes the argument of an indexer.
 */
export function maskPointerOperator(tokens: Tokens, at: number, masks: Masks): void {
  const isPrefix = precedesOperand(tokens, at - 1) || masks.at(at - 1)?.text === '~';
  const end = isPrefix && !tokens.isPair(at, Token.Ampersand, Token.Ampersand) ? operandEnd(tokens, at + 1) : at;
  if (end <= at + 1) return;
  masks.disguise(at, '~');
  if (tokens.kind(at) !== Token.Star) return;
  masks.prepend(at, ' 0[');
  masks.append(end - 1, ']');
}

function precedesOperand(tokens: Tokens, at: number): boolean {
  const kind = tokens.kind(at);
  switch (kind) {
    case Token.Word:
      return WORDS_BEFORE_OPERAND.has(tokens.word(at));
    case Token.Plus:
    case Token.Minus:
      return !tokens.isPair(at - 1, kind, kind);
    case Token.Greater:
      return tokens.isArrow(at - 1);
    case Token.CloseParen:
      if (KEYWORD_TYPES.has(tokens.word(at - 1)))
        return tokens.kind(at - 2) === Token.OpenParen && tokens.kind(at - 3) !== Token.Word;
      return tokens.kind(at - 1) === Token.Star || STATEMENT_HEADS.has(tokens.word(tokens.partner(at) - 1));
    case Token.CloseBrace:
      // After a block, and not after the braces of an expression.
      return tokens.kind(at - 1) === Token.Semicolon || (!tokens.touchesNext(at) && tokens.touchesNext(at + 1));
    case Token.Question:
      return !tokens.touchesNext(at - 1) || tokens.kind(at - 1) === Token.Question;
    default:
      return BEFORE_OPERAND.has(kind);
  }
}

/** The token after a primary expression with its casts, prefixes and suffixes; `start` if there is none. */
function operandEnd(tokens: Tokens, start: number): number {
  let at = start;
  const isStep = (): boolean =>
    tokens.isPair(at, Token.Plus, Token.Plus) || tokens.isPair(at, Token.Minus, Token.Minus);
  if (tokens.kind(at) === Token.Star) at++;
  if (isStep()) at += 2;
  if (tokens.kind(at) !== Token.Word && tokens.kind(at) !== Token.OpenParen) return start;
  for (;;) {
    const kind = tokens.kind(at);
    const isAfterPointerCast = tokens.kind(at - 1) === Token.CloseParen && tokens.kind(at - 2) === Token.Star;
    if (isStep() || tokens.isPair(at, Token.Minus, Token.Greater) || tokens.isPair(at, Token.Colon, Token.Colon))
      at += 2;
    else if (kind === Token.Word && startsExpression(tokens, at)) at = Math.max(at + 1, calledNameEnd(tokens, at));
    else if (kind === Token.OpenParen || kind === Token.OpenBracket) at = tokens.after(at);
    else if (kind === Token.Dot || (isAfterPointerCast && (kind === Token.Ampersand || kind === Token.Star))) at++;
    else return at;
  }
}

function calledNameEnd(tokens: Tokens, at: number): number {
  const end = nameEnd(tokens, at);
  return tokens.kind(end) === Token.OpenParen || tokens.kind(end - 1) === Token.Word ? end : at;
}

/** The grammar has no `ref readonly` among a function pointer's parameters. */
export function maskFunctionPointer(tokens: Tokens, keyword: number, masks: Masks): void {
  if (tokens.kind(keyword + 1) !== Token.Star) return;
  for (let at = keyword + 2, depth = 0; at < tokens.count && !tokens.isWord(at, 'delegate'); at++) {
    if (tokens.kind(at) === Token.Less) depth++;
    if (tokens.kind(at) === Token.Greater && --depth <= 0) return;
    if (tokens.isWord(at, 'ref') && tokens.isWord(at + 1, 'readonly')) masks.replace(at, 'ref', at + 1);
  }
}
