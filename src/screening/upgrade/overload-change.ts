import { groupBy } from '../../core/collections';
import { Modifier } from '../../declarations/model';
import { isQuietMove } from './framework-moves';
import { ANY_ARGUMENTS, type ArgumentSigns, type LanguageChange } from './language-changes';
import type { PlainMember } from './plain-members';

/** What is known of one use, and of the body around it, without parsing. */
export interface UseSigns extends ArgumentSigns {
  mayMean(member: PlainMember): boolean;
  /** Whether the upgrade adds or removes the directive that imports an extension. */
  isImportedOnOneSide(member: PlainMember): boolean;
  /** Whether a value in the body converts to one of the member's inputs only afterwards, or only today. */
  takesMore(member: PlainMember): boolean;
  takesLess(member: PlainMember): boolean;
  mayBeInExpressionTree(): boolean;
  readonly hasRefStruct: boolean;
}

/** How the members of one side differ from those of the other. */
interface Difference {
  /** Only the first side has these, and only the second those. */
  readonly gone: readonly PlainMember[];
  readonly added: readonly PlainMember[];
  /** These get other names for their parameters, and those have come to allow ref structs. */
  readonly renamed: readonly PlainMember[];
  readonly widened: readonly PlainMember[];
}

const NO_DIFFERENCE: Difference = { gone: [], added: [], renamed: [], widened: [] };

/** The members that one name may mean on one receiver, before an upgrade and after it. */
export class OverloadChange {
  /** Neither the members nor the language's view of them change. */
  readonly isStill: boolean;
  private readonly difference: Difference;

  constructor(
    readonly before: readonly PlainMember[],
    readonly after: readonly PlainMember[],
    private readonly language: LanguageChange,
    /** False where an equal signature may not mean the same afterwards. */
    isLasting: (member: PlainMember) => boolean,
  ) {
    const difference = differenceOf(before, after);
    const doubtful = before.filter((member) => !isLasting(member));
    this.difference = doubtful.length > 0 ? { ...difference, gone: [...difference.gone, ...doubtful] } : difference;
    this.isStill =
      this.difference === NO_DIFFERENCE &&
      !after.some(
        (each) => language.hinders(each) || (after.length > 1 && language.favours(each, before, ANY_ARGUMENTS)),
      );
  }

  /** For members that the language calls without their name: whether such a use may get another type. */
  get changesResult(): boolean {
    if (this.isStill) return false;
    const { gone, added } = this.difference;
    const isNewResult = ({ declaration: { kind, type }, isFramework }: PlainMember): boolean =>
      !(isFramework && kind === 'operator') && this.before.every(({ declaration }) => declaration.type !== type);
    return (
      gone.some((member) => !this.after.some((other) => deconstructsAlike(member, other))) ||
      (this.before.length > 0 && added.some(isNewResult))
    );
  }

  /** Those of today's members that a use may leave in a way that is reported, or that changes a type. */
  endangeredAt(use: UseSigns): PlainMember[] {
    const before = this.before.filter((member) => use.mayMean(member));
    if (before.length === 0) return [];
    const after = this.after.filter((member) => use.mayMean(member));
    const { gone, added, renamed, widened } = this.difference;
    const isLost = (member: PlainMember): boolean =>
      gone.includes(member) ||
      (use.mayBeNamed && renamed.includes(member)) ||
      use.isImportedOnOneSide(member) ||
      use.takesLess(member) ||
      (!member.isFramework && this.language.hinders(member));
    const endangered = new Set(before.filter(isLost));
    if (endangered.size === 0 && hasExactMatch(before, after, use)) return [];
    for (const member of before.length + after.length > 2 || added.length > 0 ? after : []) {
      const isAdded = added.includes(member) || use.isImportedOnOneSide(member);
      const isWidened = use.hasRefStruct && widened.includes(member);
      const takesMore = use.takesMore(member);
      // What none of today's members would lose to needs no list of rivals, which is quadratic to make.
      if (!isAdded && !isWidened && !takesMore && !this.language.favours(member, before, use)) continue;
      // An extension never takes a use from the receiver's own member.
      const rivals = before.filter(
        (rival) => (rival.receiver || !member.receiver) && (isAdded || (rival !== member && rival.key !== member.key)),
      );
      if (rivals.length === 0) continue;
      const isFavoured = isAdded || isWidened || this.language.favours(member, rivals, use);
      if (!isFavoured && !takesMore) continue;
      for (const rival of rivals) {
        const isQuiet =
          member.isFramework && rival.isFramework && (!isFavoured || isQuietMove(rival, member, isAdded, use));
        if (!isQuiet || use.mayBeInExpressionTree()) endangered.add(rival);
      }
    }
    return [...endangered];
  }
}

/** As a polyfill for `KeyValuePair` does, and the method that takes its place. */
function deconstructsAlike(a: PlainMember, b: PlainMember): boolean {
  const partsOf = (member: PlainMember): string => {
    const isOpen = (type: string): boolean =>
      member.isTypeParameter(type) || (member.owner.declaration.typeParameters ?? []).some(({ name }) => name === type);
    return member.parameters.map(({ type }) => (isOpen(type) ? '' : type)).join();
  };
  return a.declaration.name === 'Deconstruct' && b.isFramework && partsOf(a) === partsOf(b);
}

function differenceOf(before: readonly PlainMember[], after: readonly PlainMember[]): Difference {
  if (before.length === after.length && before.every((member, index) => member === after[index])) return NO_DIFFERENCE;
  const [old, now] = [new Set(before), new Set(after)];
  const unmatched = groupBy(
    after.filter((member) => !old.has(member)),
    ({ key }) => key,
  );
  const parameterNames = ({ parameters }: PlainMember): string => parameters.map(({ name }) => name).join();
  const gone: PlainMember[] = [];
  const renamed: PlainMember[] = [];
  const widened: PlainMember[] = [];
  for (const member of before.filter((each) => !now.has(each))) {
    const twin = unmatched.get(member.key)?.pop();
    if (!twin || (member.allowsRefStructs && !twin.allowsRefStructs)) gone.push(member);
    else if (parameterNames(twin) !== parameterNames(member)) renamed.push(member);
    if (twin?.allowsRefStructs && !member.allowsRefStructs) widened.push(twin);
  }
  const difference = { gone, renamed, widened, added: [...unmatched.values()].flat() };
  return Object.values(difference).some(({ length }) => length > 0) ? difference : NO_DIFFERENCE;
}

/** Nothing in its class beats a method that takes each literal as it is, and no extension does. */
function hasExactMatch(
  before: readonly PlainMember[],
  after: readonly PlainMember[],
  { literalTypes }: UseSigns,
): boolean {
  if (!literalTypes) return false;
  const isExact = ({ receiver, parameters, declaration: { modifiers, typeParameters } }: PlainMember): boolean =>
    !receiver &&
    (modifiers & Modifier.Public) !== 0 &&
    !typeParameters &&
    parameters.length === literalTypes.length &&
    parameters.every(({ type, refKind }, index) => !refKind && type === literalTypes[index]);
  const owners = before.filter(isExact).map(({ owner }) => owner.fullName);
  return (
    owners.length > 0 &&
    [...before, ...after].every(
      ({ receiver, owner, hasPriority }) => receiver ?? (owners.includes(owner.fullName) && !hasPriority),
    )
  );
}
