import { delegateSignature } from '../symbols/delegates';
import { underlyingTypeOf } from '../symbols/hierarchy';
import { EQUALITIES, keywordOf } from '../symbols/keywords';
import { isNumeric } from '../symbols/numbers';
import type { SourceAssembly } from '../symbols/source-assembly';
import { areIdentical, isEnum, type NamedType, type Type, withoutNullable } from '../symbols/types';

/** The operand types, then the result type. */
type OperatorSignature = readonly Type[];

export const COMPARISONS = [...EQUALITIES, '<', '>', '<=', '>='];
export const SHIFTS = ['<<', '>>', '>>>'];
const BITWISE = ['&', '|', '^'];
const INTEGRAL = ['int', 'uint', 'long', 'ulong'];
const SMALL = ['sbyte', 'byte', 'short', 'ushort', 'char'];
const NUMERIC = [...INTEGRAL, 'float', 'double', 'decimal'];

/** The language's own operators for a token, without their lifted forms and without reference equality. */
export function predefinedOperators(
  token: string,
  operands: readonly Type[],
  assembly: SourceAssembly,
): OperatorSignature[] {
  const plain = operands.map(withoutNullable);
  const native = plain.map(keywordOf).some((keyword) => keyword === 'nint' || keyword === 'nuint')
    ? ['nint', 'nuint']
    : [];
  const types = (keywords: readonly string[]): Type[] => keywords.map((keyword) => assembly.keywordType(keyword));
  const [integral, numeric] = [types([...INTEGRAL, ...native]), types([...NUMERIC, ...native])];
  const [bool, int, string, object] = types(['bool', 'int', 'string', 'object']) as [Type, Type, Type, Type];
  const enums = plain.filter(
    (type, index) => isEnum(type) && (index === 0 || !areIdentical(type, plain[0]!)),
  ) as NamedType[];

  if (operands.length === 1) {
    const signed = numeric.filter((type) => !/^n?u/.test(keywordOf(type)));
    const isUserType = keywordOf(plain[0]!) === '' && enums.length === 0;
    const steps = isUserType ? [...types(SMALL), ...numeric] : plain.filter((type) => isEnum(type) || isNumeric(type));
    const byToken: Record<string, readonly Type[]> = {
      '+': numeric,
      '-': signed,
      '~': [...integral, ...enums],
      '!': [bool],
      '++': steps,
      '--': steps,
    };
    return (byToken[token] ?? []).map((type) => [type, type]);
  }
  const closed = (list: readonly Type[]): OperatorSignature[] => list.map((type) => [type, type, type]);
  if (SHIFTS.includes(token)) return integral.map((type) => [type, int, type]);
  if (BITWISE.includes(token)) return closed([...integral, bool, ...enums]);
  if (token === '&&' || token === '||') return closed([bool]);
  if (COMPARISONS.includes(token))
    return [...numeric, ...enums, ...(EQUALITIES.includes(token) ? [bool] : [])].map((type) => [type, type, bool]);
  if (token !== '+' && token !== '-') return closed(numeric);

  const delegates = [...new Set(plain.filter(delegateSignature))].slice(0, 1);
  const withEnums = enums.slice(0, 1).flatMap((type): OperatorSignature[] => {
    const number = underlyingTypeOf(type.definition);
    const isDifference = token === '-' && plain.every(isEnum);
    if (isDifference) return [[type, type, number]];
    return isEnum(plain[0]!) ? [[type, number, type]] : [[number, type, type]];
  });
  const withStrings =
    token === '+'
      ? [
          [string, string, string],
          [string, object, string],
          [object, string, string],
        ]
      : [];
  return [...closed([...numeric, ...delegates]), ...withEnums, ...withStrings];
}
