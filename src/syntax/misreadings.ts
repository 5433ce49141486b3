import { Token, type Tokens } from '../source/tokens';
import { KEYWORD_TYPES, NO_MATCH, typeArgumentsEnd, words } from './lookahead';
import type { Masks } from './masks';
import type { SyntaxNode } from './node';

/** By the language's rule, `a < b > c` has type arguments where `c` is one of these. */
const AFTER_TYPE_ARGUMENTS = new Set([
  Token.OpenParen,
  Token.CloseParen,
  Token.CloseBracket,
  Token.CloseBrace,
  Token.Colon,
  Token.Semicolon,
  Token.Comma,
  Token.Dot,
  Token.Question,
  Token.Bar,
  Token.Caret,
  Token.Ampersand,
  Token.OpenBracket,
  Token.OpenBrace,
  Token.Equals,
  Token.HoleEnd,
  Token.HoleFormat,
]);
const AFTER_PARENTHESES = new Set([
  Token.Plus,
  Token.Minus,
  Token.Star,
  Token.Ampersand,
  Token.Caret,
  Token.Dot,
  Token.OpenBracket,
  Token.OpenBrace,
]);
const NAME_NODES = words('identifier qualified_name');

/**
 * Some choices between two readings are made right by the grammar nearly always, and the tokens alone do not say where
 * a mask is safe. This masks a node that was read wrongly, and tells whether it did, so that another parse is needed.
 */
export function maskMisreading(node: SyntaxNode, tokens: Tokens, masks: Masks): boolean {
  switch (node.type) {
    case 'cast_expression':
      return maskFalseCast(node, tokens, masks);
    case 'binary_expression':
      return node.children[1]?.type === '<' && maskFalseComparison(node.children[1], tokens, masks);
    case 'argument':
      return maskFalseDeclaration(node, tokens, masks);
    case 'tuple_expression':
      // A tuple is no constant, so there it is a positional pattern, which only braces after it make sure of.
      if (isPattern(node)) masks.append(tokens.indexAt(node.end) - 1, '{}');
      return isPattern(node);
    case 'generic_name':
      return maskFalseTypeArguments(node, tokens, masks);
    case 'expression_element':
      return maskFalseRange(node, tokens, masks);
    default:
      return false;
  }
}

/** `(a) - b` is a subtraction, unless the parentheses hold what can only be a type. `(a!)` cannot be a type. */
function maskFalseCast(cast: SyntaxNode, tokens: Tokens, masks: Masks): boolean {
  const type = cast.child('type');
  if (!type || !NAME_NODES.has(type.type) || /[<:]/.test(type.text)) return false;
  const close = tokens.indexAt(type.end);
  const isEmptyCollection =
    tokens.kind(close + 1) === Token.OpenBracket && tokens.kind(close + 2) === Token.CloseBracket;
  if (!AFTER_PARENTHESES.has(tokens.kind(close + 1)) || isEmptyCollection) return false;
  masks.prepend(close, '!');
  return true;
}

/** `M<T>(x)` is a call, and not two comparisons. */
function maskFalseComparison(operator: SyntaxNode, tokens: Tokens, masks: Masks): boolean {
  const less = tokens.indexAt(operator.start);
  const isAfterName = tokens.kind(less - 1) === Token.Word && !KEYWORD_TYPES.has(tokens.word(less - 1));
  const end = isAfterName ? typeArgumentsEnd(tokens, less) : NO_MATCH;
  if (!AFTER_TYPE_ARGUMENTS.has(tokens.kind(end)) || tokens.isPair(end - 1, Token.Greater, Token.Equals)) return false;
  masks.forceTypeArguments(less);
  return true;
}

/** Without `out`, `F(a * b)` and `F(a < b, c > d)` declare nothing. */
function maskFalseDeclaration(argument: SyntaxNode, tokens: Tokens, masks: Masks): boolean {
  const declaration = argument.childOfType('declaration_expression');
  if (!declaration || argument.childOfType('out') || mayDeclare(argument)) return false;
  const [from, to] = [tokens.indexAt(declaration.start), tokens.indexAt(declaration.end)];
  const [star, less] = [tokens.find(Token.Star, from, to), tokens.find(Token.Less, from, to)];
  if (star < to) masks.disguise(star, '/');
  else if (less < to) masks.disguise(less, '<=');
  return Math.min(star, less) < to;
}

function isPattern({ parent }: SyntaxNode): boolean {
  return parent?.type === 'constant_pattern' || parent?.type === 'switch_section';
}

function mayDeclare(argument: SyntaxNode): boolean {
  let outer: SyntaxNode | undefined = argument;
  while (outer?.type === 'argument' && outer.parent?.type === 'tuple_expression') {
    const tuple: SyntaxNode = outer.parent;
    if (tuple.field === 'left' || isPattern(tuple)) return true;
    outer = tuple.parent;
  }
  return false;
}

/** In `a < b >> c` and `a < b >= c`, the `>` is half of an operator. */
function maskFalseTypeArguments({ parent, children, end }: SyntaxNode, tokens: Tokens, masks: Masks): boolean {
  const operator = parent?.child('operator');
  if (operator?.start !== end || !/^(>>?=?|=)$/.test(operator.type)) return false;
  masks.disguise(tokens.indexAt(children[1]!.start), '<=');
  return true;
}

/** In a collection, `.. a ?? b` spreads all of `a ?? b`. */
function maskFalseRange({ start, end, source }: SyntaxNode, tokens: Tokens, masks: Masks): boolean {
  if (!source.startsWith('..', start) || end === start + 2) return false;
  masks.append(tokens.indexAt(start) + 1, '(');
  masks.prepend(tokens.indexAt(end), ')');
  return true;
}
