import { MetadataError, type ByteReader } from './byte-reader';
import { TYPE_DEF_OR_REF, type Handle } from './schema';
import { decodeHandle } from './tables';

/** How deep types may nest, in signatures and in each other. */
export const MAX_NESTING = 100;
const MAX_ARRAY_RANK = 32;

/** ECMA-335 II.23.1.16. */
export const Element = {
  Void: 0x01,
  Boolean: 0x02,
  Char: 0x03,
  I1: 0x04,
  U1: 0x05,
  I2: 0x06,
  U2: 0x07,
  I4: 0x08,
  U4: 0x09,
  I8: 0x0a,
  U8: 0x0b,
  R4: 0x0c,
  R8: 0x0d,
  String: 0x0e,
  Pointer: 0x0f,
  ByRef: 0x10,
  ValueType: 0x11,
  Class: 0x12,
  Var: 0x13,
  Array: 0x14,
  GenericInstance: 0x15,
  TypedByRef: 0x16,
  IntPtr: 0x18,
  UIntPtr: 0x19,
  FunctionPointer: 0x1b,
  Object: 0x1c,
  Vector: 0x1d,
  MethodVar: 0x1e,
  RequiredModifier: 0x1f,
  OptionalModifier: 0x20,
  Sentinel: 0x41,
} as const;

export type SignatureType =
  | { readonly kind: 'primitive'; readonly element: number }
  | { readonly kind: 'named'; readonly handle: Handle; readonly typeArguments: readonly SignatureType[] }
  | { readonly kind: 'variable'; readonly ofMethod: boolean; readonly index: number }
  | { readonly kind: 'array'; readonly inner: SignatureType; readonly rank: number }
  | { readonly kind: 'pointer' | 'byRef' | 'modified'; readonly inner: SignatureType }
  | { readonly kind: 'functionPointer'; readonly signature: MethodSignature };

export interface MethodSignature {
  readonly isGeneric: boolean;
  readonly isVarArg: boolean;
  readonly result: SignatureType;
  readonly parameters: readonly SignatureType[];
}

const GENERIC_FLAG = 0x10;
const VAR_ARG_CONVENTION = 5;

/** Also reads the signature of a property. */
export function readMethodSignature(blob: ByteReader, depth: number = 0): MethodSignature {
  const header = blob.u8();
  const isGeneric = (header & GENERIC_FLAG) !== 0;
  if (isGeneric) blob.compressed();
  const count = blob.compressed();
  const result = readType(blob, depth);
  const parameters = blob.list(count, () => readType(blob, depth));
  return { isGeneric, isVarArg: (header & 0xf) === VAR_ARG_CONVENTION, result, parameters };
}

export function readFieldSignature(blob: ByteReader): SignatureType {
  blob.skip(1);
  return readType(blob);
}

export function readType(blob: ByteReader, depth: number = 0): SignatureType {
  if (depth > MAX_NESTING) throw new MetadataError(`a signature nests more than ${MAX_NESTING} deep`);
  const element = blob.u8();
  const next = (): SignatureType => readType(blob, depth + 1);
  switch (element) {
    case Element.Class:
    case Element.ValueType:
      return { kind: 'named', handle: readHandle(blob), typeArguments: [] };
    case Element.GenericInstance:
      blob.skip(1);
      return { kind: 'named', handle: readHandle(blob), typeArguments: blob.list(blob.compressed(), next) };
    case Element.Var:
    case Element.MethodVar:
      return { kind: 'variable', ofMethod: element === Element.MethodVar, index: blob.compressed() };
    case Element.Vector:
      return { kind: 'array', inner: next(), rank: 1 };
    case Element.Array:
      return { kind: 'array', inner: next(), rank: readArrayRank(blob) };
    case Element.Pointer:
      return { kind: 'pointer', inner: next() };
    case Element.ByRef:
      return { kind: 'byRef', inner: next() };
    case Element.RequiredModifier:
    case Element.OptionalModifier:
      blob.compressed();
      return { kind: 'modified', inner: next() };
    case Element.FunctionPointer:
      return { kind: 'functionPointer', signature: readMethodSignature(blob, depth + 1) };
    case Element.Sentinel:
      return next();
    default:
      return { kind: 'primitive', element };
  }
}

export function unmodified(type: SignatureType): SignatureType {
  return type.kind === 'modified' ? unmodified(type.inner) : type;
}

function readHandle(blob: ByteReader): Handle {
  return decodeHandle(blob.compressed(), TYPE_DEF_OR_REF);
}

function readArrayRank(blob: ByteReader): number {
  const rank = blob.compressed();
  if (rank < 1 || rank > MAX_ARRAY_RANK) throw new MetadataError(`an array has rank ${rank}`);
  const skipNumbers = (): unknown => blob.list(blob.compressed(), () => blob.compressed());
  skipNumbers(); // The sizes.
  skipNumbers(); // The lower bounds.
  return rank;
}
