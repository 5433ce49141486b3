import { releaseBodiesOf } from '../binding/bodies';
import { constantOf, initializerOf } from '../binding/constants';
import { groupBy } from '../core/collections';
import { Fact } from '../core/facts';
import { type Memo, noteRead, remember } from '../core/reads';
import type { Location } from '../core/span';
import type { SourceTypeDeclaration } from '../declarations/model';
import { plainMembersOf } from '../declarations/plain';
import type { Compilation } from '../project/model/compilation';
import { mayBorrowIn, mayNameNewValue } from '../symbols/enum-signs';
import type { FileModel } from '../symbols/file-model';
import { isCertainMember } from '../symbols/member-conditions';
import type { MemberSymbol, SourceMember } from '../symbols/member-symbol';
import { wrap } from '../symbols/numbers';
import type { Solution } from '../symbols/solution';
import type { TypeSymbol } from '../symbols/type-symbol';
import { CastFinder, type Similarity } from './casts';
import { identityOf, membersOf, plainTypesIn, symbolOf } from './enum-index';
import { borrowersOf, isAlias, isMadeOfFlags, lendersOf } from './initializers';
import {
  enumOf,
  type EnumValues,
  isExcerpt,
  isNamedMask,
  isNewValue,
  isSentinel,
  repeatsAndAdds,
  type SourceValue,
  sourceValuesOf,
  valuesOf,
} from './values';

/** One extension of an enum, as one compilation sees it. */
export interface EnumExtension {
  readonly base: TypeSymbol;
  /** A constant, a field or a property, or else a second enum. It is in source. */
  readonly by: SourceMember | TypeSymbol;
  /** The name of `by`, and the compilation that declares it. */
  readonly location: Location;
  readonly compilation: Compilation;
  /** The names that it gives to values that `base` lacks. */
  readonly added: readonly SourceValue[];
}

/** Such a constant is only compared with. */
const RANGE_BOUND = /[a-z]M(in|ax)$/;
/** How `-1` is written for an unsigned enum. */
const ALL_BITS = /[(\s]*(-\s*1|~\s*0)[ul]*[)\s]*$/i;

const LONGER_COPY: Similarity = {
  byNames: (shared, count, otherCount) => shared === Math.min(count, otherCount) && count !== otherCount,
  byValues: (a, b) => repeatsAndAdds(a, b) || repeatsAndAdds(b, a),
};

const extensionsBySolution = new WeakMap<Solution, Memo<readonly (readonly EnumExtension[])[]>>();

/** A list for each enum that is extended. An extension is in it once for each compilation that shows it. */
export function extensionsByEnum(solution: Solution): readonly (readonly EnumExtension[])[] {
  return remember(extensionsBySolution, solution, () => {
    const finder = new CastFinder(solution, LONGER_COPY);
    const files = solution.assemblies.flatMap((assembly) => assembly.filesWith(Fact.EnumExtension));
    const all = files.flatMap((file) => {
      let found: EnumExtension[] | undefined;
      const find = (): EnumExtension[] => (found ??= enumExtensionsIn(file, finder));
      // Nearly all files have none, and need not be looked at again until what they rest on changes.
      const hasAny = solution.keep(
        `enum extensions ${file.assembly.compilation.id} ${file.path}`,
        () => find().length > 0,
      );
      return hasAny ? find() : [];
    });
    return [...groupBy(all, ({ base }) => identityOf(base)).values()].map(withoutRepeats);
  });
}

function enumExtensionsIn(file: FileModel, finder: CastFinder): EnumExtension[] {
  noteRead(Fact.File, file.path);
  const found = [
    ...plainTypesIn(file).flatMap((type) => (type.kind === 'enum' ? byBorrowing(file, type) : byNaming(file, type))),
    ...byCopying(file, finder),
  ];
  releaseBodiesOf(file);
  return found;
}

function withoutRepeats(extensions: readonly EnumExtension[]): EnumExtension[] {
  return [...groupBy(extensions, ({ by }) => by).values()].map((same) => same[0]!);
}

function byNaming(file: FileModel, declaration: SourceTypeDeclaration): EnumExtension[] {
  if (!plainMembersOf(declaration).some(mayNameNewValue)) return [];
  return membersOf({ file, declaration }).flatMap((member) => {
    const base = mayNameNewValue(member.declaration) && isCertainMember(member) ? enumOf(member.type) : undefined;
    const value = base && constantOf(member);
    if (!base || value === undefined) return [];
    const values = valuesOf(base);
    if (!values || !isNewValue(value, values) || isMask(member, value, values)) return [];
    if (isInvalidMarker(member, value, values) || isNamedMask({ member, value }) || RANGE_BOUND.test(member.name))
      return [];
    const { compilation } = file.assembly;
    return { base, by: member, location: member.location, compilation, added: [{ member, value }] };
  });
}

/** `Invalid = (Format)int.MaxValue` does the job of `-1`. */
function isInvalidMarker({ name }: MemberSymbol, value: bigint, { format }: EnumValues): boolean {
  return /invalid/i.test(name) && [value - 1n, value + 1n].some((neighbour) => wrap(neighbour, format) !== neighbour);
}

/** All bits, or flags that are put together from named ones, as in `~Access.Read`. */
function isMask(member: MemberSymbol, value: bigint, { format, isFlags }: EnumValues): boolean {
  if (value === wrap(-1n, format) && ALL_BITS.test(member.declaration.initializer ?? '')) return true;
  const body = isFlags ? initializerOf(member) : undefined;
  return body !== undefined && isMadeOfFlags(body.root, body);
}

function byBorrowing(file: FileModel, declaration: SourceTypeDeclaration): EnumExtension[] {
  const mayBorrow = mayBorrowIn(declaration);
  if (!declaration.members.some(mayBorrow)) return [];
  const second = symbolOf({ file, declaration });
  if (!second) return [];
  const lenders = new Set(second.members.filter((member) => mayBorrow(member.declaration)).flatMap(lendersOf));
  lenders.delete(second);
  return [...lenders].flatMap((base) => (lenders.size > 1 && picksOne(second, base) ? [] : secondEnum(base, second)));
}

/** An enum of defaults takes one value from each of several enums, under a name that says what it is for. */
function picksOne(second: TypeSymbol, base: TypeSymbol): boolean {
  const [only, other] = borrowersOf(second, base);
  return only !== undefined && !other && isAlias(only) && base.membersNamed(only.name).length === 0;
}

function byCopying(file: FileModel, finder: CastFinder): EnumExtension[] {
  return finder.castsIn(file).flatMap(({ source, target }) => {
    const [from, to] = [valuesOf(source), valuesOf(target)];
    if (!from || !to) return [];
    const [base, second, shorter, longer] = repeatsAndAdds(from, to)
      ? [target, source, to, from]
      : [source, target, from, to];
    if (!second.location) return [];
    // A subset is not a base.
    const isSubset = borrowersOf(base, second).length > 0 || isExcerpt(shorter, longer);
    return isSubset ? [] : secondEnum(base, second);
  });
}

function secondEnum(base: TypeSymbol, second: TypeSymbol): EnumExtension[] {
  const [baseValues, own] = [valuesOf(base), valuesOf(second)];
  const {
    location,
    sourceParts: [part],
  } = second;
  if (!baseValues || !own || !location || !part) return [];
  // A value that only looks new because the two underlying types read its bits differently is not.
  const isBorrowed = (value: bigint): boolean =>
    own.format.bits === baseValues.format.bits && baseValues.declared.has(wrap(value, baseValues.format));
  const added = sourceValuesOf(second)
    .filter(({ value }) => isNewValue(value, baseValues) && !isBorrowed(value))
    .filter((named) => !isSentinel(named.member) && !isNamedMask(named));
  return added.length > 0 ? [{ base, by: second, location, compilation: part.file.assembly.compilation, added }] : [];
}
