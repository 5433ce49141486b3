import { getOrAdd, groupBy } from '../../core/collections';
import { type MemberDeclaration, Modifier, type TypeDeclaration } from '../../declarations/model';
import type { SyntaxNode } from '../../syntax/node';
import type { Body } from '../binding/body';
import { lastOperand } from '../binding/syntax-shapes';
import { isCertainMember } from '../conflicts/certainty';
import { constantOf, initializerOf } from '../constants';
import type { FileModel } from '../file-model';
import { KEYWORD_TYPES } from '../keywords';
import type { MemberSymbol } from '../member-symbol';
import { wrap } from '../numbers';
import type { Solution } from '../solution';
import type { TypeSymbol } from '../type-symbol';
import { UNKNOWN } from '../types';
import { CastFinder, type Kinship } from './casts';
import { EnumIndex, identityOf, plainMembersOf, plainTypesIn, symbolOf } from './enum-index';
import {
  enumOf,
  type EnumValues,
  isNewValue,
  type NamedValue,
  namedValuesOf,
  repeatsAndAdds,
  valuesOf,
} from './values';

/** One extension of an enum, as one compilation sees it. */
export interface EnumExtension {
  readonly base: TypeSymbol;
  /** A constant, a field or a property, or else a second enum. It is in source. */
  readonly by: MemberSymbol | TypeSymbol;
  /** The names that it gives to values that `base` lacks. */
  readonly added: readonly NamedValue[];
}

const PLAIN_NAME = /^[@\p{L}_][@\p{L}\p{N}_.:\s]*$/u;
const WORD = /(?<![\p{L}\p{N}_])[\p{L}_][\p{L}\p{N}_]*/gu;
/** How `-1` is written for an unsigned enum. */
const ALL_BITS = /[(\s]*(-\s*1|~\s*0)[ul]*[)\s]*$/i;
/** `Last + 1` continues an enum. `1 << (int)Last` makes something else of it. */
const CONTINUING_OPERATORS = ['+', '-', '|'];

const LONGER_COPY: Kinship = {
  byNames: (shared, count, otherCount) => shared === Math.min(count, otherCount) && count !== otherCount,
  byValues: (a, b) => repeatsAndAdds(a, b) || repeatsAndAdds(b, a),
};

const extensionsBySolution = new WeakMap<Solution, readonly (readonly EnumExtension[])[]>();

/** A list for each enum that is extended. An extension is in it once for each compilation that shows it. */
export function extensionsByEnum(solution: Solution): readonly (readonly EnumExtension[])[] {
  return getOrAdd(extensionsBySolution, solution, () => {
    const index = EnumIndex.of(solution);
    const finder = new CastFinder(index, LONGER_COPY);
    const all = index.files.flatMap((file) => [
      ...plainTypesIn(file).flatMap((type) => (type.kind === 'enum' ? byBorrowing(file, type) : byNaming(file, type))),
      ...byCopying(file, finder),
    ]);
    return [...groupBy(all, ({ base }) => identityOf(base)).values()].map(withoutRepeats);
  });
}

function withoutRepeats(extensions: readonly EnumExtension[]): EnumExtension[] {
  return [...groupBy(extensions, ({ by }) => by).values()].map(([first]) => first!);
}

/** A second name for a named value adds nothing, so a plain name is not worth resolving. */
function mayNameNewValue({ initializer, type, modifiers }: MemberDeclaration): boolean {
  return (
    initializer !== undefined &&
    (modifiers & (Modifier.Const | Modifier.Static)) !== 0 &&
    !KEYWORD_TYPES.has(type) &&
    !PLAIN_NAME.test(initializer)
  );
}

function byNaming(file: FileModel, declaration: TypeDeclaration): EnumExtension[] {
  if (!plainMembersOf(declaration).some(mayNameNewValue)) return [];
  return symbolOf({ file, declaration })
    .membersIn(file)
    .flatMap((member) => {
      if (member.part.declaration !== declaration || !mayNameNewValue(member.declaration)) return [];
      const base = isCertainMember(member) ? enumOf(member.type) : undefined;
      const value = base && constantOf(member);
      const values = value === undefined ? undefined : valuesOf(base!);
      if (!values || !isNewValue(value!, values) || isMask(member, value!, values)) return [];
      if (isInvalidMarker(member, value!, values)) return [];
      return { base: base!, by: member, added: [{ member, value: value! }] };
    });
}

/** `Invalid = (Format)int.MaxValue` does the job of `-1`. */
function isInvalidMarker({ name }: MemberSymbol, value: bigint, { format }: EnumValues): boolean {
  return /invalid/i.test(name) && [value - 1n, value + 1n].some((neighbour) => wrap(neighbour, format) !== neighbour);
}

/** All bits, or flags that are put together from named ones, as in `~Access.Read`. */
function isMask(member: MemberSymbol, value: bigint, { format, isFlags }: EnumValues): boolean {
  if (value === wrap(-1n, format) && ALL_BITS.test(member.declaration.initializer!)) return true;
  const body = isFlags ? initializerOf(member) : undefined;
  return body !== undefined && isMadeOfFlags(body.root, body);
}

function isMadeOfFlags(root: SyntaxNode, body: Body): boolean {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const { type, children } = node;
    const isBitwise = type === 'binary_expression' && ['|', '&', '^'].includes(children[1]!.type);
    if (isBitwise) pending.push(...node.namedChildren);
    else if (isTransparent(node) || children[0]?.type === '~') pending.push(lastOperand(node)!);
    else if (!enumOf(memberNamedBy(node, body)?.type ?? UNKNOWN)) return false;
  }
  return true;
}

function isTransparent({ type }: SyntaxNode): boolean {
  return type === 'parenthesized_expression' || type === 'checked_expression' || type === 'cast_expression';
}

function memberNamedBy(node: SyntaxNode, body: Body): MemberSymbol | undefined {
  if (node.type !== 'identifier' && node.type !== 'member_access_expression') return undefined;
  const use = body.useOf(node);
  return use.verdict === 'bound' ? use.member : undefined;
}

function byBorrowing(file: FileModel, declaration: TypeDeclaration): EnumExtension[] {
  let ownNames: ReadonlySet<string> | undefined;
  const isForeign = (word: string): boolean =>
    !(ownNames ??= new Set(declaration.members.map(({ name }) => name))).has(word);
  const mayBorrow = ({ initializer = '' }: MemberDeclaration): boolean =>
    initializer.includes('.') || (initializer.match(WORD)?.some(isForeign) ?? false);
  if (!declaration.members.some(mayBorrow)) return [];
  const second = symbolOf({ file, declaration });
  const lenders = new Set(second.members.filter((member) => mayBorrow(member.declaration)).flatMap(lendersOf));
  return [...lenders].flatMap((base) => (base === second ? [] : secondEnum(base, second)));
}

/** The enums whose members a member's value is taken from, or counted on from. */
function lendersOf(member: MemberSymbol): TypeSymbol[] {
  const body = initializerOf(member);
  const lenders: TypeSymbol[] = [];
  const pending = body ? [body.root] : [];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (isTransparent(node)) pending.push(lastOperand(node)!);
    else if (node.type !== 'binary_expression') {
      const owner = memberNamedBy(node, body!)?.owner;
      if (owner?.kind === 'enum') lenders.push(owner);
    } else if (CONTINUING_OPERATORS.includes(node.children[1]!.type)) pending.push(...node.namedChildren);
  }
  return lenders;
}

function byCopying(file: FileModel, finder: CastFinder): EnumExtension[] {
  return finder.castsIn(file).flatMap(({ source, target }) => {
    const [base, second] = repeatsAndAdds(valuesOf(source)!, valuesOf(target)!) ? [target, source] : [source, target];
    return second.location ? secondEnum(base, second) : [];
  });
}

function secondEnum(base: TypeSymbol, second: TypeSymbol): EnumExtension[] {
  const [baseValues, own] = [valuesOf(base), valuesOf(second)];
  if (!baseValues || !own) return [];
  // A value that only looks new because the two underlying types read its bits differently is not.
  const isBorrowed = (value: bigint): boolean =>
    own.format.bits === baseValues.format.bits && baseValues.declared.has(wrap(value, baseValues.format));
  const added = namedValuesOf(second).filter(({ value }) => isNewValue(value, baseValues) && !isBorrowed(value));
  return added.length > 0 ? [{ base, by: second, added }] : [];
}

/** Whether a member of a second enum only repeats another named constant, as `Pink = Palette.Pink` does. */
export function isAlias(member: MemberSymbol): boolean {
  const body = member.owner.kind === 'enum' ? initializerOf(member) : undefined;
  let node = body?.root;
  while (node && isTransparent(node)) node = lastOperand(node);
  const named = node && memberNamedBy(node, body!);
  return named !== undefined && enumOf(named.type) !== undefined;
}
