// What a `dynamic` value really is, where the code says so.
import { elementType, receiverOf } from '../binding/accesses';
import type { Body } from '../binding/body';
import { bindArguments } from '../binding/invocations';
import { lookUpName, typeArgumentsOf } from '../binding/names';
import { awaitedType } from '../binding/protocols';
import { storeInto, withWrappers } from '../binding/receivers';
import { accessOf, childAfter, isSimpleName, lastOperand, nameOf, refKindOf } from '../binding/syntax-shapes';
import { instanceReceiver, type Receiver, resolveAccess, resolveCall, resolveOwnCall } from '../resolution/member-use';
import type { Call } from '../resolution/model/candidate';
import { matchesOf, typeOfUse } from '../resolution/model/use';
import { ownTypeOf, UNKNOWN_VALUE } from '../resolution/model/value';
import { type Type, UNKNOWN, withoutNullable } from '../symbols/types';
import type { SyntaxNode } from '../syntax/node';

/** The type that an expression would have if nothing in it were `dynamic`. The value may be of a derived one. */
export function runTimeTypeOf(node: SyntaxNode | undefined, body: Body): Type {
  if (!node) return UNKNOWN;
  const declared = body.typeOf(node);
  if (declared.kind !== 'dynamic') return declared;
  const type = typeBehind(node, body);
  return type.kind === 'dynamic' ? UNKNOWN : withoutNullable(type);
}

function typeBehind(node: SyntaxNode, body: Body): Type {
  switch (node.type) {
    case 'parenthesized_expression':
    case 'cast_expression':
      return runTimeTypeOf(lastOperand(node), body);
    case 'postfix_unary_expression':
      return node.childOfType('!') ? runTimeTypeOf(node.children[0], body) : UNKNOWN;
    case 'await_expression':
      return awaitedType(runTimeTypeOf(lastOperand(node), body), body.place);
    case 'identifier':
      return runTimeTypeOf(onlyValueOf(node, body), body);
    case 'invocation_expression':
      return resultOf(node, body);
    default: {
      const access = accessOf(node);
      if (!access?.name || body.typeOf(access.receiver).kind !== 'dynamic') return UNKNOWN;
      const [type, name] = [runTimeTypeOf(access.receiver, body), nameOf(access.name)];
      // The names of a tuple's elements are gone at run time.
      const use = elementType(type, name) ? 'methodGroup' : resolveAccess(instanceReceiver(type), name, body.place);
      return use !== 'methodGroup' && use.verdict === 'bound' && !use.search ? use.type : UNKNOWN;
    }
  }
}

/** The initializer of a local that nothing else stores into. */
function onlyValueOf(node: SyntaxNode, body: Body): SyntaxNode | undefined {
  const name = nameOf(node);
  const declarator = body.localsAt(name, node)[0]?.name.parent;
  if (declarator?.type !== 'variable_declarator' || declarator.end > node.start) return undefined;
  const isStoredInto = (mention: SyntaxNode): boolean => {
    const { parent } = withWrappers(mention);
    const isPassed =
      parent?.type === 'ref_expression' || (parent?.type === 'argument' && refKindOf(parent) !== undefined);
    return nameOf(mention) === name && (isPassed || storeInto(mention) !== undefined);
  };
  return body.root.descendants('identifier').some(isStoredInto) ? undefined : childAfter(declarator, '=');
}

/** A call in which a `dynamic` argument may be anything. */
export function callAtRunTime(invocation: SyntaxNode, name: SyntaxNode, body: Body): Call {
  const binder = body.binderFor(invocation);
  const args = bindArguments(invocation.child('arguments'), binder).map((argument) =>
    ownTypeOf(argument.value)?.kind === 'dynamic' ? { ...argument, value: UNKNOWN_VALUE } : argument,
  );
  return { assembly: binder.assembly, args, typeArguments: typeArgumentsOf(name, binder) };
}

function resultOf(invocation: SyntaxNode, body: Body): Type {
  const callee = invocation.children[0]!;
  const binder = body.binderFor(invocation);
  if (isSimpleName(callee)) {
    const found = lookUpName(callee, binder, true);
    if (found.kind !== 'members') return UNKNOWN;
    return typeOfUse(resolveOwnCall(found.lookup, found.receiver, callAtRunTime(invocation, callee, body)));
  }
  const access = accessOf(callee);
  if (!access?.name) return UNKNOWN;
  const written = receiverOf(access, binder);
  const receiver: Receiver =
    written.type.kind === 'dynamic' ? instanceReceiver(runTimeTypeOf(access.receiver, body)) : written;
  const use = resolveCall(receiver, nameOf(access.name), callAtRunTime(invocation, access.name, body), body.place);
  // A call of an extension has thrown already.
  return matchesOf(use).some(({ call }) => call.hasReceiver) ? UNKNOWN : typeOfUse(use);
}
