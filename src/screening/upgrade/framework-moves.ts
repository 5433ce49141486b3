// A move from one member of a framework to another is reported only where the result changes, or in an expression tree.
import { type ArgumentSigns, isParamsCollection } from './language-changes';
import type { PlainMember } from './plain-members';
import { isPlainValue, plainElementOf } from './type-words';

/**
 * A new overload can tie with an old one, as those of `TimeSpan.FromSeconds` do. A framework's extensions are taken to
 * do so only on an argument such as `null`.
 */
export function isQuietMove(from: PlainMember, to: PlainMember, isAdded: boolean, signs: ArgumentSigns): boolean {
  const isBetweenOwn = !to.receiver && !from.receiver;
  if (isAdded && signs.mayBeUntyped) return false;
  if (to.receiver && from.owner.fullName === to.owner.fullName) return true;
  if (from.declaration.type !== to.declaration.type) return false;
  return !isAdded || !isBetweenOwn || (signs.isCall && !signs.mayBeNamed && cannotTie(from, to));
}

/** No value with a type of its own suits both a span and a plain value, or a span and a string, equally well. */
function cannotTie(old: PlainMember, added: PlainMember): boolean {
  return added.parameters.some((parameter, index) => {
    if (isParamsCollection(parameter)) return true;
    const other = old.parameters[index]?.type ?? '';
    if (other === parameter.type || plainElementOf(parameter.type) === undefined) return false;
    return other === 'string' || isPlainValue(other.replace('[]', '')) || plainElementOf(other) !== undefined;
  });
}
