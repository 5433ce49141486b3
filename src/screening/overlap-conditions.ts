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
import { type Overload, targetsFor } from './overload';
import { APART, compare, type Comparison, FIRST, hasSameShape, NEITHER, SAME, SECOND } from './type-comparison';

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
  // Libraries are taken to work with themselves: their overloads collide only where they take the same arguments.
  const isForeign = a.isInLibrary && b.isInLibrary;
  const needsTypeArguments = !a.canInfer || !b.canInfer;
  if (needsTypeArguments && a.typeParameters.length !== b.typeParameters.length) return [];
  const conditions: Condition[] = [];
  const fixed = fixedByReceivers(a.receiver.type, b.receiver.type);
  for (let count = least; count <= most; count++) {
    const [left, right] = [targetsFor(a, count), targetsFor(b, count)];
    if (isForeign && !left.every((type, index) => hasSameShape(type, right[index]!))) continue;
    const args = left.map((type, index) => compare(substitute(type, fixed), substitute(right[index]!, fixed), false));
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
          conflict === 'tie' && a.member.owner !== b.member.owner && args.every((each) => each === SAME) && !isForeign,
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
function untypedOutcome(comparison: Comparison): number {
  return typeof comparison !== 'number' || comparison === APART || comparison === (FIRST | SECOND)
    ? NEITHER | FIRST | SECOND
    : comparison;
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
    return first.hasParams === second.hasParams || !isExpanded || outcomes.some((each) => each !== SAME);
  }
  if (lengths[0] !== lengths[1]) return !lengths.includes(count);
  if (outcomes.some((each) => each & NEITHER)) return true;
  if ((first.typeParameters.length === 0) !== (second.typeParameters.length === 0)) return false;
  const left = [first.receiver, ...first.parameters.slice(0, count)];
  const right = [second.receiver, ...second.parameters.slice(0, count)];
  return combine(left.map(({ type }, index) => moreSpecific(type, right[index]!.type))) === 0;
}
