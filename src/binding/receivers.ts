import type { SyntaxNode } from '../syntax/node';
import type { Body } from './body';
import { isNameof } from './invocations';
import { nameOf, withoutParentheses } from './syntax-shapes';

/** Whether an identifier is a simple name in an expression, and no local's. */
export function isFreeName(node: SyntaxNode, body: Body): boolean {
  const { parent } = node;
  const isLabel =
    parent?.type === 'assignment_expression' &&
    node.field === 'left' &&
    parent.parent?.type === 'initializer_expression';
  const isNamed =
    node.field === 'name' || node.field === 'type' || node.field === 'returns' || parent?.type === 'subpattern';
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
  if (parent?.type === 'argument' && parent.parent?.type === 'tuple_expression') return storeInto(parent.parent);
  return parent?.type.endsWith('unary_expression') && parent.children.some(({ type }) => type === '++' || type === '--')
    ? parent
    : undefined;
}
