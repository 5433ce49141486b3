import type { Span } from '../core/span';
import { startsLine } from '../source/characters';
import { Token } from '../source/tokens';
import { words } from '../syntax/lookahead';
import type { SyntaxNode } from '../syntax/node';
import type { HeaderReader, Unfinished } from './header-reader';
import { enumMembersOf, membersOf } from './members';
import {
  type SourceBlockDeclaration,
  type MemberDeclaration,
  Modifier,
  type SourceMemberDeclaration,
  type SourceTypeDeclaration,
  type TypeKind,
} from './model';
import type { Item } from './outline';
import { isBareClass } from './signatures';

const KINDS = new Map<string, TypeKind>([
  ['class_declaration', 'class'],
  ['record_declaration', 'class'],
  ['struct_declaration', 'struct'],
  ['interface_declaration', 'interface'],
  ['enum_declaration', 'enum'],
  ['delegate_declaration', 'delegate'],
]);
const KINDS_IN_TYPES = words('member type enum block preview');
const MARKER = /^\/[/*]+\s*ecslint\s*:\s*(extendible|sealed)\b/;

export function typesAmong(
  items: readonly Item[],
  reader: HeaderReader,
  comments: readonly Span[],
): SourceTypeDeclaration[] {
  return items.flatMap(
    (item) => ((item.kind === 'type' || item.kind === 'enum') && typeOf(item, reader, comments)) || [],
  );
}

function typeOf(item: Item, reader: HeaderReader, comments: readonly Span[]): SourceTypeDeclaration | undefined {
  const { signature: node, children } = item;
  const { tokens } = reader;
  const isBare = isBareClass(item, tokens);
  const kind = isBare ? 'class' : node?.childOfType('struct') ? 'struct' : KINDS.get(node?.type ?? '');
  const name = isBare ? reader.spanOf(item.header.from + 1) : node?.child('name');
  if (!kind || !name) return void reader.fail(tokens.start(item.header.from));
  if (item.open === undefined && tokens.kind(item.to - 1) !== Token.Semicolon) reader.fail(tokens.start(item.from));
  const misplaced = children.find((child) => !KINDS_IN_TYPES.has(child.kind));
  if (misplaced) reader.fail(reader.tokens.start(misplaced.from));

  const modifiers = item.modifiers | (node?.type === 'record_declaration' ? Modifier.Record : 0);
  const members = kind === 'enum' ? enumMembersOf(item, reader) : membersAmong(children, reader);
  const type: Unfinished<SourceTypeDeclaration> = {
    kind,
    name: reader.name(name),
    modifiers,
    members,
    range: reader.range(item, name),
  };
  if (node) addHeaderParts(type, node, reader);
  const blocks = children.flatMap((child) => (child.kind === 'block' && blockOf(child, reader)) || []);
  if (blocks.length > 0) type.blocks = blocks;
  const nested = typesAmong(children, reader, comments);
  if (nested.length > 0) type.nested = nested;
  const attributes = reader.attributes(item.from, item.header.from);
  if (attributes) type.attributes = attributes;
  const marker = kind === 'enum' && markerOf(item, reader, comments);
  if (marker) type.marker = marker;
  return type;
}

function addHeaderParts(type: Unfinished<SourceTypeDeclaration>, node: SyntaxNode, reader: HeaderReader): void {
  const { kind } = type;
  const result = kind === 'delegate' && node.child('type');
  if (result) type.invoke = invokeOf(node, result, reader);
  const typeParameters = reader.typeParameters(node);
  if (typeParameters) type.typeParameters = typeParameters;
  const bases = node.childOfType('base_list')?.children.filter((each) => each.type !== 'argument_list');
  if (bases) type.bases = bases.map((each) => reader.code(each.child('type') ?? each));
  const primaryParameters = kind === 'delegate' || node.childOfType('union') ? undefined : reader.parameters(node);
  if (primaryParameters) type.primaryParameters = primaryParameters;
}

function membersAmong(items: readonly Item[], reader: HeaderReader): SourceMemberDeclaration[] {
  return items.flatMap((item) => (item.kind === 'member' ? membersOf(item, reader) : []));
}

function invokeOf(delegate: SyntaxNode, result: SyntaxNode, reader: HeaderReader): MemberDeclaration {
  const modifiers = Modifier.Public | (result.type === 'ref_type' ? Modifier.Ref : 0);
  const invoke: MemberDeclaration = { kind: 'method', name: 'Invoke', modifiers, type: reader.type(result) };
  const parameters = reader.parameters(delegate);
  return parameters?.length ? { ...invoke, parameters } : invoke;
}

function blockOf(item: Item, reader: HeaderReader): SourceBlockDeclaration | undefined {
  const { signature: node, children, header } = item;
  const receiver = node?.childOfType('receiver_parameter');
  const misplaced = receiver ? children.find((child) => child.kind !== 'member') : item;
  if (misplaced) reader.fail(reader.tokens.start(misplaced.from));
  if (!node || !receiver) return undefined;
  const typeParameters = reader.typeParameters(node);
  return {
    ...(typeParameters && { typeParameters }),
    receiver: reader.parameter(receiver.children),
    members: membersAmong(children, reader),
    range: reader.range(item, reader.spanOf(header.from)),
  };
}

/** A comment at the end of the line before is about that line. */
function markerOf(item: Item, { tokens }: HeaderReader, comments: readonly Span[]): SourceTypeDeclaration['marker'] {
  const { text } = tokens;
  const [from, to] = [item.from > 0 ? tokens.end(item.from - 1) : 0, tokens.start(item.header.from)];
  for (let index = firstFrom(comments, to) - 1; index >= 0 && comments[index]!.start >= from; index--) {
    const { start, end } = comments[index]!;
    const marker = MARKER.exec(text.slice(start, end))?.[1];
    if (marker && (start > tokens.start(item.from) || startsLine(text, start)))
      return marker as SourceTypeDeclaration['marker'];
  }
  return undefined;
}

function firstFrom(spans: readonly Span[], offset: number): number {
  let low = 0;
  for (let high = spans.length; low < high;) {
    const middle = (low + high) >> 1;
    if (spans[middle]!.start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}
