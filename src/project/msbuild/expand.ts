import { getOrAdd } from '../../core/collections';
import { callStatic, type Surroundings } from './functions';
import { callMember, index, MAX_VALUE_LENGTH, textOf, type Result } from './members';
import { closingParenthesis, splitArguments } from './scan';
import { escape, isUnknown, unescape, unknown, whollyUnknown } from './value';

export const MAX_NESTING = 50;
const PROPERTY_NAME = /^[A-Za-z_][\w-]*/;

export interface Scope extends Surroundings {
  /** Escaped, and empty when the property is not set. */
  property(name: string): string;
  /** Expands `@(…)`. Absent while properties are evaluated, when there are no items yet. */
  expandItems?(text: string): string;
}

interface Step {
  /** Absent for an index. */
  readonly member?: string;
  readonly args: readonly string[];
  readonly rest: string;
}

// Every project evaluates the same shared files, so their text is taken apart once.
const templates = new Map<string, readonly string[]>();
const steps = new Map<string, Step | undefined>();

/** Expands `$(…)`: properties and property functions. */
export function expand(text: string, scope: Scope, depth = 0): string {
  if (!text.includes('$(')) return text;
  const parts = getOrAdd(templates, text, () => splitTemplate(text));
  let result = parts[0]!;
  for (let part = 1; part < parts.length; part += 2) {
    result += evaluate(parts[part]!, scope, depth) + parts[part + 1]!;
    if (result.length > MAX_VALUE_LENGTH) return unknown(`a value longer than ${MAX_VALUE_LENGTH} characters`);
  }
  return result;
}

/** Plain text at the even positions, and what stands in each `$(…)` between them. */
function splitTemplate(text: string): string[] {
  const parts: string[] = [];
  let copied = 0;
  for (let start = text.indexOf('$('); start >= 0; start = text.indexOf('$(', copied)) {
    const end = closingParenthesis(text, start + 1);
    if (end < 0) break;
    parts.push(text.slice(copied, start), text.slice(start + 2, end).trim());
    copied = end + 1;
  }
  return [...parts, text.slice(copied)];
}

function evaluate(body: string, scope: Scope, depth: number): string {
  const name = PROPERTY_NAME.exec(body)?.[0];
  if (name === body) return scope.property(name);
  if (body === '') return '';
  if (depth > MAX_NESTING) return unknown(`functions nested deeper than ${MAX_NESTING}`);
  const type = name ? undefined : /^\[([\w.]+)\]\s*::/.exec(body);
  const start = name ? scope.property(name) : '';
  if (isUnknown(start)) return whollyUnknown(start);

  let result: Result | undefined = name || type ? unescape(start) : undefined;
  let staticType = type?.[1];
  let rest = type ? `.${body.slice(type[0].length)}` : body.slice(name?.length);
  while (rest !== '' && result !== undefined) {
    const source = rest;
    const step = getOrAdd(steps, source, () => nextStep(source));
    if (!step) return unknown(`$(${body})`);
    const expanded = step.args.map((argument) => expand(argument, scope, depth + 1));
    const doubt = expanded.find(isUnknown);
    if (doubt) return whollyUnknown(doubt);
    const args = expanded.map(unescape);
    if (step.member === undefined) result = index(result, args[0] ?? '');
    else if (staticType) result = callStatic(staticType, step.member, args, scope);
    else result = callMember(result, step.member.toLowerCase(), args);
    staticType = undefined;
    rest = step.rest;
  }
  return (result === undefined ? undefined : valueOf(result)) ?? unknown(`$(${body})`);
}

/** Reads `.Member`, `.Member(arguments)` or `[index]`. */
function nextStep(text: string): Step | undefined {
  const [whole, member, open, key] = /^\s*(?:\.\s*(\w+)\s*(\()?|\[([^\]]*)\])/.exec(text) ?? [];
  if (whole === undefined) return undefined;
  if (!open) return { member, args: splitArguments(key ?? ''), rest: text.slice(whole.length) };
  const close = closingParenthesis(text, whole.length - 1);
  return close < 0
    ? undefined
    : { member, args: splitArguments(text.slice(whole.length, close)), rest: text.slice(close + 1) };
}

function valueOf(result: Result): string | undefined {
  if (Array.isArray(result)) return result.map(escape).join(';');
  const plain = typeof result === 'object' ? callMember(result, 'tostring', []) : result;
  return plain === undefined || typeof plain === 'object' ? undefined : escape(textOf(plain));
}
