// Constants of `float`, `double` and `decimal`. Only zero matters: the compiler converts it to any enum, as it does `0`.
import { type RealConstant, typed, type Value } from '../resolution/model/value';
import { isReal } from '../symbols/numbers';
import type { Type } from '../symbols/types';

/** Undefined for a value that is no numeric constant. */
export function realConstantOf(value: Value): RealConstant | undefined {
  if (value.kind === 'default') return 'zero';
  if (value.kind !== 'typed') return undefined;
  const { constant, realConstant } = value;
  if (constant === undefined || constant === 'unknown') return constant ?? realConstant;
  return constant === 0n ? 'zero' : 'nonzero';
}

/** A value that is such a constant if its type is one of the three. */
export function withRealConstant(type: Type, realConstant: RealConstant | undefined): Value {
  return realConstant && isReal(type) ? { kind: 'typed', type, realConstant } : typed(type);
}
