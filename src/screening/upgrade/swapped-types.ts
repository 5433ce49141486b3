import { inOnlyOne } from '../../core/collections';
import { keyOf } from '../../declarations/plain';
import { isImportedBy } from './imports';
import type { PlainType } from './type-index';
import type { UpgradeSide } from './upgrade-side';

/**
 * Whether a name may mean one type today and another afterwards: the one leaves as the other arrives, or whichever
 * does so is the nearer. A name that becomes ambiguous or means nothing is unknown, and nothing rests on that.
 */
export function maySwap(name: string, before: UpgradeSide, after: UpgradeSide, imports: readonly string[]): boolean {
  if (inOnlyOne(before.aliasTargets(name), after.aliasTargets(name)).length > 0) return true;
  const typesOf = (side: UpgradeSide): PlainType[] =>
    side.typesNamed(name).filter(({ declaration }) => declaration.name === name);
  const mayLack = (side: UpgradeSide, type: PlainType): boolean =>
    type.outer ? !side.has(type) && side.has(type.outer) : !side.has(type) || isImportedBy(imports, type.namespace);
  const isNear = (side: UpgradeSide, { outer, namespace }: PlainType): boolean =>
    outer !== undefined || side.index.isNear(namespace);
  const later = typesOf(after).map((now) => ({ now, arrives: mayLack(before, now) }));
  const arriving = later.filter(({ arrives }) => arrives);
  return typesOf(before).some((old) => {
    const leaves = mayLack(after, old);
    return (leaves ? later : arriving).some(({ now, arrives }) => {
      if (old === now || keyOf(old.declaration) !== keyOf(now.declaration)) return false;
      if (old.fullName === now.fullName && old.declaration.kind === now.declaration.kind) return false;
      if (!now.outer && !after.index.isInScope(now.namespace) && old.fullName !== now.fullName) return false;
      return (leaves && (arrives || isNear(before, old))) || (arrives && isNear(after, now));
    });
  });
}
