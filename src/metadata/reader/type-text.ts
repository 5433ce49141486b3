import type { TypeText } from '../../declarations/model';
import { MetadataError } from '../ecma335/byte-reader';
import type { MetadataModule, TypeName } from '../ecma335/module';
import { Element, type SignatureType } from '../ecma335/signatures';
import { identifierText } from './csharp-text';

/** The names of the type parameters in reach, by position. Those of enclosing types come first. */
export interface GenericScope {
  readonly ofType: readonly string[];
  readonly ofMethod: readonly string[];
}

export const NO_GENERICS: GenericScope = { ofType: [], ofMethod: [] };

/** What attributes add to a signature. Both lists follow the type's parts in prefix order. */
export interface TypeAnnotations {
  readonly dynamicFlags?: readonly boolean[];
  readonly tupleNames?: readonly (string | undefined)[];
}

const BUILT_IN: readonly (readonly [name: string, keyword: string, element?: number])[] = [
  ['Void', 'void', Element.Void],
  ['Boolean', 'bool', Element.Boolean],
  ['Char', 'char', Element.Char],
  ['SByte', 'sbyte', Element.I1],
  ['Byte', 'byte', Element.U1],
  ['Int16', 'short', Element.I2],
  ['UInt16', 'ushort', Element.U2],
  ['Int32', 'int', Element.I4],
  ['UInt32', 'uint', Element.U4],
  ['Int64', 'long', Element.I8],
  ['UInt64', 'ulong', Element.U8],
  ['Single', 'float', Element.R4],
  ['Double', 'double', Element.R8],
  ['String', 'string', Element.String],
  ['IntPtr', 'nint', Element.IntPtr],
  ['UIntPtr', 'nuint', Element.UIntPtr],
  ['Object', 'object', Element.Object],
  ['Decimal', 'decimal'],
  ['TypedReference', 'global::System.TypedReference', Element.TypedByRef],
];
const TEXT_BY_NAME = new Map(BUILT_IN.map(([name, keyword]) => [`System.${name}`, keyword]));
const TEXT_BY_ELEMENT = new Map(BUILT_IN.map(([, keyword, element]) => [element, keyword]));
const TUPLE_REST = 7;

/** The text of a type, without the `ref` before it. */
export function typeText(
  module: MetadataModule,
  type: SignatureType,
  scope: GenericScope,
  annotations: TypeAnnotations = {},
): TypeText {
  return new TypePrinter(module, scope, annotations).print(type);
}

/** Each type of the path takes as many arguments as its name says. Without any, generic types are left unbound. */
function namedTypeText({ namespace, path, full }: TypeName, typeArguments: readonly TypeText[]): TypeText {
  const keyword = TEXT_BY_NAME.get(full);
  if (keyword) return keyword;
  let taken = 0;
  const types = path.map((segment, index) => {
    const { name, arity } = splitArity(segment);
    if (typeArguments.length === 0 && arity > 0) return `${identifierText(name)}<${','.repeat(arity - 1)}>`;
    const own = typeArguments.slice(taken, index === path.length - 1 ? undefined : taken + arity);
    taken += arity;
    return own.length > 0 ? `${identifierText(name)}<${own.join(',')}>` : identifierText(name);
  });
  return `global::${[...(namespace ? namespace.split('.').map(identifierText) : []), ...types].join('.')}`;
}

/** From reflection's notation: ``Namespace.Outer`1+Inner, Assembly``. */
export function serializedTypeText(serialized: string): string {
  const full = serialized.split(',')[0]!;
  if (/[[*&\\]/.test(full)) throw new MetadataError('an attribute argument is a constructed type');
  const dot = full.lastIndexOf('.');
  return namedTypeText({ namespace: full.slice(0, Math.max(dot, 0)), path: full.slice(dot + 1).split('+'), full }, []);
}

export function splitArity(metadataName: string): { name: string; arity: number } {
  const suffix = /`([1-9]\d{0,3})$/.exec(metadataName);
  return suffix
    ? { name: metadataName.slice(0, suffix.index), arity: Number(suffix[1]) }
    : { name: metadataName, arity: 0 };
}

class TypePrinter {
  private nextFlag = 0;
  private nextName = 0;

  constructor(
    private readonly module: MetadataModule,
    private readonly scope: GenericScope,
    private readonly annotations: TypeAnnotations,
  ) {}

  print(type: SignatureType): TypeText {
    const isDynamic = this.annotations.dynamicFlags?.[this.nextFlag];
    const text = this.printPart(type);
    return isDynamic && text === 'object' && type.kind !== 'modified' && type.kind !== 'byRef' ? 'dynamic' : text;
  }

  private printPart(type: SignatureType): TypeText {
    const length = this.tupleLength(type);
    if (length > 1) {
      const names = this.annotations.tupleNames?.slice(this.nextName, this.nextName + length) ?? [];
      const elements = this.tupleElements(type);
      return `(${elements.map((text, at) => (names[at] ? `${text} ${identifierText(names[at])}` : text)).join(',')})`;
    }
    this.nextFlag++;
    this.nextName += length;
    switch (type.kind) {
      case 'primitive':
        return TEXT_BY_ELEMENT.get(type.element) ?? fail(`a signature has the element type ${type.element}`);
      case 'named':
        return namedTypeText(
          this.module.typeName(type.handle),
          type.typeArguments.map((part) => this.print(part)),
        );
      case 'variable': {
        const names = type.ofMethod ? this.scope.ofMethod : this.scope.ofType;
        return identifierText(names[type.index] ?? fail('a signature uses a type parameter that is not declared'));
      }
      case 'array':
        // C# writes the outer array's brackets first: `int[][,]` is a vector of matrices.
        return this.print(type.inner).replace(/(\[,*\])*$/, `[${','.repeat(type.rank - 1)}]$&`);
      case 'pointer':
        return `${this.print(type.inner)}*`;
      case 'byRef':
      case 'modified':
        return this.print(type.inner);
      case 'functionPointer':
        // Its parts are not shown, but they have their places in the annotations.
        for (const part of [type.signature.result, ...type.signature.parameters]) this.print(part);
        return 'delegate*';
    }
  }

  /** The number of elements, or 0 for a type that is no tuple. */
  private tupleLength(type: SignatureType): number {
    if (type.kind !== 'named') return 0;
    const { length } = type.typeArguments;
    if (length === 0 || this.module.fullName(type) !== `System.ValueTuple\`${length}`) return 0;
    if (length <= TUPLE_REST) return length;
    const restLength = this.tupleLength(type.typeArguments[TUPLE_REST]!);
    return restLength === 0 ? 0 : TUPLE_REST + restLength;
  }

  private tupleElements(tuple: SignatureType): TypeText[] {
    this.nextFlag++;
    this.nextName += this.tupleLength(tuple);
    const parts = tuple.kind === 'named' ? tuple.typeArguments : [];
    return parts.flatMap((part, index) => (index === TUPLE_REST ? this.tupleElements(part) : this.print(part)));
  }
}

function fail(cause: string): never {
  throw new MetadataError(cause);
}
