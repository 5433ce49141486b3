import { getOrAdd, groupBy } from '../../core/collections';
import type { Compilation } from '../../project/model';
import type { MemberSymbol } from '../member-symbol';
import { wrap } from '../numbers';
import type { TypeSymbol } from '../type-symbol';
import { identityOf } from './enum-index';
import { type EnumExtension, isAlias } from './extensions';
import { type NamedValue, namedValuesOf, valuesOf } from './values';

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

/** Each enum in a chain may mark its own end under the same name. */
const SENTINEL = /^(Last|Count|Max)(_?Value)?$/i;

function isSentinel({ owner, name }: MemberSymbol): boolean {
  return owner.kind === 'enum' && SENTINEL.test(name);
}

export function compilationOf(symbol: MemberSymbol | TypeSymbol): Compilation {
  return ('owner' in symbol ? symbol.part : symbol.parts[0]!).file!.assembly.compilation;
}

/** The names that an extension takes from the enum and gives other values. The rival is the enum's own member. */
export function reusedNames({ base, by, added }: EnumExtension): Clash[] {
  const { byName, format } = valuesOf(base)!;
  const [named, ownFormat] = 'owner' in by ? [added, format] : [namedValuesOf(by), valuesOf(by)!.format];
  return named.flatMap((own) => {
    const { member } = own;
    const value = byName.get(member.name);
    if (value === undefined || isSentinel(member)) return [];
    // What a narrower or differently signed type makes of the same number is reported once, on that type.
    const isSame = wrap(value, ownFormat) === own.value || wrap(own.value, format) === value;
    return isSame ? [] : { own, rival: { member: base.membersNamed(member.name)[0]!, value } };
  });
}

/**
 * The clashes between the extensions of one enum, at most one for each name that is added.
 * Projects that never meet clash only if `isShared`: values of the enum are meant to pass between them.
 */
export function clashesAmong(extensions: readonly EnumExtension[], isShared: boolean): Clash[] {
  if (extensions.length < 2) return [];
  const added = extensions.flatMap((extension) => extension.added).filter(({ member }) => !isSentinel(member));
  const copies = groupBy(added, ({ member: { location }, value }) => `${value} ${location!.start} ${location!.path}`);
  const claims = [...copies.values()].map((same): Claim => ({
    ...same[0]!,
    owner: identityOf(same[0]!.member.owner),
    members: same.map(({ member }) => member),
  }));

  const aliases = new Map<Claim, boolean>();
  const isOriginal = (claim: Claim): boolean => !getOrAdd(aliases, claim, () => isAlias(claim.member));
  const clashes = new Map<Claim, Clash[]>();
  const compare = (group: readonly Claim[], differenceOf: (claim: Claim) => string | bigint): void => {
    const sides = [...groupBy(group, differenceOf).values()];
    if (sides.length < 2) return;
    for (const side of sides) {
      for (const claim of side.filter((each) => !clashes.has(each) && isOriginal(each))) {
        const isRival = (other: Claim): boolean =>
          other.owner !== claim.owner &&
          isOriginal(other) &&
          claim.members.some((each) => meets(each, other, isShared));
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
