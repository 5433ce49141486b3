import { every } from '../../symbols/answer';
import { taskResult } from '../../symbols/delegates';
import { areIdentical, componentsOf, substitute, substitution, type Type } from '../../symbols/types';
import { collectionElement } from '../conversions/collections';
import type { Call, Match } from '../model/candidate';
import {
  betterCollection,
  betterConversion,
  combine,
  firstPreference,
  isWeakPreference,
  prefer,
  type Preference,
} from './better-conversion';

/** Which of two matches of one call takes its arguments better, tie-breaks aside. */
export function betterByArguments(a: Match, b: Match): Preference {
  const { args, assembly } = a.call;
  const preferences = args.map(({ value }, index) =>
    betterConversion(value, a.targets[index]!, b.targets[index]!, assembly),
  );
  if (!preferences.includes(1) || !preferences.includes(-1)) return combine(preferences);
  // Where arguments disagree, the compiler discounts some preferences of lambdas, as its predecessor did.
  const firm = preferences.filter(
    (preference, index) =>
      !preference || !isWeakPreference(args[index]!.value, a.targets[index]!, b.targets[index]!, assembly),
  );
  return combine(firm);
}

/** The better function member, with the tie-breaks in the order that the compiler applies them. */
export function betterMember(a: Match, b: Match): Preference {
  const { args } = a.call;
  const by = (test: (match: Match) => boolean) => (): Preference => prefer(test(a), test(b));
  if (a.needsFunctionType !== b.needsFunctionType) return a.needsFunctionType ? -1 : 1;
  const byArguments = betterByArguments(a, b);
  if (byArguments !== 0) return byArguments;

  const byValue = (): Preference =>
    combine(args.map((_, index) => prefer(avoidsIn(a, b, index), avoidsIn(b, a, index))));
  if (usedParameterCount(a) !== usedParameterCount(b)) {
    return firstPreference(
      by((match) => !match.isExpanded),
      by((match) => usedParameterCount(match) === args.length),
      byValue,
    );
  }
  const areSame = every(
    a.targets,
    (type, index) =>
      type === b.targets[index] ||
      areIdentical(withPlainTasks(type, a.call), withPlainTasks(b.targets[index]!, a.call)),
  );
  if (!areSame) return areSame === undefined ? undefined : byValue();
  const areExpanded = a.isExpanded && b.isExpanded;
  return firstPreference(
    by(({ candidate }) => candidate.typeParameters.length === 0),
    by((match) => !match.isExpanded),
    () => (areExpanded ? (Math.sign(a.candidate.parameters.length - b.candidate.parameters.length) as Preference) : 0),
    () => combine(args.map((_, index) => moreSpecific(declaredTarget(a, index), declaredTarget(b, index)))),
    by(({ candidate }) => !candidate.isLifted),
    byValue,
    () => (areExpanded ? betterParams(a, b) : 0),
  );
}

/** An argument without a modifier prefers a plain parameter to an `in` one. A `ref` receiver is no worse than either. */
function avoidsIn(match: Match, other: Match, index: number): boolean {
  const refKindIn = ({ candidate, positions }: Match): string | undefined =>
    candidate.parameters[positions[index]!]!.refKind;
  const isReceiver = index === 0 && match.call.hasReceiver;
  return (
    !match.call.args[index]!.refKind &&
    !refKindIn(match) &&
    refKindIn(other) !== undefined &&
    !(isReceiver && refKindIn(other) === 'ref')
  );
}

/** For the tie-breaks, `ValueTask<T>` and its like count as `Task<T>`. */
function withPlainTasks(type: Type, call: Call): Type {
  if (type.kind === 'array') return { ...type, element: withPlainTasks(type.element, call) };
  if (type.kind !== 'named') return type;
  const args = type.args.map((arg) => withPlainTasks(arg, call));
  return taskResult(type) ? call.assembly.coreType('System.Threading.Tasks.Task', ...args) : { ...type, args };
}

/** With omitted optional parameters, and with one for each expanded argument. */
function usedParameterCount({ candidate, positions, isExpanded }: Match): number {
  const declared = candidate.parameters.length;
  if (!isExpanded) return declared;
  if (positions.length >= declared) return positions.length;
  return positions.includes(declared - 1) ? declared : declared - 1;
}

function declaredTarget({ candidate: { declaredParameters }, positions, isExpanded }: Match, index: number): Type {
  const { type } = declaredParameters[positions[index]!]!;
  return isExpanded && positions[index] === declaredParameters.length - 1 ? (collectionElement(type) ?? type) : type;
}

export function moreSpecific(a: Type, b: Type): Preference {
  if (a.kind === 'parameter' || b.kind === 'parameter') return prefer(a.kind !== 'parameter', b.kind !== 'parameter');
  const others = componentsOf(b);
  return combine(componentsOf(a).map((part, index) => (others[index] ? moreSpecific(part, others[index]) : 0)));
}

function betterParams(a: Match, b: Match): Preference {
  const [typeA, typeB] = [a, b].map(paramsType) as [Type, Type];
  return areIdentical(typeA, typeB) ? 0 : betterCollection([], typeA, typeB, a.call.assembly);
}

function paramsType({ candidate, typeArguments }: Match): Type {
  return substitute(candidate.parameters.at(-1)!.type, substitution(candidate.typeParameters, typeArguments));
}
