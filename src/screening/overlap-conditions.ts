import { type Memo, remember } from '../core/reads';
import { collectionElement } from '../resolution/conversions/collections';
import { arrayInterfaceElement, spanElement } from '../resolution/conversions/type-conversions';
import { combine } from '../resolution/overloads/better-conversion';
import { moreSpecific } from '../resolution/overloads/better-member';
import { lambdaSignature } from '../symbols/delegates';
import { ancestorsOf } from '../symbols/hierarchy';
import { keywordOf } from '../symbols/keywords';
import type { ExtensionMember } from '../symbols/member-symbol';
import { isNumeric, widensTo } from '../symbols/numbers';
import type { TypeSymbol } from '../symbols/type-symbol';
import {
  componentsOf,
  containsType,
  isEnum,
  isFullyKnown,
  isInterface,
  isObject,
  nullableUnderlying,
  tupleElements,
  type Type,
  UNKNOWN,
  withoutNullable,
} from '../symbols/types';

// A cheap look at two declarations that says whether any use could set them against each other.
// It decides which bodies are worth binding, so it errs towards yes, and never makes a finding itself.

/** What a use must have for two members to collide. */
export interface Condition {
  /** Absent where a property is involved. With `params`, the highest count stands for any above it. */
  readonly argumentCount?: number;
  readonly takesMore?: boolean;
  /** The arguments that must be without a type, as `null` is, since nothing else fits both parameters. */
  readonly untypedArguments: readonly number[];
  readonly needsTypeArguments?: boolean;
  /** Both take the same arguments, so a method group can be ambiguous too. */
  readonly coversMethodGroup?: boolean;
  /** A value of a type that derives from both of these. */
  readonly needsBaseTypes?: readonly [TypeSymbol, TypeSymbol];
}

export type ConflictKind = 'tie' | 'outrank';

/** The ways that one argument can compare: better for the first, for the second, the same type, or neither. */
const [FIRST, SECOND, SAME, NEITHER] = [1, 2, 4, 8];
const ANY = FIRST | SECOND | SAME | NEITHER;
const APART = 0;

type Comparison = number | readonly [TypeSymbol, TypeSymbol];

/** The conditions under which `a` and `b` tie, or `b` matches better; one for each argument count that allows it. */
export function conditionsFor(conflict: ConflictKind, a: ExtensionMember, b: ExtensionMember): Condition[] {
  const [first, second] = [a.extension, b.extension];
  const receivers = compare(first.receiver.type, second.receiver.type, true);
  if (receivers === APART) return [];
  if (a.kind !== 'method' || b.kind !== 'method') {
    const isDecided = a.kind === b.kind && (receivers === FIRST || (receivers === SECOND && conflict === 'tie'));
    return isDecided
      ? []
      : [{ untypedArguments: [], needsBaseTypes: typeof receivers === 'number' ? undefined : receivers }];
  }
  // Libraries are taken to work with themselves: their overloads collide only where they take the same arguments.
  const isForeign = !a.file && !b.file;
  const needsTypeArguments = !canInfer(a) || !canInfer(b);
  if (needsTypeArguments && first.typeParameters.length !== second.typeParameters.length) return [];
  const highest = Math.max(first.parameters.length, second.parameters.length) + 1;
  const conditions: Condition[] = [];
  for (let count = 0; count <= highest; count++) {
    const left = targetsFor(a, count);
    const right = left && targetsFor(b, count);
    if (!left || !right || !left.every(isFullyKnown) || !right.every(isFullyKnown)) continue;
    if (isForeign && !left.every((type, index) => hasSameShape(type, right[index]!))) continue;
    const args = left.map((type, index) => compare(type, right[index]!, false));
    const add = (untypedArguments: readonly number[]): void => {
      const all = [
        receivers,
        ...args.map((each, index) => (untypedArguments.includes(index) ? untypedOutcome(each) : each)),
      ];
      const outcomes = all.map((each) => (typeof each === 'number' ? each : NEITHER));
      if (conflict === 'tie' ? !mayTie(outcomes, a, b, count) : !mayLose(outcomes)) return;
      conditions.push({
        argumentCount: count,
        takesMore: count === highest,
        untypedArguments,
        needsTypeArguments,
        coversMethodGroup:
          conflict === 'tie' && a.owner !== b.owner && args.every((each) => each === SAME) && !isForeign,
        needsBaseTypes: all.find((each) => typeof each !== 'number'),
      });
    };
    const apart = args.flatMap((each, index) => (each === APART ? index : []));
    add(apart);
    for (const [index, each] of args.entries())
      if (each !== APART && untypedOutcome(each) !== each) add([...apart, index]);
  }
  return conditions;
}

/** An argument without a type matches neither parameter exactly, so a choice that rested on that is open. */
function untypedOutcome(comparison: Comparison): number {
  return typeof comparison !== 'number' || comparison === APART || comparison === (FIRST | SECOND)
    ? NEITHER | FIRST | SECOND
    : comparison;
}

function canInfer({ extension }: ExtensionMember): boolean {
  const { receiver, parameters, typeParameters } = extension;
  return typeParameters.every((each) =>
    [receiver, ...parameters].some(({ type }) => containsType(type, (part) => part === each)),
  );
}

function targetsFor(member: ExtensionMember, count: number): Type[] | undefined {
  const { parameters } = member.extension;
  const last = parameters.at(-1);
  if (count > parameters.length && !last?.isParams) return undefined;
  if (!parameters.slice(count).every(({ isOptional, isParams }) => isOptional || isParams)) return undefined;
  // One argument in the place of `params` may be the collection or an element, so it is compared as the element.
  return Array.from({ length: count }, (_, index) =>
    last?.isParams && index >= parameters.length - 1
      ? (collectionElement(last.type) ?? UNKNOWN)
      : parameters[index]!.type,
  );
}

function mayLose(outcomes: readonly number[]): boolean {
  return !outcomes.includes(FIRST) && outcomes.some((each) => each & SECOND);
}

function mayTie(outcomes: readonly number[], a: ExtensionMember, b: ExtensionMember, count: number): boolean {
  if (outcomes.some((one, index) => one & FIRST && outcomes.some((other, at) => at !== index && other & SECOND)))
    return true;
  if (!outcomes.every((each) => each & (SAME | NEITHER))) return false;
  const [first, second] = [a.extension, b.extension];
  const lengths = [first.parameters.length, second.parameters.length];
  if ([first, second].some(({ parameters }) => parameters.at(-1)?.isParams)) return true;
  if (lengths[0] !== lengths[1]) return !lengths.includes(count);
  if (outcomes.some((each) => each & NEITHER)) return true;
  if ((first.typeParameters.length === 0) !== (second.typeParameters.length === 0)) return false;
  const left = [first.receiver, ...first.parameters.slice(0, count)];
  const right = [second.receiver, ...second.parameters.slice(0, count)];
  return combine(left.map(({ type }, index) => moreSpecific(type, right[index]!.type))) === 0;
}

/** Equal but for type parameters, and for a delegate being an expression tree. */
function hasSameShape(a: Type, b: Type): boolean {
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

function compare(a: Type, b: Type, isReceiver: boolean): Comparison {
  if (a.kind === 'unknown' || b.kind === 'unknown') return APART;
  if (a.kind === 'parameter' || b.kind === 'parameter')
    return SAME | (a.kind === b.kind ? 0 : a.kind === 'parameter' ? FIRST : SECOND);
  if (isObject(a) || isObject(b)) return isObject(a) === isObject(b) ? SAME : isObject(a) ? SECOND : FIRST;
  const [left, right] = isReceiver ? [] : [lambdaSignature(a), lambdaSignature(b)];
  if (left && right) {
    if (left.parameters.length !== right.parameters.length) return APART;
    // What a lambda returns decides between delegates; their parameters do not.
    if (!hasSameShape(left.result, right.result)) return FIRST | SECOND;
    const isSame =
      isSameConstruction(a, b) &&
      left.parameters.every(({ type }, index) => hasSameShape(type, right.parameters[index]!.type));
    return isSame ? SAME : NEITHER;
  }
  if (isSameConstruction(a, b)) return compareArguments(a, b, isReceiver);
  if (!isReceiver && (widensTo(a, b) || widensTo(b, a))) return widensTo(a, b) ? FIRST : SECOND;
  if (!isReceiver && (nullableUnderlying(a) === b || nullableUnderlying(b) === a))
    return nullableUnderlying(b) ? FIRST : SECOND;
  if (derives(a, b)) return FIRST;
  if (derives(b, a)) return SECOND;
  if (spanElement(a) || spanElement(b))
    return [a, b].every(isSequence) ? compareSequences(a, b) | (isReceiver ? 0 : NEITHER) : APART;
  if (!isReceiver && [a, b].some(mayConvertByValue)) return mayMeetByValue(a, b) ? ANY : APART;
  if (a.kind !== 'named' || b.kind !== 'named' || a.definition.isSealed || b.definition.isSealed) return APART;
  return isInterface(a) || isInterface(b) ? [a.definition, b.definition] : APART;
}

function compareArguments(a: Type, b: Type, isReceiver: boolean): number {
  const parts = componentsOf(a).map((part, index) => {
    const other = componentsOf(b)[index]!;
    const isVariant =
      a.kind !== 'named' ||
      a.definition.allTypeParameters[index]!.declaration.variance ||
      tupleElements(a) ||
      nullableUnderlying(a);
    const comparison = compare(part, other, isReceiver || !(tupleElements(a) || nullableUnderlying(a)));
    if (typeof comparison !== 'number') return isVariant ? ANY : APART;
    if (!isVariant) return comparison & SAME;
    return a.kind === 'named' &&
      a.definition.allTypeParameters[index]!.declaration.variance === 'in' &&
      comparison & (FIRST | SECOND)
      ? ANY
      : comparison;
  });
  if (parts.includes(APART)) return APART;
  return parts.reduce((all, part) => all | part, SAME);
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
    (nullableUnderlying(derived) !== undefined && derives(withoutNullable(derived), base))
  );
}

/** An array or a string matches itself best, then a span, then an interface. */
function compareSequences(a: Type, b: Type): number {
  const order = (type: Type): number => (isInterface(type) ? 2 : spanElement(type) ? 1 : 0);
  return order(a) === order(b) ? FIRST | SECOND : order(a) < order(b) ? FIRST : SECOND;
}

function isSequence(type: Type): boolean {
  return (
    type.kind === 'array' ||
    keywordOf(type) === 'string' ||
    (spanElement(type) ?? arrayInterfaceElement(type)) !== undefined
  );
}

function hasConversions(type: Type): boolean {
  return type.kind === 'named' && keywordOf(type) === '' && type.definition.membersNamed('op_Implicit').length > 0;
}

function mayConvertByValue(type: Type): boolean {
  return isNumeric(type) || isEnum(type) || hasConversions(type);
}

function mayMeetByValue(a: Type, b: Type): boolean {
  const isNumber = (type: Type): boolean => isNumeric(withoutNullable(type)) || isEnum(withoutNullable(type));
  const boxes = (value: Type, other: Type): boolean =>
    isNumeric(value) && isInterface(other) && other.kind === 'named' && other.definition.namespace === 'System';
  return hasConversions(a) || hasConversions(b) || (isNumber(a) && isNumber(b)) || boxes(a, b) || boxes(b, a);
}
