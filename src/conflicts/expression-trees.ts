import { isLambda } from '../binding/syntax-shapes';
import type { Match } from '../resolution/model/candidate';
import type { FoundName } from '../screening/name-at';
import { EXPRESSION_TREE } from '../symbols/delegates';
import { fullNameOf } from '../symbols/types';
import type { SyntaxNode } from '../syntax/node';

const QUERYABLE = /^System\.Linq\.I(Ordered)?Queryable/;

/** Undefined when that depends on a lambda or a query whose type is unknown. */
export function inExpressionTree({ token, body }: FoundName): boolean | undefined {
  let isKnown = true;
  for (let node: SyntaxNode | undefined = token.parent; node; node = node.parent) {
    const { parent } = node;
    const isQueryBody = parent?.type === 'query_expression' && node !== parent.children[0];
    if (!isQueryBody && !isLambda(node)) continue;
    const type = isQueryBody ? body.typeOf(parent) : body.targetTypeOf(node);
    if (isQueryBody ? QUERYABLE.test(fullNameOf(type)) : fullNameOf(type) === EXPRESSION_TREE) return true;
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
