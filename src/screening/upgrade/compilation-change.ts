import { distinct, getOrAdd, innerMap } from '../../core/collections';
import { Fact } from '../../core/facts';
import { noteRead } from '../../core/reads';
import type { Solution } from '../../symbols/solution';
import type { SourceAssembly } from '../../symbols/source-assembly';
import { type Pair, pairsByChange } from './compilation-pairs';
import { ImportChanges } from './import-changes';
import { LanguageChange } from './language-changes';
import { Lookup } from './lookup';
import { bitOf } from './name-filter';
import { OverloadChange } from './overload-change';
import { extensionsOf, type PlainMember } from './plain-members';
import { type MemberName, ReceiverChange } from './receiver-change';
import { maySwap } from './swapped-types';
import type { PlainType } from './type-index';
import { outerNameOf } from './type-words';
import { UpgradeSide } from './upgrade-side';

/** The pairs that change alike. */
type Group = readonly Pair[];

/** Literals and operators give these anywhere. They are taken as one, which spares time. */
const PLAIN_VALUES = 'Int32 UInt32 Int64 UInt64 Single Double Decimal Char Boolean Nullable ValueTuple'.split(' ');
/** Files are checked project by project, so only those of one project's frameworks are in use at a time. */
const MAX_KEPT_CHANGES = 8;

const groups = new WeakMap<Solution, WeakMap<Solution, readonly Group[]>>();
/** The last used comes last. */
const keptChanges = new WeakMap<Solution, Map<Group, CompilationChange>>();

/**
 * What an upgrade changes for all the compilations in which it exchanges the same files and libraries. They are taken
 * as one, which can only add candidates. Each type is compared when some code first reaches it.
 */
export class CompilationChange {
  readonly before: UpgradeSide;
  readonly after: UpgradeSide;
  readonly language: LanguageChange;
  private readonly receivers = new Map<string, ReceiverChange | undefined>();
  private readonly memberNames = new Map<string, MemberName>();
  private readonly lookups = new Map<string, Lookup>();
  private readonly listNumbers = new Map<readonly PlainMember[], number>();
  private readonly lastingTypes = new Map<string, readonly PlainType[]>();
  private readonly swapped = new Map<string, boolean>();
  private readonly inputs = new Map<PlainMember, readonly string[]>();
  private readonly imports: ImportChanges;
  private knownPlainValues?: ReceiverChange;

  /** Both are compilations of one project. `viewCount` is the number of those that hold the file being checked. */
  static between(before: SourceAssembly, after: SourceAssembly, viewCount: number): CompilationChange {
    // The answers come from plain declarations, and from all of them.
    noteRead(Fact.AllDeclarations);
    const byLater = getOrAdd(groups, before.solution, () => new WeakMap<Solution, readonly Group[]>());
    const all = getOrAdd(byLater, after.solution, () => pairsByChange(before.solution, after.solution));
    const group = all.find((pairs) => pairs.some(([old, now]) => old === before && now === after));
    if (!group) throw new Error(`${after.name} is not what ${before.name} is upgraded to`);
    const kept = innerMap(keptChanges, after.solution);
    const change = kept.get(group) ?? new CompilationChange([before, after], group);
    kept.delete(group);
    kept.set(group, change);
    const limit = Math.max(MAX_KEPT_CHANGES, viewCount);
    for (const old of kept.keys()) if (kept.size > limit) kept.delete(old);
    return change;
  }

  private constructor([before, after]: Pair, pairs: readonly Pair[]) {
    this.before = new UpgradeSide(
      before.solution,
      pairs.map(([old]) => old),
    );
    this.after = new UpgradeSide(
      after.solution,
      pairs.map(([, now]) => now),
    );
    this.language = new LanguageChange(before.languageVersion, after.languageVersion);
    this.imports = new ImportChanges(this.before, this.after, pairs);
  }

  /** Undefined for a word that names no type today. */
  receiverNamed(name: string): ReceiverChange | undefined {
    const known = this.receivers.get(name);
    if (known || this.receivers.has(name)) return known;
    const isType = this.before.typesNamed(name).length + this.before.aliasTargets(name).length > 0;
    const receiver = isType ? new ReceiverChange(this, [name]) : undefined;
    this.receivers.set(name, receiver);
    return receiver;
  }

  /** A value that is all of some types at once. */
  receiverOfAll(names: readonly string[], laterNames: readonly string[] = names): ReceiverChange {
    const key = `${names.join()};${laterNames.join()}`;
    const receiver = this.receivers.get(key) ?? new ReceiverChange(this, names, laterNames);
    this.receivers.set(key, receiver);
    return receiver;
  }

  get plainValues(): ReceiverChange {
    return (this.knownPlainValues ??= this.receiverOfAll(PLAIN_VALUES));
  }

  receiversNamed(names: readonly string[]): ReceiverChange[] {
    return names.map((name) => this.receiverNamed(name)).filter((receiver) => receiver !== undefined);
  }

  /** Receivers that find the same lists of members share one lookup. */
  lookupOf(before: readonly (readonly PlainMember[])[], after: typeof before): Lookup | undefined {
    if (before.length + after.length === 0) return undefined;
    const { listNumbers } = this;
    const numberOf = (list: readonly PlainMember[]): number => getOrAdd(listNumbers, list, () => listNumbers.size);
    const key = `${before.map(numberOf).join()};${after.map(numberOf).join()}`;
    return getOrAdd(this.lookups, key, () => {
      const overloads = new OverloadChange(before.flat(), after.flat(), this.language, (each) => this.isLasting(each));
      return new Lookup(this, overloads);
    });
  }

  /** Today's types of a name: as they are afterwards, or as they were if they are gone then. */
  lastingTypesNamed(name: string): readonly PlainType[] {
    const { before, after } = this;
    return getOrAdd(this.lastingTypes, name, () => [
      ...after.typesNamed(name).filter((type) => before.has(type)),
      ...before.typesNamed(name).filter((type) => !after.has(type)),
    ]);
  }

  memberName(name: string): MemberName {
    return getOrAdd(this.memberNames, name, () => ({
      name,
      bit: bitOf(name),
      extendedTypes: distinct(
        [this.before, this.after].flatMap((side) => [...(side.extensionsByReceiver(name)?.keys() ?? [])]),
      ),
    }));
  }

  /** Whether a name may mean another type afterwards, in a declaration or in a file whose own imports stay. */
  maySwap(name: string): boolean {
    return getOrAdd(this.swapped, name, () => maySwap(name, this.before, this.after, this.imports.targetsAround(name)));
  }

  /** A value that converts to a type converts to an alias of it too, and by an operator to what takes one. */
  inputsOf(member: PlainMember): readonly string[] {
    if (member.isFramework) return member.inputs;
    return getOrAdd(this.inputs, member, () => {
      const names = new Set(member.inputs);
      for (const name of names) for (const taken of this.after.index.takenBy.get(name) ?? []) names.add(taken);
      return [...names];
    });
  }

  /** Whether more converts to the type of a parameter: as by a new operator, or by one that takes a span. */
  hasWiderParameter(member: PlainMember): boolean {
    if (member.isFramework) return false;
    const { takenBy } = this.after.index;
    return member.allParameters.some(({ type }) => {
      const name = outerNameOf(type);
      if (this.language.addsSpanConversions && takenBy.get(name)?.some((each) => each.endsWith('Span'))) return true;
      return this.receiverNamed(name)?.gains.includes(name);
    });
  }

  private isLasting({ owner, receiver, isGeneric }: PlainMember): boolean {
    // Type arguments cannot be inferred through a type that means nothing.
    if (isGeneric && this.imports.deprives(owner)) return false;
    if (receiver || extensionsOf(owner).size === 0) return true;
    // The name of a class of extensions is ambiguous once a second assembly has it.
    const countIn = (side: UpgradeSide): number =>
      side.typesNamed(owner.declaration.name).filter(({ fullName }) => fullName === owner.fullName).length;
    return countIn(this.after) <= countIn(this.before);
  }
}
