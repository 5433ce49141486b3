import { getOrAdd, groupBy, innerMap } from '../core/collections';
import { type Memo, remember } from '../core/reads';
import { isMemberAccessible, isTypeAccessible } from '../symbols/accessibility';
import type { Assembly } from '../symbols/assembly';
import { ancestorsOf } from '../symbols/hierarchy';
import type { ExtensionMember } from '../symbols/member-symbol';
import type { Scope } from '../symbols/scope';
import type { SourceAssembly } from '../symbols/source-assembly';
import type { TypeSymbol } from '../symbols/type-symbol';
import { type Type, withoutNullable } from '../symbols/types';
import type { ExtensionSearch, Place } from './model/use';
import { erase, shortlistByReceiver, typeKeyOf } from './overloads/shortlist';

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
export function extensionSets(name: string, place: Place, receiver?: Type): readonly ExtensionSet[] {
  const hosts = place.assembly.extensionHosts(name);
  if (hosts.length === 0) return [];
  const general = receiver && (receiver.kind === 'parameter' ? receiver : erase(receiver));
  const level = levelsOf(place.scope)[0];
  let outermost = place.site.type;
  while (outermost?.outer) outermost = outermost.outer;
  // Code inside a host sees more of it.
  const seen: SeenHosts =
    level && !(outermost && hosts.includes(outermost))
      ? remember(innerMap(seenByLevel, level), name, () => sharedSeenHosts(hosts, name, place))
      : { ranks: ranksOf(hosts, place), byReceiver: new Map() };
  const find = (): ExtensionSet[] => findSets(hosts, name, seen.ranks, place, general);
  // A type parameter is one member's own.
  if (general?.kind === 'parameter') return find();
  return remember(seen.byReceiver, general?.kind === 'named' ? general : general && typeKeyOf(general), find);
}

/** The hosts of one name, as some code sees them. */
interface SeenHosts {
  /** Of those that are accessible and in scope. */
  readonly ranks: ReadonlyMap<TypeSymbol, number>;
  /** The arrays stay the same, so that results can be kept by them. */
  readonly byReceiver: Map<Type | string | undefined, Memo<readonly ExtensionSet[]>>;
}

const seenByLevel = new WeakMap<Scope, Map<string, Memo<SeenHosts>>>();
const seenByRanks = new WeakMap<Assembly, Map<string, SeenHosts>>();

/** Files that rank the hosts alike share their sets. */
function sharedSeenHosts(hosts: readonly TypeSymbol[], name: string, place: Place): SeenHosts {
  const ranks = ranksOf(hosts, place);
  const key = `${name} ${hosts.map((host) => ranks.get(host)).join()}`;
  return getOrAdd(innerMap(seenByRanks, place.assembly), key, () => ({ ranks, byReceiver: new Map() }));
}

function ranksOf(hosts: readonly TypeSymbol[], { scope, site }: Place): Map<TypeSymbol, number> {
  const ranks = new Map<TypeSymbol, number>();
  for (const host of hosts) {
    const rank = rankOf(host, scope);
    if (rank !== undefined && isTypeAccessible(host, site)) ranks.set(host, rank);
  }
  return ranks;
}

function findSets(
  hosts: readonly TypeSymbol[],
  name: string,
  ranks: SeenHosts['ranks'],
  { assembly, site }: Place,
  receiver?: Type,
): ExtensionSet[] {
  const lists =
    (receiver && hosts.length > MANY_HOSTS && membersForReceiver(hosts, name, receiver)) ||
    [...ranks.keys()].map((host) => host.extensionsNamed(name));
  const sets: { rank: number; members: ExtensionMember[] }[] = [];
  let host: TypeSymbol | undefined;
  let set: (typeof sets)[number] | undefined;
  for (const list of lists) {
    for (const member of receiver ? shortlistByReceiver(list, receiver, assembly) : list) {
      if (member.owner !== host) {
        host = member.owner;
        const rank = ranks.get(host);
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

const unseenRanks = new WeakMap<Scope, Memo<number>>();

/** The first rank at which code that ecslint cannot read may add extensions. */
export function firstUnseenRank({ assembly, scope }: Pick<Place, 'assembly' | 'scope'>): number {
  return remember(unseenRanks, levelsOf(scope)[0] ?? scope, () => findFirstUnseenRank(assembly, scope));
}

function findFirstUnseenRank(assembly: SourceAssembly, scope: Scope): number {
  const levels = levelsOf(scope);
  for (const [index, { level, imports }] of levels.entries()) {
    if (assembly.mayHaveUnseenTypesIn(level.namespace ?? '')) return 2 * index;
    if (imports?.hasUnknown || [...(imports?.namespaces ?? [])].some((name) => assembly.mayHaveUnseenTypesIn(name)))
      return 2 * index + 1;
  }
  return Infinity;
}

export function searchEndingAt({ rank, members }: ExtensionSet, place: Place, receiver?: Type): ExtensionSearch {
  const unseen = firstUnseenRank(place);
  if (unseen < rank) return { rank, unseenCandidates: 'nearer', receiver };
  const word = members[0]!.kind === 'operator' ? 'operator' : members[0]!.name;
  const hasGaps = place.assembly.visibleSources.some(({ index }) => index.mayHaveUnread(word));
  return unseen === rank || hasGaps ? { rank, unseenCandidates: 'same-set', receiver } : { rank, receiver };
}
