import { collectionElement } from '../resolution/conversions/collections';
import { spanElement } from '../resolution/conversions/type-conversions';
import { combine } from '../resolution/overloads/better-conversion';
import { moreSpecific } from '../resolution/overloads/better-member';
import { lambdaSignature } from '../symbols/delegates';
import type { TypeParameter } from '../symbols/type-parameter';
import type { TypeSymbol } from '../symbols/type-symbol';
import {
  isInterface,
  NO_SUBSTITUTION,
  substitute,
  type Substitution,
  tupleElements,
  type Type,
} from '../symbols/types';
import { formsFor, type Overload } from './overload';
import { mayBeWidened } from './shared-parameters';
import { ANY, APART, compare, type Comparison, FIRST, hasSameShape, NEITHER, SAME, SECOND } from './type-comparison';

// A cheap look at two declarations that says whether any use could set them against each other.
// It decides which bodies are worth binding, so it errs towards yes, and never makes a finding itself.

/** What a use must have for two members to collide. */
export interface Condition {
  /** Absent where a property is involved. With `params`, the highest count stands for any above it. */
  readonly argumentCount?: number;
  readonly takesMore?: boolean;
  /** The arguments that must be without a type, as `null` is, since nothing else fits both parameters. */
  readonly untypedArguments: readonly number[];
  /** One of these arguments must be a delegate that is no lambda. */
  readonly delegateValues?: readonly number[];
  readonly needsTypeArguments?: boolean;
  /** Both take the same arguments, so a method group can be ambiguous too. */
  readonly coversMethodGroup?: boolean;
  /** A value of a type that derives from both of these. */
  readonly needsBaseTypes?: readonly [TypeSymbol, TypeSymbol];
}

export type ConflictKind = 'tie' | 'outrank';

/** The conditions under which `a` and `b` tie, or `b` matches better; one for each argument count that allows it. */
export function conditionsFor(conflict: ConflictKind, a: Overload, b: Overload): Condition[] {
  const areMethods = a.isMethod && b.isMethod;
  const highest = Math.max(a.parameters.length, b.parameters.length) + 1;
  const least = Math.max(a.minArguments, b.minArguments);
  const most = Math.min(a.maxArguments, b.maxArguments, highest);
  if (areMethods && least > most) return [];
  const receivers = compare(a.receiver.type, b.receiver.type, true);
  if (receivers === APART) return [];
  if (!areMethods) {
    const isDecided =
      a.member.kind === b.member.kind && (receivers === FIRST || (receivers === SECOND && conflict === 'tie'));
    return isDecided
      ? []
      : [{ untypedArguments: [], needsBaseTypes: typeof receivers === 'number' ? undefined : receivers }];
  }
  const needsTypeArguments = !a.canInfer || !b.canInfer;
  if (needsTypeArguments && a.typeParameters.length !== b.typeParameters.length) return [];
  // Libraries are taken to work with themselves: their overloads tie only where they take the same arguments.
  const isForeign = conflict === 'tie' && a.isInLibrary && b.isInLibrary;
  const pair = { conflict, a, b, receivers, isForeign, needsTypeArguments, highest };
  const conditions: Condition[] = [];
  for (let count = least; count <= most; count++) {
    for (const left of formsFor(a, count))
      for (const right of formsFor(b, count)) conditions.push(...conditionsForForms(pair, left, right));
  }
  return conditions;
}

interface MethodPair {
  readonly conflict: ConflictKind;
  readonly a: Overload;
  readonly b: Overload;
  readonly receivers: Comparison;
  /** Both are in libraries. */
  readonly isForeign: boolean;
  readonly needsTypeArguments: boolean;
  /** The number of arguments that stands for any above it. */
  readonly highest: number;
}

/** `left` and `right` are the types that the two methods give to one list of arguments. */
function conditionsForForms(pair: MethodPair, left: readonly Type[], right: readonly Type[]): Condition[] {
  const { conflict, a, b, receivers, isForeign, needsTypeArguments, highest } = pair;
  if (isForeign && !left.every((type, index) => hasSameShape(type, right[index]!))) return [];
  const count = left.length;
  const isOut = (index: number): boolean => a.parameters[index - 1]?.refKind === 'out';
  const comparisons = compareAll([a.receiver.type, ...left], [b.receiver.type, ...right], receivers, isOut);
  const coversMethodGroup =
    conflict === 'tie' &&
    !isForeign &&
    a.member.owner !== b.member.owner &&
    comparisons.slice(1).every(({ typed }) => typeof typed === 'number' && typed & SAME);
  const collide = (each: readonly number[]): boolean =>
    conflict === 'tie' ? mayTie(each, a, b, count) : mayLose(each);
  return untypedChoices(comparisons).flatMap((untypedArguments): Condition | [] => {
    const all = comparisons.map(({ typed, untyped }, index) =>
      untypedArguments.includes(index - 1) ? untyped : typed,
    );
    const outcomes = all.map((each) => (typeof each === 'number' ? each : NEITHER));
    if (!collide(outcomes)) return [];
    const delegates = left.flatMap((type, index) => (differOnlyAsValues(type, right[index]!) ? index : []));
    const withLambdas = outcomes.map((each, index) => (delegates.includes(index - 1) && each === ANY ? NEITHER : each));
    return {
      argumentCount: count,
      takesMore: count === highest,
      untypedArguments,
      delegateValues: conflict === 'outrank' || collide(withLambdas) ? undefined : delegates,
      needsTypeArguments,
      coversMethodGroup,
      needsBaseTypes: all.find((each) => typeof each !== 'number'),
    };
  });
}

/** Delegates with the same result. What a lambda prefers of them gives way to any other argument, and so makes no tie. */
function differOnlyAsValues(a: Type, b: Type): boolean {
  const [left, right] = [lambdaSignature(a), lambdaSignature(b)];
  return left !== undefined && right !== undefined && hasSameShape(left.result, right.result);
}

/** How an argument can compare when it has a type, and when it has none. */
interface ArgumentComparison {
  readonly typed: Comparison;
  readonly untyped: number;
}

/** The receivers come first, and are compared already. */
function compareAll(
  left: readonly Type[],
  right: readonly Type[],
  receivers: Comparison,
  isOut: (index: number) => boolean,
): ArgumentComparison[] {
  const fixed = fixedByReceivers(left[0]!, right[0]!);
  const firsts = left.map((type) => substitute(type, fixed));
  const seconds = right.map((type) => substitute(type, fixed));
  return firsts.map((type, index) => {
    let typed = index === 0 ? receivers : compare(type, seconds[index]!, false);
    // `out var` prefers no type.
    const untyped = untypedOutcome(typed, type, seconds[index]!) | (isOut(index) && typed !== SAME ? NEITHER : 0);
    if (typeof typed === 'number' && typed !== APART)
      typed |= (mayBeWidened(firsts, seconds, index) ? SECOND : 0) | (mayBeWidened(seconds, firsts, index) ? FIRST : 0);
    return { typed, untyped: untyped | (typeof typed === 'number' ? typed : 0) };
  });
}

/** The arguments that must be without a type, alone and with each one that then compares otherwise. */
function untypedChoices([, ...args]: readonly ArgumentComparison[]): number[][] {
  const apart: number[] = [];
  for (let index = 0; index < args.length; index++) if (args[index]!.typed === APART) apart.push(index);
  const choices = [apart];
  args.forEach(({ typed, untyped }, index) => typed !== APART && typed !== untyped && choices.push([...apart, index]));
  return choices;
}

/** A receiver that fits both `Box<T>` and `Box<int>` makes `T` an `int`. */
function fixedByReceivers(a: Type, b: Type): Substitution {
  if (a.kind !== 'named' || b.kind !== 'named' || a.definition !== b.definition) return NO_SUBSTITUTION;
  if (a.args.length === 0 || isInterface(a) || lambdaSignature(a) || tupleElements(a)) return NO_SUBSTITUTION;
  const fixed = new Map<TypeParameter, Type>();
  a.args.forEach((left, index) => {
    const right = b.args[index]!;
    if (left.kind === 'parameter' && right.kind !== 'parameter') fixed.set(left, right);
    if (right.kind === 'parameter' && left.kind !== 'parameter') fixed.set(right, left);
  });
  return fixed;
}

/** An argument without a type matches neither parameter exactly, so a choice that rested on that is open. */
function untypedOutcome(comparison: Comparison, a: Type, b: Type): number {
  const isOpen =
    typeof comparison !== 'number' ||
    comparison === APART ||
    (comparison & (FIRST | SECOND)) === (FIRST | SECOND) ||
    // `[1]` makes a `Span<T>` one of `int`, and fits a `Span<long>` too.
    ((comparison === SAME || [a, b].some(spanElement) || [a, b].every(takesElements)) && !hasSameShape(a, b));
  return isOpen ? NEITHER | FIRST | SECOND : comparison;
}

/** A collection expression or a tuple converts to it element by element. */
function takesElements(type: Type): boolean {
  return (collectionElement(type) ?? tupleElements(type)) !== undefined;
}

function mayLose(outcomes: readonly number[]): boolean {
  return !outcomes.includes(FIRST) && outcomes.some((each) => each & SECOND);
}

function mayTie(outcomes: readonly number[], first: Overload, second: Overload, count: number): boolean {
  if (outcomes.some((one, index) => one & FIRST && outcomes.some((other, at) => at !== index && other & SECOND)))
    return true;
  if (!outcomes.every((each) => each & (SAME | NEITHER))) return false;
  const lengths = [first.parameters.length, second.parameters.length];
  if (first.hasParams || second.hasParams) {
    // Where the types are the same, a method that expands its `params` loses to one that has none.
    const isExpanded = count !== (first.hasParams ? lengths[0] : lengths[1]);
    // But it beats a generic one, and with a third that has optional parameters, each then loses to another.
    const beatsGeneric = [first, second].every(
      ({ hasParams, typeParameters }) => hasParams === (typeParameters.length === 0),
    );
    return (
      first.hasParams === second.hasParams || !isExpanded || beatsGeneric || outcomes.some((each) => each !== SAME)
    );
  }
  if (lengths[0] !== lengths[1]) return !lengths.includes(count);
  if (outcomes.some((each) => each & NEITHER)) return true;
  if ((first.typeParameters.length === 0) !== (second.typeParameters.length === 0)) return false;
  const left = [first.receiver, ...first.parameters.slice(0, count)];
  const right = [second.receiver, ...second.parameters.slice(0, count)];
  return combine(left.map(({ type }, index) => moreSpecific(type, right[index]!.type))) === 0;
}
