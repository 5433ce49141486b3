import { SyntaxNode } from './node';

// Mends trees in which the grammar read valid C# without an error, but not as the compiler does.

type Editable = { -readonly [Key in keyof SyntaxNode]: SyntaxNode[Key] };

const LOOSER_THAN_IS = ['==', '!=', '&', '^', '|', '&&', '||', '??'];
const SPLIT_CAST = /^(?:[-+](?![-+])|[*&^])/;

export function repair(nodes: readonly SyntaxNode[]): void {
  for (const node of nodes) {
    if (node.type === 'identifier') splitDottedName(node);
    else if (node.type === 'cast_expression') undoCast(node);
    else endPatternEarly(node);
  }
}

/** Whether `repair` has anything to say about a node; asked while the tree is copied. */
export function needsRepair({ type, start, end, source }: SyntaxNode): boolean {
  if (type !== 'identifier') return type === 'cast_expression' || type === 'is_pattern_expression';
  for (let at = start + 1; at < end; at++) if (source.charCodeAt(at) === 46) return true;
  return false;
}

function adopt(parent: SyntaxNode, type: string, children: readonly (readonly [SyntaxNode, string?])[]): void {
  for (const [child, field] of children) Object.assign(child, { parent, field });
  Object.assign(parent, { type, children: children.map(([child]) => child), start: children[0]![0].start, end: children.at(-1)![0].end });
}

function leaf(type: string, start: number, end: number, source: string): SyntaxNode {
  return new SyntaxNode(type, /^\w/.test(type), undefined, start, end, undefined, source);
}

/** Masking made one identifier of `A.B` after `is`. */
function splitDottedName(node: SyntaxNode): void {
  const { start, end, source } = node;
  const dot = start + node.text.lastIndexOf('.');
  if (dot < start) return;
  const left = leaf('identifier', start, dot, source);
  const isType = node.field === 'type' || node.field === 'right';
  adopt(node, isType ? 'qualified_name' : 'member_access_expression', [
    [left, isType ? 'qualifier' : 'expression'], [leaf('.', dot, dot + 1, source)], [leaf('identifier', dot + 1, end, source), 'name'],
  ]);
  splitDottedName(left);
}

/** `(a) - b` is a subtraction unless `a` can only be a type. */
function undoCast(node: SyntaxNode): void {
  const [open, type, close, value] = node.children as [SyntaxNode, SyntaxNode, SyntaxNode, SyntaxNode];
  if ((type.type !== 'identifier' && type.type !== 'qualified_name') || !value || !SPLIT_CAST.test(value.text)) return;
  // Among other operators, precedence would have to be worked out again: such a node has no known meaning.
  if (value.type !== 'prefix_unary_expression' || /^(binary|prefix_unary|cast)_expression$/.test(node.parent?.type ?? '')) {
    (node as Editable).type = 'misread_expression';
    return;
  }
  const left = leaf('parenthesized_expression', open.start, close.end, node.source);
  adopt(left, 'parenthesized_expression', [[open], [type], [close]]);
  adopt(node, 'binary_expression', [[left, 'left'], [value.children[0]!, 'operator'], [value.children[1]!, 'right']]);
}

function isLooserThanIs({ type, children }: SyntaxNode): boolean {
  return type === 'conditional_expression' || (type === 'binary_expression' && LOOSER_THAN_IS.includes(children[1]!.type));
}

/** In `x is 1 || y` the pattern ends at `1`; the grammar takes all the rest as its constant. */
function endPatternEarly(node: SyntaxNode): void {
  let pattern = node.children.at(-1)!;
  while (/^(negated|or|and)_pattern$/.test(pattern.type)) pattern = pattern.children.at(-1)!;
  const whole = pattern.children.at(-1);
  if (!/^(constant|relational)_pattern$/.test(pattern.type) || !whole || !isLooserThanIs(whole)) return;
  let innermost = whole;
  while (isLooserThanIs(innermost.children[0]!)) innermost = innermost.children[0]!;
  const constant = innermost.children[0]!;
  const { field } = constant;
  const keep = (child: SyntaxNode): readonly [SyntaxNode, string?] => [child, child.field];

  adopt(pattern, pattern.type, [...pattern.children.slice(0, -1).map(keep), [constant]]);
  for (let outer = pattern.parent!; outer !== node; outer = outer.parent!) (outer as Editable).end = constant.end;
  const test = leaf('is_pattern_expression', node.start, constant.end, node.source);
  adopt(test, 'is_pattern_expression', node.children.map(keep));
  adopt(innermost, innermost.type, [[test, field], ...innermost.children.slice(1).map(keep)]);
  for (let outer = innermost; outer !== whole; outer = outer.parent!) (outer.parent as Editable).start = test.start;
  adopt(node, whole.type, whole.children.map(keep));
}
