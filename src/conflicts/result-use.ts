// Whether the code around an expression would still compile if the expression had another type.
import type { Body } from '../binding/body';
import { bindArguments } from '../binding/invocations';
import { typeArgumentsOf } from '../binding/names';
import { awaitedType, callOn } from '../binding/protocols';
import { storeInto } from '../binding/receivers';
import { accessOf, hasModifier, isCalled, nameOf } from '../binding/syntax-shapes';
import { convertsImplicitly } from '../resolution/conversions/type-conversions';
import { instanceReceiver, resolveAccess, resolveCall } from '../resolution/member-use';
import { type Place, typeOfUse } from '../resolution/model/use';
import { ancestorsOf } from '../symbols/hierarchy';
import { fullNameOf, isInterface, isValueType, type Type } from '../symbols/types';
import type { SyntaxNode } from '../syntax/node';

/** Places that take a value implicitly as the type that they ask for, so that a cast is not among them. */
const CONVERTING_PARENTS = ['argument', 'variable_declarator', 'return_statement', 'arrow_expression_clause'];

const OPERATIONS = ['binary_expression', 'prefix_unary_expression', 'element_access_expression'];
const READ_ONLY_SPAN = 'System.ReadOnlySpan`1';

/**
 * False only where that is certain. It follows a call chain to its end, but not a variable. Unless the type is `void`,
 * it is the one that the node has in this body.
 */
export function resultFits(body: Body, node: SyntaxNode, type: Type): boolean {
  const { parent } = node;
  if (!parent || type.kind === 'unknown') return true;
  if (type.kind === 'void') return !needsValue(body, node, parent);
  if (parent.type === 'parenthesized_expression') return resultFits(body, parent, type);
  const { place } = body;
  const access = accessOf(parent);
  if (access?.name && access.receiver === node && !access.isConditional) {
    const [receiver, name] = [instanceReceiver(type), nameOf(access.name)];
    const call = isCalled(parent) ? parent.parent : undefined;
    const binder = body.binderFor(parent);
    const args = bindArguments(call?.child('arguments'), binder);
    const typeArguments = typeArgumentsOf(access.name, binder);
    const use = call
      ? resolveCall(receiver, name, { assembly: place.assembly, args, typeArguments }, place)
      : resolveAccess(receiver, name, place);
    return use === 'methodGroup' || (use.verdict !== 'none' && resultFits(body, call ?? parent, typeOfUse(use)));
  }
  if (parent.type === 'await_expression')
    return callOn(type, 'GetAwaiter', place).verdict !== 'none' && resultFits(body, parent, awaitedType(type, place));
  if (fullNameOf(type) === READ_ONLY_SPAN && writesElement(body, node, parent)) return false;
  if (OPERATIONS.includes(parent.type)) return body.useOf(parent).verdict !== 'none';
  if (node.field === 'condition') return mayBeCondition(type, place);
  const call = parent.type === 'argument' ? parent.parent?.parent : undefined;
  if (call?.type === 'invocation_expression' && body.useOf(call).verdict === 'none') return false;
  if (parent.type === 'foreach_statement' && node.field === 'right' && isInterface(type))
    return (
      callOn(type, hasModifier(parent, 'await') ? 'GetAsyncEnumerator' : 'GetEnumerator', place).verdict !== 'none'
    );
  const isAssigned = parent.type === 'assignment_expression' && parent.children[1]?.type === '=';
  if (!CONVERTING_PARENTS.includes(parent.type) && !(isAssigned && node.field === 'right')) return true;
  const target = body.targetTypeOf(node);
  return target.kind === 'void' || convertsImplicitly(type, target, place.assembly) !== false;
}

/** Also a member of the element, if that is a struct. */
function writesElement(body: Body, span: SyntaxNode, element: SyntaxNode): boolean {
  if (element.type !== 'element_access_expression' || element.children[0] !== span) return false;
  let part = element;
  while (part.parent?.type === 'member_access_expression' && isValueType(body.typeOf(part)) === true)
    part = part.parent;
  return storeInto(part) !== undefined;
}

function mayBeCondition(type: Type, { assembly }: Place): boolean {
  const { types, areClassesKnown } = ancestorsOf(type, assembly);
  return (
    convertsImplicitly(type, assembly.keywordType('bool'), assembly) !== false ||
    !areClassesKnown ||
    types.some(({ definition }) => definition.membersNamed('true').length > 0) ||
    assembly.extensionOperators.includes('true')
  );
}

function needsValue(body: Body, node: SyntaxNode, parent: SyntaxNode): boolean {
  if (parent.type === 'expression_statement') return false;
  if (parent.type === 'for_statement') return node.field === 'condition';
  if (parent.type !== 'arrow_expression_clause' && parent.type !== 'lambda_expression') return true;
  return !['void', 'unknown'].includes(body.targetTypeOf(node).kind);
}
