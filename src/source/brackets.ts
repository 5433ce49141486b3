import { InputError } from '../core/notice';
import { literalEnd } from './literals';

/** Real code stays below 50. */
export const MAX_NESTING = 1000;
const BRACKET = /[{}()[\]"']/g;
const OPENERS = '{([';
const CLOSERS = '})]';

export function refuseDeepNesting(depth: number): void {
  if (depth > MAX_NESTING) throw new InputError(`the code is nested deeper than the limit of ${MAX_NESTING}`);
}

/** The end of the bracket that closes the one at `start`, in code without comments; -1 when brackets do not match. */
export function groupEnd(code: string, start: number): number {
  const open: number[] = [];
  for (let at = start; ;) {
    BRACKET.lastIndex = at;
    if (!BRACKET.test(code)) return -1;
    at = BRACKET.lastIndex;
    const character = code[at - 1]!;
    const kind = OPENERS.indexOf(character);
    if (kind >= 0) refuseDeepNesting(open.push(kind));
    else if (character === '"' || character === "'") at = literalEnd(code, at - 1);
    else if (CLOSERS[open.pop()!] !== character) return -1;
    else if (open.length === 0) return at;
  }
}

/**
 * The first match of `pattern` outside brackets and literals; -1 when there is none, or brackets do not match.
 * The pattern is global, matches one character, and matches every opening bracket and quote that is not a stop.
 */
export function findOutsideGroups(code: string, start: number, pattern: RegExp, stops: string): number {
  for (let at = start; at >= 0;) {
    pattern.lastIndex = at;
    if (!pattern.test(code)) break;
    const found = pattern.lastIndex - 1;
    const character = code[found]!;
    if (stops.includes(character)) return found;
    at = OPENERS.includes(character) ? groupEnd(code, found) : character === '"' || character === "'" ? literalEnd(code, found) : -1;
  }
  return -1;
}

const IN_LIST = /[{}()[\]"',]/g;

/** The items of the bracketed list at `start`. */
export function splitList(code: string, start: number): string[] {
  const items: string[] = [];
  for (let at = start; at >= 0 && code[at] !== ')';) {
    const from = at + 1;
    at = findOutsideGroups(code, from, IN_LIST, ',)');
    if (at > from) items.push(code.slice(from, at).trim());
  }
  return items.filter((item) => item !== '');
}
