import { MetadataError, type ByteReader } from '../ecma335/byte-reader';
import { FieldFlag } from '../ecma335/flags';
import type { MetadataModule } from '../ecma335/module';
import {
  Element,
  MAX_NESTING,
  readFieldSignature,
  readMethodSignature,
  unmodified,
  type SignatureType,
} from '../ecma335/signatures';
import { castText, identifierText, quoted, readLiteral } from './csharp-text';
import { NO_GENERICS, serializedTypeText, typeText } from './type-text';

/** The type codes that only attribute values have (ECMA-335 II.23.3). */
const Tag = { Type: 0x50, Boxed: 0x51, Enum: 0x55 } as const;
const NULL_STRING = 0xff;
const NULL_ARRAY = 0xffffffff;

interface ValueType {
  readonly code: number;
  readonly item?: ValueType;
  readonly enumText?: string;
}

/** Positioned at the first argument of a CustomAttribute row. */
export function attributeValue(module: MetadataModule, row: number): ByteReader {
  const blob = module.tables.CustomAttribute.blob(row, 'value');
  if (!blob.isAtEnd) blob.skip(2);
  return blob;
}

export function readAttributeString(blob: ByteReader): string | undefined {
  if (blob.peek() !== NULL_STRING) return blob.take(blob.compressed()).toString('utf8');
  blob.skip(1);
  return undefined;
}

export function readAttributeArray<T>(blob: ByteReader, readItem: () => T): T[] | undefined {
  const count = blob.u32();
  return count === NULL_ARRAY ? undefined : blob.list(count, readItem);
}

export function attributeParameters(module: MetadataModule, row: number): readonly SignatureType[] {
  const { CustomAttribute, MemberRef, MethodDef } = module.tables;
  const method = CustomAttribute.handle(row, 'method');
  return readMethodSignature((method.table === 'MemberRef' ? MemberRef : MethodDef).blob(method.row, 'signature'))
    .parameters;
}

/**
 * Each argument as C# text, or none if they cannot be told. The size of an enum from another assembly is not recorded:
 * it is taken to be four bytes, and a wrong guess shows in that the value does not end where it should.
 */
export function attributeArguments(module: MetadataModule, row: number): string[] {
  try {
    const blob = attributeValue(module, row);
    const positional = attributeParameters(module, row).map((type) => readValue(blob, declaredType(module, type), 0));
    const named = blob.list(blob.u16(), () => {
      blob.skip(1);
      const type = readTaggedType(blob);
      return `${identifierText(readAttributeString(blob) ?? '')} = ${readValue(blob, type, 0)}`;
    });
    return blob.isAtEnd ? [...positional, ...named] : [];
  } catch (error) {
    if (error instanceof MetadataError) return [];
    throw error;
  }
}

/** The type of an enum's one instance field. */
export function enumUnderlyingType(module: MetadataModule, typeRow: number): SignatureType {
  const { Field, TypeDef } = module.tables;
  const field = TypeDef.run(typeRow, 'fields').find((row) => !(Field.value(row, 'flags') & FieldFlag.Static));
  if (field === undefined) throw new MetadataError('an enum has no underlying type');
  return unmodified(readFieldSignature(Field.blob(field, 'signature')));
}

function declaredType(module: MetadataModule, type: SignatureType): ValueType {
  if (type.kind === 'primitive') return { code: type.element === Element.Object ? Tag.Boxed : type.element };
  if (type.kind === 'array') return { code: Element.Vector, item: declaredType(module, type.inner) };
  if (type.kind !== 'named') throw new MetadataError('an attribute has a parameter of an open type');
  if (module.fullName(type) === 'System.Type') return { code: Tag.Type };
  const underlying = type.handle.table === 'TypeDef' ? enumUnderlyingType(module, type.handle.row) : undefined;
  return {
    code: underlying?.kind === 'primitive' ? underlying.element : Element.I4,
    enumText: typeText(module, type, NO_GENERICS),
  };
}

function readTaggedType(blob: ByteReader, isItem: boolean = false): ValueType {
  const code = blob.u8();
  if (code === Element.Vector && !isItem) return { code, item: readTaggedType(blob, true) };
  return code === Tag.Enum
    ? { code: Element.I4, enumText: serializedTypeText(readAttributeString(blob) ?? '') }
    : { code };
}

function readValue(blob: ByteReader, { code, item, enumText }: ValueType, depth: number): string {
  if (depth > MAX_NESTING) throw new MetadataError('an attribute argument nests too deeply');
  if (item) {
    const items = readAttributeArray(blob, () => readValue(blob, item, depth + 1));
    return items ? `[${items.join(', ')}]` : 'null';
  }
  if (code === Tag.Boxed) return readValue(blob, readTaggedType(blob), depth + 1);
  if (code === Element.String || code === Tag.Type) {
    const text = readAttributeString(blob);
    if (text === undefined) return 'null';
    return code === Tag.Type ? `typeof(${serializedTypeText(text)})` : quoted(text);
  }
  const literal = readLiteral(blob, code);
  return enumText ? castText(enumText, literal) : literal;
}
