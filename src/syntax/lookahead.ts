import { MAX_NESTING } from '../source/limits';
import { Token, type TokenRange, type Tokens } from '../source/tokens';

/** What the functions that find an end give when the tokens are not what they look for. */
export const NO_MATCH = -1;

export function words(list: string): ReadonlySet<string> {
  return new Set(list.split(/\s+/));
}

export const KEYWORD_TYPES = words(
  'bool byte char decimal double float int long object sbyte short string uint ulong ushort void',
);

/** The reserved words that are no types. */
export const KEYWORDS = words(`abstract as base break case catch checked class const continue default delegate do else
  enum event explicit extern false finally fixed for foreach goto if implicit in interface internal is lock namespace
  new null operator out override params private protected public readonly ref return sealed sizeof stackalloc static
  struct switch this throw true try typeof unchecked unsafe using virtual volatile while`);

const OPERATOR_WORDS = words('is as in switch');
const QUERY_WORDS = words('from let where join on equals into orderby select group by');
const ORDERING_WORDS = words('ascending descending');
const PATTERN_OPERATORS = words('and or not');

/** Whether an expression can start at a token. */
export function startsExpression(tokens: Tokens, index: number): boolean {
  switch (tokens.kind(index)) {
    case Token.Word:
      return !OPERATOR_WORDS.has(tokens.word(index));
    case Token.Bang:
      return !tokens.isPair(index, Token.Bang, Token.Equals);
    case Token.Plus:
    case Token.Minus:
      return !tokens.isPair(index, tokens.kind(index), Token.Equals);
    case Token.Number:
    case Token.Character:
    case Token.String:
    case Token.StringStart:
    case Token.OpenParen:
    case Token.OpenBracket:
    case Token.Tilde:
      return true;
    default:
      return false;
  }
}

/** Whether a token opens `[]`, `[,]` and so on. */
export function isRank(tokens: Tokens, index: number): boolean {
  const next = tokens.kind(index + 1);
  return tokens.kind(index) === Token.OpenBracket && (next === Token.CloseBracket || next === Token.Comma);
}

/** The token after `A.B<C>` or `global::A`. */
export function nameEnd(tokens: Tokens, start: number, depth = 0): number {
  for (let at = start; ;) {
    if (tokens.kind(at) !== Token.Word || KEYWORDS.has(tokens.word(at))) return NO_MATCH;
    at++;
    if (tokens.kind(at) === Token.Less) at = Math.max(at, typeArgumentsEnd(tokens, at, depth + 1));
    if (tokens.isPair(at, Token.Colon, Token.Colon)) at += 2;
    else if (tokens.kind(at) === Token.Dot && tokens.kind(at + 1) === Token.Word) at++;
    else return at;
  }
}

/** The token after the `>` that a `<` is closed by, if only types stand between them. */
export function typeArgumentsEnd(tokens: Tokens, less: number, depth = 0): number {
  for (let at = less + 1; depth <= MAX_NESTING; at++) {
    if (tokens.kind(at) !== Token.Comma && tokens.kind(at) !== Token.Greater) at = typeEnd(tokens, at, depth);
    if (tokens.kind(at) === Token.Greater) return at + 1;
    if (tokens.kind(at) !== Token.Comma) break;
  }
  return NO_MATCH;
}

/** The token after a type, which takes every `?`, `*` and `[]` that follows it. */
export function typeEnd(tokens: Tokens, start: number, depth = 0): number {
  let at = tokens.kind(start) === Token.OpenParen ? tupleEnd(tokens, start, depth + 1) : nameEnd(tokens, start, depth);
  while (at !== NO_MATCH) {
    if (isRank(tokens, at)) at = tokens.after(at);
    else if (tokens.kind(at) === Token.Question || tokens.kind(at) === Token.Star) at++;
    else break;
  }
  return at;
}

function tupleEnd(tokens: Tokens, open: number, depth: number): number {
  for (let at = open + 1, count = 1; depth <= MAX_NESTING; at++, count++) {
    at = typeEnd(tokens, at, depth);
    if (tokens.kind(at) === Token.Word) at++;
    if (tokens.kind(at) === Token.CloseParen && count > 1) return at + 1;
    if (tokens.kind(at) !== Token.Comma) break;
  }
  return NO_MATCH;
}

/** The token after the type that follows `is` or `as`. There a `?` may also start a conditional or `??`. */
export function testedTypeEnd(tokens: Tokens, start: number): number {
  let at = tokens.kind(start) === Token.OpenParen ? tupleEnd(tokens, start, 1) : nameEnd(tokens, start);
  while (at !== NO_MATCH) {
    if (isRank(tokens, at)) at = tokens.after(at);
    else if (isNullableMark(tokens, at)) at++;
    else break;
  }
  return at;
}

function isNullableMark(tokens: Tokens, at: number): boolean {
  if (tokens.kind(at) !== Token.Question || tokens.isPair(at, Token.Question, Token.Question)) return false;
  if (isRank(tokens, at + 1)) return tokens.kind(tokens.after(at + 1)) !== Token.Colon;
  return continuesQuery(tokens, at + 1) || !startsExpression(tokens, at + 1);
}

function continuesQuery(tokens: Tokens, at: number): boolean {
  const word = tokens.word(at);
  return QUERY_WORDS.has(word) && startsExpression(tokens, at + 1) && !PATTERN_OPERATORS.has(tokens.word(at + 1));
}

/** The token after the pattern that follows `is`. */
export function patternEnd(tokens: Tokens, start: number): number {
  let needsOperand = true;
  for (let at = start; ;) {
    const kind = tokens.kind(at);
    switch (kind) {
      case Token.Word: {
        const word = tokens.word(at);
        if (OPERATOR_WORDS.has(word)) return at;
        if (!needsOperand && (ORDERING_WORDS.has(word) || continuesQuery(tokens, at))) return at;
        needsOperand =
          PATTERN_OPERATORS.has(word) && (startsExpression(tokens, at + 1) || opensPattern(tokens, at + 1));
        at = needsOperand ? at + 1 : Math.max(at + 1, testedTypeEnd(tokens, at));
        continue;
      }
      case Token.Less:
      case Token.Greater:
        if (!needsOperand && !tokens.isPair(at, kind, kind)) return at;
        while (tokens.isPair(at, kind, kind) || tokens.isPair(at, kind, Token.Equals)) at++;
        needsOperand = true;
        break;
      case Token.Bang:
        if (tokens.isPair(at, kind, Token.Equals)) return at;
        break;
      case Token.Plus:
      case Token.Minus:
      case Token.Star:
      case Token.Slash:
      case Token.Percent:
      case Token.Dot:
      case Token.Tilde:
        needsOperand = true;
        break;
      default:
        if (!startsExpression(tokens, at) && kind !== Token.OpenBrace) return at;
        needsOperand = false;
    }
    at = tokens.after(at);
  }
}

export function opensPattern(tokens: Tokens, at: number): boolean {
  const kind = tokens.kind(at);
  return kind === Token.OpenBrace || kind === Token.Less || kind === Token.Greater;
}

/** The `{` of the extension block whose keyword is at a token. */
export function extensionBodyAt(tokens: Tokens, keyword: number): number {
  const open = typeParametersEnd(tokens, keyword + 1);
  if (!tokens.isWord(keyword, 'extension') || tokens.kind(open) !== Token.OpenParen) return NO_MATCH;
  let at = tokens.after(open);
  if (tokens.isWord(at, 'where')) {
    const isLast = (): boolean => tokens.kind(at) === Token.OpenBrace || tokens.kind(at) === Token.Semicolon;
    while (at < tokens.count && !isLast() && !(tokens.isWord(at, 'extension') && tokens.kind(at + 1) !== Token.Colon))
      at++;
  }
  return tokens.kind(at) === Token.OpenBrace ? at : NO_MATCH;
}

/** The token after `<[Attribute] in T, U>`, or the token itself if it is no `<`. */
export function typeParametersEnd(tokens: Tokens, less: number): number {
  if (tokens.kind(less) !== Token.Less) return less;
  let at = less + 1;
  for (let kind = tokens.kind(at); kind === Token.Word || kind === Token.Comma || kind === Token.OpenBracket;) {
    kind = tokens.kind((at = tokens.after(at)));
  }
  return tokens.kind(at) === Token.Greater ? at + 1 : NO_MATCH;
}

/** The `(` before the case types of the C# 15 union whose keyword is at a token. */
export function unionCasesAt(tokens: Tokens, keyword: number): number {
  if (!tokens.isWord(keyword, 'union') || tokens.kind(keyword + 1) !== Token.Word) return NO_MATCH;
  const open = typeParametersEnd(tokens, keyword + 2);
  const end = tokens.kind(open) === Token.OpenParen ? typeEnd(tokens, open + 1) : NO_MATCH;
  // A method that returns a type named `union` has a name after its first parameter's type.
  return tokens.kind(end) === Token.Comma || tokens.kind(end) === Token.CloseParen ? open : NO_MATCH;
}

/** The items of a list in brackets. A comma between type arguments separates none. */
export function listItems(tokens: Tokens, from: number, to: number): TokenRange[] {
  const items: TokenRange[] = [];
  for (let start = from, at = from; start < to; at = Math.max(tokens.after(at), genericNameEnd(tokens, at))) {
    if (at < to && tokens.kind(at) !== Token.Comma) continue;
    items.push({ from: start, to: Math.min(at, to) });
    start = at + 1;
  }
  return items;
}

function genericNameEnd(tokens: Tokens, at: number): number {
  return tokens.kind(at) === Token.Word && tokens.kind(at + 1) === Token.Less
    ? typeArgumentsEnd(tokens, at + 1)
    : NO_MATCH;
}
