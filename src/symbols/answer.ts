/** The answer to a semantic question: yes, no, or `undefined` when it is not known. */
export type Answer = boolean | undefined;

export function both(a: Answer, b: Answer): Answer {
  return a === false || b === false ? false : a && b;
}

export function either(a: Answer, b: Answer): Answer {
  if (a || b) return true;
  return a === undefined || b === undefined ? undefined : false;
}

export function not(answer: Answer): Answer {
  return answer === undefined ? undefined : !answer;
}

export function every<T>(items: readonly T[], test: (item: T, index: number) => Answer): Answer {
  let result: Answer = true;
  for (let index = 0; index < items.length && result !== false; index++)
    result = both(result, test(items[index]!, index));
  return result;
}

export function some<T>(items: readonly T[], test: (item: T, index: number) => Answer): Answer {
  let result: Answer = false;
  for (let index = 0; index < items.length && !result; index++) result = either(result, test(items[index]!, index));
  return result;
}
