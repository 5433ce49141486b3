import { Modifier, type TypeText } from '../../declarations/model';
import { ARRAY_INTERFACES, IMPLICIT_BASES } from '../../symbols/hierarchy';
import type { PlainType } from './type-index';
import { outerNameOf, qualifiedNameOf } from './type-words';

/** What a value of some types is besides. */
export interface Ancestry {
  /** The types in which its members are looked up. */
  readonly owners: ReadonlySet<PlainType>;
  /** With their interfaces, but for those that a library lists. */
  readonly types: ReadonlySet<PlainType>;
  /** The names of the types whose extensions it has. */
  readonly names: ReadonlySet<string>;
  /** As the base lists and the aliases on the way write them. */
  readonly bases: ReadonlySet<TypeText>;
}

export interface TypeSource {
  /** `base` is the text in a base list that has the name. */
  typesNamed(name: string, base?: TypeText): readonly PlainType[];
  aliasTargets(name: string): readonly TypeText[];
}

const SPAN_SOURCES = new Map([
  ['Array', ['Span', 'ReadOnlySpan']],
  ['String', ['ReadOnlySpan']],
  ['Span', ['ReadOnlySpan']],
]);

export function ancestryOf(start: readonly string[], source: TypeSource): Ancestry {
  const [owners, types] = [new Set<PlainType>(), new Set<PlainType>()];
  const [names, bases] = [new Set<string>(), new Set<TypeText>()];
  const visitBase = (base: TypeText, isFromClass: boolean): void => {
    bases.add(base);
    for (const name of qualifiedNameOf(base)) visit(name, isFromClass, base);
  };
  const visit = (name: string, isFromClass: boolean, base?: TypeText): void => {
    names.add(name);
    for (const target of source.aliasTargets(name)) if (!bases.has(target)) visitBase(target, isFromClass);
    for (const type of source.typesNamed(name, base)) {
      const { kind, name: ownName, bases: written = [], modifiers } = type.declaration;
      // Lookup in a class does not go on to its interfaces.
      const isOwner = kind !== 'interface' || !isFromClass;
      if ((isOwner ? owners : types).has(type)) continue;
      if (isOwner) owners.add(type);
      types.add(type);
      names.add(ownName);
      if (modifiers & Modifier.Record) names.add('IEquatable');
      for (const [position, each] of kind === 'enum' ? [] : written.entries()) {
        // A library lists the bases of its interfaces too, so these need not be decoded.
        const isListed = type.origin !== 'source' && (kind === 'struct' || (kind === 'class' && position > 0));
        if (isListed) names.add(outerNameOf(each));
        else visitBase(each, isFromClass || kind !== 'interface');
      }
      visit(outerNameOf(IMPLICIT_BASES[kind === 'interface' ? 'class' : kind]), true);
    }
  };
  for (const name of start) visit(name, false);
  if (names.has('Array')) for (const name of ARRAY_INTERFACES) names.add(outerNameOf(name));
  return { owners, types, names, bases };
}

/** From C# 14, arrays, strings and spans have the extensions of the spans that they convert to. */
export function withSpans(names: ReadonlySet<string>): ReadonlySet<string> {
  const spans = [...SPAN_SOURCES].flatMap(([source, targets]) => (names.has(source) ? targets : []));
  return spans.length > 0 ? new Set([...names, ...spans]) : names;
}
