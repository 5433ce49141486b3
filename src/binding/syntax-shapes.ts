import type { RefKind } from '../declarations/model';
import { identifierName } from '../syntax/names';
import type { SyntaxNode } from '../syntax/node';

export const FUNCTION_NODES = ['lambda_expression', 'anonymous_method_expression', 'local_function_statement'];

export function isLambda(node: SyntaxNode): boolean {
  return node.type === 'lambda_expression' || node.type === 'anonymous_method_expression';
}

export function isSimpleName(node: SyntaxNode): boolean {
  return node.type === 'identifier' || node.type === 'generic_name';
}

/** The identifier of `Name` or `Name<T>`. */
export function identifierOf(name: SyntaxNode): SyntaxNode {
  return name.type === 'generic_name' ? name.children[0]! : name;
}

export function nameOf(name: SyntaxNode): string {
  return identifierName(identifierOf(name));
}

/** The name that a parameter, a type parameter or a local function declares. */
export function declaredName(declaration: SyntaxNode): string {
  const name = declaration.child('name');
  return name ? nameOf(name) : '';
}

/** The grammar has no named node for `this` and `base`, so operands are found by position. */
export function operandsOf(node: SyntaxNode): SyntaxNode[] {
  return node.children.filter((child) => child.isNamed || child.type === 'this' || child.type === 'base');
}

export function lastOperand(node: SyntaxNode): SyntaxNode | undefined {
  return operandsOf(node).at(-1);
}

/** The child that follows a token, such as the value after `=`. */
export function childAfter(node: SyntaxNode, token: string): SyntaxNode | undefined {
  const index = node.children.findIndex((child) => child.type === token);
  return index < 0 ? undefined : node.children[index + 1];
}

export function withoutParentheses(node: SyntaxNode): SyntaxNode {
  let inner = node;
  while (inner.type === 'parenthesized_expression') inner = inner.children[1]!;
  return inner;
}

export function hasModifier(node: SyntaxNode, word: string): boolean {
  return node.children.some((child) => (child.type === 'modifier' ? child.text === word : child.type === word));
}

export function refKindOf(node: SyntaxNode): RefKind | undefined {
  if (hasModifier(node, 'ref')) return hasModifier(node, 'readonly') ? 'ref readonly' : 'ref';
  return (['out', 'in'] as const).find((word) => hasModifier(node, word));
}

/** `receiver.name`, `receiver[…]`, and their forms with `?`. */
export interface Access {
  readonly receiver: SyntaxNode;
  readonly name?: SyntaxNode;
  /** The node that holds an index's arguments. */
  readonly subscript?: SyntaxNode;
  readonly isConditional: boolean;
}

export function accessOf(node: SyntaxNode): Access | undefined {
  const receiver = node.children[0]!;
  switch (node.type) {
    case 'member_access_expression':
    case 'qualified_name':
    case 'element_access_expression':
      return { receiver, name: node.child('name'), subscript: node.child('subscript'), isConditional: false };
    case 'conditional_access_expression': {
      const binding = node.children.at(-1)!;
      const isMember = binding.type === 'member_binding_expression';
      return isMember
        ? { receiver, name: binding.child('name'), isConditional: true }
        : { receiver, subscript: binding, isConditional: true };
    }
    default:
      return undefined;
  }
}

/** The link before this one in a chain such as `a.B()[0]!.C`. */
export function previousLink(node: SyntaxNode): SyntaxNode | undefined {
  switch (node.type) {
    case 'member_access_expression':
    case 'element_access_expression':
    case 'conditional_access_expression':
    case 'invocation_expression':
      return node.children[0];
    case 'postfix_unary_expression':
      return node.children[1]!.type === '!' ? node.children[0] : undefined;
    default:
      return undefined;
  }
}

/** Whether a chain has a `?.` up to this link. */
export function isAfterConditional(node: SyntaxNode): boolean {
  for (let link: SyntaxNode | undefined = node; link; link = previousLink(link))
    if (accessOf(link)?.isConditional) return true;
  return false;
}

export function isCalled(node: SyntaxNode): boolean {
  return node.field === 'function' && node.parent?.type === 'invocation_expression';
}

/** The expression that a name or an operator token is the heart of: the whole call for the name of a method. */
export function expressionOf(token: SyntaxNode): SyntaxNode {
  let node = token.parent?.type === 'generic_name' && token.type === 'identifier' ? token.parent : token;
  const { parent } = node;
  if (!parent) return node;
  if (!node.isNamed && node.type !== 'this' && node.type !== 'base') return parent;
  if (node.field === 'name' && parent.type === 'member_binding_expression') node = parent.parent ?? parent;
  else if (node.field === 'name' && accessOf(parent)) node = parent;
  return node.parent && isCalled(node) ? node.parent : node;
}

/** The nodes of some types in a function's own code, without those in lambdas and local functions inside it. */
export function ownDescendants(root: SyntaxNode, ...types: string[]): SyntaxNode[] {
  const found: SyntaxNode[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (types.includes(node.type)) found.push(node);
    for (const child of node.children.toReversed())
      if (child.isNamed && !FUNCTION_NODES.includes(child.type)) pending.push(child);
  }
  return found;
}

/** The one expression that a member's body consists of. */
export function soleExpression(declaration: SyntaxNode): SyntaxNode | undefined {
  const accessors = declaration.child('accessors')?.namedChildren;
  if (accessors) return accessors.length === 1 ? soleExpression(accessors[0]!) : undefined;
  const body = declaration.child('body') ?? declaration.childOfType('arrow_expression_clause');
  if (body?.type !== 'block') return body && lastOperand(body);
  const [statement, ...rest] = body.namedChildren;
  const isSimple = statement?.type === 'return_statement' || statement?.type === 'expression_statement';
  return isSimple && rest.length === 0 ? lastOperand(statement) : undefined;
}
