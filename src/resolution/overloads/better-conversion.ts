import { type Answer, both, every } from '../../symbols/answer';
import { lambdaSignature, taskResult } from '../../symbols/delegates';
import { keywordOf } from '../../symbols/keywords';
import { integerFormatOf } from '../../symbols/numbers';
import type { SourceAssembly } from '../../symbols/source-assembly';
import {
  areAllIdentical,
  areIdentical,
  argumentOf,
  isFullyKnown,
  tupleElements,
  type Type,
  withoutNullable,
} from '../../symbols/types';
import { collectionElement } from '../conversions/collections';
import {
  arrayInterfaceElement,
  convertsImplicitly,
  convertsToSpan,
  READ_ONLY_SPAN,
  SPAN,
  spanElement,
} from '../conversions/type-conversions';
import { inferredResult, isInterpolationHandler } from '../conversions/value-conversions';
import { isFunction, ownTypeOf, type Value } from '../model/value';

/** 1 when the first of two is better, -1 when the second is, 0 for neither, `undefined` when it is not known. */
export type Preference = 1 | -1 | 0 | undefined;

/** Prefers the side for which a test holds, if it holds for only one. */
export function prefer(first: Answer, second: Answer): Preference {
  if (first === undefined || second === undefined) return undefined;
  if (first === second) return 0;
  return first ? 1 : -1;
}

/** The first rule that decides, or is not known to leave the question open. */
export function firstPreference(...rules: (() => Preference)[]): Preference {
  for (const rule of rules) {
    const preference = rule();
    if (preference !== 0) return preference;
  }
  return 0;
}

/** Better in one place and worse in none. */
export function combine(preferences: readonly Preference[]): Preference {
  if (preferences.includes(1) && preferences.includes(-1)) return 0;
  return preferences.includes(undefined) ? undefined : (preferences.find((each) => each !== 0) ?? 0);
}

export function betterConversion(value: Value, a: Type, b: Type, assembly: SourceAssembly): Preference {
  if (a === b || areIdentical(a, b) || value.kind === 'outVariable') return 0;
  const by = (test: (type: Type) => Answer) => (): Preference => prefer(test(a), test(b));
  if (value.kind === 'collection')
    return betterCollection(value.elements, withoutNullable(a), withoutNullable(b), assembly);
  const type = ownTypeOf(value);
  return firstPreference(
    by(
      (target) =>
        value.kind === 'typed' &&
        value.isInterpolated === true &&
        isInterpolationHandler(target) &&
        !value.isConstantString?.(),
    ),
    by(
      (target) => isFunction(value) && (target.kind === 'unknown' ? undefined : lambdaSignature(target) !== undefined),
    ),
    by((target) => matchesExactly(value, target, assembly)),
    by((target) => value.kind === 'choice' && type !== undefined && convertsImplicitly(type, target, assembly)),
    by((target) => type !== undefined && convertsToSpan(type, target, assembly)),
    () => betterTarget(a, b, assembly),
  );
}

/** Whether a lambda prefers one of two delegate types for a reason that gives way to any other argument's. */
export function isWeakPreference(value: Value, a: Type, b: Type, assembly: SourceAssembly): boolean {
  const [first, second] = [lambdaSignature(a), lambdaSignature(b)];
  if (value.kind !== 'lambda' || !first || !second) return false;
  const isByResultTypes =
    !matchesExactly(value, a, assembly) &&
    !matchesExactly(value, b, assembly) &&
    !convertsImplicitly(a, b, assembly) &&
    !convertsImplicitly(b, a, assembly);
  if (isByResultTypes) return false;
  const parameterTypes = first.parameters.map(({ type }) => type);
  if (
    !areAllIdentical(
      parameterTypes,
      second.parameters.map(({ type }) => type),
    ) ||
    areIdentical(first.result, second.result)
  )
    return true;
  return (
    first.result.kind !== 'void' && second.result.kind !== 'void' && !inferredResult(value, parameterTypes, assembly)
  );
}

function matchesExactly(value: Value, target: Type, assembly: SourceAssembly): Answer {
  const targets = value.kind === 'tuple' ? tupleElements(target) : undefined;
  if (value.kind === 'tuple' && targets?.length === value.elements.length) {
    return every(value.elements, (element, index) => matchesExactly(element, targets[index]!, assembly));
  }
  if (value.kind !== 'lambda') {
    const type = ownTypeOf(value);
    return type !== undefined && areIdentical(type, target);
  }
  const signature = lambdaSignature(target);
  const expected = signature && (value.isAsync ? taskResult(signature.result) : signature.result);
  if (!signature || !expected) return false;
  if (expected.kind === 'void') return false;
  const parameterTypes = signature.parameters.map(({ type }) => type);
  const inferred = inferredResult(value, parameterTypes, assembly);
  const results = value.results(parameterTypes);
  if (inferred && areIdentical(inferred, expected)) return true;
  return both(
    results.length > 0,
    every(results, (result) => matchesExactly(result, expected, assembly)),
  );
}

function betterTarget(a: Type, b: Type, assembly: SourceAssembly): Preference {
  if (areIdentical(a, b)) return 0;
  const [spanA, spanB] = [spanElement(a), spanElement(b)];
  if (
    assembly.languageVersion >= 14 &&
    spanA &&
    spanB &&
    !(argumentOf(a, READ_ONLY_SPAN) && argumentOf(b, READ_ONLY_SPAN))
  ) {
    const same = areIdentical(spanA, spanB);
    return prefer(both(same, !argumentOf(a, SPAN)), both(same, !argumentOf(b, SPAN)));
  }
  const [toB, toA] = [convertsImplicitly(a, b, assembly), convertsImplicitly(b, a, assembly)];
  if (toB !== false || toA !== false) return prefer(toB, toA);

  const [taskA, taskB] = [taskResult(a), taskResult(b)];
  if (taskA && taskB) return taskA.kind === 'void' || taskB.kind === 'void' ? 0 : betterTarget(taskA, taskB, assembly);
  const [resultA, resultB] = [lambdaSignature(a)?.result, lambdaSignature(b)?.result];
  if (resultA && resultB) {
    return firstPreference(
      () => prefer(resultA.kind !== 'void', resultB.kind !== 'void'),
      () => betterTarget(resultA, resultB, assembly),
    );
  }
  const isSigned = (type: Type): boolean | undefined => {
    const plain = withoutNullable(type);
    return ['', 'char'].includes(keywordOf(plain)) ? undefined : integerFormatOf(plain)?.isSigned;
  };
  return prefer(isSigned(a), isSigned(b)) ?? 0;
}

/** Also decides between two `params` collections, which have no elements to compare. */
export function betterCollection(elements: readonly Value[], a: Type, b: Type, assembly: SourceAssembly): Preference {
  const [elementA, elementB] = [collectionElement(a), collectionElement(b)];
  if (!elementA || !elementB || !isFullyKnown(elementA) || !isFullyKnown(elementB)) return undefined;
  const isSameElement = areIdentical(elementA, elementB);
  if (!isSameElement && assembly.languageVersion < 13) return undefined;
  const beatsAsSpan = (span: Type, other: Type): boolean =>
    (argumentOf(span, READ_ONLY_SPAN) !== undefined && argumentOf(other, SPAN) !== undefined) ||
    (spanElement(span) !== undefined && (other.kind === 'array' || arrayInterfaceElement(other) !== undefined));
  return firstPreference(
    () =>
      spanElement(a) || spanElement(b)
        ? 0
        : prefer(convertsImplicitly(a, b, assembly), convertsImplicitly(b, a, assembly)),
    () =>
      isSameElement
        ? prefer(beatsAsSpan(a, b), beatsAsSpan(b, a))
        : combine(elements.map((element) => betterConversion(element, elementA, elementB, assembly))),
  );
}
