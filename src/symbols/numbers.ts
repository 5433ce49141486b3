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

const signed = (bits: number): IntegerFormat => ({ bits, isSigned: true });
const unsigned = (bits: number): IntegerFormat => ({ bits, isSigned: false });
const FORMATS: Readonly<Record<string, IntegerFormat>> = {
  sbyte: signed(8),
  short: signed(16),
  int: signed(32),
  long: signed(64),
  nint: signed(64),
  byte: unsigned(8),
  ushort: unsigned(16),
  char: unsigned(16),
  uint: unsigned(32),
  ulong: unsigned(64),
  nuint: unsigned(64),
};

export function isNumeric(type: Type): boolean {
  return keywordOf(type) in WIDER;
}

export function isReal(type: Type): boolean {
  return REALS.includes(keywordOf(type));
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
