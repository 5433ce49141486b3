import { type Memo, remember } from '../../core/reads';
import { Modifier } from '../../declarations/model';
import { isCertainMember } from '../conflicts/certainty';
import { constantOf } from '../constants';
import type { MemberSymbol } from '../member-symbol';
import { integerFormatOf, type IntegerFormat } from '../numbers';
import type { TypeSymbol } from '../type-symbol';
import { type Type, withoutNullable } from '../types';
import { isFlags } from './markers';

export interface EnumValues {
  readonly byName: ReadonlyMap<string, bigint>;
  readonly declared: ReadonlySet<bigint>;
  readonly format: IntegerFormat;
  readonly isFlags: boolean;
}

export interface NamedValue {
  readonly member: MemberSymbol;
  readonly value: bigint;
}

const valuesByEnum = new WeakMap<TypeSymbol, Memo<EnumValues | undefined>>();

/** The enum that a type is, or is the nullable form of. */
export function enumOf(type: Type): TypeSymbol | undefined {
  const plain = withoutNullable(type);
  return plain.kind === 'named' && plain.definition.kind === 'enum' ? plain.definition : undefined;
}

/** `undefined` unless every member's value is known. */
export function valuesOf(type: TypeSymbol): EnumValues | undefined {
  return remember(valuesByEnum, type, () => {
    const format = integerFormatOf(type.type);
    if (!format || type.parts.length > 1) return undefined;
    const byName = new Map<string, bigint>();
    for (const member of type.members.filter((each) => each.has(Modifier.Const))) {
      const value = isCertainMember(member) ? constantOf(member) : undefined;
      if (value === undefined) return undefined;
      byName.set(member.name, value);
    }
    return { byName, declared: new Set(byName.values()), format, isFlags: isFlags(type) };
  });
}

/** For an enum whose values are known. */
export function namedValuesOf(type: TypeSymbol): NamedValue[] {
  const { byName } = valuesOf(type)!;
  return type.members.map((member) => ({ member, value: byName.get(member.name)! }));
}

/** Whether a name for this value adds to the enum. `0` and `-1` stand for "none" and "invalid" in any enum. */
export function isNewValue(value: bigint, { declared, isFlags: areFlags }: EnumValues): boolean {
  if (value === 0n || value === -1n || declared.has(value)) return false;
  if (!areFlags) return true;
  let combined = 0n;
  for (const flags of declared) if ((flags & value) === flags) combined |= flags;
  return combined !== value;
}

/** `longer` has all the members of `shorter`, with the same values, and adds a value. */
export function repeatsAndAdds(longer: EnumValues, shorter: EnumValues): boolean {
  return (
    shorter.byName.size > 0 &&
    [...shorter.byName].every(([name, value]) => longer.byName.get(name) === value) &&
    [...longer.declared].some((value) => isNewValue(value, shorter))
  );
}
