import type { Body } from '../binding/body';
import { childAfter, lastOperand, withoutParentheses } from '../binding/syntax-shapes';
import { type Answer, both, either, not } from '../symbols/answer';
import { findAttribute } from '../symbols/attributes';
import { integerFormatOf, wrap } from '../symbols/numbers';
import type { TypeSymbol } from '../symbols/type-symbol';
import type { SyntaxNode } from '../syntax/node';

/** How a switch comes to throw for a value that it does not list. */
export type Closure = 'throwing-default' | 'no-catch-all';

const COMPARISONS: Readonly<Record<string, (a: bigint, b: bigint) => boolean>> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

/** For a switch statement or expression over an enum. */
export function closureOf(node: SyntaxNode, type: TypeSymbol, body: Body): Closure | undefined {
  const isStatement = node.type === 'switch_statement';
  const arms = isStatement ? (node.child('body')?.namedChildren ?? []) : node.childrenOfType('switch_expression_arm');
  const unguarded = arms.filter((arm) => !arm.childOfType('when_clause') && !arm.childOfType('default'));
  const catchAll =
    unguarded.find((arm) => matches(patternOf(arm), undefined, body)) ?? arms.find((arm) => arm.childOfType('default'));
  if (catchAll) {
    // Labels that share their statements are sections of their own.
    const action = isStatement
      ? arms
          .slice(arms.indexOf(catchAll))
          .map((arm) => childAfter(arm, ':'))
          .find(Boolean)
      : lastOperand(catchAll);
    return action && onlyThrows(action, body) ? 'throwing-default' : undefined;
  }
  if (isStatement) return undefined;
  const patterns = unguarded.map(patternOf);
  const isMissed = (value: bigint): boolean => patterns.every((pattern) => matches(pattern, value, body) === false);
  return edgeValues(patterns, type, body).some(isMissed) ? 'no-catch-all' : undefined;
}

function patternOf(arm: SyntaxNode): SyntaxNode {
  return arm.namedChildren[0]!;
}

/** If the patterns leave a gap, one of these is in it. */
function edgeValues(patterns: readonly SyntaxNode[], type: TypeSymbol, body: Body): bigint[] {
  const format = integerFormatOf(type.type);
  if (!format) return [];
  const constants = patterns
    .flatMap((pattern) => pattern.descendants('constant_pattern', 'relational_pattern'))
    .flatMap((pattern) => lastOperand(pattern) ?? [])
    .flatMap((operand) => body.constantOf(operand) ?? []);
  const edges = [...constants.flatMap((value) => [value + 1n, value - 1n, value]), 0n];
  return [1n << BigInt(format.bits - 1), ...edges].map((value) => wrap(value, format));
}

/** Whether a pattern takes a value; without one, whether it takes every value that no constant names. */
function matches(pattern: SyntaxNode, value: bigint | undefined, body: Body): Answer {
  const operand = lastOperand(pattern);
  const inner = (part: SyntaxNode | undefined): Answer => part && matches(part, value, body);
  switch (pattern.type) {
    case 'discard':
    case 'var_pattern':
    case 'declaration_pattern':
    case 'type_pattern':
      return true;
    case 'recursive_pattern':
      return pattern.descendants('subpattern').length === 0 || undefined;
    case 'parenthesized_pattern':
      return inner(operand);
    case 'negated_pattern':
      return not(inner(operand));
    case 'and_pattern':
      return both(inner(pattern.children[0]), inner(operand));
    case 'or_pattern':
      return either(inner(pattern.children[0]), inner(operand));
    case 'relational_pattern': {
      const bound = operand && body.constantOf(operand);
      if (value === undefined || bound === undefined) return undefined;
      return COMPARISONS[pattern.children[0]!.type]?.(value, bound);
    }
    case 'constant_pattern':
      if (!operand) return undefined;
      if (body.meaningOf(operand).kind === 'type') return true;
      return value !== undefined && body.constantOf(operand) === value;
    default:
      return undefined;
  }
}

function onlyThrows(action: SyntaxNode, body: Body): boolean {
  const node = withoutParentheses(action);
  if (node.type === 'throw_statement' || node.type === 'throw_expression') return true;
  if (node.type === 'block' || node.type === 'expression_statement' || node.type === 'return_statement') {
    const [first] = node.namedChildren;
    return first !== undefined && onlyThrows(first, body);
  }
  const use = node.type === 'invocation_expression' ? body.useOf(node) : undefined;
  return use?.verdict === 'bound' && findAttribute(use.member?.attributes, 'DoesNotReturn') !== undefined;
}
