import { convertsImplicitly } from '../resolution/conversions/type-conversions';
import { bestCommonType, valueConverts } from '../resolution/conversions/value-conversions';
import { ownTypeOf, typed, UNKNOWN_VALUE, type Value } from '../resolution/model/value';
import { integerFormatOf, isReal, wrap } from '../symbols/numbers';
import { type Type, UNKNOWN, withoutNullable } from '../symbols/types';
import type { SyntaxNode } from '../syntax/node';
import { bindAccess, endChain } from './accesses';
import type { Binder, Bound } from './binder';
import { interpolatedValue } from './interpolated-strings';
import { bindInvocation } from './invocations';
import { bindLambda } from './lambdas';
import { bindLiteral } from './literals';
import { asBound, bindName } from './names';
import { bindAssignment, bindBinary, bindUnary } from './operators';
import { awaitedType, iterationType } from './protocols';
import { bindQuery } from './queries';
import { realConstantOf, withRealConstant } from './real-constants';
import { accessOf, isSimpleName, lastOperand, nameOf, operandsOf } from './syntax-shapes';

export function bindExpression(node: SyntaxNode, binder: Binder): Bound {
  const { assembly, place } = binder;
  const own = place.site.type;
  switch (node.type) {
    case 'identifier':
    case 'generic_name':
      return bindName(node, binder);
    case 'predefined_type':
    case 'alias_qualified_name':
      return asBound(place.scope.resolveMeaning(node.text));
    case 'member_access_expression':
    case 'qualified_name':
    case 'conditional_access_expression':
    case 'element_access_expression':
      return bindAccess(node, binder);
    case 'invocation_expression':
      return bindInvocation(node, binder);
    case 'this':
      return typed(own?.type ?? UNKNOWN);
    case 'base':
      return typed((own?.bases.isBaseClassKnown && own.bases.baseClass) || UNKNOWN);
    case 'parenthesized_expression':
    case 'checked_expression':
    case 'ref_expression':
      return binder.value(lastOperand(node));
    case 'lambda_expression':
    case 'anonymous_method_expression':
      return bindLambda(node, binder);
    case 'query_expression':
      return bindQuery(node, binder);
    case 'binary_expression':
      return node.children[1]!.type === '??' ? bindCoalescing(node, binder) : bindBinary(node, binder);
    case 'postfix_unary_expression':
      return node.children[1]!.type === '!'
        ? endChain(node, binder.value(node.children[0]), binder)
        : bindUnary(node, binder);
    case 'prefix_unary_expression':
      return bindUnary(node, binder);
    case 'assignment_expression':
      return bindAssignment(node, binder);
    case 'cast_expression':
      return cast(binder.resolveType(node.child('type')), node.child('value'), binder);
    case 'as_expression':
      return typed(binder.resolveType(node.child('right')));
    case 'is_expression':
    case 'is_pattern_expression':
      return binder.keyword('bool');
    case 'conditional_expression':
      return bindChoice([node.child('consequence'), node.child('alternative')], binder);
    case 'switch_expression':
      return bindChoice(
        node.childrenOfType('switch_expression_arm').map((arm) => arm.children.at(-1)),
        binder,
      );
    case 'await_expression':
      return typed(awaitedType(binder.type(lastOperand(node)), place));
    case 'throw_expression':
      return { kind: 'throw' };
    case 'default_expression':
      return node.child('type') ? zeroOf(binder.resolveType(node.child('type'))) : { kind: 'default' };
    case 'typeof_expression':
      return typed(assembly.coreType('System.Type'));
    case 'sizeof_expression': {
      const bits = integerFormatOf(binder.resolveType(node.child('type')))?.bits;
      return { kind: 'typed', type: assembly.keywordType('int'), constant: bits ? BigInt(bits / 8) : 'unknown' };
    }
    case 'range_expression':
      return typed(assembly.coreType('System.Range'));
    case 'with_expression':
      return typed(binder.type(node.children[0]));
    case 'interpolated_string_expression':
      return interpolatedValue(node, binder);
    case 'tuple_expression':
      return bindTuple(node, binder);
    case 'collection_expression':
      return {
        kind: 'collection',
        elements: node.childrenOfType('collection_element').map((each) => bindElement(each.children[0]!, binder)),
      };
    default:
      return node.type.endsWith('_literal') ? bindLiteral(node, assembly) : bindCreation(node, binder);
  }
}

function bindCreation(node: SyntaxNode, binder: Binder): Value {
  const commonElement = (): Type => {
    const initializer = node.childOfType('initializer_expression');
    const values = (initializer ? operandsOf(initializer) : []).map((each) => binder.value(each));
    return bestCommonType(values, binder.assembly) ?? UNKNOWN;
  };
  switch (node.type) {
    case 'object_creation_expression':
      return typed(binder.resolveType(node.child('type')));
    case 'implicit_object_creation_expression':
      return { kind: 'new' };
    case 'array_creation_expression':
      return typed(arrayType(node.child('type'), binder));
    case 'implicit_array_creation_expression': {
      const rank = node.childrenOfType(',').length + 1;
      return typed({ kind: 'array', element: rank === 1 ? commonElement() : UNKNOWN, rank });
    }
    case 'stackalloc_expression':
      return typed(binder.assembly.coreType('System.Span', binder.resolveType(node.child('type')?.child('type'))));
    case 'implicit_stackalloc_expression':
      return typed(binder.assembly.coreType('System.Span', commonElement()));
    case 'anonymous_object_creation_expression':
      return bindAnonymous(node, binder);
    default:
      return UNKNOWN_VALUE;
  }
}

/** `new int[size][]` has sizes in its type, so the text alone does not resolve. */
function arrayType(node: SyntaxNode | undefined, binder: Binder): Type {
  const ranks: number[] = [];
  let inner = node;
  while (
    inner?.type === 'array_type' ||
    (inner?.type === 'nullable_type' && inner.child('type')?.type === 'array_type')
  ) {
    const rank = inner.child('rank');
    if (rank) ranks.push(rank.childrenOfType(',').length + 1);
    inner = inner.child('type');
  }
  return ranks.reduce<Type>((element, rank) => ({ kind: 'array', element, rank }), binder.resolveType(inner));
}

/** The name that `a.B` gives to an element of a tuple or an anonymous type. */
function inferredName(node: SyntaxNode): string | undefined {
  const name = isSimpleName(node) ? node : accessOf(node)?.name;
  return name && nameOf(name);
}

function bindAnonymous(node: SyntaxNode, binder: Binder): Value {
  const names: string[] = [];
  const args: Type[] = [];
  const { children } = node;
  for (const [index, child] of children.entries()) {
    if (index < 2 || !['}', ','].includes(children[index + 1]?.type ?? '') || child.type === ',') continue;
    const isAssignment = child.type === 'assignment_expression';
    const label = children[index - 1]!.type === '=' ? children[index - 2]! : isAssignment ? child.children[0]! : child;
    names.push(inferredName(label) ?? '');
    args.push(binder.type(isAssignment && label !== children[index - 2] ? child.child('right') : child));
  }
  return typed({ kind: 'anonymous', names, args });
}

function bindTuple(node: SyntaxNode, binder: Binder): Value {
  const parts = node.childrenOfType('argument');
  const elements = parts.map((part) => binder.value(part.children.at(-1)));
  const types = elements.map(ownTypeOf);
  if (!types.every((type) => type !== undefined)) return { kind: 'tuple', elements };
  const names = parts.map((part) => inferredName(part.child('name') ?? part.children.at(-1)!));
  return { kind: 'tuple', elements, type: binder.assembly.tuple(types, names) };
}

function bindElement(element: SyntaxNode, binder: Binder): Value {
  const operand = lastOperand(element);
  // The grammar may read `..items` as a range without a start.
  const spread =
    element.type === 'spread_element'
      ? operand
      : operand?.children[0]?.type === '..'
        ? lastOperand(operand)
        : undefined;
  return spread ? typed(iterationType(binder.type(spread), false, binder.place)) : binder.value(operand);
}

function zeroOf(type: Type): Value {
  return integerFormatOf(type) ? { kind: 'typed', type, constant: 0n } : withRealConstant(type, 'zero');
}

function cast(type: Type, operand: SyntaxNode | undefined, binder: Binder): Value {
  if (isReal(type)) return withRealConstant(type, realConstantOf(binder.value(operand)));
  const format = integerFormatOf(type);
  const value = format && binder.value(operand);
  if (value?.kind === 'default') return zeroOf(type);
  if (!format || value?.kind !== 'typed') return typed(type);
  if (value.constant === undefined)
    return value.realConstant ? { kind: 'typed', type, constant: 'unknown' } : typed(type);
  return { kind: 'typed', type, constant: value.constant === 'unknown' ? 'unknown' : wrap(value.constant, format) };
}

function bindChoice(nodes: readonly (SyntaxNode | undefined)[], binder: Binder): Value {
  const { assembly } = binder;
  const elements = nodes.map((node) => binder.value(node));
  // A constant may fit the other branch's narrower type, as in `flag ? small : 0`.
  const common =
    bestCommonType(elements, assembly) ??
    bestCommonType(
      elements.filter((value) => value.kind !== 'typed' || value.constant === undefined),
      assembly,
    );
  const fits = elements.map(
    (value) => common && (ownTypeOf(value) === common || valueConverts(value, common, assembly)),
  );
  if (!common || fits.includes(false)) return { kind: 'choice', elements };
  return fits.includes(undefined) ? UNKNOWN_VALUE : typed(common);
}

function bindCoalescing(node: SyntaxNode, binder: Binder): Value {
  const { assembly } = binder;
  const [left, right] = [binder.value(node.children[0]), binder.value(node.children[2])];
  const [leftType, rightType] = [ownTypeOf(left), ownTypeOf(right)];
  if (!leftType || rightType?.kind === 'dynamic') return typed(rightType ?? UNKNOWN);
  for (const type of new Set([withoutNullable(leftType), leftType])) {
    const fits = valueConverts(right, type, assembly);
    if (fits !== false) return fits ? typed(type) : UNKNOWN_VALUE;
  }
  return rightType && convertsImplicitly(withoutNullable(leftType), rightType, assembly)
    ? typed(rightType)
    : UNKNOWN_VALUE;
}
