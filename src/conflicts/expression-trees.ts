import { isLambda } from '../binding/syntax-shapes';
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
