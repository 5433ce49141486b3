import { distinct, getOrAdd, innerMap } from '../core/collections';
import { type Memo, remember } from '../core/reads';
import type { MemberDeclaration } from '../declarations/model';
import type { Library } from '../metadata/library';
import { firstUnseenRank, rankOf } from '../resolution/extension-sets';
import { isExtensionAccessible, isTypeAccessible } from '../symbols/accessibility';
import type { Assembly } from '../symbols/assembly';
import { LibraryAssembly } from '../symbols/library-assembly';
import { LibraryNames } from '../symbols/library-names';
import type { ExtensionMember } from '../symbols/member-symbol';
import type { Scope } from '../symbols/scope';
import type { Solution } from '../symbols/solution';
import type { SourceAssembly } from '../symbols/source-assembly';
import type { TypeSymbol } from '../symbols/type-symbol';
import { CommonDerivedTypes } from './common-derived-types';
import { carriersOfBoth } from './name-graph';
import { type Condition, conditionsFor, type ConflictKind } from './overlap-conditions';
import { overloadOf } from './overload';

/** What a use of a name must look like to be worth binding. */
export interface UseCriteria extends Omit<Condition, 'needsBaseTypes'> {
  readonly derivedTypes?: CommonDerivedTypes;
  /** The receiver must suit two of these. Absent when any may collide. */
  readonly members?: ReadonlySet<MemberDeclaration>;
}

type CriteriaByKey = Map<string, UseCriteria & { readonly members: Set<MemberDeclaration> }>;

/** The members of one name in one class, as a scope sees them. */
interface Group {
  readonly host: TypeSymbol;
  readonly rank: number;
  /** Equal for groups with the same members. */
  readonly key: string;
  readonly members: readonly ExtensionMember[];
}

const ALWAYS: readonly UseCriteria[] = [{ untypedArguments: [] }];
/** Comparing more namesakes than this, each with each, costs more than binding their uses. */
const MAX_COMPARED_HOSTS = 100;
const MAX_COMPARED_MEMBERS = 300;
const BASE_OF_ARRAYS = /^(Array|ICloneable|IStructural\w+|IEnumerable|I(ReadOnly)?(List|Collection))$/;

const screens = new WeakMap<Solution, NameScreen>();

/** Works out, once for each set of extensions in scope, which uses of their name could meet a conflict. */
export class NameScreen {
  private readonly byHosts = new Map<string, Memo<readonly UseCriteria[]>>();
  private readonly byPair = new Map<string, Memo<CriteriaByKey>>();
  private readonly frameworks = new Map<Library, number>();
  private readonly hostsByAssembly = new Map<Assembly, Map<string, Memo<readonly TypeSymbol[]>>>();
  private readonly derivedTypes = new Map<string, Memo<CommonDerivedTypes | undefined>>();

  static of(solution: Solution): NameScreen {
    return getOrAdd(screens, solution, () => new NameScreen(solution));
  }

  private constructor(private readonly solution: Solution) {}

  /** Whether a project sees several extension members of a name. */
  isShared(name: string, assembly: Assembly): boolean {
    return this.hostsOf(name, assembly).length > 0;
  }

  /** Whether several classes have one, a class in source among them. */
  isSharedWithSource(name: string, assembly: Assembly): boolean {
    const hosts = this.hostsOf(name, assembly);
    return hosts.length > 1 && hosts.some((host) => host.assembly.origin === 'source');
  }

  at(scope: Scope, name: string, conflict: ConflictKind): readonly UseCriteria[] {
    const hosts = this.hostsOf(name, scope.assembly);
    if (hosts.length > MAX_COMPARED_HOSTS) return ALWAYS;
    const ranked: { host: TypeSymbol; rank: number }[] = [];
    for (const host of hosts) {
      const rank = rankOf(host, scope);
      if (rank !== undefined) ranked.push({ host, rank });
    }
    if (ranked.length === 0 || (conflict === 'outrank' && ranked.every(({ rank }) => rank === ranked[0]!.rank)))
      return [];
    // From this rank on, code that cannot be read may add a better member, so nothing there is reported.
    const unseen = firstUnseenRank({ assembly: scope.assembly as SourceAssembly, scope });
    if (ranked.every(({ rank }) => rank >= unseen)) return [];
    const groups = ranked.map(({ host, rank }): Group => {
      const all = host.extensionsNamed(name);
      const isInside = scope.path !== undefined && host.partsIn(scope.path).length > 0;
      const site = { assembly: scope.assembly };
      const members = isInside ? all : all.filter((member) => isExtensionAccessible(member, site));
      // Who sees as many members sees the same ones.
      return { host, rank, members, key: `${this.idOf(host)}/${members.length}` };
    });
    const ranks = distinct(ranked.map(({ rank }) => rank));
    const orderOf = (rank: number): number => ranks.filter((other) => other < rank).length;
    const key = `${conflict} ${name} ${orderOf(unseen)} ${groups.map(({ key, rank }) => `${key}:${orderOf(rank)}`).join()}`;
    return remember(this.byHosts, key, () => this.compareAll(conflict, name, groups, unseen));
  }

  /** Projects with other packages have symbols of their own for one framework, and its classes compare alike in all. */
  private idOf({ assembly, fullName, id }: TypeSymbol): string {
    if (!(assembly instanceof LibraryAssembly) || assembly.origin !== 'framework') return String(id);
    return `${getOrAdd(this.frameworks, assembly.library, () => this.frameworks.size)} ${fullName}`;
  }

  private hostsOf(name: string, assembly: Assembly): readonly TypeSymbol[] {
    return remember(innerMap(this.hostsByAssembly, assembly), name, () => {
      const hosts = assembly
        .extensionHosts(name)
        .filter((host) => host.assembly === assembly || isTypeAccessible(host, { assembly }));
      const [only] = hosts;
      const isAlone =
        only && hosts.length === 1 && (only.assembly.origin !== 'source' || only.extensionsNamed(name).length < 2);
      return isAlone ? [] : hosts;
    });
  }

  private compareAll(
    conflict: ConflictKind,
    name: string,
    groups: readonly Group[],
    unseen: number,
  ): readonly UseCriteria[] {
    if (groups.reduce((sum, { members }) => sum + members.length, 0) > MAX_COMPARED_MEMBERS) return ALWAYS;
    const found: CriteriaByKey = new Map();
    for (const [index, a] of groups.entries()) {
      if (a.rank >= unseen) continue;
      for (const b of conflict === 'tie' ? groups.slice(index) : groups) {
        if (conflict === 'tie' ? a.rank !== b.rank : a.rank >= b.rank) continue;
        if (a === b && a.host.assembly.origin !== 'source') continue;
        const compare = (): CriteriaByKey => this.compare(conflict, a, b);
        remember(this.byPair, `${conflict} ${name} ${a.key} ${b.key}`, compare).forEach((each, key) => {
          const { members } = getOrAdd(found, key, () => ({ ...each, members: new Set() }));
          for (const member of each.members) members.add(member);
        });
      }
    }
    return [...found.values()];
  }

  private compare(conflict: ConflictKind, first: Group, second: Group): CriteriaByKey {
    const found: CriteriaByKey = new Map();
    const [firsts, seconds] = [first.members.map(overloadOf), second.members.map(overloadOf)];
    firsts.forEach((a, index) => {
      for (let at = first === second ? index + 1 : 0; at < seconds.length; at++) {
        for (const condition of conditionsFor(conflict, a, seconds[at]!)) {
          const bases =
            condition.needsBaseTypes && this.basesToSearch(condition.needsBaseTypes, [first.host, second.host]);
          const { members } = getOrAdd(found, keyOf(condition, bases), () => ({
            ...condition,
            derivedTypes: bases && this.derivedTypesOf(bases),
            members: new Set<MemberDeclaration>(),
          }));
          members.add(a.member.declaration).add(seconds[at]!.member.declaration);
        }
      }
    });
    return found;
  }

  /** The framework has types that join two of its interfaces, but none that its own extensions tie on. */
  private basesToSearch(bases: readonly TypeSymbol[], hosts: readonly TypeSymbol[]): string[] | undefined {
    const isOpen = (base: TypeSymbol): boolean => base.kind === 'interface' || base.membersNamed('.ctor').length > 0;
    const mayMeetInLibrary =
      bases.every((base) => base.assembly.origin !== 'source') &&
      hosts.some(({ assembly }) => assembly.origin !== 'framework') &&
      (bases.every(({ name }) => BASE_OF_ARRAYS.test(name)) ||
        (bases.every(isOpen) && LibraryNames.of(this.solution).mayDeriveFromAll(bases.map(({ key }) => key))));
    return mayMeetInLibrary ? undefined : bases.map(({ name }) => name).sort();
  }

  private derivedTypesOf(bases: readonly string[]): CommonDerivedTypes | undefined {
    return remember(this.derivedTypes, bases.join(), () => {
      const carriers = carriersOfBoth(this.solution, bases[0]!, bases[1]!);
      return carriers === 'anywhere' ? undefined : new CommonDerivedTypes(bases, new Set(carriers));
    });
  }
}

function keyOf(condition: Condition, bases: readonly string[] = []): string {
  const { argumentCount, takesMore, untypedArguments, needsTypeArguments, coversMethodGroup } = condition;
  return [
    argumentCount,
    takesMore,
    needsTypeArguments,
    coversMethodGroup,
    ...untypedArguments,
    ...bases,
    `(${condition.delegateValues ?? ''})`,
  ].join();
}
