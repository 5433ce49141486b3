// The code inside members: its syntax, and what the binder makes of it.
export type { SyntaxNode } from '../syntax/node';
export type { Body } from '../binding/body';
export {
  accessOf,
  FUNCTION_NODES,
  identifierOf,
  isCalled,
  lastOperand,
  nameOf,
  soleExpression,
  withoutParentheses,
} from '../binding/syntax-shapes';
export { constantIn } from '../binding/constants';
export { isFreeName, isReceiver, receiverMentions, storeInto, withWrappers } from '../binding/receivers';
export { bodyOf } from '../binding/bodies';
