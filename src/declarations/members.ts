import { Token, type TokenRange, type Tokens } from '../source/tokens';
import { listItems, words } from '../syntax/lookahead';
import type { SyntaxNode } from '../syntax/node';
import type { HeaderReader, Unfinished } from './header-reader';
import { type SourceMemberDeclaration, type MemberKind, Modifier } from './model';
import type { Item } from './outline';

const KINDS = new Map<string, MemberKind>([
  ['method_declaration', 'method'],
  ['property_declaration', 'property'],
  ['indexer_declaration', 'indexer'],
  ['field_declaration', 'field'],
  ['event_declaration', 'event'],
  ['event_field_declaration', 'event'],
  ['operator_declaration', 'operator'],
  ['conversion_operator_declaration', 'conversion'],
  ['constructor_declaration', 'constructor'],
  ['destructor_declaration', 'destructor'],
]);
const ACCESSOR_WORDS = words('get set init add remove private protected internal readonly unsafe');
const CONSTANT_OPERATORS = words('checked unchecked sizeof default');
const NEVER_CONSTANT = words('new typeof null this base await throw switch');

/** One member, or one for each variable of a field. None for a declaration with a syntax error. */
export function membersOf(item: Item, reader: HeaderReader): SourceMemberDeclaration[] {
  const { tokens } = reader;
  const { signature, values } = item;
  const kind = signature && KINDS.get(signature.type);
  const last = tokens.kind(item.to - 1);
  const isClosed = last === Token.Semicolon || (last === Token.CloseBrace && values.length === 0);
  if (!kind || !isClosed || values.some(({ from, to }) => from >= to)) reader.fail(tokens.start(item.header.from));
  if (!kind) return [];
  const attributes = reader.attributes(item.from, item.header.from);
  const variables = signature.childOfType('variable_declaration');
  const members = variables ? variablesOf(kind, item, variables, reader) : [memberOf(kind, item, signature, reader)];
  if (attributes) for (const member of members) member.attributes = attributes;
  return members;
}

function variablesOf(
  kind: MemberKind,
  item: Item,
  list: SyntaxNode,
  reader: HeaderReader,
): Unfinished<SourceMemberDeclaration>[] {
  const { tokens } = reader;
  const { modifiers, values } = item;
  const typeNode = list.child('type');
  if (!typeNode) return [];
  const type = reader.type(typeNode);
  const isStaticReadonly = modifiers & Modifier.Static && modifiers & Modifier.Readonly;
  let valueIndex = 0;
  return list.childrenOfType('variable_declarator').map(({ children }) => {
    const name = children[0]!;
    const member: Unfinished<SourceMemberDeclaration> = {
      kind,
      name: reader.name(name),
      modifiers,
      type,
      range: reader.range(item, name),
    };
    const next = values[valueIndex];
    const value = next && tokens.start(next.from - 2) === name.start ? values[valueIndex++] : undefined;
    const isKept =
      value &&
      (modifiers & Modifier.Const
        ? !/^(System\.)?[sS]tring\??$/.test(type)
        : isStaticReadonly && couldBeConstant(tokens, value));
    if (isKept) member.initializer = reader.codeOf(value);
    return member;
  });
}

function memberOf(
  kind: MemberKind,
  item: Item,
  node: SyntaxNode,
  reader: HeaderReader,
): Unfinished<SourceMemberDeclaration> {
  const { tokens } = reader;
  const accessors = item.isProperty && item.open !== undefined ? readAccessors(item.open, reader) : undefined;
  let modifiers =
    item.modifiers | (accessors?.modifiers ?? (item.open !== undefined || item.values[0] ? Modifier.HasBody : 0));
  if (node.childOfType('explicit_interface_specifier')) modifiers |= Modifier.ExplicitImplementation;
  if (kind === 'conversion' && node.childOfType('implicit')) modifiers |= Modifier.Implicit;

  const nameNode =
    node.child('name') ?? node.child('operator') ?? node.childOfType('this') ?? node.childOfType('operator') ?? node;
  const typeNode = node.child('returns') ?? node.child('type');
  const name = specialName(kind, modifiers) ?? (node.childOfType('checked') ? 'checked ' : '') + reader.name(nameNode);
  const member: Unfinished<SourceMemberDeclaration> = {
    kind,
    name,
    modifiers,
    type: typeNode ? reader.type(typeNode) : 'void',
    range: reader.range(item, nameNode),
  };
  const [typeParameters, parameters] = [reader.typeParameters(node), reader.parameters(node)];
  if (typeParameters) member.typeParameters = typeParameters;
  if (parameters?.length) member.parameters = parameters;
  if (kind === 'property' && modifiers & Modifier.Static && !(modifiers & Modifier.Settable)) {
    const value = modifiers & Modifier.HasBody && accessors ? accessors.value : item.values[0];
    if (value && couldBeConstant(tokens, value)) member.initializer = reader.codeOf(value);
  }
  return member;
}

function specialName(kind: MemberKind, modifiers: number): string | undefined {
  if (kind === 'constructor') return modifiers & Modifier.Static ? '.cctor' : '.ctor';
  if (kind === 'conversion') return modifiers & Modifier.Implicit ? 'op_Implicit' : 'op_Explicit';
  return kind === 'indexer' ? 'this[]' : kind === 'destructor' ? '.dtor' : undefined;
}

/** `value` is the expression that the last accessor with a body consists of. */
function readAccessors(open: number, reader: HeaderReader): { modifiers: number; value?: TokenRange } {
  const { tokens } = reader;
  const end = tokens.insideEnd(open);
  let modifiers = 0;
  let value: TokenRange | undefined;
  for (let at = open + 1; at < end; at = tokens.after(at)) {
    const kind = tokens.kind(at);
    if (tokens.isArrow(at)) {
      modifiers |= Modifier.HasBody;
      value = { from: at + 2, to: (at = tokens.find(Token.Semicolon, at, end)) };
    } else if (kind === Token.OpenBrace) {
      modifiers |= Modifier.HasBody;
      if (tokens.isWord(at + 1, 'return')) value = { from: at + 2, to: tokens.insideEnd(at) - 1 };
    } else if (kind !== Token.Semicolon && kind !== Token.OpenBracket) {
      const word = tokens.word(at);
      if (word === 'set' || word === 'init') modifiers |= Modifier.Settable;
      if (!ACCESSOR_WORDS.has(word)) reader.fail(tokens.start(at));
    }
  }
  return { modifiers, value };
}

/** Only names, numbers, characters, casts and operators. */
function couldBeConstant(tokens: Tokens, { from, to }: TokenRange): boolean {
  for (let at = from; at < to; at++) {
    switch (tokens.kind(at)) {
      case Token.String:
      case Token.StringStart:
      case Token.OpenBrace:
      case Token.OpenBracket:
      case Token.Semicolon:
        return false;
      case Token.Word: {
        const word = tokens.word(at);
        if (NEVER_CONSTANT.has(word) || (tokens.kind(at + 1) === Token.OpenParen && !CONSTANT_OPERATORS.has(word)))
          return false;
        break;
      }
      default:
        if (tokens.isArrow(at)) return false;
    }
  }
  return from < to;
}

export function enumMembersOf({ open }: Item, reader: HeaderReader): SourceMemberDeclaration[] {
  const { tokens } = reader;
  const members: SourceMemberDeclaration[] = [];
  for (const item of open === undefined ? [] : listItems(tokens, open + 1, tokens.insideEnd(open))) {
    let at = item.from;
    while (tokens.kind(at) === Token.OpenBracket) at = tokens.after(at);
    const hasValue = tokens.isAssignment(at + 1) && at + 2 < item.to;
    if (tokens.kind(at) !== Token.Word || (!hasValue && at + 1 !== item.to)) {
      reader.fail(tokens.start(at));
      continue;
    }
    const name = reader.spanOf(at);
    const modifiers = Modifier.Public | Modifier.Static | Modifier.Const;
    const member: Unfinished<SourceMemberDeclaration> = {
      kind: 'field',
      name: reader.name(name),
      modifiers,
      type: '',
      range: reader.range(item, name),
    };
    const attributes = reader.attributes(item.from, at);
    if (attributes) member.attributes = attributes;
    if (hasValue) member.initializer = reader.codeOf({ from: at + 2, to: item.to });
    members.push(member);
  }
  return members;
}
