import { groupBy } from '../core/collections';
import type { NamespaceDeclaration, SourceTypeDeclaration } from '../declarations/model';
import { isClassicExtension } from '../declarations/plain';
import type { SyntaxNode } from '../syntax/node';
import type { Body } from './binding/body';
import { isNameof } from './binding/invocations';
import { nameOf, withoutParentheses } from './binding/syntax-shapes';
import type { FileModel } from './file-model';
import { summaryOf } from './file-summary';
import { isExtensionMember, type SourceExtension, type SourceMember } from './member-symbol';

/** Whether any type in a file passes a test, without making symbols for them. */
export function declaresType(
  file: FileModel,
  test: (type: SourceTypeDeclaration, isNested: boolean) => boolean,
): boolean {
  const inType = (type: SourceTypeDeclaration, isNested: boolean): boolean =>
    test(type, isNested) || (type.nested?.some((each) => inType(each, true)) ?? false);
  const inNamespace = ({ types, namespaces }: NamespaceDeclaration): boolean =>
    types.some((type) => inType(type, false)) || namespaces.some(inNamespace);
  return file.unit.declarations.syntaxErrorAt === undefined && inNamespace(file.unit.declarations.root);
}

export function declaresExtensions(type: SourceTypeDeclaration): boolean {
  return type.blocks !== undefined || type.members.some(isClassicExtension);
}

/** The extension members that a file declares in classes that can host them. */
export function extensionsIn(file: FileModel): SourceExtension[] {
  const { hosts, syntaxErrorAt } = summaryOf(file.unit);
  if (!hosts || syntaxErrorAt !== undefined) return [];
  return file.members.filter(isExtensionMember).filter((member) => member.owner.canHostExtensions);
}

/** Those that lookup can find, so one half of a partial member. */
export function findableExtensionsIn(file: FileModel): SourceExtension[] {
  return extensionsIn(file).filter(({ isFoundByName }) => isFoundByName);
}

/** A member's text with its comments blanked, for a cheap look before it is parsed. */
export function codeOf({ file, range }: SourceMember): string {
  return file.unit.preprocessed.code.slice(range.start, range.end);
}

/** Whether an identifier is a simple name in an expression, and no local's. */
export function isFreeName(node: SyntaxNode, body: Body): boolean {
  const parent = node.parent!;
  const isLabel =
    parent.type === 'assignment_expression' &&
    node.field === 'left' &&
    parent.parent?.type === 'initializer_expression';
  const isNamed =
    node.field === 'name' || node.field === 'type' || node.field === 'returns' || parent.type === 'subpattern';
  const call = node.ancestor('invocation_expression');
  return !isLabel && !isNamed && !(call && isNameof(call)) && body.localsAt(nameOf(node), node).length === 0;
}

/** Where an extension member's body mentions its receiver, in source order. */
export function receiverMentions(body: Body): SyntaxNode[] {
  const name = body.member?.extension?.receiver.name;
  return body.root.descendants('identifier').filter((node) => nameOf(node) === name && isFreeName(node, body));
}

/** Whether an expression is the receiver itself, parentheses and `!` aside. */
export function isReceiver(node: SyntaxNode | undefined, body: Body): boolean {
  let inner = node && withoutParentheses(node);
  if (inner?.type === 'postfix_unary_expression' && inner.children[1]!.type === '!')
    inner = withoutParentheses(inner.children[0]!);
  return (
    inner?.type === 'identifier' && nameOf(inner) === body.member?.extension?.receiver.name && isFreeName(inner, body)
  );
}

/** The largest expression that is this one with parentheses and `!` around it. */
export function withWrappers(node: SyntaxNode): SyntaxNode {
  const { parent } = node;
  const isWrapped =
    parent?.type === 'parenthesized_expression' ||
    (parent?.type === 'postfix_unary_expression' && parent.children[1]!.type === '!');
  return isWrapped ? withWrappers(parent) : node;
}

/** The assignment, `++` or `--` that stores into an expression. */
export function storeInto(target: SyntaxNode): SyntaxNode | undefined {
  const node = withWrappers(target);
  const { parent } = node;
  if (parent?.type === 'assignment_expression') return node.field === 'left' ? parent : undefined;
  if (parent?.type === 'argument' && parent.parent!.type === 'tuple_expression') return storeInto(parent.parent!);
  return parent?.type.endsWith('unary_expression') && parent.children.some(({ type }) => type === '++' || type === '--')
    ? parent
    : undefined;
}

/** For each findable extension member of one file, the symbols that it has in the file's views. */
export function extensionCopiesIn(views: readonly FileModel[]): SourceExtension[][] {
  return [...groupBy(views.flatMap(findableExtensionsIn), ({ location }) => location.start).values()];
}
