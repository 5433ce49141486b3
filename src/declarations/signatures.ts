import { isCapital } from '../source/characters';
import { Token, type TokenRange, type Tokens } from '../source/tokens';
import { Draft } from '../syntax/draft';
import { nodesOf, TreeFlattener } from '../syntax/flat-tree';
import { maskGrammarGaps } from '../syntax/grammar-gaps';
import { KEYWORD_TYPES, KEYWORDS, listItems, typeEnd, words } from '../syntax/lookahead';
import { Masks, NAME } from '../syntax/masks';
import type { SyntaxNode } from '../syntax/node';
import { currentBackEnd, parseFlat } from '../syntax/parser';
import { GRAMMAR_WORDS, ShapeCache } from '../syntax/shapes';
import type { Item } from './outline';

const PARSED_KINDS = words('type enum block member');
const PARAMETER_MODIFIERS = words('this ref readonly out in params');
const SIGNATURE_TREES = new TreeFlattener({
  skipped: words('( ) [ ] { } , ; : . where class interface enum delegate event accessor_list extension_body'),
  leaves: words(`identifier predefined_type generic_name qualified_name alias_qualified_name nullable_type array_type
    tuple_type pointer_type function_pointer_type ref_type scoped_type modifier attribute_list argument_list
    type_parameter_constraint explicit_interface_specifier bracketed_argument_list`),
});

const SIGNATURE_SHAPES = new ShapeCache((shape) => parseFlat(shape, SIGNATURE_TREES));

/** A header of `class` and a name needs no parser. */
export function isBareClass({ header: { from, to } }: Item, tokens: Tokens): boolean {
  return to === from + 2 && tokens.isWord(from, 'class') && isCapital(tokens.text.charCodeAt(tokens.start(from + 1)));
}

/** Gives each other item that has a sound header its `signature`. Each is parsed alone, so that an error costs no other. */
export function parseSignatures(tokens: Tokens, items: readonly Item[]): void {
  for (const item of items) {
    if (PARSED_KINDS.has(item.kind) && !isBareClass(item, tokens)) item.signature = signatureOf(item, tokens);
    parseSignatures(tokens, item.children);
  }
}

function signatureOf(item: Item, tokens: Tokens): SyntaxNode | undefined {
  const draft = new Draft(tokens, new Masks(tokens), { hidesNames: true });
  writeHeader(draft.add('class C{'), item);
  const tree = SIGNATURE_SHAPES.treeOf(draft.add('}').text, currentBackEnd());
  const nodes = tree && nodesOf(tree, draft, tokens.text);
  const members = nodes?.length === 1 ? nodes[0]!.child('body')?.children : undefined;
  return members?.length === 1 && members[0]!.start === tokens.start(item.header.from) ? members[0] : undefined;
}

function writeHeader(draft: Draft, { kind, header, values, isProperty }: Item): void {
  const { tokens, masks } = draft;
  const copy = (from: number, to: number): void => {
    maskGrammarGaps(tokens, { from, to }, masks);
    shorten(draft, { from, to });
    draft.copy({ from, to });
  };
  let copied = header.from;
  for (const value of values) {
    if (value.from > header.to) break;
    copy(copied, value.from - 1);
    copied = value.to;
  }
  copy(copied, header.to);
  draft.add(isProperty || kind === 'block' ? '{}' : ';');
}

/** Spares the parser what no declaration needs a tree of: types, default values, and the arguments for a base class. */
function shorten(draft: Draft, { from, to }: TokenRange): void {
  const { tokens, masks } = draft;
  shortenType(draft, from, to);
  let isInBases = false;
  for (let at = from; at < to; at = tokens.after(at)) {
    isInBases ||=
      tokens.kind(at) === Token.Colon && tokens.kind(at + 1) !== Token.Colon && tokens.kind(at - 1) !== Token.Colon;
    if (tokens.kind(at) !== Token.OpenParen) continue;
    if (!isInBases)
      for (const parameter of listItems(tokens, at + 1, tokens.insideEnd(at))) shortenParameter(draft, parameter);
    else if (tokens.kind(at - 1) === Token.Word || tokens.kind(at - 1) === Token.Greater)
      masks.replace(at, '()', tokens.partner(at));
  }
}

function shortenParameter(draft: Draft, { from, to }: TokenRange): void {
  const { tokens, masks } = draft;
  let start = from;
  for (; tokens.kind(start) === Token.OpenBracket; start = tokens.after(start))
    if (tokens.partner(start) > start + 2) masks.replace(start + 1, NAME, tokens.partner(start) - 1);
  while (PARAMETER_MODIFIERS.has(tokens.word(start))) start++;
  const name = shortenType(draft, start, to);
  if (name === undefined || KEYWORDS.has(tokens.word(name)) || KEYWORD_TYPES.has(tokens.word(name))) return;
  const hasDefault = tokens.isAssignment(name + 1) && name + 2 < to;
  if (hasDefault || name + 1 === to) masks.replace(name, NAME);
  if (hasDefault) masks.replace(name + 2, NAME, to - 1);
}

/** Gives the name that follows the type at a token, if there are both. */
function shortenType({ tokens, masks }: Draft, start: number, to: number): number | undefined {
  const isOneWord = tokens.kind(start) === Token.Word && tokens.kind(start + 1) === Token.Word;
  const end = isOneWord ? start + 1 : typeEnd(tokens, start);
  if (end <= start || end >= to || tokens.kind(end) !== Token.Word) return undefined;
  // Another word may be a keyword, as in `record Dog` and `scoped Span<int> all`.
  if (isOneWord && !KEYWORD_TYPES.has(tokens.word(start)))
    return GRAMMAR_WORDS.has(tokens.word(start)) ? undefined : end;
  masks.replace(start, NAME, end - 1);
  // A tuple type needs no space around it, as in `this(int, int)pair`.
  if (tokens.kind(start - 1) === Token.Word && tokens.touchesNext(start - 1)) masks.prepend(start, ' ');
  if (tokens.touchesNext(end - 1)) masks.prepend(end, ' ');
  return end;
}
