import { type Answer, both, every } from './answer';
import type { TypeParameter } from './type-parameter';
import type { TypeSymbol } from './type-symbol';

export interface NamedType {
  readonly kind: 'named';
  readonly definition: TypeSymbol;
  /** Those of the enclosing types first. */
  readonly args: readonly Type[];
  readonly tupleNames?: readonly (string | undefined)[];
}

export interface ArrayType {
  readonly kind: 'array';
  readonly element: Type;
  readonly rank: number;
}

/** Reference nullability is not modelled: it never changes what a name binds to. */
export type Type =
  | NamedType
  | ArrayType
  | TypeParameter
  | { readonly kind: 'pointer'; readonly element: Type }
  | { readonly kind: 'anonymous'; readonly names: readonly string[]; readonly args: readonly Type[] }
  | { readonly kind: 'dynamic' | 'void' | 'unknown' };

export const UNKNOWN: Type = { kind: 'unknown' };
export const DYNAMIC: Type = { kind: 'dynamic' };
export const VOID: Type = { kind: 'void' };

export type Substitution = ReadonlyMap<TypeParameter, Type>;
export const NO_SUBSTITUTION: Substitution = new Map();

export function construct(definition: TypeSymbol | undefined, args: readonly Type[] = []): Type {
  if (!definition) return UNKNOWN;
  return args.length === 0 ? definition.type : { kind: 'named', definition, args };
}

/** The definition's name as in metadata (``System.Span`1``), or the empty string. */
export function fullNameOf(type: Type): string {
  return type.kind === 'named' ? type.definition.fullName : '';
}

/** The only type argument of a type with this full name. */
export function argumentOf(type: Type, fullName: string): Type | undefined {
  return type.kind === 'named' && type.definition.fullName === fullName ? type.args[0] : undefined;
}

export function nullableUnderlying(type: Type): Type | undefined {
  return argumentOf(type, 'System.Nullable`1');
}

export function withoutNullable(type: Type): Type {
  return nullableUnderlying(type) ?? type;
}

export function isObject(type: Type): boolean {
  return type.kind === 'dynamic' || fullNameOf(type) === 'System.Object';
}

export function isInterface(type: Type): boolean {
  return type.kind === 'named' && type.definition.kind === 'interface';
}

export function isEnum(type: Type): boolean {
  return type.kind === 'named' && type.definition.kind === 'enum';
}

export function tupleElements(type: Type): readonly Type[] | undefined {
  if (type.kind !== 'named' || !type.definition.fullName.startsWith('System.ValueTuple`')) return undefined;
  if (type.args.length < 8) return type.args;
  const rest = tupleElements(type.args[7]!);
  return rest && [...type.args.slice(0, 7), ...rest];
}

export function isValueType(type: Type): Answer {
  if (type.kind === 'named') return type.definition.kind === 'struct' || type.definition.kind === 'enum';
  if (type.kind === 'parameter') return type.isValueType;
  return type.kind === 'unknown' ? undefined : false;
}

export function isReferenceType(type: Type): Answer {
  if (type.kind === 'named') return !isValueType(type);
  if (type.kind === 'parameter') return type.isReferenceType;
  if (type.kind === 'unknown') return undefined;
  return type.kind !== 'pointer' && type.kind !== 'void';
}

/** The types that this one is built from. */
export function componentsOf(type: Type): readonly Type[] {
  if (type.kind === 'named' || type.kind === 'anonymous') return type.args;
  return type.kind === 'array' || type.kind === 'pointer' ? [type.element] : [];
}

export function containsType(type: Type, test: (part: Type) => boolean): boolean {
  return test(type) || componentsOf(type).some((part) => containsType(part, test));
}

export function isFullyKnown(type: Type): boolean {
  return !containsType(type, (part) => part.kind === 'unknown');
}

export function substitution(parameters: readonly TypeParameter[], args: readonly Type[]): Substitution {
  if (parameters.length === 0) return NO_SUBSTITUTION;
  return new Map(parameters.map((parameter, index) => [parameter, args[index] ?? UNKNOWN]));
}

/** Maps a definition's type parameters to this type's arguments. */
export function substitutionOf(type: NamedType): Substitution {
  return substitution(type.definition.allTypeParameters, type.args);
}

export function substitute(type: Type, map: Substitution): Type {
  if (map.size === 0) return type;
  switch (type.kind) {
    case 'parameter':
      return map.get(type) ?? type;
    case 'named':
    case 'anonymous':
      return type.args.length === 0 ? type : { ...type, args: type.args.map((arg) => substitute(arg, map)) };
    case 'array':
    case 'pointer':
      return { ...type, element: substitute(type.element, map) };
    default:
      return type;
  }
}

/** The identity conversion: tuple names do not count, and `dynamic` is `object`. */
export function areIdentical(a: Type, b: Type): Answer {
  if (a.kind === 'unknown' || b.kind === 'unknown') return undefined;
  if (a.kind === 'dynamic' || b.kind === 'dynamic') return isObject(a) && isObject(b);
  switch (a.kind) {
    case 'named':
      return b.kind === 'named' && a.definition === b.definition && areAllIdentical(a.args, b.args);
    case 'array':
      return b.kind === 'array' && a.rank === b.rank && areIdentical(a.element, b.element);
    case 'pointer':
      return b.kind === 'pointer' && areIdentical(a.element, b.element);
    case 'anonymous':
      return b.kind === 'anonymous' && both(a.names.join() === b.names.join(), areAllIdentical(a.args, b.args));
    default:
      return a === b;
  }
}

export function areAllIdentical(a: readonly Type[], b: readonly Type[]): Answer {
  return a.length === b.length && every(a, (type, index) => areIdentical(type, b[index]!));
}
