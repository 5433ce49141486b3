import { getOrAdd } from '../../core/collections';
import { collectionElement } from '../collections';
import { arrayInterfaceElement, spanElement } from '../conversions';
import { lambdaSignature } from '../delegates';
import { ancestorsOf } from '../hierarchy';
import { keywordOf } from '../keywords';
import type { MemberSymbol } from '../member-symbol';
import { isNumeric } from '../numbers';
import { combine } from '../overloads/better-conversion';
import { moreSpecific } from '../overloads/better-member';
import type { TypeSymbol } from '../type-symbol';
import {
  componentsOf, isEnum, isFullyKnown, isInterface, isObject, nullableUnderlying, tupleElements, type Type, UNKNOWN, withoutNullable,
} from '../types';

// A cheap look at two declarations that says whether any use could set them against each other.
// It decides which bodies are worth binding, so it errs towards yes, and never makes a finding itself.

/** What a use must have for two members to collide. */
export interface Condition {
  /** An argument without a type, such as `null`, which fits unrelated parameters. */
  readonly needsUntypedArgument?: boolean;
  /** A value of a type that derives from both of these. */
  readonly needsHeirOf?: readonly [TypeSymbol, TypeSymbol];
}

export type Contest = 'tie' | 'outrank';

/** The ways that one argument can compare: better for the first, for the second, the same type, or neither. */
const [FIRST, SECOND, SAME, NEITHER] = [1, 2, 4, 8];
const ANY = FIRST | SECOND | SAME | NEITHER;
const APART = 0;

type Comparison = number | readonly [TypeSymbol, TypeSymbol];

/** The conditions under which `a` and `b` tie, or `b` matches better; one for each argument count that allows it. */
export function conditionsFor(contest: Contest, a: MemberSymbol, b: MemberSymbol): Condition[] {
  const [first, second] = [a.extension!, b.extension!];
  const receivers = compare(first.receiver.type, second.receiver.type, true);
  if (receivers === APART) return [];
  if (a.kind !== 'method' || b.kind !== 'method') {
    const isDecided = a.kind === b.kind && (receivers === FIRST || (receivers === SECOND && contest === 'tie'));
    return isDecided ? [] : [typeof receivers === 'number' ? {} : { needsHeirOf: receivers }];
  }
  // Libraries are taken to work with themselves: their overloads collide only where they take the same arguments.
  const isForeign = !a.file && !b.file;
  const conditions: Condition[] = [];
  for (let count = 0; count <= Math.max(first.parameters.length, second.parameters.length) + 1; count++) {
    const [left, right] = [targetsFor(a, count), targetsFor(b, count)];
    if (!left || !right || ![...left, ...right].every(isFullyKnown)) continue;
    if (isForeign && !left.every((type, index) => hasSameShape(type, right[index]!))) continue;
    const all = [receivers, ...left.map((type, index) => compare(type, right[index]!, false))];
    const outcomes = all.map((each) => (typeof each === 'number' ? each || ANY : NEITHER));
    if (contest === 'tie' ? !mayTie(outcomes, a, b, count) : !mayLose(outcomes)) continue;
    const heirs = all.find((each) => typeof each !== 'number');
    if (all.includes(APART)) conditions.push({ needsUntypedArgument: true, needsHeirOf: typeof receivers === 'number' ? undefined : receivers });
    else conditions.push({ needsHeirOf: heirs }, ...(heirs && heirs !== receivers ? [{ needsUntypedArgument: true }] : []));
  }
  return conditions;
}

function targetsFor(member: MemberSymbol, count: number): Type[] | undefined {
  const { parameters } = member.extension!;
  const last = parameters.at(-1);
  if (count > parameters.length && !last?.isParams) return undefined;
  if (!parameters.slice(count).every(({ isOptional, isParams }) => isOptional || isParams)) return undefined;
  // One argument in the place of `params` may be the collection or an element, so it is compared as the element.
  const isExpanded = (index: number): boolean => last?.isParams === true && index >= parameters.length - 1;
  return Array.from({ length: count }, (_, index) => (isExpanded(index) ? (collectionElement(last!.type) ?? UNKNOWN) : parameters[index]!.type));
}

function mayLose(outcomes: readonly number[]): boolean {
  return !outcomes.includes(FIRST) && outcomes.some((each) => each & SECOND);
}

function mayTie(outcomes: readonly number[], a: MemberSymbol, b: MemberSymbol, count: number): boolean {
  if (outcomes.some((one, index) => one & FIRST && outcomes.some((other, at) => at !== index && other & SECOND))) return true;
  if (!outcomes.every((each) => each & (SAME | NEITHER))) return false;
  const [first, second] = [a.extension!, b.extension!];
  const lengths = [first.parameters.length, second.parameters.length];
  if ([first, second].some(({ parameters }) => parameters.at(-1)?.isParams)) return true;
  if (lengths[0] !== lengths[1]) return !lengths.includes(count);
  if (outcomes.some((each) => each & NEITHER)) return true;
  if ((first.typeParameters.length === 0) !== (second.typeParameters.length === 0)) return false;
  const [left, right] = [first, second].map(({ receiver, parameters }) => [receiver, ...parameters.slice(0, count)]);
  return combine(left!.map(({ type }, index) => moreSpecific(type, right![index]!.type))) === 0;
}

/** Equal but for type parameters, and for a delegate being an expression tree. */
function hasSameShape(a: Type, b: Type): boolean {
  if (a.kind === 'parameter' || b.kind === 'parameter') return a.kind === b.kind;
  const [left, right] = [lambdaSignature(a), lambdaSignature(b)];
  if (left && right) return left.parameters.length === right.parameters.length && hasSameShape(left.result, right.result);
  return isSameConstruction(a, b) && componentsOf(a).every((part, index) => hasSameShape(part, componentsOf(b)[index]!));
}

function isSameConstruction(a: Type, b: Type): boolean {
  return a.kind === 'named' && b.kind === 'named' ? a.definition === b.definition : a.kind === b.kind;
}

function compare(a: Type, b: Type, isReceiver: boolean): Comparison {
  if (a.kind === 'unknown' || b.kind === 'unknown') return APART;
  if (a.kind === 'parameter' || b.kind === 'parameter') return SAME | (a.kind === b.kind ? 0 : a.kind === 'parameter' ? FIRST : SECOND);
  if (isObject(a) || isObject(b)) return isObject(a) === isObject(b) ? SAME : isObject(a) ? SECOND : FIRST;
  const [left, right] = isReceiver ? [] : [lambdaSignature(a), lambdaSignature(b)];
  if (left && right) {
    if (left.parameters.length !== right.parameters.length) return APART;
    if (!hasSameShape(a, b)) return ANY;
    if (!isSameConstruction(a, b)) return NEITHER;
  }
  if (isSameConstruction(a, b)) return compareArguments(a, b, isReceiver);
  if (derives(a, b)) return FIRST;
  if (derives(b, a)) return SECOND;
  if (spanElement(a) || spanElement(b)) return [a, b].every(isSequence) ? (isReceiver ? FIRST | SECOND : ANY) : APART;
  if (!isReceiver && [a, b].some(mayConvertByValue)) return mayMeetByValue(a, b) ? ANY : APART;
  if (a.kind !== 'named' || b.kind !== 'named' || a.definition.isSealed || b.definition.isSealed) return APART;
  return isInterface(a) || isInterface(b) ? [a.definition, b.definition] : APART;
}

function compareArguments(a: Type, b: Type, isReceiver: boolean): number {
  const parts = componentsOf(a).map((part, index) => {
    const other = componentsOf(b)[index]!;
    const isVariant = a.kind !== 'named' || a.definition.allTypeParameters[index]!.declaration.variance || tupleElements(a) || nullableUnderlying(a);
    const comparison = compare(part, other, isReceiver || !(tupleElements(a) || nullableUnderlying(a)));
    if (typeof comparison !== 'number') return isVariant ? ANY : APART;
    return isVariant ? comparison && (comparison === SAME ? SAME : ANY) : comparison & SAME;
  });
  // A class may implement one interface twice, and a lambda fits delegates of any parameter types.
  if (parts.includes(APART)) return !isReceiver && lambdaSignature(a) ? ANY : APART;
  return parts.reduce((all, part) => all | part, SAME);
}

const definitionsByType = new WeakMap<TypeSymbol, ReadonlySet<TypeSymbol>>();

function derives(derived: Type, base: Type): boolean {
  if (base.kind !== 'named') return false;
  if (derived.kind !== 'named') return ancestorsOf(derived, base.definition.assembly).types.some(({ definition }) => definition === base.definition);
  const { definition } = derived;
  return getOrAdd(definitionsByType, definition, () => new Set(ancestorsOf(definition.type).types.map((each) => each.definition))).has(base.definition)
    || (nullableUnderlying(derived) !== undefined && derives(withoutNullable(derived), base));
}

function isSequence(type: Type): boolean {
  return type.kind === 'array' || keywordOf(type) === 'string' || (spanElement(type) ?? arrayInterfaceElement(type)) !== undefined;
}

function hasConversions(type: Type): boolean {
  return type.kind === 'named' && keywordOf(type) === '' && type.definition.membersNamed('op_Implicit').length > 0;
}

function mayConvertByValue(type: Type): boolean {
  return isNumeric(type) || isEnum(type) || hasConversions(type);
}

function mayMeetByValue(a: Type, b: Type): boolean {
  const isNumber = (type: Type): boolean => isNumeric(withoutNullable(type)) || isEnum(withoutNullable(type));
  return hasConversions(a) || hasConversions(b) || (isNumber(a) && isNumber(b)) || isInterface(a) || isInterface(b);
}
