// How the value of a constant or an enum's member is written.
import type { Body } from '../binding/body';
import { initializerOf } from '../binding/constants';
import { lastOperand, operandsOf } from '../binding/syntax-shapes';
import { mayBorrowIn } from '../symbols/enum-signs';
import type { MemberSymbol } from '../symbols/member-symbol';
import type { TypeSymbol } from '../symbols/type-symbol';
import { UNKNOWN } from '../symbols/types';
import type { SyntaxNode } from '../syntax/node';
import { enumOf } from './values';

/** `Last + 1` continues an enum. `1 << (int)Last` makes something else of it. */
const CONTINUING_OPERATORS = ['+', '-', '|'];

export function isMadeOfFlags(root: SyntaxNode, body: Body): boolean {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const { type, children } = node;
    const isBitwise = type === 'binary_expression' && ['|', '&', '^'].includes(children[1]!.type);
    if (isBitwise) pending.push(...node.namedChildren);
    else if (isTransparent(node) || children[0]?.type === '~') pending.push(...operandsOf(node).slice(-1));
    else if (!enumOf(memberNamedBy(node, body)?.type ?? UNKNOWN)) return false;
  }
  return true;
}

function isTransparent({ type }: SyntaxNode): boolean {
  return type === 'parenthesized_expression' || type === 'checked_expression' || type === 'cast_expression';
}

function memberNamedBy(node: SyntaxNode, body: Body): MemberSymbol | undefined {
  if (node.type !== 'identifier' && node.type !== 'member_access_expression') return undefined;
  const use = body.useOf(node);
  return use.verdict === 'bound' ? use.member : undefined;
}

/** The enums whose members a member's value is taken from, or counted on from. */
export function lendersOf(member: MemberSymbol): TypeSymbol[] {
  const body = initializerOf(member);
  if (!body) return [];
  const lenders: TypeSymbol[] = [];
  const pending = [body.root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (isTransparent(node)) pending.push(...operandsOf(node).slice(-1));
    else if (node.type !== 'binary_expression') {
      const owner = memberNamedBy(node, body)?.owner;
      if (owner?.kind === 'enum') lenders.push(owner);
    } else if (CONTINUING_OPERATORS.includes(node.children[1]!.type)) pending.push(...node.namedChildren);
  }
  // `Standard = Sorted | Window.Border` and `Build = System.Linux | Chip.Arm` mix the flags of several enums.
  const isCombination = new Set(lenders).size > 1 && isMadeOfFlags(body.root, body);
  return isCombination ? [] : lenders;
}

/** The members of an enum whose values are written in terms of another enum's. */
export function borrowersOf(type: TypeSymbol, lender: TypeSymbol): MemberSymbol[] {
  const mayBorrow = mayBorrowIn(type.parts[0]!.declaration);
  return type.members.filter((member) => mayBorrow(member.declaration) && lendersOf(member).includes(lender));
}

/** Whether a member only repeats another named value of an enum, as `Pink = Palette.Pink` does. */
export function isAlias(member: MemberSymbol): boolean {
  const body = initializerOf(member);
  let node = body?.root;
  while (node && isTransparent(node)) node = lastOperand(node);
  const named = body && node && memberNamedBy(node, body);
  return named !== undefined && enumOf(named.type) !== undefined;
}

/** As in `(Status)100` and `(Status)(First + 1)`. */
export function isCastOfNumber(member: MemberSymbol): boolean {
  let node = initializerOf(member)?.root;
  while (node && isTransparent(node) && node.type !== 'cast_expression') node = lastOperand(node);
  return node?.type === 'cast_expression' && !isAlias(member);
}
