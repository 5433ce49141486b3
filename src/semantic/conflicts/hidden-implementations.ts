import { Modifier } from '../../declarations/model';
import type { Assembly } from '../assembly';
import { ancestorsOf } from '../hierarchy';
import { lookUpMembers } from '../member-lookup';
import type { MemberSymbol } from '../member-symbol';
import type { Solution } from '../solution';
import type { TypeSymbol } from '../type-symbol';

/**
 * Whether some class may have an interface's member without showing it, by default or by explicit implementation.
 * An extension on the interface is how such a class gets the member.
 */
export function mayBeHiddenInClasses(member: MemberSymbol, solution: Solution): boolean {
  const { owner } = member;
  if (owner.kind !== 'interface') return false;
  if (member.isStatic || member.has(Modifier.HasBody) || (!member.file && !member.has(Modifier.Abstract))) return true;
  const libraries = member.file ? [] : owner.assembly.visible;
  const implementsExplicitly = (type: TypeSymbol): boolean => type.parts.some(({ declaration }) =>
    declaration.members.some(({ name, modifiers }) => modifiers & Modifier.ExplicitImplementation && name === member.name));
  const inherits = (type: TypeSymbol): boolean => ancestorsOf(type.type).types.some(({ definition }) => definition.fullName === owner.fullName);
  // Metadata lists no explicit implementations, so there the sign is a class that lacks the member.
  const lacksMember = (type: TypeSymbol): boolean => type.kind !== 'interface' && inherits(type)
    && !lookUpMembers(type.type, member.name, type.assembly, {}).members.some((found) => found.member.parameters.length === member.parameters.length);
  return solution.assemblies.some((assembly) => typesOf(assembly).some((type) => implementsExplicitly(type) && inherits(type)))
    || libraries.some((assembly) => typesOf(assembly).some(lacksMember));
}

function typesOf(assembly: Assembly): TypeSymbol[] {
  return [...assembly.ownTopLevelTypes()].flatMap((type) => type.withNestedTypes());
}
