import type { UsingDirective } from '../core/using-directive';
import {
  type MemberDeclaration,
  Modifier,
  type SourceTypeDeclaration,
  type TypeParameterDeclaration,
  type TypeText,
} from '../declarations/model';
import { type Contents, isClassicExtension } from '../declarations/plain';
import { simpleNameOf } from '../symbols/type-syntax';

/** Members that the language calls without their name being written. */
const IMPLICIT_MEMBERS = /^(this\[\]|Invoke|Current|Deconstruct|Get(Async)?Enumerator|GetAwaiter|GetResult)$/;
const WORD = /[\p{L}_][\p{L}\p{N}_]*/gu;

/** The ways in which declarations hand out a value whose type is written as `text`. */
interface MentionVisitor {
  /** Any value of the type `holder` gives one, with no further name written. */
  byType(text: TypeText, holder: string): void;
  /** `owner` is set for a constructor or a static member, whose type's name stands before it in most code. */
  byMember(text: TypeText, name: string, owner?: string): void;
}

export function wordsIn(text: TypeText): readonly string[] {
  return text.match(WORD) ?? [];
}

/** Each simple name with one that derives from it, or is an alias of it. */
export function visitBaseTypes({ types, usings }: Contents, visit: (base: string, derived: string) => void): void {
  const link = (name: string, bases: readonly TypeText[] = []): void => {
    for (const base of bases) visit(simpleNameOf(base) ?? '', name);
  };
  // A type parameter is used only inside its type, whose name stands for it.
  const linkParameters = (owner: string, parameters: readonly TypeParameterDeclaration[] = []): void => {
    for (const { constraints } of parameters) if (constraints && constraints.length > 1) link(owner, constraints);
  };
  for (const type of types) {
    link(type.name, type.bases);
    linkParameters(type.name, type.typeParameters);
    for (const block of type.blocks ?? []) linkParameters(type.name, block.typeParameters);
  }
  for (const { alias, target } of usings) if (alias) link(alias, [target]);
}

/** The types whose static members can be used without their own name: bases, and what is imported. */
export function openTypesOf({ types, usings }: Contents): string[] {
  const isOpening = ({ alias, isStatic }: UsingDirective): boolean => alias !== undefined || isStatic === true;
  const texts = [
    ...types.flatMap(({ bases }) => bases?.[0] ?? []),
    ...usings.filter(isOpening).map(({ target }) => target),
  ];
  return texts.flatMap((text) => simpleNameOf(text) ?? []);
}

export function visitMentions({ types, usings }: Contents, visitor: MentionVisitor): void {
  for (const type of types) visitType(type, visitor);
  for (const { alias, target } of usings) if (alias) visitor.byType(target, alias);
}

function visitType(type: SourceTypeDeclaration, visitor: MentionVisitor): void {
  for (const base of type.bases ?? []) visitor.byType(base, type.name);
  for (const { constraints = [] } of type.typeParameters ?? [])
    for (const constraint of constraints) visitor.byType(constraint, type.name);
  for (const { name, type: text } of type.primaryParameters ?? []) visitor.byMember(text, name);
  for (const member of type.invoke ? [type.invoke] : type.members) {
    const needsOwner =
      member.name === '.ctor' || ((member.modifiers & Modifier.Static) !== 0 && !isClassicExtension(member));
    visitMember(member, type.name, needsOwner, visitor);
  }
  for (const { members } of type.blocks ?? [])
    for (const member of members) visitMember(member, type.name, false, visitor);
}

function visitMember(member: MemberDeclaration, owner: string, needsOwner: boolean, visitor: MentionVisitor): void {
  const isUnnamed = member.kind === 'operator' || IMPLICIT_MEMBERS.test(member.name);
  const visit = (text: TypeText): void =>
    isUnnamed ? visitor.byType(text, owner) : visitor.byMember(text, member.name, needsOwner ? owner : undefined);
  visit(member.type);
  for (const { type, refKind } of member.parameters ?? [])
    if (isUnnamed || refKind === 'out' || /\b(Func|Action|Predicate)\b/.test(type)) visit(type);
}
