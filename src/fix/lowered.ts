import { compareText } from '../core/collections';
import type { SyntaxNode } from '../syntax/node';

/**
 * A file's code, with each classic method and each instance method of a block in the form that both compile to. These
 * come last in their class, and sorted, as their order means nothing. That of all other members is kept.
 */
export interface Lowered {
  readonly tokens: readonly string[];
  /** For each token, the method that holds it, if any. */
  readonly owners: readonly (string | undefined)[];
  readonly hasErrors: boolean;
}

/** For a receiver only `#nullable` counts, since a `#pragma` may serve a method's attributes alone. */
export type ContextAt = (offset: number, of: 'receiver' | 'method') => string;

const LINE_END = /\r\n|[\r\n\u0085\u2028\u2029]/g;
const WHOLE_TOKENS = new Set(['string_literal', 'verbatim_string_literal', 'character_literal', 'identifier']);

/**
 * Works from the parser's tree and shares nothing with the code that prints blocks, so that one can check the other.
 * `contextAt` names the directives in force at an offset: neither a method nor its receiver may leave them.
 */
export function lower(root: SyntaxNode, contextAt: ContextAt): Lowered {
  const tokens: string[] = [];
  const owners: (string | undefined)[] = [];
  let hasErrors = false;
  const pending: [SyntaxNode | string, string | undefined][] = [[root, undefined]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [item, outer] = next;
    if (typeof item === 'string') {
      tokens.push(item);
      owners.push(outer);
      continue;
    }
    // The parser supplies a token that it misses, with no text.
    hasErrors ||= item.type === 'ERROR' || (item.start === item.end && item !== root);
    const owner = item.type === 'method_declaration' ? item.child('name')?.text : outer;
    for (const part of partsOf(item, contextAt).toReversed()) pending.push([part, owner]);
  }
  return { tokens, owners, hasErrors };
}

type Part = SyntaxNode | string;

function partsOf(node: SyntaxNode, contextAt: ContextAt): readonly Part[] {
  // A file whose code is all inactive has no children either, but it is no token.
  if (!node.parent) return node.children;
  if (node.type === 'declaration_list') return sortedMembers(node, contextAt);
  if (node.type === 'method_declaration') return loweredMethod(node, contextAt) ?? node.children;
  if (node.type === 'raw_string_literal' || node.type === 'interpolated_string_expression') return stringParts(node);
  return node.children.length === 0 || WHOLE_TOKENS.has(node.type) ? [node.text] : node.children;
}

function sortedMembers(list: SyntaxNode, contextAt: ContextAt): SyntaxNode[] {
  const others: SyntaxNode[] = [];
  const methods: { node: SyntaxNode; key: string }[] = [];
  for (const node of list.children.flatMap((each) =>
    each.type === 'extension_declaration' ? blockMembers(each) : each,
  )) {
    const isExtension = node.type === 'method_declaration' && loweredMethod(node, contextAt) !== undefined;
    if (isExtension)
      methods.push({ node, key: [node.child('name')?.text, ...lower(node, contextAt).tokens].join(' ') });
    else others.push(node);
  }
  return [...others, ...methods.sort((a, b) => compareText(a.key, b.key)).map(({ node }) => node)];
}

/** A member that is not an instance method keeps its whole header, so that it may change blocks but not receivers. */
function blockMembers(block: SyntaxNode): SyntaxNode[] {
  const header = block.children.filter(({ type }) => type !== 'extension_body');
  const members = block.childOfType('extension_body')?.namedChildren ?? [];
  return members.flatMap((member) =>
    member.type === 'method_declaration' && !isStatic(member) ? [member] : [...header, member],
  );
}

function isStatic(method: SyntaxNode): boolean {
  return method.childrenOfType('modifier').some(({ text }) => text === 'static');
}

function loweredMethod(method: SyntaxNode, contextAt: ContextAt): Part[] | undefined {
  const block = method.parent?.type === 'extension_body' ? method.parent.parent : undefined;
  const list = method.child('parameters');
  const written = list?.children.slice(1, -1) ?? [];
  const receiver = block ? block.childOfType('receiver_parameter') : written[0];
  const isExtension = block
    ? !isStatic(method)
    : isStatic(method) && receiver?.children.some(({ text }) => text === 'this');
  if (!isExtension || !receiver || !list) return undefined;

  const declarations = block ? [block, method] : [method];
  const clauses = declarations.flatMap((each) => each.childrenOfType('type_parameter_constraints_clause'));
  const isPlain = ({ type, text }: SyntaxNode): boolean =>
    type !== 'type_parameter_list' &&
    type !== 'type_parameter_constraints_clause' &&
    !(type === 'modifier' && text === 'static');
  const rest = method.children.filter(isPlain);
  return [
    `extension method under ${contextAt(list.start, 'method')}, on a receiver under ${contextAt(receiver.start, 'receiver')}`,
    ...rest.slice(0, rest.indexOf(list)),
    ...declarations.flatMap((each) => each.childOfType('type_parameter_list')?.namedChildren ?? []),
    '(',
    ...receiver.children.filter(({ text }) => text !== 'this'),
    ',',
    ...(block ? written : written.slice(2)),
    ')',
    ...clauses.toSorted((a, b) => (constrainedName(a) < constrainedName(b) ? -1 : 1)),
    ...rest.slice(rest.indexOf(list) + 1),
  ];
}

function constrainedName(clause: SyntaxNode): string {
  return clause.namedChildren[0]?.text ?? '';
}

/** A string's holes, and the text around them. A raw string's value leaves out the indentation of its last line. */
function stringParts(literal: SyntaxNode): Part[] {
  const { text, start } = literal;
  const isRaw = /^\$*"""/.test(text);
  const margin = isRaw ? /[\r\n\u0085\u2028\u2029]([^\S\r\n]*)"+(?:u8)?$/i.exec(text)?.[1] : undefined;
  const valueOf = (piece: string): string => (margin === undefined ? piece : withoutMargin(piece, margin));
  const parts: Part[] = [];
  let copied = 0;
  for (const hole of literal.childrenOfType('interpolation')) {
    // The grammar counts white space before a hole's brace as part of the hole.
    const holeStart = text.indexOf('{', hole.start - start);
    parts.push(
      valueOf(text.slice(copied, holeStart)),
      ...hole.children.filter(({ type }) => type !== 'interpolation_brace'),
    );
    copied = hole.end - start;
  }
  return [...parts, valueOf(text.slice(copied))];
}

function withoutMargin(piece: string, margin: string): string {
  const lineEnds = piece.match(LINE_END) ?? [];
  return piece
    .split(LINE_END)
    .map((line, index) => {
      if (index === 0) return line;
      const isShort = index < lineEnds.length && margin.startsWith(line);
      return lineEnds[index - 1]! + (isShort ? '' : line.startsWith(margin) ? line.slice(margin.length) : `\0${line}`);
    })
    .join('');
}
