import { distinct } from '../core/collections';
import { compareVersions } from '../project/model/framework';
import type { Package } from '../project/model/package';
import { LibraryAssembly } from '../symbols/library-assembly';
import type { MemberSymbol } from '../symbols/member-symbol';
import type { SourceAssembly } from '../symbols/source-assembly';

interface Suspect {
  readonly package: Package;
  /** The one with the member that ties. */
  readonly assembly: LibraryAssembly;
}

/** A change to a project file that takes one of two packages' extensions out of lookup. */
export type WayOut = Suspect &
  ({ readonly kind: 'remove' | 'exclude' } | { readonly kind: 'align'; readonly newer: Package });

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
 * For members that no using directive can keep apart: they are in one namespace, or a package has put its own into one
 * of .NET's. Where one is the user's own, that is the one to change.
 */
export function wayOutOf(members: readonly MemberSymbol[], viewer: SourceAssembly): WayOut | undefined {
  if (members.some(({ file }) => file)) return undefined;
  const homes = distinct(members.map((member) => packageOf(member, viewer) ?? member.owner.assembly.origin));
  if (homes.length !== 2) return undefined;
  const isOneNamespace = distinct(members.map(({ owner }) => owner.namespace)).length === 1;
  const suspects = members.flatMap((member): Suspect | [] => {
    const { assembly, namespace } = member.owner;
    const home = packageOf(member, viewer);
    const isInTheWay = isOneNamespace || isNamespaceOfDotNet(namespace, viewer);
    return home && isInTheWay && assembly instanceof LibraryAssembly ? { package: home, assembly } : [];
  });
  const absorbed = suspects.filter((suspect) => suspects.some((other) => hasAbsorbed(other, suspect)));
  // A package that another has absorbed has no later version to move to.
  if (absorbed.length > 0) return withoutOneOf(absorbed);
  for (const older of suspects) {
    const newer = suspects.find((other) => older.package.lagsBehind?.includes(other.package.name.toLowerCase()));
    if (newer) return { kind: 'align', ...older, newer: newer.package };
  }
  return withoutOneOf(suspects);
}

function withoutOneOf(candidates: readonly Suspect[]): WayOut | undefined {
  // Code is less likely to need a package that nobody asked for.
  const spare = candidates.find((each) => each.package.parent !== undefined) ?? candidates[0];
  return (
    spare && { kind: spare.package.referencedAt && !spare.package.isNeededByOthers ? 'remove' : 'exclude', ...spare }
  );
}

function isNamespaceOfDotNet(namespace: string, { visible }: SourceAssembly): boolean {
  return (
    /^System(\.|$)/.test(namespace) &&
    visible.some(
      (each) =>
        each instanceof LibraryAssembly && each.origin === 'framework' && each.library.typeKeys(namespace).length > 0,
    )
  );
}

/** Whether a package has every public type of another, and extensions of the same names. */
function hasAbsorbed({ assembly: whole }: Suspect, { assembly: part }: Suspect): boolean {
  const isKept = (namespace: string, key: string): boolean =>
    whole.ownType(namespace, key) !== undefined || part.ownType(namespace, key)?.accessibility !== 'public';
  const { library } = part;
  return (
    whole !== part &&
    [...library.extensionHosts().keys()].every((name) => whole.library.extensionHosts().has(name)) &&
    library.namespaces().every((namespace) => library.typeKeys(namespace).every((key) => isKept(namespace, key)))
  );
}
