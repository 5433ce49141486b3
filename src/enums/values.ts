import { constantOf } from '../binding/constants';
import { type Memo, remember } from '../core/reads';
import { Modifier } from '../declarations/model';
import { isCertainMember } from '../symbols/member-conditions';
import { isSourceMember, type MemberSymbol, type SourceMember } from '../symbols/member-symbol';
import { integerFormatOf, type IntegerFormat, wrap } from '../symbols/numbers';
import type { TypeSymbol } from '../symbols/type-symbol';
import { type Type, withoutNullable } from '../symbols/types';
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

export interface SourceValue extends NamedValue {
  readonly member: SourceMember;
}

const SENTINEL = /^(Last|Count|Max)(_?Value)?$/i;
const MASK = /(Mask|MASK|(^|_)mask)$/;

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

/** Empty unless every member's value is known. */
export function namedValuesOf(type: TypeSymbol): NamedValue[] {
  const values = valuesOf(type);
  return type.members.flatMap((member) => {
    const value = values?.byName.get(member.name);
    return value === undefined ? [] : { member, value };
  });
}

/** The same, for an enum in source. */
export function sourceValuesOf(type: TypeSymbol): SourceValue[] {
  return namedValuesOf(type).flatMap(({ member, value }) => (isSourceMember(member) ? { member, value } : []));
}

/** Each enum in a chain may mark its own end under the same name. */
export function isSentinel({ owner, name }: MemberSymbol): boolean {
  return owner.kind === 'enum' && isSentinelName(name);
}

export function isSentinelName(name: string): boolean {
  return SENTINEL.test(name);
}

export function hasSeveralBits(value: bigint, { bits }: IntegerFormat): boolean {
  const unsigned = BigInt.asUintN(bits, value);
  return (unsigned & (unsigned - 1n)) !== 0n;
}

/** `KindMask = 0xF00` picks bits out of a value, and is none itself. */
export function isNamedMask({ member, value }: NamedValue): boolean {
  return MASK.test(member.name) && (value & (value - 1n)) !== 0n;
}

/** The first member of an enum whose value the underlying type of another cannot hold. */
export function firstUnfitValue(type: TypeSymbol, other: TypeSymbol): NamedValue | undefined {
  const format = valuesOf(other)?.format;
  // Between types of one size, `-1` is still all bits.
  const keepsAllBits = format?.bits === valuesOf(type)?.format.bits;
  return (
    format && namedValuesOf(type).find(({ value }) => wrap(value, format) !== value && !(value === -1n && keepsAllBits))
  );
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

/** Whether a copy picks a few values from the midst of a longer enum, as `{ Thread = 10, Forum = 11 }` does. */
export function isExcerpt(shorter: EnumValues, longer: EnumValues): boolean {
  const lowest = [...shorter.declared].reduce((a, b) => (b < a ? b : a));
  return (
    [...longer.declared].filter((value) => value < lowest && isNewValue(value, shorter)).length > shorter.declared.size
  );
}
