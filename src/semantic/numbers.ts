import { underlyingTypeOf } from './hierarchy';
import { keywordOf } from './keywords';
import { isEnum, type NamedType, type Type } from './types';

const REALS = ['float', 'double', 'decimal'];
const WIDER: Readonly<Record<string, readonly string[]>> = {
  sbyte: ['short', 'int', 'long', 'nint', ...REALS],
  byte: ['short', 'ushort', 'int', 'uint', 'long', 'ulong', 'nint', 'nuint', ...REALS],
  short: ['int', 'long', 'nint', ...REALS],
  ushort: ['int', 'uint', 'long', 'ulong', 'nint', 'nuint', ...REALS],
  char: ['ushort', 'int', 'uint', 'long', 'ulong', 'nint', 'nuint', ...REALS],
  int: ['long', 'nint', ...REALS],
  uint: ['long', 'ulong', 'nuint', ...REALS],
  nint: ['long', ...REALS],
  nuint: ['ulong', ...REALS],
  long: REALS,
  ulong: REALS,
  float: ['double'],
  double: [],
  decimal: [],
};

export interface IntegerFormat {
  readonly bits: number;
  readonly isSigned: boolean;
}

const FORMATS: Readonly<Record<string, IntegerFormat>> = Object.fromEntries(
  ([['sbyte', 'byte', 8], ['short', 'ushort', 16], ['int', 'uint', 32], ['long', 'ulong', 64], ['nint', 'nuint', 64]] as const)
    .flatMap(([signed, unsigned, bits]) => [[signed, { bits, isSigned: true }], [unsigned, { bits, isSigned: false }]])
    .concat([['char', { bits: 16, isSigned: false }]]),
);

export function isNumeric(type: Type): boolean {
  return keywordOf(type) in WIDER;
}

export function widensTo(from: Type, to: Type): boolean {
  return WIDER[keywordOf(from)]?.includes(keywordOf(to)) ?? false;
}

/** For an integral type, `char` or an enum. */
export function integerFormatOf(type: Type): IntegerFormat | undefined {
  return FORMATS[keywordOf(isEnum(type) ? underlyingTypeOf((type as NamedType).definition) : type)];
}

/** The value as the type would store it. */
export function wrap(value: bigint, { bits, isSigned }: IntegerFormat): bigint {
  return isSigned ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
}
