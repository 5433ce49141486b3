import { Modifier } from '../../declarations/model';
import { findAttribute } from '../../symbols/attributes';
import { ancestorsOf } from '../../symbols/hierarchy';
import {
  argumentOf,
  fullNameOf,
  isInterface,
  substitute,
  substitutionOf,
  type Type,
  UNKNOWN,
} from '../../symbols/types';
import { agreedType } from '../model/use';
import { arrayInterfaceElement, spanElement } from './type-conversions';

/** The element type of an `[InlineArray]` struct. Metadata does not show its private field. */
export function inlineArrayElement(type: Type): Type | undefined {
  if (
    type.kind !== 'named' ||
    type.definition.kind !== 'struct' ||
    !findAttribute(type.definition.attributes, 'InlineArray')
  )
    return undefined;
  const field = type.definition.members.find(({ kind, isStatic }) => kind === 'field' && !isStatic);
  return field ? substitute(field.type, substitutionOf(type)) : UNKNOWN;
}

/** The element type of a type that `params` or a collection expression can build; `undefined` for other types. */
export function collectionElement(type: Type): Type | undefined {
  if (type.kind === 'array') return type.rank === 1 ? type.element : undefined;
  if (type.kind === 'unknown' || type.kind === 'parameter') return UNKNOWN;
  const direct = spanElement(type) ?? arrayInterfaceElement(type);
  if (direct || type.kind !== 'named') return direct;

  const { definition } = type;
  const hasBuilder = findAttribute(definition.attributes, 'CollectionBuilder') !== undefined;
  if (!hasBuilder && (isInterface(type) || definition.has(Modifier.Abstract))) return undefined;
  const { types, areInterfacesKnown } = ancestorsOf(type);
  const elements = types.flatMap((each) => argumentOf(each, 'System.Collections.Generic.IEnumerable`1') ?? []);
  if (elements.length === 0) {
    const mayEnumerate =
      hasBuilder || !areInterfacesKnown || types.some((each) => fullNameOf(each) === 'System.Collections.IEnumerable');
    return mayEnumerate ? UNKNOWN : undefined;
  }
  if (hasBuilder) return agreedType(elements);
  const constructors = definition.membersNamed('.ctor');
  const canBeMade =
    definition.kind === 'struct' ||
    constructors.length === 0 ||
    constructors.some(({ parameters }) => parameters.every(({ isOptional, isParams }) => isOptional || isParams));
  if (!canBeMade) return undefined;
  // Without an `Add` of its own, an extension could supply one.
  return types.some((each) => !isInterface(each) && each.definition.membersNamed('Add').length > 0)
    ? agreedType(elements)
    : UNKNOWN;
}
