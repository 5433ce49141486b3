import { getOrAdd, groupBy } from '../core/collections';
import { type Memo, remember } from '../core/reads';
import { isMemberAccessible, isTypeAccessible } from '../symbols/accessibility';
import { ancestorsOf } from '../symbols/hierarchy';
import type { ExtensionMember } from '../symbols/member-symbol';
import type { Scope } from '../symbols/scope';
import type { TypeSymbol } from '../symbols/type-symbol';
import { type Type, withoutNullable } from '../symbols/types';
import type { ExtensionSearch, Place } from './model/use';
import { shortlistByReceiver } from './overloads/shortlist';

export interface ExtensionSet {
  readonly rank: number;
  readonly members: readonly ExtensionMember[];
}

const MANY_HOSTS = 16;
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

/**
 * The accessible extension members of a name, in the sets that lookup tries in turn. Some that cannot take `receiver`
 * are left out. Lookup is the same below C# 14: a block's property still competes, and is an error only once it wins.
 */
export function extensionSets(name: string, { assembly, scope, site }: Place, receiver?: Type): ExtensionSet[] {
  const hosts = assembly.extensionHosts(name);
  if (hosts.length === 0) return [];
  const lists =
    (receiver && hosts.length > MANY_HOSTS && membersForReceiver(hosts, name, receiver)) ||
    hosts.filter((host) => rankOf(host, scope) !== undefined).map((host) => host.extensionsNamed(name));
  const sets: { rank: number; members: ExtensionMember[] }[] = [];
  let [host, set]: [TypeSymbol?, (typeof sets)[number]?] = [];
  for (const list of lists) {
    for (const member of receiver ? shortlistByReceiver(list, receiver, assembly) : list) {
      if (member.owner !== host) {
        host = member.owner;
        const rank = isTypeAccessible(host, site) ? rankOf(host, scope) : undefined;
        set = sets.find((each) => each.rank === rank);
        if (!set && rank !== undefined) sets.push((set = { rank, members: [] }));
      }
      if (set && isMemberAccessible(member, site)) set.members.push(member);
    }
  }
  return sets.filter(({ members }) => members.length > 0).sort((a, b) => a.rank - b.rank);
}

const receiverIndexes = new WeakMap<readonly TypeSymbol[], Memo<Map<TypeSymbol | undefined, ExtensionMember[]>>>();

/** Where very many classes share a name, a use looks only at those that extend its receiver's ancestors. */
function membersForReceiver(
  hosts: readonly TypeSymbol[],
  name: string,
  receiver: Type,
): ExtensionMember[][] | undefined {
  const { types, areInterfacesKnown } = ancestorsOf(receiver, hosts[0]!.assembly);
  if (!areInterfacesKnown) return undefined;
  const index = remember(receiverIndexes, hosts, () =>
    groupBy(
      hosts.flatMap((host) => host.extensionsNamed(name)),
      (member) => {
        const { type } = member.extension.receiver;
        return type.kind === 'named' && type.definition.assembly.origin === 'source' ? type.definition : undefined;
      },
    ),
  );
  const underlying = ancestorsOf(withoutNullable(receiver), hosts[0]!.assembly).types;
  return [...new Set([undefined, ...[...types, ...underlying].map(({ definition }) => definition)])]
    .map((key) => index.get(key))
    .filter((members) => members !== undefined);
}

/** The first rank at which code that ecslint cannot read may add extensions. */
export function firstUnseenRank({ assembly, scope }: Place): number {
  const levels = levelsOf(scope);
  for (const [index, { level, imports }] of levels.entries()) {
    if (assembly.mayHaveUnseenTypesIn(level.namespace ?? '')) return 2 * index;
    if (imports?.hasUnknown || [...(imports?.namespaces ?? [])].some((name) => assembly.mayHaveUnseenTypesIn(name)))
      return 2 * index + 1;
  }
  return Infinity;
}

export function searchEndingAt({ rank, members }: ExtensionSet, place: Place): ExtensionSearch {
  const unseen = firstUnseenRank(place);
  if (unseen < rank) return { rank, unseenCandidates: 'nearer' };
  const word = members[0]!.kind === 'operator' ? 'operator' : members[0]!.name;
  const hasGaps = place.assembly.visibleSources.some(({ index }) => index.mayHaveUnread(word));
  return unseen === rank || hasGaps ? { rank, unseenCandidates: 'same-set' } : { rank };
}
