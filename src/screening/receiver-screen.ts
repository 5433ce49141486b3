import { receiverOf } from '../binding/accesses';
import { accessOf, expressionOf, nameOf } from '../binding/syntax-shapes';
import { spanContains } from '../core/span';
import { extensionSets } from '../resolution/extension-sets';
import type { FoundName } from './name-at';
import type { UseCriteria } from './name-screen';

/** Whether a use's receiver may suit two members that could collide. If not, its arguments need not be bound. */
export function suitsTwo({ body, token }: FoundName, criteria: readonly UseCriteria[]): boolean {
  const node = expressionOf(token);
  const access = accessOf(node.type === 'invocation_expression' ? node.children[0]! : node);
  if (!access?.name || !spanContains(access.name, token.start)) return true;
  body.meaningOf(access.receiver);
  const { type } = receiverOf(access, body.binderFor(node));
  if (type.kind === 'unknown' || type.kind === 'dynamic') return false;
  const sets = extensionSets(nameOf(token), body.place, type);
  return criteria.some(({ members }) => {
    let count = 0;
    for (const set of sets) for (const { declaration } of set.members) if (members?.has(declaration) ?? true) count++;
    return count > 1;
  });
}
