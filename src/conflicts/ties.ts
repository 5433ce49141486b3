import { getOrAdd, groupBy } from '../core/collections';
import { type Memo, remember } from '../core/reads';
import { isExtensionAccessible, isExternallyVisible } from '../symbols/accessibility';
import { isCertainMember } from '../symbols/member-conditions';
import type { MemberSymbol } from '../symbols/member-symbol';
import type { Solution } from '../symbols/solution';
import type { SourceAssembly } from '../symbols/source-assembly';
import { type Overlap, overlapOf } from './constraint-overlap';
import { forwardingTarget } from './forwarding';
import { fileImportingBoth } from './importers';
import { usesAnyOf } from './member-uses';
import { signatureKeyOf } from './signature-key';

/** How near two tying members are to colliding. */
export type Meeting =
  { readonly kind: 'namespace' | 'unimported' | 'packages' } | { readonly kind: 'imports'; readonly path: string };

interface Pair extends Overlap {
  /** In the user's source. */
  readonly member: MemberSymbol;
  readonly rival: MemberSymbol;
}

export interface Tie extends Pair {
  readonly meeting: Meeting;
}

/** A member that ties with more than this many is compared with only these, those of its own namespace first. */
const MAX_RIVALS = 25;

/** Pairs of members in different classes that no use can tell apart. */
function tyingPairs(members: readonly MemberSymbol[], viewer?: SourceAssembly): Pair[] {
  const known = members.filter((member) => isCertainMember(member) && signatureKeyOf(member));
  return [...groupBy(known, (member) => signatureKeyOf(member)!.receiver).values()].flatMap((group) => {
    if (group.every(({ owner }) => owner === group[0]!.owner)) return [];
    const properties = group.filter(({ kind }) => kind === 'property');
    const twins = groupBy(group, (member) => signatureKeyOf(member)!.whole);
    const neighbours = groupBy(group, (member) => `${member.owner.namespace} ${signatureKeyOf(member)!.whole}`);
    return group
      .filter(({ file }) => file)
      .flatMap((member) => {
        const key = signatureKeyOf(member)!;
        const lists = [
          neighbours.get(`${member.owner.namespace} ${key.whole}`)!,
          twins.get(key.whole)!,
          member.kind === 'property' ? group : properties,
        ];
        return [...new Set(lists.flatMap((list) => list.slice(0, MAX_RIVALS)))]
          .filter((rival) => rival.owner !== member.owner && !isSameInOneProject(member, rival))
          .flatMap((rival) => {
            const overlap = overlapOf(key, signatureKeyOf(rival)!, viewer ?? member.owner.assembly);
            return overlap && !forwards(member, rival) && !forwards(rival, member) ? { member, rival, ...overlap } : [];
          });
      });
  });
}

function isSameInOneProject(member: MemberSymbol, rival: MemberSymbol): boolean {
  return member.declaration === rival.declaration && projectOf(member) === projectOf(rival);
}

function projectOf({ file }: MemberSymbol): string | undefined {
  return file?.assembly.compilation.projectPath;
}

/** A wrapper in a namespace of its own exists to be imported in place of its twin, and of the twin's rivals. */
function forwards(member: MemberSymbol, rival: MemberSymbol): boolean {
  if (!member.file || member.owner.namespace === rival.owner.namespace) return false;
  const target = forwardingTarget(member);
  if (target === undefined) return false;
  return member.file.assembly
    .extensionsNamed(member.name)
    .some(
      (twin) =>
        twin.owner.fullName === target &&
        twin.owner.namespace !== member.owner.namespace &&
        signatureKeyOf(twin)?.whole === signatureKeyOf(member)!.whole,
    );
}

/** By the path of the member's file. */
type TiesByPath = ReadonlyMap<string, readonly Tie[]>;

const tiesByViewer = new WeakMap<SourceAssembly | Solution, Map<string, Memo<TiesByPath>>>();

/** The ties that one project sees, of the extension members with these names in one file. */
export function tiesSeenBy(viewer: SourceAssembly, path: string, names: readonly string[]): Tie[] {
  return names
    .filter((name) => viewer.extensionHosts(name).length > 1)
    .flatMap((name) => rememberTies(viewer, name, () => tiesNamed(viewer, name)).get(path) ?? []);
}

/** The same for public twins in one namespace of two packages, which the packages' users can reference together. */
export function tiesBetweenPackages(solution: Solution, path: string, names: readonly string[]): Tie[] {
  return names.flatMap((name) => rememberTies(solution, name, () => packageTiesNamed(solution, name)).get(path) ?? []);
}

function rememberTies(viewer: SourceAssembly | Solution, name: string, find: () => Tie[]): TiesByPath {
  return remember(
    getOrAdd(tiesByViewer, viewer, () => new Map()),
    name,
    () => groupBy(find(), ({ member }) => member.file!.path),
  );
}

function tiesNamed(viewer: SourceAssembly, name: string): Tie[] {
  const isShared = (member: MemberSymbol): boolean => isExtensionAccessible(member, { assembly: viewer });
  const members = viewer.extensionsNamed(name).filter((member) => member.owner.assembly === viewer || isShared(member));
  const pairs = tyingPairs(members, viewer);
  // A project that only lists others to build has no code that could use either.
  if (pairs.length === 0 || viewer.endFiles.length === 0) return [];
  return pairs.flatMap((pair): Tie[] => {
    const { member, rival } = pair;
    const isInOneNamespace = member.owner.namespace === rival.owner.namespace;
    if (!isShared(member) || !isShared(rival)) {
      // A private or `file` member is used only from its own namespace, which comes before any import.
      const areSeenTogether = isExtensionAccessible(member, rival.site) || isExtensionAccessible(rival, member.site);
      return isInOneNamespace && areSeenTogether ? [{ ...pair, meeting: { kind: 'namespace' } }] : [];
    }
    if (isIncidental(pair, viewer) && !usesAnyOf(viewer, [member, rival])) return [];
    if (isInOneNamespace) return [{ ...pair, meeting: { kind: 'namespace' } }];
    const path = fileImportingBoth(viewer, member, rival);
    return [{ ...pair, meeting: path === undefined ? { kind: 'unimported' } : { kind: 'imports', path } }];
  });
}

/** A project sees both only as a friend that has no such member itself, or because two projects compile one file. */
function isIncidental({ member, rival }: Pair, viewer: SourceAssembly): boolean {
  if (member.declaration === rival.declaration) return true;
  const isLent = (each: MemberSymbol): boolean => each.owner.assembly !== viewer && !isExternallyVisible(each);
  return [member, rival].some(isLent) && viewer.ownExtensionsNamed(member.name).length === 0;
}

function packageTiesNamed(solution: Solution, name: string): Tie[] {
  const members = solution.assemblies
    .filter(({ compilation }) => compilation.isPackage)
    .flatMap((assembly) => assembly.ownExtensionsNamed(name).filter(isExternallyVisible));
  return [...groupBy(members, ({ owner }) => owner.namespace).values()]
    .filter((group) => group.some((member) => projectOf(member) !== projectOf(group[0]!)))
    .flatMap((group) => tyingPairs(group))
    .filter(({ member, rival }) => projectOf(member) !== projectOf(rival) && member.file!.path !== rival.file!.path)
    .map((pair) => ({ ...pair, meeting: { kind: 'packages' } }));
}
