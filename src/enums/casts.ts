import { bodyAt } from '../binding/bodies';
import type { Body } from '../binding/body';
import { lastOperand } from '../binding/syntax-shapes';
import { groupBy } from '../core/collections';
import { Fact } from '../core/facts';
import { type Memo, noteRead, remember } from '../core/reads';
import { castsIn } from '../declarations/cast-types';
import type { TypeDeclaration } from '../declarations/model';
import { plainMembersOf } from '../declarations/plain';
import { possibleEnumCasts } from '../symbols/enum-signs';
import type { FileModel } from '../symbols/file-model';
import { KEYWORD_TYPES } from '../symbols/keywords';
import type { Solution } from '../symbols/solution';
import type { TypeSymbol } from '../symbols/type-symbol';
import type { SyntaxNode } from '../syntax/node';
import { EnumIndex, identityOf, plainTypesIn, type PlainType, symbolOf, symbolsOf } from './enum-index';
import { enumOf, type EnumValues, valuesOf } from './values';

export interface EnumCast {
  readonly body: Body;
  /** The type between the parentheses. */
  readonly typeNode: SyntaxNode;
  /** The value of the other enum, inside any `(int)` in between. */
  readonly operand: SyntaxNode;
  readonly source: TypeSymbol;
  readonly target: TypeSymbol;
}

/** Which pairs of enums are of interest. It must not depend on their order, and holds only if they share a name. */
export interface Similarity {
  /** A first test, on how many names they share and how many each has. */
  byNames(shared: number, count: number, otherCount: number): boolean;
  byValues(a: EnumValues, b: EnumValues): boolean;
}

/** Comparing an enum with more others than this costs more than binding the casts to it. */
const MAX_COMPARED_ENUMS = 200;
const WRAPPERS = ['parenthesized_expression', 'checked_expression'];

/** Finds the casts between similar enums. It reads a file only if that casts to an enum that resembles another. */
export class CastFinder {
  private readonly namesWithSimilar = new Map<string, Memo<boolean>>();
  private readonly index: EnumIndex;

  constructor(
    private readonly solution: Solution,
    private readonly similarity: Similarity,
  ) {
    this.index = EnumIndex.of(solution);
  }

  /** `moreNames` gives further names under which the file may come by a library's enum. */
  castsIn(file: FileModel, moreNames: () => readonly string[] = () => []): EnumCast[] {
    const written = possibleEnumCasts(file.unit.declarations);
    if (written.length === 0 || this.solution.lacks(Fact.AnyEnum)) return [];
    let foreign: readonly TypeSymbol[] | undefined;
    const resemblesLibraryEnum = (target: PlainType): boolean =>
      (foreign ??= this.libraryEnumsOf(file, moreNames())).some((other) => this.areSimilar(other, target));
    const names = new Set(
      written.filter(
        (name) => this.resemblesSourceEnum(name) || this.index.sourceEnumsNamed(name).some(resemblesLibraryEnum),
      ),
    );
    if (names.size === 0) return [];
    return castsIn(file.unit.preprocessed.code).flatMap(({ typeName, start }) => {
      const cast = names.has(typeName) ? enumCastAt(file, start) : undefined;
      return cast && this.holdsFor(cast.source, cast.target) ? cast : [];
    });
  }

  private resemblesSourceEnum(name: string): boolean {
    return remember(this.namesWithSimilar, name, () => {
      const { index } = this;
      return [...symbolsOf(index.sourceEnumsNamed(name)), ...index.libraryEnumsNamed(name)].some((type) => {
        const groups = declarationOf(type).members.map((member) => index.sourceEnumsWithMember(member.name));
        if (groups.some(({ length }) => length > MAX_COMPARED_ENUMS)) return true;
        const others = groupBy(groups.flat(), ({ declaration }) => declaration);
        return [...others.values()].some((shared) => this.areSimilar(type, shared[0]!, shared.length));
      });
    });
  }

  private areSimilar(type: TypeSymbol, other: PlainType, shared = countShared(type, other.declaration)): boolean {
    const own = declarationOf(type);
    if (own === other.declaration) return false;
    const symbol =
      this.similarity.byNames(shared, own.members.length, other.declaration.members.length) && symbolOf(other);
    return symbol ? this.holdsFor(type, symbol) : false;
  }

  private holdsFor(a: TypeSymbol, b: TypeSymbol): boolean {
    const [first, second] = [valuesOf(a), valuesOf(b)];
    if (!first || !second) return false;
    return (
      this.similarity.byNames(countShared(a, declarationOf(b)), first.byName.size, second.byName.size) &&
      this.similarity.byValues(first, second)
    );
  }

  /** Libraries have too many enums to compare them all, so only those count that the file's declarations name. */
  private libraryEnumsOf(file: FileModel, moreNames: readonly string[]): TypeSymbol[] {
    const texts = plainTypesIn(file)
      .flatMap((type) => [
        ...(type.primaryParameters ?? []),
        ...(type.blocks ?? []).map(({ receiver }) => receiver),
        ...plainMembersOf(type).flatMap((member) => [member, ...(member.parameters ?? [])]),
      ])
      .map(({ type }) => type.replace(/^global::|\?$/g, ''));
    return [...new Set([...texts, ...moreNames])].flatMap((name) => this.index.libraryEnumsNamed(name));
  }
}

/** The identities of the enums that some code casts to this one. */
export function enumsCastTo(target: TypeSymbol, solution: Solution): ReadonlySet<string> {
  const identity = identityOf(target);
  const names = new Set([target.name, ...EnumIndex.of(solution).aliasesOf([target.name])]);
  const mayBeTarget = (name: string): boolean => names.has(name.slice(name.lastIndexOf('.') + 1));
  const sources = solution.filesWith(Fact.EnumExtension).flatMap((file) => {
    noteRead(Fact.File, file.path);
    if (!possibleEnumCasts(file.unit.declarations).some(mayBeTarget)) return [];
    return castsIn(file.unit.preprocessed.code).flatMap(({ typeName, start }) => {
      const cast = mayBeTarget(typeName) ? enumCastAt(file, start) : undefined;
      return cast && identityOf(cast.target) === identity ? identityOf(cast.source) : [];
    });
  });
  return new Set(sources);
}

function declarationOf(type: TypeSymbol): TypeDeclaration {
  return type.parts[0]!.declaration;
}

function countShared(type: TypeSymbol, other: TypeDeclaration): number {
  return other.members.filter(({ name }) => type.membersNamed(name).length > 0).length;
}

function enumCastAt(file: FileModel, start: number): EnumCast | undefined {
  const body = bodyAt(file, start);
  const node = body?.nodeAt(start).parent;
  if (!body || node?.type !== 'cast_expression' || node.start !== start) return undefined;
  const typeNode = node.child('type');
  const target = typeNode && enumOf(body.resolveType(typeNode));
  let operand = node.child('value');
  while (operand && isPassedThrough(operand)) operand = lastOperand(operand);
  if (!target || !operand) return undefined;
  const source = enumOf(body.typeOf(operand));
  return source && source !== target ? { body, typeNode, operand, source, target } : undefined;
}

/** `(Shown)(int)state` is a cast from the enum too. */
function isPassedThrough(node: SyntaxNode): boolean {
  if (node.type !== 'cast_expression') return WRAPPERS.includes(node.type);
  return KEYWORD_TYPES.has(node.child('type')?.text.replace(/\?$/, '') ?? '');
}
