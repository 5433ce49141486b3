import { getOrAdd, groupBy } from '../../core/collections';
import { isExtensionAccessible, isExternallyVisible } from '../accessibility';
import { rankOf } from '../extension-sets';
import type { MemberSymbol } from '../member-symbol';
import type { Scope } from '../scope';
import type { Solution } from '../solution';
import type { SourceAssembly } from '../source-assembly';
import type { TypeSymbol } from '../type-symbol';
import { isCertainMember } from './certainty';
import { forwardingTarget } from './forwarding';
import { constraintsOverlap, signatureKeyOf } from './signature-key';

/** How near two tying members are to colliding. */
export type Meeting =
  { readonly kind: 'namespace' | 'unimported' | 'packages' } | { readonly kind: 'imports'; readonly path: string };

export interface Tie {
  /** In the user's source. */
  readonly member: MemberSymbol;
  readonly rival: MemberSymbol;
  readonly meeting: Meeting;
}

/** A member that ties with more than this many is compared with only these, those of its own namespace first. */
const MAX_RIVALS = 25;

/** Pairs of members in different classes that no use can tell apart. The first of each pair is in source. */
function tyingPairs(members: readonly MemberSymbol[]): [MemberSymbol, MemberSymbol][] {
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
          .filter((rival) => rival.owner !== member.owner && rival.declaration !== member.declaration)
          .filter(
            (rival) =>
              constraintsOverlap(key, signatureKeyOf(rival)!) && !forwards(member, rival) && !forwards(rival, member),
          )
          .map((rival): [MemberSymbol, MemberSymbol] => [member, rival]);
      });
  });
}

/** A wrapper in a namespace of its own exists to be imported in place of its twin, and of the twin's rivals. */
function forwards(member: MemberSymbol, rival: MemberSymbol): boolean {
  if (!member.file || member.owner.namespace === rival.owner.namespace) return false;
  const target = forwardingTarget(member);
  return member.file.assembly
    .extensionsNamed(member.name)
    .some(
      (twin) =>
        twin.owner.fullName === target &&
        twin.owner.namespace !== member.owner.namespace &&
        signatureKeyOf(twin)?.whole === signatureKeyOf(member)!.whole,
    );
}

/** The ties among the extension members that one project can see. */
export function tiesSeenBy(viewer: SourceAssembly): Tie[] {
  const names = new Set(viewer.visibleSources.flatMap((assembly) => [...assembly.ownExtensionHosts.keys()]));
  const importers = new Importers(viewer);
  const isShared = (member: MemberSymbol): boolean => isExtensionAccessible(member, { assembly: viewer });
  return [...names]
    .filter((name) => viewer.extensionHosts(name).length > 1)
    .flatMap((name) => {
      const members = viewer
        .extensionsNamed(name)
        .filter((member) => member.owner.assembly === viewer || isShared(member));
      return tyingPairs(members).flatMap(([member, rival]): Tie[] => {
        const isInOneNamespace = member.owner.namespace === rival.owner.namespace;
        if (!isShared(member) || !isShared(rival)) {
          // A private or `file` member is used only from its own namespace, which comes before any import.
          const areSeenTogether =
            isExtensionAccessible(member, rival.site) || isExtensionAccessible(rival, member.site);
          return isInOneNamespace && areSeenTogether ? [{ member, rival, meeting: { kind: 'namespace' } }] : [];
        }
        if (isInOneNamespace) return [{ member, rival, meeting: { kind: 'namespace' } }];
        const path = importers.fileWithBoth(member.owner, rival.owner);
        return [{ member, rival, meeting: path === undefined ? { kind: 'unimported' } : { kind: 'imports', path } }];
      });
    });
}

/** Public twins in one namespace of two packages, which the packages' users can reference together. */
export function tiesBetweenPackages(solution: Solution): Tie[] {
  const packages = solution.assemblies.filter(({ compilation }) => compilation.isPackage);
  const members = packages.flatMap(({ extensions }) => extensions.filter(isExternallyVisible));
  const projectOf = (member: MemberSymbol): string => member.file!.assembly.compilation.projectPath;
  return [...groupBy(members, ({ owner, name }) => `${owner.namespace} ${name}`).values()]
    .filter((group) => group.some((member) => projectOf(member) !== projectOf(group[0]!)))
    .flatMap(tyingPairs)
    .filter(([member, rival]) => projectOf(member) !== projectOf(rival) && member.file!.path !== rival.file!.path)
    .map(([member, rival]) => ({ member, rival, meeting: { kind: 'packages' } }));
}

/** Which of a project's files import what. */
class Importers {
  private scopesByImport?: Map<string | TypeSymbol, Scope[]>;
  private readonly answers = new Map<string, string | undefined>();

  constructor(private readonly assembly: SourceAssembly) {}

  /** A file in which lookup meets both classes in one set. */
  fileWithBoth(a: TypeSymbol, b: TypeSymbol): string | undefined {
    return getOrAdd(this.answers, `${a.id} ${b.id}`, () => {
      const [first, second] = [this.importing(a), this.importing(b)];
      return (first.length <= second.length ? first : second).find((scope) => rankOf(a, scope) === rankOf(b, scope))
        ?.path;
    });
  }

  private importing(host: TypeSymbol): Scope[] {
    const index = (this.scopesByImport ??= this.indexImports());
    return [...(index.get(host.namespace) ?? []), ...(index.get(host) ?? [])];
  }

  private indexImports(): Map<string | TypeSymbol, Scope[]> {
    const index = new Map<string | TypeSymbol, Scope[]>();
    for (const file of this.assembly.files) {
      for (const [{ types, namespaces }, scope] of file.scopes) {
        const hasCode =
          types.length > 0 || namespaces.length === 0 || (!scope.parent && file.unit.declarations.topLevelStatements);
        for (let level: Scope | undefined = scope; hasCode && level; level = level.parent) {
          const { namespaces: imported = [], staticTypes = [] } = level.imports ?? {};
          for (const key of [...imported, ...staticTypes.map(({ definition }) => definition)])
            getOrAdd(index, key, () => []).push(scope);
        }
      }
    }
    return index;
  }
}
