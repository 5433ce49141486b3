import { getOrAdd } from '../core/collections';
import type { RefKind } from '../declarations/model';
import { agreedType } from '../resolution/model/use';
import type { LambdaValue } from '../resolution/model/value';
import { type Answer, not } from '../symbols/answer';
import { lambdaSignature } from '../symbols/delegates';
import { type Type, UNKNOWN } from '../symbols/types';
import type { SyntaxNode } from '../syntax/node';
import type { Binder } from './binder';
import { isNameof } from './invocations';
import { bodyBinds } from './lambda-errors';
import { reachesEnd } from './reachability';
import { declaredName, hasModifier, lastOperand, nameOf, ownDescendants, refKindOf } from './syntax-shapes';
import { targetTypesOf } from './target-type';

interface LambdaParameter {
  readonly name: string;
  readonly type?: SyntaxNode;
  readonly refKind?: RefKind;
}

const STATEMENT_EXPRESSIONS = [
  'invocation_expression',
  'assignment_expression',
  'await_expression',
  'object_creation_expression',
  'implicit_object_creation_expression',
  'throw_expression',
];

const checkedBodies = new WeakMap<Binder, Answer>();

function parametersOf(lambda: SyntaxNode): LambdaParameter[] | undefined {
  const list = lambda.childOfType('parameter_list');
  if (list) {
    return list
      .childrenOfType('parameter')
      .map((each) => ({ name: declaredName(each), type: each.child('type'), refKind: refKindOf(each) }));
  }
  if (lambda.type === 'anonymous_method_expression') return undefined;
  return lambda.children.flatMap((child, index) => {
    if (child.type !== 'implicit_parameter') return [];
    const modifier = lambda.children[index - 1]?.text;
    return { name: nameOf(child), refKind: (['ref', 'out', 'in'] as const).find((word) => word === modifier) };
  });
}

function isStatementExpression(node: SyntaxNode): boolean {
  if (node.type.endsWith('unary_expression')) return node.children.some(({ type }) => type === '++' || type === '--');
  return STATEMENT_EXPRESSIONS.includes(node.type) && !isNameof(node);
}

function enter(lambda: SyntaxNode, types: readonly Type[], binder: Binder): Binder {
  return binder.within(
    lambda,
    new Map(
      parametersOf(lambda)?.map(({ name, type }, index) => [
        name,
        type ? binder.resolveType(type) : (types[index] ?? UNKNOWN),
      ]),
    ),
  );
}

export function bindLambda(node: SyntaxNode, binder: Binder): LambdaValue {
  const parameters = parametersOf(node);
  const body = node.children.at(-1)!;
  const isBlock = body.type === 'block';
  const returns = isBlock ? ownDescendants(body, 'return_statement') : [];
  const returned = isBlock ? returns.flatMap((statement) => lastOperand(statement) ?? []) : [body];
  const resultNode = node.child('type');
  return {
    kind: 'lambda',
    refKinds: parameters?.map(({ refKind }) => refKind),
    explicitTypes: parameters?.every(({ type }) => type)
      ? parameters.map(({ type }) => binder.resolveType(type))
      : undefined,
    explicitResult: resultNode && binder.resolveType(resultNode),
    isAsync: hasModifier(node, 'async'),
    isAnonymousMethod: node.type === 'anonymous_method_expression',
    isShort: !isBlock || (body.namedChildren.length === 1 && returned.length === 1),
    fitsVoid: isBlock ? returned.length === 0 : isStatementExpression(body),
    fitsValue: returned.length > 0 || (returns.length === 0 && not(reachesEnd(body))),
    results: (types) => {
      const inner = enter(node, types, binder);
      return returned.map((expression) => inner.value(expression));
    },
    bindsWith: (types) => {
      const inner = enter(node, types, binder);
      return getOrAdd(checkedBodies, inner, () => bodyBinds(body, parameters?.map(({ name }) => name) ?? [], inner));
    },
  };
}

/** The binder for a lambda's body, once the code around it has settled its delegate type. */
export function binderInsideLambda(lambda: SyntaxNode, binder: Binder): Binder {
  const parameters = parametersOf(lambda) ?? [];
  if (parameters.every(({ type }) => type)) return enter(lambda, [], binder);
  const signatures = targetTypesOf(lambda, binder).map(lambdaSignature);
  return enter(
    lambda,
    parameters.map((_, index) => agreedType(signatures.map((each) => each?.parameters[index]?.type ?? UNKNOWN))),
    binder,
  );
}
