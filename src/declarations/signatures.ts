import { Token, type TokenRange, type Tokens } from '../source/tokens';
import { Draft } from '../syntax/draft';
import { nodesOf, TreeFlattener } from '../syntax/flat-tree';
import { maskGrammarGaps } from '../syntax/grammar-gaps';
import { listItems, typeEnd, words } from '../syntax/lookahead';
import { Masks, NAME } from '../syntax/masks';
import type { SyntaxNode } from '../syntax/node';
import { currentBackEnd, parseFlat } from '../syntax/parser';
import { ShapeCache } from '../syntax/shapes';
import type { Item } from './outline';

const PARSED_KINDS = words('type enum block member');
const SIGNATURE_TREES = new TreeFlattener({
  skipped: words('( ) [ ] { } , ; : . where class interface enum delegate event accessor_list extension_body'),
  leaves: words(`identifier predefined_type generic_name qualified_name alias_qualified_name nullable_type array_type
    tuple_type pointer_type function_pointer_type ref_type scoped_type modifier attribute_list argument_list
    type_parameter_constraint explicit_interface_specifier bracketed_argument_list`),
});

const SIGNATURE_SHAPES = new ShapeCache((shape) => parseFlat(shape, SIGNATURE_TREES));

/** Gives each item that has a sound header its `signature`. Each is parsed alone, so that an error costs no other. */
export function parseSignatures(tokens: Tokens, items: readonly Item[]): void {
  for (const item of items) {
    if (PARSED_KINDS.has(item.kind)) item.signature = signatureOf(item, tokens);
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

/** Spares the parser what no declaration needs a tree of: long types, and the arguments for a base class. */
function shorten({ tokens, masks }: Draft, { from, to }: TokenRange): void {
  const shortenType = (start: number): void => {
    const end =
      tokens.kind(start) === Token.Word && tokens.kind(start + 1) === Token.Word ? start : typeEnd(tokens, start);
    if (end <= start + 1 || end >= to || tokens.kind(end) !== Token.Word) return;
    masks.replace(start, NAME, end - 1);
    if (tokens.touchesNext(end - 1)) masks.prepend(end, ' ');
  };
  shortenType(from);
  let isInBases = false;
  for (let at = from; at < to; at = tokens.after(at)) {
    isInBases ||=
      tokens.kind(at) === Token.Colon && tokens.kind(at + 1) !== Token.Colon && tokens.kind(at - 1) !== Token.Colon;
    if (tokens.kind(at) !== Token.OpenParen) continue;
    if (!isInBases)
      for (const parameter of listItems(tokens, at + 1, tokens.insideEnd(at))) shortenType(parameter.from);
    else if (tokens.kind(at - 1) === Token.Word || tokens.kind(at - 1) === Token.Greater)
      masks.replace(at, '()', tokens.partner(at));
  }
}
