import { collectionElement } from '../resolution/conversions/collections';
import type { Parameter } from '../symbols/member-symbol';
import { type Type, UNKNOWN } from '../symbols/types';

/** The type that each of `count` arguments goes to, with `params` expanded. `undefined` when they are too few or too many. */
export function parameterTypesFor(parameters: readonly Parameter[], count: number): Type[] | undefined {
  const last = parameters.at(-1);
  const isLeftOut = ({ isOptional, isParams }: Parameter): boolean => Boolean(isOptional || isParams);
  if ((count > parameters.length && !last?.isParams) || !parameters.slice(count).every(isLeftOut)) return undefined;
  return Array.from({ length: count }, (_, index) => {
    const { type, isParams } = parameters[Math.min(index, parameters.length - 1)]!;
    return isParams ? (collectionElement(type) ?? UNKNOWN) : type;
  });
}
