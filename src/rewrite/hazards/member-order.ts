// StyleCop orders the members of a block too. A new block keeps the order of its methods, but one that the class
// already has gains them at its start and its end.
import { Modifier, type SourceMemberDeclaration } from '../../declarations/model';
import { layOut } from '../blocks/placement';
import type { Move } from './fault-conditions';

interface Ordered {
  readonly declaration: SourceMemberDeclaration;
  readonly isMoved: boolean;
}

/** Whether the second member should come before the first. */
type OrderRule = (first: Ordered, second: Ordered) => boolean;

export const byKind: OrderRule = (first, second) => first.isMoved && second.declaration.kind !== 'method';

export const byAccess: OrderRule = (first, second) => areMethods(first, second) && accessOf(second) < accessOf(first);

export const staticFirst: OrderRule = (first, second) =>
  areMethods(first, second) && accessOf(first) === accessOf(second) && !isStatic(first) && isStatic(second);

/** Whether a method would break a rule in a block that it joins. */
export function joinsOutOfOrder(moves: readonly Move[], breaks: OrderRule): boolean {
  const { member, keepsOrder } = moves[0]!;
  const host = member.part.declaration;
  if (!host.blocks) return false;
  const { file } = moves[0]!.method;
  const methods = moves.map(({ method }) => method);
  return layOut(methods, { declarations: [host], keepsOrder }).placements.some((placement) => {
    if (placement.kind === 'new') return false;
    const joined = placement.kind === 'merged' ? [placement.block, placement.below] : [placement.block];
    const starts = joined.map(({ keyword }) => file.tokens[keyword]!.start);
    const present = (host.blocks ?? []).filter(({ range }) => starts.includes(range.nameStart));
    const arriving = moves.filter(({ method }) => placement.runs.some((run) => run.methods.includes(method)));
    const members = [
      ...present.flatMap((block) => block.members).map((declaration) => ({ declaration, isMoved: false })),
      ...arriving.map(({ member: { declaration } }) => ({ declaration, isMoved: true })),
    ].sort((a, b) => a.declaration.range.start - b.declaration.range.start);
    return members.some((second, index) => {
      const first = members[index - 1];
      return first !== undefined && first.isMoved !== second.isMoved && breaks(first, second);
    });
  });
}

function areMethods(...members: Ordered[]): boolean {
  return members.every(({ declaration }) => declaration.kind === 'method');
}

function accessOf({ declaration: { modifiers } }: Ordered): number {
  return modifiers & Modifier.Public ? 0 : modifiers & Modifier.Internal ? 1 : 2;
}

function isStatic({ declaration, isMoved }: Ordered): boolean {
  return !isMoved && (declaration.modifiers & Modifier.Static) !== 0;
}
