import { distinct } from '../core/collections';
import { compareVersions } from '../project/model/framework';
import type { Package } from '../project/model/package';
import type { MemberSymbol } from '../symbols/member-symbol';
import type { SourceAssembly } from '../symbols/source-assembly';

/** A change to a project file that takes one of two packages' extensions out of lookup. */
export type WayOut =
  | { readonly kind: 'remove' | 'exclude'; readonly package: Package }
  | { readonly kind: 'align'; readonly package: Package; readonly newer: Package };

export function versionOf({ version }: Package): number[] {
  return (version.split(/[-+]/)[0] ?? '').split('.').map(Number);
}

/** The package from which a project gets a member. Of two with one assembly, the compiler is given the later. */
export function packageOf({ owner: { assembly } }: MemberSymbol, viewer: SourceAssembly): Package | undefined {
  if (assembly.origin !== 'package') return undefined;
  const name = assembly.name.toLowerCase();
  return viewer.compilation.packages
    ?.filter(({ assemblies }) => assemblies.includes(name))
    .sort((a, b) => compareVersions(versionOf(b), versionOf(a)))[0];
}

export function packagesOf(members: readonly MemberSymbol[], viewer: SourceAssembly): Package[] {
  return distinct(members.flatMap((member) => packageOf(member, viewer) ?? []));
}

/** The packages from the one that a project references down to this one. */
export function chainTo(last: Package, { compilation: { packages = [] } }: SourceAssembly): Package[] {
  const chain = new Set([last]);
  for (const { parent } of chain) {
    const found = packages.find(({ name }) => name === parent);
    if (found) chain.add(found);
  }
  return [...chain].reverse();
}

/**
 * For members that tie in one namespace, which no using directive can keep apart. Where one is the user's own, that is
 * the one to change.
 */
export function wayOutOf(members: readonly MemberSymbol[], viewer: SourceAssembly): WayOut | undefined {
  if (members.some(({ file }) => file) || distinct(members.map(({ owner }) => owner.namespace)).length > 1)
    return undefined;
  const homes = distinct(members.map((member) => packageOf(member, viewer) ?? member.owner.assembly.origin));
  if (homes.length !== 2) return undefined;
  const packages = packagesOf(members, viewer);
  for (const older of packages) {
    const newer = packages.find(({ name }) => older.lagsBehind?.includes(name.toLowerCase()));
    if (newer) return { kind: 'align', package: older, newer };
  }
  // Code is less likely to need a package that nobody asked for.
  const spare = packages.find(({ parent }) => parent !== undefined) ?? packages[0];
  if (!spare) return undefined;
  return { kind: spare.referencedAt && !spare.isNeededByOthers ? 'remove' : 'exclude', package: spare };
}
