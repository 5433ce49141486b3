import { Modifier } from '../declarations/model';
import { bareAttributeName, resolveAttribute } from '../symbols/attributes';
import type { TypeSymbol } from '../symbols/type-symbol';

type Marker = 'extendible' | 'sealed';

/** Attribute names, with or without a namespace and the `Attribute` suffix. */
export type MarkerOptions = {
  readonly extendibleAttributes: readonly string[];
  readonly sealedAttributes: readonly string[];
};

/** An enum that carries both markers is sealed. */
export function markerOf(type: TypeSymbol, options: MarkerOptions): Marker | undefined {
  const { marker } = type.parts[0]!.declaration;
  if (marker === 'sealed' || type.has(Modifier.Closed) || hasAttribute(type, options.sealedAttributes)) return 'sealed';
  return marker ?? (hasAttribute(type, options.extendibleAttributes) ? 'extendible' : undefined);
}

export function isFlags(type: TypeSymbol): boolean {
  return hasAttribute(type, ['Flags']);
}

/** The name as written counts too, since the attribute's class may be in a package that is not restored. */
function hasAttribute(type: TypeSymbol, names: readonly string[]): boolean {
  const part = type.parts[0]!;
  const isWanted = (name: string): boolean => names.some((each) => bareAttributeName(each) === bareAttributeName(name));
  return type.attributes.some((attribute) => {
    if (isWanted(attribute.name)) return true;
    const aliased = part.file && resolveAttribute(attribute, part.outerScope());
    return aliased?.kind === 'named' && isWanted(aliased.definition.name);
  });
}
