import { getOrAdd, groupBy } from '../core/collections';
import type { Compilation } from '../project/model/compilation';
import type { MemberSymbol } from '../symbols/member-symbol';
import { wrap } from '../symbols/numbers';
import type { Solution } from '../symbols/solution';
import type { TypeSymbol } from '../symbols/type-symbol';
import { enumsCastTo } from './casts';
import { identityOf } from './enum-index';
import type { EnumExtension } from './extensions';
import { borrowersOf, isAlias, lendersOf } from './initializers';
import { isSentinel, type NamedValue, namedValuesOf, valuesOf } from './values';

/** Two names for one value, or two values for one name. */
export interface Clash {
  readonly own: NamedValue;
  readonly rival: NamedValue;
}

/** An added value, with every compilation that gives it this name. */
interface Claim extends NamedValue {
  readonly owner: string;
  readonly members: readonly MemberSymbol[];
}

/** Each event source numbers its own keywords, tasks and opcodes, as constants of the enums in such a namespace. */
const EVENT_TRACING = /^(System|Microsoft)\.Diagnostics\.Tracing$/;

export function compilationOf(symbol: MemberSymbol | TypeSymbol): Compilation {
  return ('owner' in symbol ? symbol.part : symbol.parts[0]!).file!.assembly.compilation;
}

/** Tells whether some code casts a second enum to the base. */
export type CastTest = (second: TypeSymbol) => boolean;

/** The casts are looked for only once a clash depends on them. */
export function castTestFor(base: TypeSymbol, solution: Solution): CastTest {
  let sources: ReadonlySet<string> | undefined;
  return (second) => (sources ??= enumsCastTo(base, solution)).has(identityOf(second));
}

/** The members of a second enum whose implicit value is one that another of its members took from the base. */
export function implicitCollisions({ base, by }: EnumExtension): Clash[] {
  if ('owner' in by) return [];
  const named = namedValuesOf(by).filter(({ member }) => !isSentinel(member));
  const implicit = named.filter(({ member }) => member.declaration.initializer === undefined);
  const borrowers = new Set(implicit.length > 0 ? borrowersOf(by, base) : []);
  const taken = groupBy(
    named.filter(({ member }) => borrowers.has(member)),
    ({ value }) => value,
  );
  return implicit.flatMap((own) => {
    const rival = taken.get(own.value)?.[0];
    return rival ? { own, rival } : [];
  });
}

/** The names that an extension takes from the enum and gives other values. The rival is the enum's own member. */
export function reusedNames({ base, by, added }: EnumExtension, isCast: CastTest): Clash[] {
  if (EVENT_TRACING.test(base.namespace)) return [];
  const { byName, format } = valuesOf(base)!;
  const [named, ownFormat] = 'owner' in by ? [added, format] : [namedValuesOf(by), valuesOf(by)!.format];
  return named.flatMap((own) => {
    const { member } = own;
    const value = byName.get(member.name);
    if (value === undefined || isSentinel(member)) return [];
    // What a narrower or differently signed type makes of the same number is reported once, on that type.
    const isSame = wrap(value, ownFormat) === own.value || wrap(own.value, format) === value;
    // `Space = Kind.Space + 1` is meant to differ, and misleads only where the two enums' values meet.
    if (isSame || (!('owner' in by) && isCountedFrom(base, member) && !isCast(by))) return [];
    return { own, rival: { member: base.membersNamed(member.name)[0]!, value } };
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

/**
 * The clashes between the extensions of one enum, at most one for each name that is added.
 * Projects that never meet clash only if `isShared`: values of the enum are meant to pass between them.
 */
export function clashesAmong(extensions: readonly EnumExtension[], isShared: boolean, isCast: CastTest): Clash[] {
  if (extensions.length < 2 || extensions.some(({ base }) => EVENT_TRACING.test(base.namespace))) return [];
  const added = extensions.flatMap((extension) => extension.added).filter(({ member }) => !isSentinel(member));
  const copies = groupBy(added, ({ member: { location }, value }) => `${value} ${location!.start} ${location!.path}`);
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
  const clashes = new Map<Claim, Clash[]>();
  const compare = (group: readonly Claim[], differenceOf: (claim: Claim) => string | bigint): void => {
    const sides = [...groupBy(group, differenceOf).values()];
    if (sides.length < 2) return;
    for (const side of sides) {
      for (const claim of side.filter((each) => !clashes.has(each) && isOriginal(each))) {
        const isRival = (other: Claim): boolean =>
          other.owner !== claim.owner &&
          isOriginal(other) &&
          claim.members.some((each) => meets(each, other, isShared)) &&
          shareType(claim, other);
        const rival = sides.find((other) => other !== side && other.some(isRival))?.find(isRival);
        const members = rival && claim.members.filter((each) => meets(each, rival, isShared));
        if (members)
          clashes.set(
            claim,
            members.map((member) => ({ own: { member, value: claim.value }, rival })),
          );
      }
    }
  };
  for (const group of groupBy(claims, ({ value }) => value).values()) compare(group, ({ member }) => member.name);
  for (const group of groupBy(claims, ({ member }) => member.name).values()) compare(group, ({ value }) => value);
  return [...clashes.values()].flat();
}

/** Within one project, two `#if` branches meet only if one framework compiles both. */
function meets(member: MemberSymbol, { members }: Claim, isShared: boolean): boolean {
  const own = compilationOf(member);
  return members.map(compilationOf).some((other) => {
    if (other.projectPath === own.projectPath) return other === own;
    return isShared || own.references.includes(other.id) || other.references.includes(own.id);
  });
}
