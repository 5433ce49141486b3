const MAX_CHARACTERS = 4000;
const MAX_ALTERNATIVES = 1000;
const MAX_WILDCARDS_IN_NAME = 5;
const MAX_GLOBSTARS = 5;

/** The limit that a glob is past, if any. Matchers take exponential time on such globs. */
export function exceededGlobLimit(glob: string): string | undefined {
  if (glob.length > MAX_CHARACTERS) return `a pattern may have at most ${MAX_CHARACTERS} characters`;
  const { alternatives, costliest } = expandBraces(glob);
  if (alternatives > MAX_ALTERNATIVES) return `a pattern's braces may give at most ${MAX_ALTERNATIVES} alternatives`;
  if (costliest.split('**').length - 1 > MAX_GLOBSTARS) return `a pattern may have ** at most ${MAX_GLOBSTARS} times`;
  if (costliest.split('/').some((name) => countWildcards(name) > MAX_WILDCARDS_IN_NAME)) {
    return `a name in a pattern may have * at most ${MAX_WILDCARDS_IN_NAME} times`;
  }
  return undefined;
}

function countWildcards(glob: string): number {
  return glob.match(/\*+/g)?.length ?? 0;
}

/** An upper bound on the number of alternatives, and the one with the most wildcards. */
function expandBraces(glob: string): { alternatives: number; costliest: string } {
  let alternatives = 1;
  let costliest = glob;
  for (let before = ''; before !== costliest;) {
    before = costliest;
    costliest = costliest.replace(/\{([^{}]*)\}/g, (_, inside: string) => {
      const [, from, to] = /^(-?\d+)\.\.(-?\d+)/.exec(inside) ?? [];
      const choices = inside.split(',');
      alternatives *= from === undefined ? choices.length : Math.abs(Number(to) - Number(from)) + 1;
      return choices.sort((a, b) => countWildcards(b) - countWildcards(a))[0]!;
    });
  }
  return { alternatives, costliest };
}
