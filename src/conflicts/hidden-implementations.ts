import { Fact } from '../core/facts';
import { Modifier, type TypeDeclaration } from '../declarations/model';
import type { Assembly } from '../symbols/assembly';
import { declaresType } from '../symbols/declared-extensions';
import type { FileModel } from '../symbols/file-model';
import { ancestorsOf } from '../symbols/hierarchy';
import { lookUpMembers } from '../symbols/member-lookup';
import type { MemberSymbol } from '../symbols/member-symbol';
import type { Solution } from '../symbols/solution';
import type { TypeSymbol } from '../symbols/type-symbol';

/**
 * Whether some class may have an interface's member without showing it, by default or by explicit implementation.
 * An extension on the interface is how such a class gets the member.
 */
export function mayBeHiddenInClasses(member: MemberSymbol, solution: Solution): boolean {
  const { owner } = member;
  if (owner.kind !== 'interface') return false;
  if (member.isStatic || member.has(Modifier.HasBody) || (!member.file && !member.has(Modifier.Abstract))) return true;
  const libraries = member.file ? [] : owner.assembly.visible;
  const implementsExplicitly = ({ members }: TypeDeclaration): boolean =>
    members.some(({ name, modifiers }) => modifiers & Modifier.ExplicitImplementation && name === member.name);
  const inherits = (type: TypeSymbol): boolean =>
    ancestorsOf(type.type).types.some(({ definition }) => definition.fullName === owner.fullName);
  // Metadata lists no explicit implementations, so there the sign is a class that lacks the member.
  const lacksMember = (type: TypeSymbol): boolean =>
    type.kind !== 'interface' &&
    inherits(type) &&
    !lookUpMembers(type.type, member.name, type.assembly, {}).members.some(
      (found) => found.member.parameters.length === member.parameters.length,
    );
  const hidesIt = (file: FileModel): boolean =>
    declaresType(file, implementsExplicitly) &&
    file.types.some(({ symbol, part }) => implementsExplicitly(part.declaration) && inherits(symbol));
  return (
    solution.filesWith(Fact.ExplicitImplementation, member.name).some(hidesIt) ||
    libraries.some((assembly) => typesOf(assembly).some(lacksMember))
  );
}

function typesOf(assembly: Assembly): TypeSymbol[] {
  return [...assembly.ownTopLevelTypes()].flatMap((type) => type.withNestedTypes());
}
