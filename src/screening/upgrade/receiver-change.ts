import { distinct } from '../../core/collections';
import { Modifier } from '../../declarations/model';
import { type Ancestry, ancestryOf, withSpans } from './ancestry';
import type { CompilationChange } from './compilation-change';
import type { Lookup } from './lookup';
import { type NameBit, NameFilter } from './name-filter';
import { INVOCATION, memberFilterOf, ownMembersOf, type PlainMember } from './plain-members';
import { OPERATORS, type PlainType } from './type-index';
import { argumentNamesOf, namesIn, outerNameOf } from './type-words';

/** A name to look up, with what spares the search on most receivers. */
export interface MemberName {
  readonly name: string;
  readonly bit: NameBit;
  /** The names of the types that its extensions extend. The empty one stands for any type. */
  readonly extendedTypes: readonly string[];
}

/** What needs no sign in the code to be used. */
const ALWAYS_IMPLIED = [OPERATORS, INVOCATION, 'Deconstruct'];

/** What an upgrade changes for a value that has one of some types. */
export class ReceiverChange {
  /** The names of the types that it converts to only afterwards, and only today. */
  readonly gains: readonly string[];
  readonly losses: readonly string[];
  readonly isRefStruct: boolean;
  private readonly before: Ancestry;
  private readonly after: Ancestry;
  /** The names of the types whose extensions it has, today and afterwards. */
  private readonly extended: readonly [ReadonlySet<string>, ReadonlySet<string>];
  private readonly members = new NameFilter();
  private readonly lookups = new Map<MemberName, Lookup | undefined>();
  private knownHolds?: readonly ReceiverChange[];
  private knownImplied?: readonly Lookup[];
  private knownUnsettled?: boolean;

  constructor(
    private readonly change: CompilationChange,
    readonly names: readonly string[],
    laterNames: readonly string[] = names,
  ) {
    const before = (this.before = ancestryOf(names, change.before));
    // A new type has values only as a new base. Nothing is known of one that is gone, so nothing is reported of it.
    const after = (this.after = ancestryOf(laterNames, {
      typesNamed: (name, base) =>
        (base === undefined ? names.includes(name) : before.bases.has(base)) || name === 'Object'
          ? change.lastingTypesNamed(name)
          : change.after.typesNamed(name),
      aliasTargets: (name) => change.after.aliasTargets(name),
    }));
    const addedNames = [...after.names].filter((name) => !before.names.has(name));
    const allNames = addedNames.length > 0 ? new Set([...before.names, ...addedNames]) : before.names;
    this.extended = [
      change.before.extendsSpans ? withSpans(before.names) : before.names,
      change.after.extendsSpans ? withSpans(allNames) : allNames,
    ];
    const [old, now] = changedConversions(before, after);
    this.gains = distinct([...addedNames, ...targetsOnlyIn(now, old)]);
    this.losses = distinct([...[...before.names].filter((name) => !after.names.has(name)), ...targetsOnlyIn(old, now)]);
    for (const owner of new Set([...before.owners, ...after.owners])) this.members.addAll(memberFilterOf(owner));
    this.isRefStruct = [...before.owners].some(({ declaration }) => declaration.modifiers & Modifier.Ref);
  }

  /** Its name or that of a base may mean another type afterwards, or an operator may have another result. */
  get isUnsettled(): boolean {
    return (this.knownUnsettled ??=
      [...this.names, ...[...this.before.owners].map(({ declaration }) => declaration.name)].some((name) =>
        this.change.maySwap(name),
      ) || this.implied.some(({ overloads }) => overloads.changesResult));
  }

  /** The types that such a value hands out with no member being named. */
  get holds(): readonly ReceiverChange[] {
    return (this.knownHolds ??= distinct([
      ...this.change.receiversNamed(this.namesOfParts()),
      ...this.implied.flatMap(({ results }) => results),
    ]));
  }

  /** The members that any code may use without a name. */
  get implied(): readonly Lookup[] {
    return (this.knownImplied ??= ALWAYS_IMPLIED.flatMap((name) => this.lookUp(this.change.memberName(name)) ?? []));
  }

  lookUp(memberName: MemberName): Lookup | undefined {
    const { name, bit, extendedTypes } = memberName;
    if (!this.members.mayHave(bit) && (extendedTypes.length === 0 || !this.isOneOf(extendedTypes))) return undefined;
    const known = this.lookups.get(memberName);
    if (known || this.lookups.has(memberName)) return known;
    const { change, extended } = this;
    const lookup = change.lookupOf(
      addOwnMembers(change.before.extensionsOn(extended[0], name), this.before, name),
      addOwnMembers(change.after.extensionsOn(extended[1], name), this.after, name),
    );
    this.lookups.set(memberName, lookup);
    return lookup;
  }

  private isOneOf(typeNames: readonly string[]): boolean {
    for (const name of typeNames) if (name === '' || this.extended[1].has(name)) return true;
    return false;
  }

  /** The type arguments of its bases, and the elements of an inline array. */
  private namesOfParts(): string[] {
    const declarations = [...this.before.types].map(({ declaration }) => declaration);
    const elements = declarations.flatMap(({ attributes, members }) =>
      attributes?.some(({ name }) => name.includes('InlineArray')) ? ['Span', ...members.map(({ type }) => type)] : [],
    );
    const aliased = [...this.before.names].flatMap((name) => this.change.before.aliasTargets(name));
    return [
      ...declarations.flatMap(({ bases = [] }) => bases).flatMap(argumentNamesOf),
      ...[...elements, ...aliased].flatMap(namesIn),
    ];
  }
}

function addOwnMembers(lists: (readonly PlainMember[])[], { owners }: Ancestry, name: string): typeof lists {
  for (const owner of owners) {
    const members = ownMembersOf(owner).get(name);
    if (members) lists.push(members);
  }
  return lists;
}

/** Those of the types that differ. Which of a library's interfaces are among them goes by the order of its lists. */
function changedConversions(before: Ancestry, after: Ancestry): [Map<string, string>, Map<string, string>] {
  const onlyIn = (own: Ancestry, other: Ancestry): PlainType[] =>
    [...own.types].filter((type) => !other.types.has(type));
  const [old, now] = [onlyIn(before, after), onlyIn(after, before)];
  const hasSource = [...old, ...now].some(({ origin }) => origin === 'source');
  const counted = (types: PlainType[], others: PlainType[]): PlainType[] =>
    types.filter(
      ({ declaration, fullName }) =>
        hasSource || declaration.kind !== 'interface' || others.some((other) => other.fullName === fullName),
    );
  return [conversionsOf(counted(old, now)), conversionsOf(counted(now, old))];
}

/** The type that each base and each operator converts to, by a text that tells them apart. */
function conversionsOf(types: readonly PlainType[]): Map<string, string> {
  const conversions = new Map<string, string>();
  for (const type of types) {
    const { name, attributes, typeParameters } = type.declaration;
    // These let more convert to the type itself.
    if (typeParameters?.some(({ variance }) => variance)) conversions.set(`${type.fullName} is variant`, name);
    if (attributes?.some((each) => each.name.includes('CollectionBuilder')))
      conversions.set(`${type.fullName} is built`, name);
    for (const base of type.declaration.bases ?? []) conversions.set(`${type.fullName} ${base}`, base);
    for (const { key, declaration } of ownMembersOf(type).get('op_Implicit') ?? [])
      conversions.set(key, declaration.type);
  }
  return conversions;
}

function targetsOnlyIn(own: ReadonlyMap<string, string>, other: ReadonlyMap<string, string>): string[] {
  return [...own].flatMap(([key, target]) => (other.has(key) ? [] : outerNameOf(target)));
}
