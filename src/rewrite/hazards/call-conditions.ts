// What in a call sets off the analyzer rules of analyzer-faults.ts, once the method that it calls is in a block.
import type { Body } from '../../binding/body';
import { accessOf, isSimpleName, lastOperand, nameOf } from '../../binding/syntax-shapes';
import { ancestorsOf } from '../../symbols/hierarchy';
import type { SourceMember } from '../../symbols/member-symbol';
import { fullNameOf, isValueType, type Type } from '../../symbols/types';
import type { SyntaxNode } from '../../syntax/node';
import type { CallSite } from './call-sites';

export interface Call {
  readonly body: Body;
  readonly invocation: SyntaxNode;
}

export interface CallCondition {
  /** A first test, which needs no parse. It holds wherever `holdsFor` does. */
  mayHoldAt(site: CallSite, caller: SourceMember): boolean;
  holdsFor(call: Call): boolean;
}

export const WRAPS_IN_LAMBDA: CallCondition = {
  mayHoldAt: ({ followsArrow }) => followsArrow,
  holdsFor: wrapsInLambda,
};

export const CALLS_ON_UNCHECKED_PARAMETER: CallCondition = {
  mayHoldAt: ({ receiverName }, caller) => receiverName !== undefined && mayBeNullIn(caller, receiverName),
  holdsFor: callsOnUncheckedParameter,
};

export const PASSES_NEW_DISPOSABLE: CallCondition = {
  mayHoldAt: ({ createdTypes }, { scope }) => createdTypes.some((text) => isDisposable(scope.resolveType(text))),
  holdsFor: passesNewDisposable,
};

const NULL_TESTS = ['is', '??', '??='];

/** The name of the method that an invocation calls; empty if it calls another kind of expression. */
function calledName(invocation: SyntaxNode): string {
  const target = invocation.children[0]!;
  const name = accessOf(target)?.name ?? target;
  return isSimpleName(name) ? nameOf(name) : '';
}

/** `x => list.Name(x)`, which passes on exactly its own parameters. */
function wrapsInLambda({ invocation }: Call): boolean {
  const lambda = invocation.parent;
  const list = lambda?.type === 'lambda_expression' ? lambda.child('parameters') : undefined;
  const receiver = receiverOf(invocation);
  const root = receiver && rootOfName(receiver);
  if (!list || !root) return false;
  const parameters =
    list.type === 'parameter_list' ? list.namedChildren.map((each) => each.child('name')?.text) : [list.text];
  const passed = invocation.child('arguments')?.namedChildren.map((argument) => lastOperand(argument)?.text);
  return parameters.join() === passed?.join() && !parameters.includes(root.text);
}

/**
 * A member calls it on one of its parameters, with no sign of a null check before that. The member need not be public,
 * since the analyzer follows a public member's arguments into the methods that it calls.
 */
function callsOnUncheckedParameter({ body: { member, root }, invocation }: Call): boolean {
  const receiver = receiverOf(invocation);
  if (!member || receiver?.type !== 'identifier') return false;
  const parameter = nameOf(receiver);
  if (!mayBeNullIn(member, parameter)) return false;
  return !root
    .descendants('identifier')
    .some((name) => name.start < invocation.start && nameOf(name) === parameter && isCheckedForNull(name));
}

/** A `this` parameter counts too, for as long as its own method is classic. */
function mayBeNullIn({ parameters }: SourceMember, parameter: string): boolean {
  return parameters.some(({ name, type }) => name === parameter && !isValueType(type));
}

/** It is handed a disposable object that has just been created. */
function passesNewDisposable({ body, invocation }: Call): boolean {
  const created = invocation.child('arguments')?.descendants('object_creation_expression') ?? [];
  return created.some((creation) => {
    const type = creation.child('type');
    return type && isDisposable(body.resolveType(type));
  });
}

function isDisposable(type: Type): boolean {
  return ancestorsOf(type).types.some((each) => fullNameOf(each) === 'System.IDisposable');
}

/** What stands before a plain dot. */
function receiverOf(invocation: SyntaxNode): SyntaxNode | undefined {
  const access = accessOf(invocation.children[0]!);
  return access?.name && !access.isConditional ? access.receiver : undefined;
}

/** The `a` of `a.b.c`. */
function rootOfName(node: SyntaxNode): SyntaxNode | undefined {
  let root = node;
  while (root.type === 'member_access_expression') root = root.children[0]!;
  return ['identifier', 'this', 'base', 'predefined_type'].includes(root.type) ? root : undefined;
}

/** It is tested, or is the first argument of a guard such as `ThrowIfNull`. The analyzer may not see through others. */
function isCheckedForNull(name: SyntaxNode): boolean {
  const { parent } = name;
  const [left, operator, right] = parent?.children ?? [];
  if (left === name && operator) {
    const comparesWithNull = (operator.type === '==' || operator.type === '!=') && right?.type === 'null_literal';
    return comparesWithNull || NULL_TESTS.includes(operator.type);
  }
  const list = parent?.type === 'argument' ? parent.parent : undefined;
  const guard = list?.namedChildren[0] === parent ? list?.parent : undefined;
  return guard?.type === 'invocation_expression' && calledName(guard).includes('Null');
}
