import { getOrAdd, groupBy } from '../core/collections';
import { isExtensionAccessible } from './accessibility';
import type { MemberSymbol } from './member-symbol';
import type { Scope } from './scope';
import type { TypeSymbol } from './type-symbol';
import type { ExtensionSearch, Place } from './use';

export interface ExtensionSet {
  readonly rank: number;
  readonly members: readonly MemberSymbol[];
}

const levelsByScope = new WeakMap<Scope, readonly Scope[]>();

/** The namespace levels around a scope, innermost first. */
function levelsOf(scope: Scope): readonly Scope[] {
  return getOrAdd(levelsByScope, scope, () => {
    const outer = scope.parent ? levelsOf(scope.parent) : [];
    return scope.level.namespace === undefined ? outer : [scope, ...outer];
  });
}

/**
 * How early lookup from a scope meets a static class: each namespace level has one rank for the classes that it
 * declares and the next for those that it imports. `undefined` when the class is not in scope.
 */
export function rankOf(host: TypeSymbol, scope: Scope): number | undefined {
  const levels = levelsOf(scope);
  for (let index = 0; index < levels.length; index++) {
    const { level, imports } = levels[index]!;
    if (level.namespace === host.namespace) return 2 * index;
    if (imports?.namespaces.has(host.namespace) || imports?.staticTypes.some(({ definition }) => definition === host)) {
      return 2 * index + 1;
    }
  }
  return undefined;
}

/** The accessible extension members of a name, in the sets that lookup tries in turn. */
export function extensionSets(name: string, { assembly, scope, site }: Place): ExtensionSet[] {
  const isUsable = (member: MemberSymbol): boolean => isExtensionAccessible(member, site)
    && (assembly.languageVersion >= 14 || (member.kind === 'method' && !member.extension!.isStatic));
  return [...groupBy(assembly.extensionHosts(name), (host) => rankOf(host, scope))]
    .flatMap(([rank, hosts]) => {
      const members = rank === undefined ? [] : hosts.flatMap((host) => host.extensionsNamed(name)).filter(isUsable);
      return members.length > 0 ? { rank: rank!, members } : [];
    })
    .sort((a, b) => a.rank - b.rank);
}

/** The first rank at which code that ecslint cannot read may add extensions. */
export function firstUnseenRank({ assembly, scope }: Place): number {
  const levels = levelsOf(scope);
  for (const [index, { level, imports }] of levels.entries()) {
    if (assembly.mayHaveUnseenTypesIn(level.namespace!)) return 2 * index;
    if (imports?.hasUnknown || [...(imports?.namespaces ?? [])].some((name) => assembly.mayHaveUnseenTypesIn(name))) return 2 * index + 1;
  }
  return Infinity;
}

export function searchEndingAt(rank: number, place: Place): ExtensionSearch {
  const unseen = firstUnseenRank(place);
  if (unseen < rank) return { rank, unseenRivals: 'nearer' };
  const hasGaps = place.assembly.visibleSources.some(({ index }) => index.hasSyntaxErrors);
  return unseen === rank || hasGaps ? { rank, unseenRivals: 'same-set' } : { rank };
}
