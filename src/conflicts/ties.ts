import { groupBy, innerMap } from '../core/collections';
import { type Memo, remember } from '../core/reads';
import { mayTie } from '../screening/tie-screen';
import { isExtensionAccessible, isExternallyVisible } from '../symbols/accessibility';
import { isCertainMember } from '../symbols/member-conditions';
import {
  type ExtensionMember,
  isSourceMember,
  type MemberSymbol,
  type SourceExtension,
} from '../symbols/member-symbol';
import type { Solution } from '../symbols/solution';
import type { SourceAssembly } from '../symbols/source-assembly';
import { type Overlap, overlapOf } from './constraint-overlap';
import { forwardingTarget } from './forwarding';
import { mayBeHiddenInClasses } from './hidden-implementations';
import { fileImportingBoth } from './importers';
import { usesAnyOf } from './member-uses';
import { findShadow } from './shadowing';
import { signatureKeyOf } from './signature-key';

/** How near two tying members are to colliding. */
export type Meeting =
  { readonly kind: 'namespace' | 'unimported' | 'packages' } | { readonly kind: 'imports'; readonly path: string };

interface Pair extends Overlap {
  readonly member: SourceExtension;
  readonly other: ExtensionMember;
}

export interface Tie extends Pair {
  readonly meeting: Meeting;
}

/** A member that ties with more than this many is compared with only these, those of its own namespace first. */
const MAX_COMPARED = 25;

/** Pairs of members in different classes that no use can tell apart. */
function tyingPairs(members: readonly ExtensionMember[], viewer?: SourceAssembly): Pair[] {
  const known = members.flatMap((member) => {
    const key = isCertainMember(member) && signatureKeyOf(member);
    return key ? { member, key } : [];
  });
  return [...groupBy(known, ({ key }) => key.receiver).values()].flatMap((group) => {
    if (group.every(({ member }) => member.owner === group[0]!.member.owner)) return [];
    const properties = group.filter(({ member }) => member.kind === 'property');
    const bySignature = groupBy(group, ({ key }) => key.whole);
    const neighbours = groupBy(group, ({ member, key }) => `${member.owner.namespace} ${key.whole}`);
    return group.flatMap(({ member, key }) => {
      if (!isSourceMember(member)) return [];
      const lists = [
        neighbours.get(`${member.owner.namespace} ${key.whole}`) ?? [],
        bySignature.get(key.whole) ?? [],
        member.kind === 'property' ? group : properties,
      ];
      return [...new Set(lists.flatMap((list) => list.slice(0, MAX_COMPARED)))].flatMap(
        ({ member: other, key: otherKey }) => {
          if (other.owner === member.owner || isSameInOneProject(member, other)) return [];
          const overlap = overlapOf(key, otherKey, viewer ?? member.owner.assembly);
          return overlap && !forwards(member, other) && !forwards(other, member) ? { member, other, ...overlap } : [];
        },
      );
    });
  });
}

function isSameInOneProject(member: MemberSymbol, other: MemberSymbol): boolean {
  return member.declaration === other.declaration && projectOf(member) === projectOf(other);
}

function projectOf({ file }: MemberSymbol): string | undefined {
  return file?.assembly.compilation.projectPath;
}

/** A wrapper in a namespace of its own exists to be imported in place of what it wraps, and of all that ties with that. */
function forwards(member: ExtensionMember, other: MemberSymbol): boolean {
  if (!isSourceMember(member) || member.owner.namespace === other.owner.namespace) return false;
  const target = forwardingTarget(member);
  if (target === undefined) return false;
  return member.file.assembly
    .extensionsNamed(member.name)
    .some(
      (wrapped) =>
        wrapped.owner.fullName === target &&
        wrapped.owner.namespace !== member.owner.namespace &&
        signatureKeyOf(wrapped)?.whole === signatureKeyOf(member)?.whole,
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

/** The same for public members in one namespace of two packages, which the packages' users can reference together. */
export function tiesBetweenPackages(solution: Solution, path: string, names: readonly string[]): Tie[] {
  return names.flatMap((name) => rememberTies(solution, name, () => packageTiesNamed(solution, name)).get(path) ?? []);
}

function rememberTies(viewer: SourceAssembly | Solution, name: string, find: () => Tie[]): TiesByPath {
  return remember(innerMap(tiesByViewer, viewer), name, () => groupBy(find(), ({ member }) => member.file.path));
}

function tiesNamed(viewer: SourceAssembly, name: string): Tie[] {
  const isShared = (member: MemberSymbol): boolean => isExtensionAccessible(member, { assembly: viewer });
  const members = viewer
    .extensionsNamed(name)
    .filter((member) => mayTie(member, viewer.solution) && (member.owner.assembly === viewer || isShared(member)));
  const pairs = tyingPairs(members, viewer).filter(({ member }) => !losesEveryUse(member, viewer.solution));
  // A project that only lists others to build has no code that could use either.
  if (pairs.length === 0 || viewer.endFiles.length === 0) return [];
  return pairs.flatMap((pair): Tie[] => {
    const { member, other } = pair;
    const isInOneNamespace = member.owner.namespace === other.owner.namespace;
    if (!isShared(member) || !isShared(other)) {
      // A private or `file` member is used only from its own namespace, which comes before any import.
      const areSeenTogether = isExtensionAccessible(member, other.site) || isExtensionAccessible(other, member.site);
      return isInOneNamespace && areSeenTogether ? [{ ...pair, meeting: { kind: 'namespace' } }] : [];
    }
    if (isIncidental(pair, viewer) && !usesAnyOf(viewer, [member, other])) return [];
    if (isInOneNamespace) return [{ ...pair, meeting: { kind: 'namespace' } }];
    const path = fileImportingBoth(viewer, member, other);
    return [{ ...pair, meeting: path === undefined ? { kind: 'unimported' } : { kind: 'imports', path } }];
  });
}

/** The receiver's own member takes each use before the compiler gets to the tie. */
function losesEveryUse(member: SourceExtension, solution: Solution): boolean {
  const shadow = findShadow(member);
  return shadow?.kind === 'members' && !shadow.members.some((winner) => mayBeHiddenInClasses(winner, solution));
}

/** A project sees both only as a friend that has no such member itself, or because two projects compile one file. */
function isIncidental({ member, other }: Pair, viewer: SourceAssembly): boolean {
  if (member.declaration === other.declaration) return true;
  const isLent = (each: MemberSymbol): boolean => each.owner.assembly !== viewer && !isExternallyVisible(each);
  return [member, other].some(isLent) && viewer.ownExtensionsNamed(member.name).length === 0;
}

function packageTiesNamed(solution: Solution, name: string): Tie[] {
  const members = solution.assemblies
    .filter(({ compilation }) => compilation.isPackage)
    .flatMap((assembly) => assembly.ownExtensionsNamed(name).filter(isExternallyVisible));
  return [...groupBy(members, ({ owner }) => owner.namespace).values()]
    .filter((group) => group.some((member) => projectOf(member) !== projectOf(group[0]!)))
    .flatMap((group) => tyingPairs(group))
    .filter(({ member, other }) => projectOf(member) !== projectOf(other) && member.file.path !== other.file?.path)
    .map((pair) => ({ ...pair, meeting: { kind: 'packages' } }));
}
