import { constantOf } from '../binding/constants';
import type { MemberDeclaration } from '../declarations/model';
import { plainMembersOf } from '../declarations/plain';
import { mayNameNewValue } from '../symbols/enum-signs';
import type { FileModel } from '../symbols/file-model';
import { isCertainMember } from '../symbols/member-conditions';
import type { MemberSymbol } from '../symbols/member-symbol';
import type { TypeSymbol } from '../symbols/type-symbol';
import { membersOf, plainTypesIn } from './enum-index';
import { isCastOfNumber } from './initializers';
import { enumOf, type EnumValues, hasSeveralBits, namedValuesOf, type SourceValue, valuesOf } from './values';

/** A name for a number that is cast to an enum, which declares that value itself. */
export interface TakenValue extends SourceValue {
  readonly base: TypeSymbol;
  /** The enum's member with that value. */
  readonly declared: MemberSymbol;
}

const START_OF_CAST = /^(\(|(un)?checked\b)/;

export function takenValuesIn(file: FileModel, isExtendible: (type: TypeSymbol) => boolean): TakenValue[] {
  return plainTypesIn(file)
    .filter((type) => type.kind !== 'enum' && plainMembersOf(type).some(mayNameCast))
    .flatMap((declaration) => membersOf({ file, declaration }))
    .filter((member) => mayNameCast(member.declaration))
    .flatMap((member) => {
      const base = isCertainMember(member) ? enumOf(member.type) : undefined;
      if (!base || !isExtendible(base)) return [];
      const [value, values] = [constantOf(member), valuesOf(base)];
      if (value === undefined || !values || !isOneValue(value, values) || !isCastOfNumber(member)) return [];
      const equals = namedValuesOf(base).filter((each) => each.value === value);
      const declared = equals.find((each) => each.member.name === member.name) ?? equals[0];
      return declared ? { member, value, base, declared: declared.member } : [];
    });
}

function mayNameCast(member: MemberDeclaration): boolean {
  return START_OF_CAST.test(member.initializer ?? '') && mayNameNewValue(member);
}

/** Not "none", "invalid" or a combination of flags, which nobody adds to an enum. */
function isOneValue(value: bigint, { isFlags, format }: EnumValues): boolean {
  return value !== 0n && value !== -1n && !(isFlags && hasSeveralBits(value, format));
}
