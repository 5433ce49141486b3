import { getOrAdd, groupBy } from '../core/collections';
import type { MemberSymbol, SourceMember } from '../symbols/member-symbol';
import { wrap } from '../symbols/numbers';
import type { Solution } from '../symbols/solution';
import type { TypeSymbol } from '../symbols/type-symbol';
import { enumsCastTo } from './casts';
import { identityOf } from './enum-index';
import type { EnumExtension } from './extensions';
import { borrowersOf, isAlias, lendersOf } from './initializers';
import { isSentinel, type NamedValue, type SourceValue, sourceValuesOf, valuesOf } from './values';

/** Two names for one value, or two values for one name. */
export interface ValueConflict {
  readonly own: SourceValue;
  readonly other: NamedValue;
}

/** An added value, with every compilation that gives it this name. */
interface Claim extends SourceValue {
  readonly owner: string;
  readonly members: readonly SourceMember[];
}

/** Each event source numbers its own keywords, tasks and opcodes, as constants of the enums in such a namespace. */
const EVENT_TRACING = /^(System|Microsoft)\.Diagnostics\.Tracing$/;

/** Tells whether some code casts a second enum to the base. */
type CastTest = (second: TypeSymbol) => boolean;

/**
 * Where the extensions of one enum disagree with it or with each other.
 * Projects that never meet conflict only if `isShared`: values of the enum are meant to pass between them.
 */
export function valueConflictsOf(
  extensions: readonly EnumExtension[],
  isShared: boolean,
  solution: Solution,
): ValueConflict[] {
  // The casts are looked for only once a conflict depends on them.
  let sources: ReadonlySet<string> | undefined;
  const isCast: CastTest = (second) => (sources ??= enumsCastTo(extensions[0]!.base, solution)).has(identityOf(second));
  return [
    ...extensions.flatMap((extension) => reusedNames(extension, isCast)),
    ...conflictsAmong(extensions, isShared, isCast),
  ];
}

/** The members of a second enum whose implicit value is one that another of its members took from the base. */
export function implicitCollisions({ base, by }: EnumExtension): ValueConflict[] {
  if ('owner' in by) return [];
  const named = sourceValuesOf(by).filter(({ member }) => !isSentinel(member));
  const implicit = named.filter(({ member }) => member.declaration.initializer === undefined);
  const borrowers = new Set(implicit.length > 0 ? borrowersOf(by, base) : []);
  const taken = groupBy(
    named.filter(({ member }) => borrowers.has(member)),
    ({ value }) => value,
  );
  return implicit.flatMap((own) => {
    const other = taken.get(own.value)?.[0];
    return other ? { own, other } : [];
  });
}

/** The names that an extension takes from the enum and gives other values. `other` is the enum's own member. */
function reusedNames({ base, by, added }: EnumExtension, isCast: CastTest): ValueConflict[] {
  if (EVENT_TRACING.test(base.namespace)) return [];
  const values = valuesOf(base);
  const [named, ownFormat] = 'owner' in by ? [added, values?.format] : [sourceValuesOf(by), valuesOf(by)?.format];
  if (!values || !ownFormat) return [];
  const { byName, format } = values;
  return named.flatMap((own) => {
    const { member } = own;
    const value = byName.get(member.name);
    if (value === undefined || isSentinel(member)) return [];
    // What a narrower or differently signed type makes of the same number is reported once, on that type.
    const isSame = wrap(value, ownFormat) === own.value || wrap(own.value, format) === value;
    // `Space = Kind.Space + 1` is meant to differ, and misleads only where the two enums' values meet.
    if (isSame || (!('owner' in by) && isCountedFrom(base, member) && !isCast(by))) return [];
    return { own, other: { member: base.membersNamed(member.name)[0]!, value } };
  });
}

/** Whether a member of a second enum has a value that is written in terms of the base, or counts on from one. */
function isCountedFrom(base: TypeSymbol, member: MemberSymbol): boolean {
  const { members } = member.owner;
  const start = members
    .slice(0, members.indexOf(member) + 1)
    .findLast(({ declaration }) => declaration.initializer !== undefined);
  return start !== undefined && lendersOf(start).includes(base) && (start === member || !isAlias(start));
}

/** At most one for each name that is added. */
function conflictsAmong(extensions: readonly EnumExtension[], isShared: boolean, isCast: CastTest): ValueConflict[] {
  if (extensions.length < 2 || extensions.some(({ base }) => EVENT_TRACING.test(base.namespace))) return [];
  const added = extensions.flatMap((extension) => extension.added).filter(({ member }) => !isSentinel(member));
  const copies = groupBy(added, ({ member: { location }, value }) => `${value} ${location.start} ${location.path}`);
  const claims = [...copies.values()].map((same): Claim => ({
    ...same[0]!,
    owner: identityOf(same[0]!.member.owner),
    members: same.map(({ member }) => member),
  }));

  const aliases = new Map<Claim, boolean>();
  const isOriginal = (claim: Claim): boolean => !getOrAdd(aliases, claim, () => isAlias(claim.member));
  // Second enums are types of their own: their values meet only as values of the base.
  const shareType = (...pair: Claim[]): boolean =>
    pair.some(({ member }) => member.owner.kind !== 'enum') || pair.every(({ member }) => isCast(member.owner));
  const conflicts = new Map<Claim, ValueConflict[]>();
  const compare = (group: readonly Claim[], differenceOf: (claim: Claim) => string | bigint): void => {
    const sides = [...groupBy(group, differenceOf).values()];
    if (sides.length < 2) return;
    for (const side of sides) {
      for (const claim of side.filter((each) => !conflicts.has(each) && isOriginal(each))) {
        const conflictsWith = (candidate: Claim): boolean =>
          candidate.owner !== claim.owner &&
          isOriginal(candidate) &&
          claim.members.some((each) => meets(each, candidate, isShared)) &&
          shareType(claim, candidate);
        const other = sides.find((each) => each !== side && each.some(conflictsWith))?.find(conflictsWith);
        const members = other && claim.members.filter((each) => meets(each, other, isShared));
        if (members)
          conflicts.set(
            claim,
            members.map((member) => ({ own: { member, value: claim.value }, other })),
          );
      }
    }
  };
  for (const group of groupBy(claims, ({ value }) => value).values()) compare(group, ({ member }) => member.name);
  for (const group of groupBy(claims, ({ member }) => member.name).values()) compare(group, ({ value }) => value);
  return [...conflicts.values()].flat();
}

/** Within one project, two `#if` branches meet only if one framework compiles both. */
function meets(member: SourceMember, { members }: Claim, isShared: boolean): boolean {
  const own = member.file.assembly.compilation;
  return members.some(
    ({
      file: {
        assembly: { compilation: other },
      },
    }) => {
      if (other.projectPath === own.projectPath) return other === own;
      return isShared || own.references.includes(other.id) || other.references.includes(own.id);
    },
  );
}
