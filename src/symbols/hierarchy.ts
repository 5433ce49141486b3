import { type Memo, memoOf, recall } from '../core/reads';
import { Modifier, typeKey } from '../declarations/model';
import type { Assembly } from './assembly';
import type { TypeSymbol } from './type-symbol';
import {
  areIdentical,
  construct,
  fullNameOf,
  isInterface,
  type NamedType,
  substitute,
  substitutionOf,
  type Type,
} from './types';

/** A definition's direct bases. */
export interface Bases {
  readonly baseClass?: NamedType;
  readonly interfaces: readonly NamedType[];
  readonly isBaseClassKnown: boolean;
  readonly areInterfacesKnown: boolean;
}

interface Ancestors {
  /** The type itself if it is a named one, then its base classes, nearest first; then all interfaces. */
  readonly types: readonly NamedType[];
  readonly areClassesKnown: boolean;
  readonly areInterfacesKnown: boolean;
}

/** Far above any real hierarchy; it ends cyclic and endlessly expanding ones. */
const MAX_ANCESTORS = 500;
export const IMPLICIT_BASES = {
  class: 'System.Object',
  struct: 'System.ValueType',
  enum: 'System.Enum',
  delegate: 'System.MulticastDelegate',
};
export const ARRAY_INTERFACES = ['IList', 'ICollection', 'IEnumerable', 'IReadOnlyList', 'IReadOnlyCollection'].map(
  (name) => `System.Collections.Generic.${name}`,
);

export function resolveBases(symbol: TypeSymbol): Bases {
  const interfaces: NamedType[] = [];
  let baseClass: NamedType | undefined;
  let mayHaveUnknownClass = false;
  let areInterfacesKnown = true;
  for (const part of symbol.kind === 'enum' ? [] : symbol.parts) {
    for (const [index, text] of (part.declaration.bases ?? []).entries()) {
      const type = symbol.headerScope(part).resolveType(text);
      if (type.kind !== 'named') {
        areInterfacesKnown = false;
        mayHaveUnknownClass ||= index === 0 && symbol.kind === 'class';
      } else if (isInterface(type)) interfaces.push(type);
      else baseClass ??= type;
    }
  }
  const isBaseClassKnown = baseClass !== undefined || !mayHaveUnknownClass;
  if (!baseClass && symbol.kind !== 'interface' && symbol.fullName !== 'System.Object') {
    const implicit = symbol.assembly.coreType(IMPLICIT_BASES[symbol.kind]);
    if (implicit.kind === 'named') baseClass = implicit;
  }
  if (symbol.parts[0]!.file && symbol.has(Modifier.Record)) {
    const equatable = symbol.assembly.coreType('System.IEquatable', symbol.type);
    if (equatable.kind === 'named') interfaces.push(equatable);
  }
  return { baseClass, interfaces, isBaseClassKnown, areInterfacesKnown };
}

const ancestorsByType = new WeakMap<Type, Memo<Ancestors>>();

/** Everything that a type inherits from. An array needs `assembly` to find `System.Array`. */
export function ancestorsOf(type: Type, assembly?: Assembly): Ancestors {
  const known = ancestorsByType.get(type);
  if (known) return recall(known);
  const memo = memoOf(() => findAncestors(type, assembly));
  const isWhole =
    (assembly || type.kind === 'named') && !memo.value.types.some(({ definition }) => definition.isResolvingBases);
  if (isWhole) ancestorsByType.set(type, memo);
  return recall(memo);
}

function findAncestors(type: Type, assembly: Assembly | undefined): Ancestors {
  if (type.kind !== 'named' || type === type.definition.type) return collectAncestors(rootsOf(type, assembly));
  const general = ancestorsOf(type.definition.type);
  const map = substitutionOf(type);
  return {
    ...general,
    types: general.types.map((each, index) => (index === 0 ? type : (substitute(each, map) as NamedType))),
  };
}

function rootsOf(type: Type, assembly: Assembly | undefined): readonly Type[] {
  const core = (name: string, ...args: Type[]): Type[] => (assembly ? [assembly.coreType(name, ...args)] : []);
  switch (type.kind) {
    case 'parameter': {
      const constraints = type.allConstraintTypes.filter(({ kind }) => kind !== 'parameter');
      return [...constraints, ...core(type.isValueType ? 'System.ValueType' : 'System.Object')];
    }
    case 'array': {
      const generic = type.rank === 1 ? ARRAY_INTERFACES.flatMap((name) => core(name, type.element)) : [];
      return [...core('System.Array'), ...generic.filter(isInterface)];
    }
    case 'anonymous':
    case 'dynamic':
      return core('System.Object');
    case 'pointer':
    case 'void':
      return [];
    default:
      return [type];
  }
}

function collectAncestors(roots: readonly Type[]): Ancestors {
  const classes: NamedType[] = [];
  const interfaces: NamedType[] = [];
  let areClassesKnown = roots.every(({ kind }) => kind === 'named');
  let areInterfacesKnown = areClassesKnown;

  const visit = (type: NamedType): void => {
    const list = isInterface(type) ? interfaces : classes;
    if (list.some((seen) => seen.definition === type.definition && areIdentical(seen, type) !== false)) return;
    if (list.push(type) > MAX_ANCESTORS) {
      areClassesKnown = areInterfacesKnown = false;
      return;
    }
    const { bases } = type.definition;
    const map = substitutionOf(type);
    areClassesKnown &&= bases.isBaseClassKnown || isInterface(type);
    areInterfacesKnown &&= bases.areInterfacesKnown;
    for (const base of bases.baseClass ? [bases.baseClass, ...bases.interfaces] : bases.interfaces) {
      if (classes.length + interfaces.length <= 2 * MAX_ANCESTORS) visit(substitute(base, map) as NamedType);
    }
  };
  for (const root of roots) if (root.kind === 'named') visit(root);

  // A chain of classes that does not end in `object` is a cycle.
  if (classes.length > 0 && !classes.some((type) => fullNameOf(type) === 'System.Object')) areClassesKnown = false;
  return {
    types: [...classes, ...interfaces],
    areClassesKnown,
    areInterfacesKnown: areInterfacesKnown && areClassesKnown,
  };
}

/** A nested type, declared or inherited, as code in `assembly` finds it. */
export function findNestedType(
  outer: NamedType,
  name: string,
  args: readonly Type[],
  assembly: Assembly,
): Type | undefined {
  const key = typeKey(name, args.length);
  const own = outer.definition.nestedType(key);
  if (own) return construct(own, [...outer.args, ...args]);
  if (!outer.definition.hasBaseList) return undefined;
  for (const ancestor of ancestorsOf(outer).types) {
    const nested = isInterface(ancestor) === isInterface(outer) ? ancestor.definition.nestedType(key) : undefined;
    if (!nested || nested.accessibility === 'private') continue;
    if (nested.accessibility === 'internal' && !nested.assembly.showsInternalsTo(assembly)) continue;
    return construct(nested, [...ancestor.args, ...args]);
  }
  return undefined;
}

/** An enum's underlying type. */
export function underlyingTypeOf(symbol: TypeSymbol): Type {
  const part = symbol.parts[0]!;
  return symbol.headerScope(part).resolveType(part.declaration.bases?.[0] ?? 'int');
}
