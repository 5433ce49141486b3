import { inlineArrayElement } from '../resolution/conversions/collections';
import { instanceReceiver, propertyType, resolveCall, resolveOwnCall } from '../resolution/member-use';
import { agreedType, matchesOf, type Place, typeOfUse, type Use } from '../resolution/model/use';
import type { Argument } from '../resolution/model/value';
import { ancestorsOf } from '../symbols/hierarchy';
import { lookUpMembers } from '../symbols/member-lookup';
import { argumentOf, fullNameOf, tupleElements, type Type, UNKNOWN } from '../symbols/types';

// The patterns by which `foreach`, `await` and deconstruction find their types.

export function callOn(type: Type, name: string, place: Place, args: readonly Argument[] = []): Use {
  return resolveCall(instanceReceiver(type), name, { assembly: place.assembly, args }, place);
}

export function iterationType(type: Type, isAsync: boolean, place: Place): Type {
  if (type.kind === 'array') return type.element;
  if (type.kind === 'dynamic' || type.kind === 'unknown') return type;
  const { assembly, site } = place;
  const name = isAsync ? 'GetAsyncEnumerator' : 'GetEnumerator';
  const own = resolveOwnCall(lookUpMembers(type, name, assembly, site), instanceReceiver(type), { assembly, args: [] });
  if (own.verdict === 'bound') return propertyType(own.type, 'Current', place);

  const { types, areInterfacesKnown } = ancestorsOf(type, assembly);
  const sequence = `System.Collections.Generic.I${isAsync ? 'Async' : ''}Enumerable\`1`;
  const elements = types.flatMap((each) => argumentOf(each, sequence) ?? []);
  if (own.verdict === 'unknown' || (elements.length === 0 && !areInterfacesKnown)) return UNKNOWN;
  if (elements.length > 0) return agreedType(elements);
  const inline = inlineArrayElement(type);
  if (inline) return inline;
  if (!isAsync && types.some((each) => fullNameOf(each) === 'System.Collections.IEnumerable'))
    return assembly.keywordType('object');
  return propertyType(typeOfUse(callOn(type, name, place)), 'Current', place);
}

export function awaitedType(type: Type, place: Place): Type {
  return typeOfUse(callOn(typeOfUse(callOn(type, 'GetAwaiter', place)), 'GetResult', place));
}

/** The types of the parts that a value splits into; empty when they are not known. */
export function deconstruct(type: Type, count: number, place: Place): readonly Type[] {
  const elements = tupleElements(type);
  if (elements?.length === count) return elements;
  const args = Array.from({ length: count }, (): Argument => ({ value: { kind: 'outVariable' }, refKind: 'out' }));
  const use = callOn(type, 'Deconstruct', place, args);
  return use.verdict === 'bound' ? (matchesOf(use)[0]?.targets.slice(-count) ?? []) : [];
}
