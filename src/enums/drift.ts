import { nameOf } from '../binding/syntax-shapes';
import { getOrAdd } from '../core/collections';
import { possibleEnumCasts } from '../symbols/enum-signs';
import type { FileModel } from '../symbols/file-model';
import { wrap } from '../symbols/numbers';
import type { Solution } from '../symbols/solution';
import { CastFinder, type EnumCast, type Similarity } from './casts';
import { type EnumValues, hasSeveralBits, isSentinelName, valuesOf } from './values';

/** A name that has one value in the enum that is cast, and another in the enum that it is cast to. */
export interface Drift {
  readonly name: string;
  readonly from: bigint;
  readonly to: bigint;
}

export interface DriftingCast extends EnumCast {
  readonly drifts: readonly Drift[];
}

const DRIFTED_COPIES: Similarity = {
  // More than half of all their members have a namesake on the other side.
  byNames: (shared, count, otherCount) => 4 * shared > count + otherCount,
  byValues: (a, b) => [...a.byName].some(([name, value]) => (b.byName.get(name) ?? value) !== value),
};

const finders = new WeakMap<Solution, CastFinder>();

/** The casts in a file that turn a member into something other than its namesake. */
export function driftingCastsIn(file: FileModel, solution: Solution): DriftingCast[] {
  const { declarations } = file.unit;
  if (possibleEnumCasts(declarations).length === 0) return [];
  const finder = getOrAdd(finders, solution, () => new CastFinder(solution, DRIFTED_COPIES));
  // A property is often named after its type, as `date.DayOfWeek` is.
  return finder
    .castsIn(file, () => declarations.accessedNames)
    .flatMap((cast) => {
      const [source, target] = [valuesOf(cast.source), valuesOf(cast.target)];
      const drifts = source && target ? driftsBetween(source, target).filter(mayReach(cast, source)) : [];
      return drifts.length > 0 ? { ...cast, drifts } : [];
    });
}

function driftsBetween(source: EnumValues, target: EnumValues): Drift[] {
  return [...source.byName].flatMap(([name, from]) => {
    const to = target.byName.get(name);
    if (to === undefined || to === wrap(from, target.format)) return [];
    // `Count` and `All` differ as soon as one copy has a member more, while each value keeps its meaning.
    const isCombination = (value: bigint, { isFlags, format }: EnumValues): boolean =>
      isFlags && hasSeveralBits(value, format);
    const isEnd = (value: bigint, { declared }: EnumValues): boolean =>
      isSentinelName(name) && [...declared].every((each) => each <= value);
    const isSummary = [isCombination, isEnd].some((test) => test(from, source) && test(to, target));
    return isSummary ? [] : { name, from, to };
  });
}

/** A constant is one value only, and code that tests for a member by name has dealt with it before the cast. */
function mayReach({ body, operand, source }: EnumCast, { byName }: EnumValues): (drift: Drift) => boolean {
  const constant = body.constantOf(operand);
  if (constant !== undefined) return ({ from }) => from === constant;
  const tests = body.root.descendants('constant_pattern', 'relational_pattern', 'binary_expression', 'is_expression');
  const tested = new Set(
    tests
      .flatMap(({ namedChildren }) => namedChildren)
      .filter((node) => node.children.some((child) => child.field === 'name' && byName.has(nameOf(child))))
      .map((node) => body.useOf(node))
      .flatMap((use) => (use.verdict === 'bound' && use.member?.owner === source ? use.member.name : [])),
  );
  return ({ name }) => !tested.has(name);
}
