import { type BoundUse, NO_USE, type Use } from '../resolution/model/use';
import { isTypeAccessible } from '../symbols/accessibility';
import type { SourceAssembly } from '../symbols/source-assembly';
import type { TypeSymbol } from '../symbols/type-symbol';

/** CS0433: two references declare a class of this full name, and the project itself does not. */
export function isClassNameAmbiguous({ namespace, name, accessibility }: TypeSymbol, viewer: SourceAssembly): boolean {
  if (accessibility === 'file' || viewer.ownType(namespace, name)) return false;
  const declared = viewer.visible.flatMap((assembly) => assembly.ownType(namespace, name) ?? []);
  return declared.filter((type) => isTypeAccessible(type, { assembly: viewer })).length > 1;
}

/** A use through the name of a class of extensions fails once a second assembly has a class of that name. */
export function clashOfClasses(
  { member, search }: BoundUse,
  today: SourceAssembly,
  upgraded: SourceAssembly,
): Use | undefined {
  if (search || !member?.isStatic) return undefined;
  const { owner } = member;
  if (!isClassNameAmbiguous(owner, upgraded) || isClassNameAmbiguous(owner, today)) return undefined;
  // A package's other types are often stand-ins, which its build for the new framework leaves out.
  if (!owner.members.some(({ isExtension }) => isExtension)) return undefined;
  const candidates = upgraded.visible.flatMap((assembly) => {
    const overloads = assembly.ownType(owner.namespace, owner.name)?.membersNamed(member.name) ?? [];
    return overloads.find(({ parameters }) => parameters.length === member.parameters.length) ?? [];
  });
  return candidates.length > 1 ? { verdict: 'ambiguous', candidates, matches: [] } : NO_USE;
}
