import { Modifier } from '../declarations/model';
import { isMemberAccessible, isTypeAccessible, type Site } from './accessibility';
import type { Answer } from './answer';
import type { Assembly } from './assembly';
import { substituteParameters } from './delegates';
import { ancestorsOf } from './hierarchy';
import type { MemberSymbol } from './member-symbol';
import type { InheritedConstraints } from './type-parameter';
import type { TypeSymbol } from './type-symbol';
import {
  areIdentical,
  isInterface,
  isObject,
  type NamedType,
  substitute,
  substitution,
  type Substitution,
  substitutionOf,
  type Type,
} from './types';

export interface FoundMember {
  readonly member: MemberSymbol;
  /** The declaring type, with its type arguments. */
  readonly owner: NamedType;
  /** For an override, the type that first declared the member; otherwise `owner`. */
  readonly origin: NamedType;
  /** For an override, that first declaration. It decides on `params` and on priority. */
  readonly original?: MemberSymbol;
}

export interface MemberLookup {
  /** Methods, indexers or operators; or else what hides them. The most derived come first. */
  readonly members: readonly FoundMember[];
  /** False when a base type is unknown and could add more. */
  readonly isComplete: boolean;
}

interface LookupOptions {
  /** In a call, members that cannot be invoked are passed over. */
  readonly isInvoked?: boolean;
  /** The receiver's type, where it limits protected access. */
  readonly through?: Type;
}

export function typeOfFound({ member, owner }: FoundMember): Type {
  return substitute(member.type, substitutionOf(owner));
}

export function isInvocable(type: Type): Answer {
  if (type.kind === 'unknown') return undefined;
  return type.kind === 'dynamic' || (type.kind === 'named' && type.definition.kind === 'delegate');
}

export function isOverloadable(member: MemberSymbol): boolean {
  return member.kind !== 'field' && member.kind !== 'property' && member.kind !== 'event';
}

/** Whether members of `derived` take precedence over those of `base`. */
export function isHiddenBy(base: NamedType, derived: NamedType): boolean {
  if (base.definition === derived.definition) return false;
  if (isObject(base)) return true;
  // Through a type parameter, the members of its class hide those of its interfaces.
  if (isInterface(base) && !isInterface(derived)) return !isObject(derived);
  return ancestorsOf(derived).types.some(
    (type) => type.definition === base.definition && areIdentical(type, base) !== false,
  );
}

/** The types whose members a value of this type has: a class does not show those of its interfaces. */
export function searchedTypes(type: Type, assembly: Assembly): { types: readonly NamedType[]; isComplete: boolean } {
  const { types, areClassesKnown, areInterfacesKnown } = ancestorsOf(type, assembly);
  const classes = types.filter((each) => !isInterface(each));
  if (isInterface(type)) {
    const object = assembly.keywordType('object');
    return { types: object.kind === 'named' ? [...types, object] : types, isComplete: areInterfacesKnown };
  }
  if (type.kind !== 'parameter') return { types: classes, isComplete: areClassesKnown };
  const interfaces = type.allConstraintTypes.filter(isInterface).map((constraint) => ancestorsOf(constraint));
  const all = interfaces.flatMap((each) => each.types);
  return {
    types: [
      ...classes,
      ...all.filter((each, index) => !all.slice(0, index).some((earlier) => areIdentical(earlier, each))),
    ],
    isComplete: areClassesKnown && interfaces.every((each) => each.areInterfacesKnown),
  };
}

/** C#'s member lookup: the accessible members of a name that a type has or inherits. */
export function lookUpMembers(
  type: Type,
  name: string,
  assembly: Assembly,
  site: Site,
  options: LookupOptions = {},
): MemberLookup {
  const { types, isComplete } = searchedTypes(type, assembly);
  let found: FoundMember[] = [];
  for (const owner of types) {
    for (const member of owner.definition.membersNamed(name)) {
      if (!isMemberAccessible(member, site, options.through)) continue;
      if (isInheritedByRecord(member)) continue;
      const candidate = { member, owner, origin: owner };
      if (options.isInvoked && !isOverloadable(member) && isInvocable(typeOfFound(candidate)) === false) continue;
      const overriding = found.findIndex((other) => other.origin !== owner && overrides(other, candidate));
      if (overriding < 0) found.push(candidate);
      else found[overriding] = { ...found[overriding]!, origin: owner, original: member };
    }
  }
  if (found.some(({ member }) => !isOverloadable(member))) {
    const all = found;
    found = all.filter(
      (each) =>
        !all.some(
          (other) =>
            !(isOverloadable(each.member) && isOverloadable(other.member)) && isHiddenBy(each.owner, other.owner),
        ),
    );
  }
  return { members: found, isComplete };
}

/** A record's parameter becomes a property only when no base has a concrete one of that name. */
function isInheritedByRecord({ owner, kind, name, isSynthesized }: MemberSymbol): boolean {
  if (kind !== 'property' || !isSynthesized || !owner.has(Modifier.Record)) return false;
  return ancestorsOf(owner.type).types.some(
    ({ definition }) =>
      definition !== owner &&
      definition.kind === 'class' &&
      definition.membersNamed(name).some((each) => each.accessibility === 'public' && !each.has(Modifier.Abstract)),
  );
}

/** An accessible nested type of this name, which takes the name from any extension property. */
export function lookUpNestedType(type: Type, name: string, assembly: Assembly, site: Site): TypeSymbol | undefined {
  return searchedTypes(type, assembly)
    .types.map(({ definition }) => definition.nestedType(name))
    .find((nested) => nested && isTypeAccessible(nested, site));
}

/** The constraints of a type parameter of an override or an explicit implementation, if its original is found for certain. */
export function inheritedConstraints(member: MemberSymbol, index: number): InheritedConstraints | undefined {
  const own = { member, owner: member.owner.type, origin: member.owner.type };
  const isExplicit = member.has(Modifier.ExplicitImplementation);
  const originals = ancestorsOf(own.owner)
    .types.slice(1)
    .filter((owner) => isInterface(owner) === isExplicit)
    .flatMap((owner) =>
      owner.definition.membersNamed(member.name).map((each) => ({ member: each, owner, origin: owner })),
    )
    .filter((base) => !base.member.has(Modifier.Override) && haveSameSignature(own, base));
  // Which interface an explicit implementation names is not kept, so there must be only one that fits.
  const [original] =
    isExplicit && (originals.length > 1 || !ancestorsOf(own.owner).areInterfacesKnown) ? [] : originals;
  return original && { from: original.member.typeParameters[index]!, map: inheritedTypes(member, original) };
}

function overrides(derived: FoundMember, base: FoundMember): boolean {
  return derived.member.has(Modifier.Override) && !isInterface(base.owner) && haveSameSignature(derived, base);
}

/** Puts a base method's signature in the terms of the method that overrides it. */
function inheritedTypes(derived: MemberSymbol, { owner, member }: FoundMember): Substitution {
  return new Map([...substitutionOf(owner), ...substitution(member.typeParameters, derived.typeParameters)]);
}

function haveSameSignature(derived: FoundMember, base: FoundMember): boolean {
  const [a, b] = [derived.member, base.member];
  if (
    a.kind !== b.kind ||
    a.typeParameters.length !== b.typeParameters.length ||
    a.parameters.length !== b.parameters.length
  )
    return false;
  const inherited = substituteParameters(b.parameters, inheritedTypes(a, base));
  return substituteParameters(a.parameters, substitutionOf(derived.owner)).every(
    ({ type, refKind }, index) =>
      !refKind === !inherited[index]!.refKind && areIdentical(type, inherited[index]!.type) !== false,
  );
}
