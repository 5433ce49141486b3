import type { Assembly } from '../symbols/assembly';
import type { FileModel } from '../symbols/file-model';
import type { MemberSymbol } from '../symbols/member-symbol';
import type { TypeSymbol } from '../symbols/type-symbol';
import { isTurnedOffIn } from './intended-moves';
import { isSameMember } from './rebinding';

/** Whether nothing in reach of the upgraded file declares the member, so that no rewrite of a use can keep it. */
export function isGoneIn(upgraded: FileModel, member: MemberSymbol): boolean {
  if (member.file) return isTurnedOffIn(upgraded, member);
  const { visible, compilation } = upgraded.assembly;
  const seesLibrary = visible.some(({ name }) => name === member.owner.assembly.name);
  // Its library may be one of those that could not be read.
  if (!seesLibrary && compilation.unresolvedReferences.length > 0) return false;
  return !visible.some((assembly) => {
    const owner = namesakeIn(assembly, member.owner);
    const namesakes = member.isExtension ? owner?.extensionsNamed(member.name) : owner?.membersNamed(member.name);
    return namesakes?.some((each) => isSameMember(each, member));
  });
}

function namesakeIn(assembly: Assembly, { outer, namespace, key }: TypeSymbol): TypeSymbol | undefined {
  return outer ? namesakeIn(assembly, outer)?.nestedType(key) : assembly.ownType(namespace, key);
}
