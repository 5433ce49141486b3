import { plainName } from './characters';

const TOKEN = /[^\s!=&|()]+|&&|\|\||[=!]=|\S/g;
const SYMBOL = /^[\p{L}_\\][\p{L}\p{N}\p{M}\p{Cf}_\\]*$/u;
const PRECEDENCE = new Map([
  ['||', 1],
  ['&&', 2],
  ['==', 3],
  ['!=', 3],
]);

/** The compiler takes these two in any case. */
function literalValue(token: string): boolean | undefined {
  return /^(true|false)$/i.test(token) ? token.length === 4 : undefined;
}

export function symbolsIn(condition: string): string[] {
  const words = condition.match(TOKEN)?.filter((token) => SYMBOL.test(token) && literalValue(token) === undefined);
  return words?.map(plainName) ?? [];
}

/** The value of an `#if` condition, or undefined if it is malformed. It does not recurse, so any depth will do. */
export function evaluateCondition(condition: string, defined: ReadonlySet<string>): boolean | undefined {
  const values: boolean[] = [];
  const operators: string[] = [];
  const reduce = (precedence: number): void => {
    while (operators.length > 0 && operators.at(-1) !== '(' && (PRECEDENCE.get(operators.at(-1)!) ?? 4) >= precedence) {
      const [operator, right] = [operators.pop(), values.pop() === true];
      values.push(operator === '!' ? !right : combine(values.pop() === true, operator, right));
    }
  };
  let needsOperand = true;
  for (const token of condition.match(TOKEN) ?? []) {
    if (needsOperand && (token === '!' || token === '(')) {
      operators.push(token);
    } else if (needsOperand) {
      if (!SYMBOL.test(token)) return undefined;
      values.push(literalValue(token) ?? defined.has(plainName(token)));
      needsOperand = false;
    } else if (token === ')') {
      reduce(0);
      if (operators.pop() !== '(') return undefined;
    } else {
      const precedence = PRECEDENCE.get(token);
      if (precedence === undefined) return undefined;
      reduce(precedence);
      operators.push(token);
      needsOperand = true;
    }
  }
  if (needsOperand) return undefined;
  reduce(0);
  return operators.length === 0 ? values[0] : undefined;
}

function combine(left: boolean, operator: string | undefined, right: boolean): boolean {
  if (operator === '||') return left || right;
  return operator === '&&' ? left && right : (left === right) === (operator === '==');
}
