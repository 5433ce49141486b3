import { Token, type TokenRange, type Tokens } from '../source/tokens';
import { Draft } from '../syntax/draft';
import { maskGrammarGaps } from '../syntax/grammar-gaps';
import { listItems, typeEnd, words } from '../syntax/lookahead';
import { Masks, NAME } from '../syntax/masks';
import { parseDraft } from '../syntax/parser';
import { TreeCopier } from '../syntax/tree-copier';
import type { Item } from './outline';

const PARSED_KINDS = words('type enum block member');
/** Bounds the size of a tree, and the work to do again after a syntax error. */
const BATCH_SIZE = 256;
const SIGNATURE_TREES = new TreeCopier({
  skipped: words('( ) [ ] { } , ; : . where class interface enum delegate event accessor_list extension_body'),
  leaves: words(`identifier predefined_type generic_name qualified_name alias_qualified_name nullable_type array_type
    tuple_type pointer_type function_pointer_type ref_type scoped_type modifier attribute_list argument_list
    type_parameter_constraint explicit_interface_specifier bracketed_argument_list`),
});

/**
 * Gives each item that has a sound header its `signature`. The headers are parsed side by side as the members of one
 * class, so that an error in one costs no other.
 */
export function parseSignatures(tokens: Tokens, outline: readonly Item[]): void {
  const items: Item[] = [];
  const collect = (item: Item): void => {
    if (PARSED_KINDS.has(item.kind)) items.push(item);
    item.children.forEach(collect);
  };
  outline.forEach(collect);
  for (let start = 0; start < items.length; start += BATCH_SIZE)
    parseBatch(tokens, items.slice(start, start + BATCH_SIZE));
}

function parseBatch(tokens: Tokens, items: readonly Item[]): void {
  const draft = new Draft(tokens, new Masks(tokens)).add('class C{');
  for (const item of items) writeHeader(draft, item);
  const nodes = parseDraft(draft.add('}'), SIGNATURE_TREES, tokens.text);
  const signatures = nodes?.length === 1 ? nodes[0]!.child('body')?.children : undefined;
  const isSound =
    signatures?.length === items.length &&
    items.every(({ header }, index) => signatures[index]!.start === tokens.start(header.from));
  if (isSound) items.forEach((item, index) => (item.signature = signatures[index]));
  else if (items.length > 1) for (const item of items) parseBatch(tokens, [item]);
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
    masks.prepend(end, ' ');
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
