import { fullNameOf, type Type } from './types';

/** The name in `System` that each type keyword stands for. */
export const KEYWORD_TYPES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    bool: 'Boolean',
    byte: 'Byte',
    char: 'Char',
    decimal: 'Decimal',
    double: 'Double',
    float: 'Single',
    int: 'Int32',
    long: 'Int64',
    nint: 'IntPtr',
    nuint: 'UIntPtr',
    object: 'Object',
    sbyte: 'SByte',
    short: 'Int16',
    string: 'String',
    uint: 'UInt32',
    ulong: 'UInt64',
    ushort: 'UInt16',
  }),
);

const KEYWORDS = new Map([...KEYWORD_TYPES].map(([keyword, name]) => [`System.${name}`, keyword]));

/** `int` for `System.Int32`; the empty string for a type without a keyword. */
export function keywordOf(type: Type): string {
  return KEYWORDS.get(fullNameOf(type)) ?? '';
}

export const EQUALITIES = ['==', '!='];
