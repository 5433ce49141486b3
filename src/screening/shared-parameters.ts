// In `M<T>(this T a, T b)`, `b` can make `T` wider than the type of `a`. Then `a` matches another overload better,
// although a type parameter otherwise takes its argument as it is.
import { lambdaSignature } from '../symbols/delegates';
import type { TypeParameter } from '../symbols/type-parameter';
import { componentsOf, containsType, nullableUnderlying, tupleElements, type Type } from '../symbols/types';

/** Whether another argument can widen the type at a position among `types`, as it cannot among `others`. */
export function mayBeWidened(types: readonly Type[], others: readonly Type[], position: number): boolean {
  const open = openParametersOf(types[position]!);
  if (open.length === 0) return false;
  // The elements of a tuple are like further arguments.
  const elements = tupleElements(types[position]!) ?? [];
  const isInTwoElements = (parameter: TypeParameter): boolean =>
    elements.filter((element) => givesBound(element, (part) => part === parameter)).length > 1;
  const isAtPosition = (part: Type): boolean => containsType(others[position]!, (each) => each === part);
  return (
    open.some(isInTwoElements) ||
    types.some(
      (type, at) =>
        at !== position && givesBound(type, (part) => open.includes(part)) && !givesBound(others[at]!, isAtPosition),
    )
  );
}

/** The type parameters that an argument for a type does not fix. */
function openParametersOf(type: Type): TypeParameter[] {
  if (type.kind === 'parameter') return [type];
  const result = lambdaSignature(type)?.result;
  if (result) return openParametersOf(result);
  const isOpen = (index: number): boolean =>
    type.kind !== 'named' ||
    type.definition.allTypeParameters[index]?.declaration.variance !== undefined ||
    (tupleElements(type) ?? nullableUnderlying(type)) !== undefined;
  return componentsOf(type).flatMap((part, index) => (isOpen(index) ? openParametersOf(part) : []));
}

/** A lambda's parameters get their types from the other arguments. */
function givesBound(type: Type, isWanted: (parameter: TypeParameter) => boolean): boolean {
  return containsType(lambdaSignature(type)?.result ?? type, (part) => part.kind === 'parameter' && isWanted(part));
}
