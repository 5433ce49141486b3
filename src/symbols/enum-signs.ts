// What in a file's declarations shows that it may add to an enum.
import { type FileDeclarations, type MemberDeclaration, Modifier, type TypeDeclaration } from '../declarations/model';
import { contentsOf, plainMembersOf } from '../declarations/plain';
import { KEYWORD_TYPES } from './keywords';

const PLAIN_NAME = /^[@\p{L}_][@\p{L}\p{N}_.:\s]*$/u;
const WORD = /(?<![\p{L}\p{N}_])[\p{L}_][\p{L}\p{N}_]*/gu;

export function mayExtendEnums(declarations: FileDeclarations): boolean {
  return (
    possibleEnumCasts(declarations).length > 0 ||
    contentsOf(declarations.root).types.some((type) =>
      type.kind === 'enum' ? type.members.some(mayBorrowIn(type)) : plainMembersOf(type).some(mayNameNewValue),
    )
  );
}

/** The names in a file's casts that may be those of enums. */
export function possibleEnumCasts({ castTypeNames = [] }: FileDeclarations): string[] {
  return castTypeNames.filter((name) => !KEYWORD_TYPES.has(name));
}

/** A second name for a named value adds nothing, so a plain name is not worth resolving. */
export function mayNameNewValue({ initializer, type, modifiers }: MemberDeclaration): boolean {
  return (
    initializer !== undefined &&
    (modifiers & (Modifier.Const | Modifier.Static)) !== 0 &&
    !KEYWORD_TYPES.has(type) &&
    !PLAIN_NAME.test(initializer)
  );
}

/** A test of whether a member of this enum takes its value from outside the enum. */
export function mayBorrowIn({ members }: TypeDeclaration): (member: MemberDeclaration) => boolean {
  let ownNames: ReadonlySet<string> | undefined;
  const isForeign = (word: string): boolean => !(ownNames ??= new Set(members.map(({ name }) => name))).has(word);
  return ({ initializer }) =>
    initializer !== undefined && (initializer.includes('.') || (initializer.match(WORD)?.some(isForeign) ?? false));
}
