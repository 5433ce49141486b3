import { hasModifier, isLambda } from '../binding/syntax-shapes';
import { isMemberInitializer } from '../binding/target-type';
import type { Match } from '../resolution/model/candidate';
import type { FoundName } from '../screening/name-at';
import { EXPRESSION_TREE } from '../symbols/delegates';
import { fullNameOf, type Type } from '../symbols/types';
import { words } from '../syntax/lookahead';
import type { SyntaxNode } from '../syntax/node';

const QUERYABLE = /^System\.Linq\.I(Ordered)?Queryable/;
const BARRED_FROM_TREES = words(`anonymous_method_expression await_expression block collection_expression
  conditional_access_expression declaration_expression range_expression switch_expression throw_expression
  tuple_expression with_expression`);
/** What follows `is` in a plain test of a type. */
const TYPE_NAME = /^(?!(?:null|true|false)$)@?[\p{L}_][^\s({<]*(?:<.*>\W*)?$/u;

export function isQueryable(type: Type): boolean {
  return QUERYABLE.test(fullNameOf(type));
}

/** Overload resolution overlooks such code, and the compiler then rejects it. */
export function hasSyntaxBarredFromTrees(code: SyntaxNode): boolean {
  return code.descendants().some((node) => {
    if (node.type === 'is_pattern_expression') return !TYPE_NAME.test(node.children.at(-1)?.text ?? '');
    if (node.type === 'assignment_expression') return !isMemberInitializer(node);
    if (node.type.endsWith('unary_expression')) return node.children.some(({ type }) => /^(\+\+|--|\^)$/.test(type));
    return BARRED_FROM_TREES.has(node.type) || (isLambda(node) && hasModifier(node, 'async'));
  });
}

/** Whether a call's lambdas can become the expression trees that a match takes them as. */
export function lambdasSuitTrees(call: SyntaxNode, { targets }: Match): boolean {
  const args = call.child('arguments')?.childrenOfType('argument') ?? [];
  return args.every((argument, index) => {
    const [value, target] = [argument.children.at(-1), targets.at(index - args.length)];
    const isTree = value && isLambda(value) && target && fullNameOf(target) === EXPRESSION_TREE;
    return !isTree || !hasSyntaxBarredFromTrees(value);
  });
}

/** Undefined when that depends on a lambda or a query whose type is unknown. */
export function inExpressionTree({ token, body }: FoundName): boolean | undefined {
  let isKnown = true;
  for (let node: SyntaxNode | undefined = token.parent; node; node = node.parent) {
    const { parent } = node;
    const isQueryBody = parent?.type === 'query_expression' && node !== parent.children[0];
    if (!isQueryBody && !isLambda(node)) continue;
    const type = isQueryBody ? body.typeOf(parent) : body.targetTypeOf(node);
    if (isQueryBody ? isQueryable(type) : fullNameOf(type) === EXPRESSION_TREE) return true;
    isKnown &&= type.kind !== 'unknown';
  }
  return isKnown ? false : undefined;
}

/** A form of call that an expression tree may not contain: CS9226 and CS0854. */
export type TreeRestriction = 'params-collection' | 'omitted-argument';

const FIRST_VERSION_WITH_OPTIONAL_ARGUMENTS_IN_TREES = 14;

export function treeRestrictionOn({ candidate, call, isExpanded, positions }: Match): TreeRestriction | undefined {
  const { parameters } = candidate;
  const expandedKind = isExpanded ? parameters.at(-1)?.type.kind : undefined;
  if (expandedKind === 'named') return 'params-collection';
  const fixed = isExpanded ? parameters.slice(0, -1) : parameters;
  const omitsArgument = fixed.some((_, index) => !positions.includes(index));
  return omitsArgument && call.assembly.languageVersion < FIRST_VERSION_WITH_OPTIONAL_ARGUMENTS_IN_TREES
    ? 'omitted-argument'
    : undefined;
}
