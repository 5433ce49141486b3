const TOKEN = /[\p{L}\p{N}_]+|&&|\|\||[=!]=|[!()]/gu;
const LEVELS = [['||'], ['&&'], ['==', '!=']];
/** Deeper parentheses than this make a condition false, as a malformed one is. */
const MAX_CONDITION_DEPTH = 200;

export function symbolsIn(condition: string): string[] {
  return (condition.match(TOKEN) ?? []).filter((token) => /^[\p{L}_]/u.test(token) && token !== 'true' && token !== 'false');
}

/** The value of an `#if` or `#elif` condition. */
export function evaluateCondition(condition: string, defined: ReadonlySet<string>): boolean {
  const tokens = condition.match(TOKEN) ?? [];
  let at = 0;
  const unary = (depth: number): boolean => {
    const token = tokens[at++];
    if (token === undefined || depth > MAX_CONDITION_DEPTH) return false;
    if (token === '!') return !unary(depth + 1);
    if (token !== '(') return token === 'true' || defined.has(token);
    const value = binary(0, depth + 1);
    at++;
    return value;
  };
  const binary = (level: number, depth: number): boolean => {
    if (level === LEVELS.length) return unary(depth);
    let left = binary(level + 1, depth);
    while (LEVELS[level]!.includes(tokens[at] ?? '')) {
      const [token, right] = [tokens[at++], binary(level + 1, depth)];
      left = token === '||' ? left || right : token === '&&' ? left && right : (left === right) === (token === '==');
    }
    return left;
  };
  return binary(0, 0);
}
