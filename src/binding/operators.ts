import { valueConverts } from '../resolution/conversions/value-conversions';
import { typeOfUse } from '../resolution/model/use';
import { ownTypeOf, typed, type Value } from '../resolution/model/value';
import { resolveCompoundOperator, resolveOperator } from '../resolution/operator-use';
import { keywordOf } from '../symbols/keywords';
import { integerFormatOf, isReal, wrap } from '../symbols/numbers';
import { type Type, UNKNOWN, VOID, withoutNullable } from '../symbols/types';
import type { SyntaxNode } from '../syntax/node';
import type { Binder } from './binder';
import { interpolatedValue } from './interpolated-strings';
import { realConstantOf, withRealConstant } from './real-constants';

type Fold = (a: bigint, b: bigint, bits: number) => bigint | undefined;

const shiftOf = (count: bigint, bits: number): bigint => count & BigInt(bits - 1);
const BINARY_FOLDS: Readonly<Record<string, Fold>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0n ? undefined : a / b),
  '%': (a, b) => (b === 0n ? undefined : a % b),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b, bits) => a << shiftOf(b, bits),
  '>>': (a, b, bits) => a >> shiftOf(b, bits),
  '>>>': (a, b, bits) => BigInt.asUintN(bits, a) >> shiftOf(b, bits),
};
const UNARY_FOLDS: Readonly<Record<string, Fold>> = { '+': (a) => a, '-': (a) => -a, '~': (a) => ~a };

function fold(operation: Fold | undefined, operands: readonly Value[], type: Type): Value {
  if (operation && isReal(type)) {
    const reals = operands.map(realConstantOf);
    // A sign keeps a constant zero or not.
    return withRealConstant(type, reals.length === 1 ? reals[0] : reals.every(Boolean) ? 'unknown' : undefined);
  }
  const format = integerFormatOf(type);
  const constants = operands.map((value) => (value.kind === 'typed' ? value.constant : undefined));
  if (!operation || !format || constants.includes(undefined)) return typed(type);
  const [a, b = 0n] = constants;
  const result = typeof a === 'bigint' && typeof b === 'bigint' ? operation(a, b, format.bits) : undefined;
  return { kind: 'typed', type, constant: result === undefined ? 'unknown' : wrap(result, format) };
}

export function bindBinary(node: SyntaxNode, binder: Binder): Value {
  const token = node.children[1]!.type;
  const operands = [binder.value(node.children[0]), binder.value(node.children[2])];
  const use = resolveOperator(token, operands, binder.place);
  binder.record(node, use);
  const type = typeOfUse(use);
  if (token === '+' && operands.every((value) => value.kind === 'typed' && value.isInterpolated))
    return interpolatedValue(node, binder);
  return fold(use.verdict === 'bound' && !use.member ? BINARY_FOLDS[token] : undefined, operands, type);
}

export function bindUnary(node: SyntaxNode, binder: Binder): Value {
  const { assembly, place } = binder;
  const parts = node.type === 'prefix_unary_expression' ? node.children : node.children.toReversed();
  const [token, operandNode] = [parts[0]!.type, parts[1]];
  if (token === '^') return typed(assembly.coreType('System.Index'));
  const operand = binder.value(operandNode);
  const type = ownTypeOf(operand) ?? UNKNOWN;
  if (token === '&') return typed(operand.kind === 'typed' ? { kind: 'pointer', element: type } : UNKNOWN);
  if (token === '*') return typed(type.kind === 'pointer' ? type.element : UNKNOWN);
  if (token === '++' || token === '--') {
    binder.record(node, resolveCompoundOperator(token, [operand], place));
    return typed(type);
  }
  // The lowest `int` and `long` are written as the negation of a literal that is itself too large for them.
  const magnitude =
    token === '-' && operandNode?.type === 'integer_literal' && operand.kind === 'typed' ? operand.constant : undefined;
  if (magnitude === 1n << 63n || (magnitude === 1n << 31n && keywordOf(type) === 'uint')) {
    return { kind: 'typed', type: assembly.keywordType(keywordOf(type).slice(1)), constant: -magnitude };
  }
  const use = resolveOperator(token, [operand], place);
  binder.record(node, use);
  return fold(use.verdict === 'bound' && !use.member ? UNARY_FOLDS[token] : undefined, [operand], typeOfUse(use));
}

export function bindAssignment(node: SyntaxNode, binder: Binder): Value {
  const [leftNode, tokenNode, rightNode] = node.children as [SyntaxNode, SyntaxNode, SyntaxNode];
  const token = tokenNode.type;
  if (token === '=') return typed(binder.type(leftNode.text === '_' ? rightNode : leftNode));
  const [left, right] = [binder.value(leftNode), binder.value(rightNode)];
  const type = ownTypeOf(left) ?? UNKNOWN;
  if (token === '??=') {
    const fits = withoutNullable(type) !== type && valueConverts(right, withoutNullable(type), binder.assembly);
    return typed(fits === undefined ? UNKNOWN : fits ? withoutNullable(type) : type);
  }
  const target = binder.uses.get(leftNode);
  if (target?.verdict === 'bound' && target.member?.kind === 'event')
    return binder.record(node, { verdict: 'bound', type: VOID });
  const use = resolveCompoundOperator(token, [left, right], binder.place);
  binder.record(node, use.verdict === 'bound' && use.type !== VOID ? { ...use, type } : use);
  return typed(type);
}
