import type { AttributeDeclaration } from '../declarations/model';
import type { Scope } from './scope';
import { simpleNameOf } from './type-syntax';
import { fullNameOf, type Type } from './types';

/** An attribute in any namespace. `name` has no `Attribute` suffix. */
export function findAttribute(
  attributes: readonly AttributeDeclaration[] | undefined,
  name: string,
): AttributeDeclaration | undefined {
  return attributes?.find((attribute) => simpleNameOf(attribute.name)?.replace(/Attribute$/, '') === name);
}

/** The class that an attribute names, also through an alias. */
export function resolveAttribute(attribute: AttributeDeclaration, scope: Scope): Type {
  const suffixed = scope.resolveType(attribute.name.replace(/\s*(<[^]*)?$/, 'Attribute$1'));
  return fullNameOf(suffixed) === '' ? scope.resolveType(attribute.name) : suffixed;
}

/** `Flags` for `System.FlagsAttribute`. */
export function bareAttributeName(name: string): string {
  return (simpleNameOf(name) ?? name).replace(/(?<=.)Attribute$/, '');
}
