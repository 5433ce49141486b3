import { distinct } from '../core/collections';
import { type Memo, remember } from '../core/reads';
import { arrayInterfaceElement, READ_ONLY_SPAN, spanElement } from '../resolution/conversions/type-conversions';
import { isInterpolationHandler } from '../resolution/conversions/value-conversions';
import { lambdaSignature } from '../symbols/delegates';
import { ancestorsOf } from '../symbols/hierarchy';
import { keywordOf } from '../symbols/keywords';
import { integerFormatOf, isNumeric, widensTo } from '../symbols/numbers';
import type { TypeSymbol } from '../symbols/type-symbol';
import {
  areIdentical,
  componentsOf,
  fullNameOf,
  isEnum,
  isInterface,
  isObject,
  nullableUnderlying,
  substitute,
  substitutionOf,
  tupleElements,
  type Type,
  UNKNOWN,
  withoutNullable,
} from '../symbols/types';

/** The ways that one argument can compare: better for the first, for the second, the same type, or neither. */
export const [FIRST, SECOND, SAME, NEITHER] = [1, 2, 4, 8];
export const ANY = FIRST | SECOND | SAME | NEITHER;
export const APART = 0;

/** Two types stand for a value that derives from both. */
export type Comparison = number | readonly [TypeSymbol, TypeSymbol];

/** Equal but for type parameters, and for a delegate being an expression tree. */
export function hasSameShape(a: Type, b: Type): boolean {
  if (a.kind === 'parameter' || b.kind === 'parameter') return a.kind === b.kind;
  const [left, right] = [lambdaSignature(a), lambdaSignature(b)];
  if (left && right)
    return left.parameters.length === right.parameters.length && hasSameShape(left.result, right.result);
  return (
    isSameConstruction(a, b) && componentsOf(a).every((part, index) => hasSameShape(part, componentsOf(b)[index]!))
  );
}

function isSameConstruction(a: Type, b: Type): boolean {
  return a.kind === 'named' && b.kind === 'named' ? a.definition === b.definition : a.kind === b.kind;
}

/** How one value can compare as an argument for two types. */
export function compare(a: Type, b: Type, isReceiver: boolean): Comparison {
  if (a.kind === 'unknown' || b.kind === 'unknown') return APART;
  if (a.kind === 'parameter' || b.kind === 'parameter')
    return SAME | (a.kind === b.kind ? 0 : a.kind === 'parameter' ? FIRST : SECOND);
  if (isObject(a) || isObject(b)) return isObject(a) === isObject(b) ? SAME : isObject(a) ? SECOND : FIRST;
  const [left, right] = isReceiver ? [] : [lambdaSignature(a), lambdaSignature(b)];
  if (left && right) {
    if (left.parameters.length !== right.parameters.length) return APART;
    const isSameDelegate = isSameConstruction(a, b);
    const ifSameResult = isSameDelegate ? SAME : SAME | NEITHER;
    // What a lambda returns decides between delegates; their parameters do not.
    if (!hasSameShape(left.result, right.result))
      return FIRST | SECOND | (maySubstitute(left.result, right.result) ? ifSameResult : 0);
    if (!isSameDelegate) return NEITHER;
    if (left.parameters.every(({ type }, index) => hasSameShape(type, right.parameters[index]!.type))) return SAME;
    // A value of a delegate type that fits both may match one of them exactly.
    return compareArguments(a, b, true) === APART ? NEITHER : ANY;
  }
  if (isSameConstruction(a, b))
    return compareArguments(a, b, isReceiver) || (!isReceiver && [a, b].some(mayWrapAnything) ? ANY : APART);
  const asNumbers = isReceiver ? undefined : compareNumbers(a, b);
  if (asNumbers) return asNumbers;
  if (!isReceiver && areIdentical(withoutNullable(a), withoutNullable(b)))
    return nullableUnderlying(b) ? FIRST : SECOND;
  const asDerived = compareWithBase(a, b, FIRST) || compareWithBase(b, a, SECOND);
  if (asDerived) return asDerived;
  if ((spanElement(a) ?? spanElement(b)) && [a, b].every(isSequence))
    return compareSequences(a, b) | (isReceiver || [a, b].some(isString) ? 0 : NEITHER);
  if (!isReceiver && [a, b].some(mayConvertByValue)) {
    if (!mayMeetByValue(a, b)) return APART;
    return convertsOneWay(a, withoutNullable(b)) ? FIRST : convertsOneWay(b, withoutNullable(a)) ? SECOND : ANY;
  }
  if (a.kind !== 'named' || b.kind !== 'named' || a.definition.isSealed || b.definition.isSealed) return APART;
  if (!isInterface(a) && !isInterface(b)) return APART;
  // No base list names these, so no search finds what derives from them.
  return [a, b].some((type) => fullNameOf(type) === 'System.ValueType') ? NEITHER : [a.definition, b.definition];
}

/** Whether some type arguments make two types the same. */
function maySubstitute(a: Type, b: Type): boolean {
  if (a.kind === 'void' || b.kind === 'void') return a.kind === b.kind;
  if (a.kind === 'parameter' || b.kind === 'parameter') return true;
  return (
    isSameConstruction(a, b) && componentsOf(a).every((part, index) => maySubstitute(part, componentsOf(b)[index]!))
  );
}

/**
 * `outcome` if one type may convert up to the other. `List<int>` derives from `IEnumerable<T>`, but is no
 * `IEnumerable<string>`, and only an element of both types makes an `IA[]` an `IList<IB>`.
 */
function compareWithBase(derived: Type, base: Type, outcome: number): Comparison {
  if (base.kind !== 'named' || !derives(derived, base)) return APART;
  if (base.args.length === 0) return outcome;
  const comparisons = ancestorsOf(withoutNullable(derived), base.definition.assembly)
    .types.filter(({ definition }) => definition === base.definition)
    .map((type) => compareArguments(type, base, true))
    .filter((each) => each !== APART);
  return comparisons.some((each) => typeof each === 'number') ? outcome : (comparisons[0] ?? APART);
}

/** Undefined unless the language prefers one of two numeric types. */
function compareNumbers(a: Type, b: Type): number | undefined {
  if (widensTo(a, b) || widensTo(b, a)) {
    // A constant such as `1` fits a `byte`, and still matches `int` exactly.
    if (keywordOf(widensTo(a, b) ? b : a) === 'int') return FIRST | SECOND;
    return widensTo(a, b) ? FIRST : SECOND;
  }
  if (![a, b].every((type) => isNumeric(type) && keywordOf(type) !== 'char')) return undefined;
  const [left, right] = [integerFormatOf(a), integerFormatOf(b)];
  return !left || !right || left.isSigned === right.isSigned ? undefined : left.isSigned ? FIRST : SECOND;
}

/** Whether an operator converts exactly `from` to `to`, and none could lead back. `from` is then the better target. */
function convertsOneWay(from: Type, to: Type): boolean {
  if (from.kind !== 'named' || to.kind !== 'named' || from.args.length + to.args.length > 0) return false;
  if (isInterpolationHandler(to)) return false;
  const operators = [from, to]
    .flatMap((type) => ancestorsOf(type).types)
    .flatMap(({ definition }) => definition.membersNamed('op_Implicit'));
  const mayGive = (result: Type): boolean =>
    result === from || result.kind !== 'named' || derives(result, from) || widensTo(result, from);
  const mayTake = (parameter: Type = UNKNOWN): boolean =>
    parameter.kind !== 'named' || derives(to, withoutNullable(parameter)) || widensTo(to, withoutNullable(parameter));
  return (
    operators.some(({ type, parameters }) => type === to && parameters[0]?.type === from) &&
    !operators.some(({ type, parameters }) => mayGive(type) && mayTake(parameters[0]?.type))
  );
}

function compareArguments(a: Type, b: Type, isReceiver: boolean): Comparison {
  const parts = componentsOf(a).map((part, index): Comparison => {
    const other = componentsOf(b)[index]!;
    const convertsLikeArray = a.kind !== 'named' || fullNameOf(a) === READ_ONLY_SPAN || arrayInterfaceElement(a);
    const variance = convertsLikeArray ? 'out' : a.definition.allTypeParameters[index]!.declaration.variance;
    const convertsByValue = tupleElements(a) !== undefined || nullableUnderlying(a) !== undefined;
    const comparison = compare(part, other, isReceiver || !convertsByValue);
    if (!variance && !convertsByValue) return typeof comparison === 'number' ? comparison & SAME : APART;
    if (variance !== 'in') return comparison;
    return typeof comparison !== 'number' || comparison & (FIRST | SECOND) ? ANY : comparison;
  });
  if (parts.includes(APART)) return APART;
  let all = SAME;
  for (const part of parts) {
    // One part that must derive from two types keeps the whole from converting either way.
    if (typeof part !== 'number') return part;
    all |= part;
  }
  return all;
}

const definitionsByType = new WeakMap<TypeSymbol, Memo<ReadonlySet<TypeSymbol>>>();

function derives(derived: Type, base: Type): boolean {
  if (base.kind !== 'named') return false;
  if (derived.kind !== 'named')
    return ancestorsOf(derived, base.definition.assembly).types.some(
      ({ definition }) => definition === base.definition,
    );
  const { definition } = derived;
  return (
    remember(
      definitionsByType,
      definition,
      () => new Set(ancestorsOf(definition.type).types.map((each) => each.definition)),
    ).has(base.definition) ||
    (nullableUnderlying(derived) !== undefined && !base.definition.isSealed && derives(withoutNullable(derived), base))
  );
}

/** An array or a string matches itself best, then a span, then an interface. */
function compareSequences(a: Type, b: Type): number {
  const order = (type: Type): number => (isInterface(type) ? 2 : spanElement(type) ? 1 : 0);
  return order(a) === order(b) ? FIRST | SECOND : order(a) < order(b) ? FIRST : SECOND;
}

function isString(type: Type): boolean {
  return keywordOf(type) === 'string';
}

function isSequence(type: Type): boolean {
  return type.kind === 'array' || isString(type) || (spanElement(type) ?? arrayInterfaceElement(type)) !== undefined;
}

function hasConversions(type: Type): boolean {
  return type.kind === 'named' && keywordOf(type) === '' && type.definition.membersNamed('op_Implicit').length > 0;
}

/** An operator of `Box<T>` that takes a `T` lets every value convert to `Box<object>`. */
function mayWrapAnything(type: Type): boolean {
  return componentsOf(type).some(isObject) && hasConversions(type);
}

function mayConvertByValue(type: Type): boolean {
  return isNumeric(type) || isEnum(type) || hasConversions(type);
}

function mayMeetByValue(a: Type, b: Type): boolean {
  const isNumber = (type: Type): boolean => isNumeric(type) || isEnum(type);
  const boxes = (value: Type, other: Type): boolean =>
    isNumeric(value) && isInterface(other) && other.kind === 'named' && other.definition.namespace === 'System';
  const meet = (x: Type, y: Type): boolean =>
    isSameConstruction(x, y) ||
    (isNumber(x) && isNumber(y)) ||
    boxes(x, y) ||
    boxes(y, x) ||
    compare(x, y, true) !== APART;
  const others = withConvertible(b);
  return withConvertible(a).some((x) => others.some((y) => meet(x, y)));
}

/** A type, and those that its operators convert from or to; none of them nullable. */
function withConvertible(type: Type): Type[] {
  const plain = withoutNullable(type);
  if (keywordOf(plain) !== '') return [plain];
  const converted = ancestorsOf(plain).types.flatMap((owner) =>
    owner.definition
      .membersNamed('op_Implicit')
      .flatMap((operator) => [operator, ...operator.parameters])
      .map((each) => withoutNullable(substitute(each.type, substitutionOf(owner)))),
  );
  return distinct([plain, ...converted]);
}
