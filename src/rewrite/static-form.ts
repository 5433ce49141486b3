import type { Body } from '../binding/body';
import { lookUpName } from '../binding/names';
import { accessOf, expressionOf, isAfterConditional } from '../binding/syntax-shapes';
import { isClassNameAmbiguous } from '../conflicts/class-clashes';
import type { Fix } from '../core/finding';
import { qualify } from '../declarations/plain';
import { resolveOwnCall } from '../resolution/member-use';
import type { Match } from '../resolution/model/candidate';
import { matchesOf } from '../resolution/model/use';
import { displayType } from '../symbols/display';
import { lookUpMembers } from '../symbols/member-lookup';
import { type ExtensionMember, isExtensionMember } from '../symbols/member-symbol';
import type { TypeSymbol } from '../symbols/type-symbol';
import { containsType } from '../symbols/types';
import type { SyntaxNode } from '../syntax/node';

const UNARY_METHODS: Readonly<Record<string, string>> = {
  '+': 'UnaryPlus',
  '-': 'UnaryNegation',
  '!': 'LogicalNot',
  '~': 'OnesComplement',
};
const BINARY_METHODS: Readonly<Record<string, string>> = {
  '+': 'Addition',
  '-': 'Subtraction',
  '*': 'Multiply',
  '/': 'Division',
  '%': 'Modulus',
  '&': 'BitwiseAnd',
  '|': 'BitwiseOr',
  '^': 'ExclusiveOr',
  '<<': 'LeftShift',
  '>>': 'RightShift',
  '>>>': 'UnsignedRightShift',
  '==': 'Equality',
  '!=': 'Inequality',
  '<': 'LessThan',
  '>': 'GreaterThan',
  '<=': 'LessThanOrEqual',
  '>=': 'GreaterThanOrEqual',
};

/**
 * Rewrites a use of an extension member as a call of its static method, which no other extension can take over.
 * `undefined` where that would not mean the same: after `?.`, for a method group, and for a property that is assigned.
 */
export function staticFormFix(body: Body, token: SyntaxNode, match: Match, unsafeBecause: string): Fix | undefined {
  const member = match.candidate.member;
  if (!member || !isExtensionMember(member)) return undefined;
  const node = expressionOf(token);
  const host = hostName(member.owner, body, token);
  if (host === undefined || match.candidate.isLifted) return undefined;
  const call = member.kind === 'operator' ? operatorCall(node, token) : memberCall(node, member, match, body);
  if (!call) return undefined;
  // One edit over the whole receiver, so that fixes along one chain overlap and are applied one after another.
  const edits = [{ start: node.start, end: call.end, text: `${host}.${call.text}` }];
  return { title: `Call ${host}.${member.name} in static form`, edits, unsafeBecause };
}

/** The shortest name that means the class at the use. */
function hostName(host: TypeSymbol, body: Body, token: SyntaxNode): string | undefined {
  if (isClassNameAmbiguous(host, body.place.assembly)) return undefined;
  const scope = body.scopeAt(token);
  const fullName = qualify(host.namespace, host.name);
  return [host.name, fullName, `global::${fullName}`].find((name) => {
    const first = /^\w+(?=\.|$)/u.exec(name)?.[0];
    const isTaken = first !== undefined && lookUpName(token, body.binderFor(token), false, first).kind !== 'meaning';
    return !isTaken && scope.resolveType(name) === host.type;
  });
}

function operatorCall(node: SyntaxNode, token: SyntaxNode): { text: string; end: number } | undefined {
  const operands = node.children.filter((child) => child !== token);
  const method =
    node.type === 'assignment_expression'
      ? undefined
      : (operands.length === 1 ? UNARY_METHODS : BINARY_METHODS)[token.type];
  const between =
    operands.length === 1
      ? node.source.slice(node.start, operands[0]!.start)
      : node.source.slice(operands[0]!.end, operands[1]!.start);
  if (!method || between.trim() !== token.type) return undefined;
  return { text: `op_${method}(${operands.map(({ text }) => text).join(', ')})`, end: node.end };
}

function memberCall(
  node: SyntaxNode,
  member: ExtensionMember,
  match: Match,
  body: Body,
): { text: string; end: number } | undefined {
  const isCall = node.type === 'invocation_expression';
  const accessNode = isCall ? node.children[0]! : node;
  const access = accessOf(accessNode);
  if (
    !access?.name ||
    isCall !== (member.kind === 'method') ||
    isAfterConditional(accessNode) ||
    (!isCall && !isOnlyRead(node))
  )
    return undefined;
  const { receiver, isStatic } = member.extension;
  const typeArguments = isStatic && !access.name.childOfType('type_argument_list') ? writtenTypeArguments(match) : '';
  if (typeArguments === undefined || (!member.block && !staysOnMember(member, match, body))) return undefined;

  const { source } = node;
  const list = node.child('arguments');
  const dot = accessNode.children.find(({ type }) => type === '.');
  if (!dot) return undefined;
  // Whatever stands between the tokens that go, if it is more than space, is a comment or a directive to keep.
  const gaps =
    source.slice(access.receiver.end, dot.start) +
    source.slice(dot.end, access.name.start) +
    source.slice(access.name.end, list?.start ?? node.end);
  const first = isStatic ? '' : `${receiver.refKind === 'ref' ? 'ref ' : ''}${access.receiver.text}`;
  const hasArguments = first !== '' && (list?.namedChildren.length ?? 0) > 0;
  const breaksLine = list !== undefined && /[\r\n]/.test(source[list.start + 1]!);
  const separator = hasArguments ? (breaksLine ? ',' : ', ') : '';
  const text = `${isCall ? '' : 'get_'}${access.name.text}${typeArguments}(${first}${gaps.trim() === '' ? '' : gaps}${separator}`;
  return list ? { text, end: list.start + 1 } : { text: `${text})`, end: node.end };
}

function isOnlyRead(node: SyntaxNode): boolean {
  const { parent } = node;
  const isStepped = parent?.children.some(({ type }) => type === '++' || type === '--');
  const isAssigned = node.field === 'left' && parent?.type === 'assignment_expression';
  const isNamed =
    parent?.type === 'anonymous_object_creation_expression' ||
    parent?.parent?.type === 'tuple_expression' ||
    node.ancestor('invocation_expression')?.children[0]!.text === 'nameof';
  return !isStepped && !isAssigned && !isNamed;
}

/** A static member's type arguments came from the type before the dot, which goes. */
function writtenTypeArguments({ typeArguments }: Match): string | undefined {
  if (typeArguments.some((type) => containsType(type, ({ kind }) => kind === 'unknown' || kind === 'anonymous')))
    return undefined;
  return typeArguments.length === 0 ? '' : `<${typeArguments.map((type) => displayType(type, 'code')).join(', ')}>`;
}

/** In static form the class's plain methods compete too, and the receiver may take any conversion. */
function staysOnMember(member: ExtensionMember, { call }: Match, { place: { assembly, site } }: Body): boolean {
  const [receiver, ...rest] = call.args;
  if (!receiver) return false;
  const refKind = member.extension.receiver.refKind === 'ref' ? 'ref' : undefined;
  const { type } = member.owner;
  const lookup = lookUpMembers(type, member.name, assembly, site);
  const use = resolveOwnCall(
    lookup,
    { type, mode: 'static' },
    { ...call, hasReceiver: false, args: [{ ...receiver, refKind }, ...rest] },
  );
  return use.verdict === 'bound' && matchesOf(use)[0]?.candidate.member === member;
}
