import { MetadataError, type ByteReader } from '../ecma335/byte-reader';
import { Element } from '../ecma335/signatures';

const KEYWORDS = new Set(
  `abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else
  enum event explicit extern false finally fixed float for foreach goto if implicit in int interface internal is lock
  long namespace new null object operator out override params private protected public readonly ref return sbyte sealed
  short sizeof stackalloc static string struct switch this throw true try typeof uint ulong unchecked unsafe ushort
  using virtual void volatile while __arglist __makeref __reftype __refvalue`.split(/\s+/),
);

const ASCII_IDENTIFIER = /^[A-Za-z_]\w*$/;

export function isIdentifier(name: string): boolean {
  // The Unicode pattern is slow to compile and seldom needed.
  return (
    ASCII_IDENTIFIER.test(name) ||
    (/[^ -~]/.test(name) && /^[\p{L}\p{Nl}_][\p{L}\p{Nl}\p{Nd}\p{Mn}\p{Mc}\p{Pc}]*$/u.test(name))
  );
}

/** A name as C# must write it. One that C# cannot write becomes an identifier that names nothing. */
export function identifierText(name: string): string {
  if (KEYWORDS.has(name)) return `@${name}`;
  return isIdentifier(name) ? name : `__${name.replace(/\W/g, '_')}`;
}

export function quoted(text: string, quote: '"' | "'" = '"'): string {
  const escaped = text.replace(/[^ -~]|["'\\]/g, (unit) => {
    if (unit === quote || unit === '\\') return `\\${unit}`;
    return unit === '"' || unit === "'" ? unit : `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
  return quote + escaped + quote;
}

/** A negative operand needs parentheses, or `(T)-1` would be a subtraction. */
export function castText(type: string, literal: string): string {
  return literal.startsWith('-') ? `(${type})(${literal})` : `(${type})${literal}`;
}

/** Reads a Boolean, a character or a number, and gives it as a C# literal. */
export function readLiteral(blob: ByteReader, element: number): string {
  switch (element) {
    case Element.Boolean:
      return String(blob.u8() !== 0);
    case Element.Char:
      return quoted(String.fromCharCode(blob.u16()), "'");
    case Element.I1:
      return String(blob.take(1).readInt8());
    case Element.U1:
      return String(blob.u8());
    case Element.I2:
      return String(blob.take(2).readInt16LE());
    case Element.U2:
      return String(blob.u16());
    case Element.I4:
      return String(blob.u32() | 0);
    case Element.U4:
      return String(blob.u32());
    case Element.I8:
      return String(blob.take(8).readBigInt64LE());
    case Element.U8:
      return String(blob.take(8).readBigUInt64LE());
    case Element.R4:
      return realLiteral(shortestSingle(blob.take(4).readFloatLE()), 'F');
    case Element.R8:
      return realLiteral(blob.take(8).readDoubleLE(), 'D');
    default:
      throw new MetadataError(`a constant has the element type ${element}`);
  }
}

/** Reads the arguments of a `DecimalConstantAttribute`. */
export function readDecimalLiteral(blob: ByteReader): string {
  const scale = blob.u8();
  const sign = blob.u8() ? '-' : '';
  const magnitude = blob.list(3, () => BigInt(blob.u32())).reduce((high, low) => (high << 32n) | low);
  const digits = String(magnitude).padStart(scale + 1, '0');
  return scale === 0 ? `${sign}${digits}M` : `${sign}${digits.slice(0, -scale)}.${digits.slice(-scale)}M`;
}

function realLiteral(value: number, suffix: string): string {
  if (Number.isFinite(value)) return (Object.is(value, -0) ? '-0' : String(value)) + suffix;
  // `double.NaN` would define that constant by itself.
  return `${Number.isNaN(value) ? 0 : Math.sign(value)}${suffix} / 0${suffix}`;
}

function shortestSingle(value: number): number {
  for (let digits = 1; digits <= 9; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Object.is(Math.fround(rounded), value)) return rounded;
  }
  return value;
}
