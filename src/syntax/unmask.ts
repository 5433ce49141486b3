import type { Masks } from './masks';
import { SyntaxNode } from './node';

/** Gives a node that was parsed under masks the shape that the grammar has for the true code. Its children are done. */
export function unmask(node: SyntaxNode, masks: Masks): SyntaxNode {
  const { children } = node;
  const first = children[0];
  if (!first) return node;
  switch (node.type) {
    case 'member_access_expression':
    case 'qualified_name':
    case 'element_access_expression': {
      // An added access makes something assignable: a dereference in its brackets, or a call before its dot.
      if (children.length === 1) {
        return placed((first.field === 'subscript' && soleChild(soleChild(first))) || first, node.field);
      }
      const question = children[1] && masks.nullConditionals.get(children[1].start);
      return question === undefined ? node : conditionalAccess(node, question);
    }
    case 'postfix_unary_expression':
    case 'parenthesized_expression':
      return children.length === 1 ? placed(first, node.field) : node;
    case 'recursive_pattern': {
      // `(not A and B) c` holds its pattern directly.
      if (children.some(isCombination)) return withRegrouped(node);
      // Only a fence has no braces. With a syntax error inside, it has more children, and stays.
      const fenced = soleChild(soleChild(soleChild(node)));
      return first.type === 'property_pattern_clause' && fenced ? placed(fenced, node.field) : node;
    }
    case 'is_pattern_expression':
      return typeTest(node);
    case 'subpattern':
    case 'parenthesized_pattern':
    case 'list_pattern':
    case 'slice_pattern':
    case 'switch_expression_arm':
    case 'switch_section':
      return withRegrouped(node);
    case 'declaration_list':
      return children.some(isEmptiedBlock) ? withBlockBodies(node) : node;
    default:
      return node;
  }
}

/** Makes nodes the children of another. */
export function adopt(parent: SyntaxNode, children: readonly SyntaxNode[]): SyntaxNode {
  for (const child of children) (child as { parent: SyntaxNode | undefined }).parent = parent;
  parent.children = children;
  return parent;
}

function soleChild(node: SyntaxNode | undefined): SyntaxNode | undefined {
  return node?.children.length === 1 ? node.children[0] : undefined;
}

function placed(node: SyntaxNode, field: string | undefined): SyntaxNode {
  (node as { field: string | undefined }).field = field;
  return node;
}

function branch(type: string, field: string | undefined, children: readonly SyntaxNode[]): SyntaxNode {
  const { start, source } = children[0]!;
  return adopt(new SyntaxNode(type, true, field, start, children.at(-1)!.end, undefined, source), children);
}

function conditionalAccess({ type, field, children, source }: SyntaxNode, question: number): SyntaxNode {
  const rest = children.slice(1);
  return branch('conditional_access_expression', field, [
    placed(children[0]!, 'condition'),
    new SyntaxNode('?', false, undefined, question, question + 1, undefined, source),
    type === 'element_access_expression'
      ? branch('element_binding_expression', undefined, rest[0]!.children)
      : branch('member_binding_expression', undefined, rest),
  ]);
}

/** A declaration pattern without its name is the type of an `is` or an `as`. */
function typeTest(node: SyntaxNode): SyntaxNode {
  const [left, operator, pattern] = node.children;
  if (!left || !operator || pattern?.type !== 'declaration_pattern' || pattern.children.length > 1) return node;
  const children = [placed(left, 'left'), placed(operator, 'operator'), placed(pattern.children[0]!, 'right')];
  return branch(`${operator.type}_expression`, node.field, children);
}

function isCombination({ type }: SyntaxNode): boolean {
  return type === 'and_pattern' || type === 'or_pattern' || type === 'negated_pattern';
}

/** In damaged code, an operand can be a name that a mask added, and so be gone. */
function hasOperands(pattern: SyntaxNode): boolean {
  const pending = [pattern];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.children.length < (node.type === 'negated_pattern' ? 2 : 3)) return false;
    pending.push(...node.children.filter(isCombination));
  }
  return true;
}

function withRegrouped(node: SyntaxNode): SyntaxNode {
  return adopt(
    node,
    node.children.map((child) => (isCombination(child) && hasOperands(child) ? regrouped(child) : child)),
  );
}

/** The grammar lets `not` reach over `and` and `or`. This builds the pattern again by precedence. */
function regrouped(pattern: SyntaxNode): SyntaxNode {
  const pending = [pattern];
  const take = (): SyntaxNode => pending.splice(-1)[0]!;
  const takeLeaf = (): SyntaxNode => {
    let node = take();
    for (; isCombination(node); node = take()) pending.push(...node.children.toReversed());
    return placed(node, undefined);
  };
  const negation = (): SyntaxNode => {
    const leaves = [takeLeaf()];
    while (leaves.at(-1)!.type === 'not') leaves.push(takeLeaf());
    return leaves.reduceRight((operand, not) => branch('negated_pattern', undefined, [not, operand]));
  };
  const chain = (operator: string, operand: () => SyntaxNode): SyntaxNode => {
    let left = operand();
    while (pending.at(-1)?.type === operator) {
      left = branch(`${operator}_pattern`, undefined, [placed(left, 'left'), take(), placed(operand(), 'right')]);
    }
    return left;
  };
  return chain('or', () => chain('and', negation));
}

function isEmptiedBlock(node: SyntaxNode | undefined): boolean {
  return node?.type === 'extension_declaration' && !node.childOfType('extension_body');
}

function withBlockBodies(list: SyntaxNode): SyntaxNode {
  return adopt(
    list,
    list.children.flatMap((node, index, all) => {
      if (isEmptiedBlock(all[index - 1])) return [];
      const members = isEmptiedBlock(node) ? all[index + 1]?.child('body')?.children : undefined;
      return members
        ? branch(node.type, node.field, [...node.children, branch('extension_body', undefined, members)])
        : node;
    }),
  );
}
