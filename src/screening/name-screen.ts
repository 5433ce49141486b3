import { getOrAdd } from '../core/collections';
import { type Memo, remember } from '../core/reads';
import type { MemberDeclaration } from '../declarations/model';
import { firstUnseenRank, rankOf } from '../resolution/extension-sets';
import { isExtensionAccessible, isTypeAccessible } from '../symbols/accessibility';
import type { Assembly } from '../symbols/assembly';
import { declaresType } from '../symbols/declared-extensions';
import type { FileModel } from '../symbols/file-model';
import type { ExtensionMember } from '../symbols/member-symbol';
import type { Scope } from '../symbols/scope';
import type { Solution } from '../symbols/solution';
import type { SourceAssembly } from '../symbols/source-assembly';
import type { TypeSymbol } from '../symbols/type-symbol';
import { carriersOfBoth } from './name-graph';
import { type Condition, conditionsFor, type ConflictKind } from './overlap-conditions';

/** What a use of a name must look like to be worth binding. */
export interface UseCriteria extends Omit<Condition, 'needsBaseTypes'> {
  readonly derivedTypes?: CommonDerivedTypes;
}

const ALWAYS: readonly UseCriteria[] = [{ untypedArguments: [] }];
/** Comparing more namesakes than this, each with each, costs more than binding their uses. */
const MAX_COMPARED_HOSTS = 24;
const MAX_COMPARED_MEMBERS = 300;
const MAX_SEARCHED_CARRIERS = 200;
const TWO_CONSTRAINTS = /\bwhere\s+\w+\s*:[^{;]*,/;

/** The types that derive from two given ones, known by the names that code must mention to get hold of one. */
export class CommonDerivedTypes {
  private pattern?: RegExp;

  constructor(
    private readonly bases: readonly string[],
    private readonly carriers: ReadonlySet<string>,
  ) {}

  /** Without any such type only a type parameter can be one, and the declarations show those. */
  mayBeIn(file: FileModel): boolean {
    if (this.carriers.size > 0) return this.areMentionedBy(file.unit.text);
    const joinsBoth = ({ typeParameters }: MemberDeclaration): boolean =>
      typeParameters?.some(({ constraints = [] }) =>
        this.bases.every((base) => constraints.some((text) => text.includes(base))),
      ) ?? false;
    return declaresType(
      file,
      ({ members, blocks }) =>
        members.some(joinsBoth) || (blocks?.some((block) => block.members.some(joinsBoth)) ?? false),
    );
  }

  areMentionedBy(text: string): boolean {
    const { carriers } = this;
    if (this.bases.every((name) => text.includes(name)) && TWO_CONSTRAINTS.test(text)) return true;
    if (carriers.size === 0) return false;
    if (carriers.size > MAX_SEARCHED_CARRIERS)
      return text.match(/[\p{L}\p{N}_]+/gu)?.some((word) => carriers.has(word)) ?? false;
    this.pattern ??= new RegExp(
      `(?<!\\w)(?:${[...carriers].map((name) => name.replace(/\W/g, '.')).join('|')})(?!\\w)`,
    );
    return this.pattern.test(text);
  }
}

/** Works out, once for each set of extensions in scope, which uses of their name could meet a conflict. */
export class NameScreen {
  private readonly byHosts = new Map<string, Memo<readonly UseCriteria[]>>();
  private readonly hostsByAssembly = new Map<Assembly, Map<string, Memo<readonly TypeSymbol[]>>>();
  private readonly derivedTypes = new Map<string, Memo<CommonDerivedTypes | undefined>>();
  private readonly unseenRanks = new WeakMap<Scope, Memo<number>>();

  constructor(private readonly solution: Solution) {}

  /** Whether a project sees several extension members of a name. */
  isShared(name: string, assembly: Assembly): boolean {
    return assembly.extensionHosts(name).length > 0 && this.hostsOf(name, assembly).length > 0;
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
    const unseen = remember(this.unseenRanks, scope, () =>
      firstUnseenRank({ assembly: scope.assembly as SourceAssembly, scope, site: {} }),
    );
    if (ranked.every(({ rank }) => rank >= unseen)) return [];
    const isInside = (host: TypeSymbol): boolean => host.parts.some(({ file }) => file?.path === scope.path);
    const orderOf = (rank: number): number => ranked.filter((other) => other.rank < rank).length;
    const isOpen = (host: TypeSymbol): string =>
      isInside(host) ? 'inside' : host.assembly.showsInternalsTo(scope.assembly) ? 'friend' : '';
    const key = `${conflict} ${name} ${orderOf(unseen)} ${ranked.map(({ host, rank }) => `${host.id}:${orderOf(rank)}${isOpen(host)}`).join()}`;
    return remember(this.byHosts, key, () =>
      this.compare(
        conflict,
        unseen,
        ranked.flatMap(({ host, rank }) =>
          host
            .extensionsNamed(name)
            .filter((member) => isInside(host) || isExtensionAccessible(member, { assembly: scope.assembly }))
            .map((member) => ({ member, rank })),
        ),
      ),
    );
  }

  private hostsOf(name: string, assembly: Assembly): readonly TypeSymbol[] {
    return remember(
      getOrAdd(this.hostsByAssembly, assembly, () => new Map()),
      name,
      () => {
        const hosts = assembly
          .extensionHosts(name)
          .filter((host) => host.assembly === assembly || isTypeAccessible(host, { assembly }));
        const [only] = hosts;
        const isAlone =
          only && hosts.length === 1 && (only.assembly.origin !== 'source' || only.extensionsNamed(name).length < 2);
        return isAlone ? [] : hosts;
      },
    );
  }

  private compare(
    conflict: ConflictKind,
    unseen: number,
    members: readonly { member: ExtensionMember; rank: number }[],
  ): readonly UseCriteria[] {
    if (members.length > MAX_COMPARED_MEMBERS) return ALWAYS;
    const found = new Map<string, UseCriteria>();
    for (const [index, a] of members.entries()) {
      if (a.rank >= unseen) continue;
      for (const b of conflict === 'tie' ? members.slice(index + 1) : members) {
        if (conflict === 'tie' ? a.rank !== b.rank : a.rank >= b.rank) continue;
        if (!a.member.file && a.member.owner === b.member.owner) continue;
        for (const { needsBaseTypes, ...condition } of conditionsFor(conflict, a.member, b.member)) {
          const bases = needsBaseTypes && basesToSearch(needsBaseTypes, [a.member, b.member]);
          found.set(JSON.stringify([condition, bases]), {
            ...condition,
            derivedTypes: bases && this.derivedTypesOf(bases),
          });
        }
      }
    }
    return [...found.values()];
  }

  private derivedTypesOf(bases: readonly string[]): CommonDerivedTypes | undefined {
    return remember(this.derivedTypes, bases.join(), () => {
      const carriers = carriersOfBoth(this.solution, bases[0]!, bases[1]!);
      return carriers === 'anywhere' ? undefined : new CommonDerivedTypes(bases, new Set(carriers));
    });
  }
}

/** The framework has types that join two of its interfaces, but none that its own extensions tie on. */
function basesToSearch(bases: readonly TypeSymbol[], members: readonly ExtensionMember[]): string[] | undefined {
  const isOpen = (base: TypeSymbol): boolean => base.kind === 'interface' || base.membersNamed('.ctor').length > 0;
  const mayMeetInLibrary =
    bases.every((base) => base.assembly.origin !== 'source' && isOpen(base)) &&
    members.some(({ owner }) => owner.assembly.origin !== 'framework');
  return mayMeetInLibrary ? undefined : bases.map(({ name }) => name).sort();
}
