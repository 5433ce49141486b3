// Builds on other systems and in other configurations define symbols that no project file shows here.
import { distinct } from '../core/collections';
import { evaluateCondition, symbolsIn } from './conditions';
import { directivesIn } from './directives';

type Defines = readonly string[];
/** The conditions that lead into a branch, each with the value that it must have. */
type Route = readonly (readonly [condition: string, value: boolean])[];

/** Every combination of a branch's symbols is tried, up to this many. */
const MAX_VARIED_SYMBOLS = 10;

interface Variation<Build> {
  /** The known build that it differs least from. */
  readonly base: Build;
  readonly defines: Defines;
}

/** Sets of symbols under which, with those of the known builds, each `#if` of the texts goes every way that it can. */
export function variationsOf<Build extends { readonly defines: Defines }>(
  texts: readonly string[],
  known: readonly Build[],
): Variation<Build>[] {
  const taken = known.map(({ defines }): ReadonlySet<string> => new Set(defines));
  const variations: Variation<Build>[] = [];
  for (const route of texts.flatMap(routesIn)) {
    if (taken.some((defined) => follows(route, defined))) continue;
    const variation = nearestFollowing(route, known);
    if (!variation) continue;
    variations.push(variation);
    taken.push(new Set(variation.defines));
  }
  return variations;
}

/** One for each `#if` and `#elif`, and one past them all, whether or not there is an `#else`. */
function routesIn(text: string): Route[] {
  const routes: Route[] = [];
  const open: { current: Route; rest: Route }[] = [];
  for (const { name, argument } of directivesIn(text)) {
    const conditional = name === 'elif' || name === 'else' || name === 'endif' ? open.pop() : undefined;
    const before = name === 'if' ? (open.at(-1)?.current ?? []) : conditional?.rest;
    if (!before) continue;
    if (name === 'endif') routes.push(before);
    else if (name === 'else') open.push({ current: before, rest: before });
    else {
      const current: Route = [...before, [argument, true]];
      routes.push(current);
      open.push({ current, rest: [...before, [argument, false]] });
    }
  }
  return routes;
}

function follows(route: Route, defined: ReadonlySet<string>): boolean {
  return route.every(([condition, value]) => evaluateCondition(condition, defined) === value);
}

function nearestFollowing<Build extends { readonly defines: Defines }>(
  route: Route,
  known: readonly Build[],
): Variation<Build> | undefined {
  const symbols = distinct(route.flatMap(([condition]) => symbolsIn(condition))).slice(-MAX_VARIED_SYMBOLS);
  const subsets = symbols.reduce<string[][]>((all, symbol) => [...all, ...all.map((each) => [...each, symbol])], [[]]);
  for (const flipped of subsets.sort((a, b) => a.length - b.length)) {
    for (const base of known) {
      const defined = new Set(base.defines);
      for (const symbol of flipped) if (!defined.delete(symbol)) defined.add(symbol);
      if (follows(route, defined)) return { base, defines: [...defined] };
    }
  }
  return undefined;
}
