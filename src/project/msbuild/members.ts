/** What a property function gives. A record is an object with fields, such as a regular expression's match. */
export type Result = string | number | boolean | readonly string[] | { readonly [field: string]: Result };

/** Undefined is a call that cannot be evaluated. */
type StringMember = (text: string, ...args: string[]) => Result | undefined;

export const MAX_VALUE_LENGTH = 100_000;

export function integerOf(text: string | undefined): number | undefined {
  return text !== undefined && /^\s*[+-]?\d+\s*$/.test(text) ? Number(text) : undefined;
}

function comparing(test: (text: string, other: string) => Result): StringMember {
  return (text, other, mode) => {
    if (other === undefined || (mode !== undefined && !/(Ordinal|Culture)(IgnoreCase)?$/i.test(mode))) return undefined;
    return mode && /IgnoreCase$/i.test(mode) ? test(text.toLowerCase(), other.toLowerCase()) : test(text, other);
  };
}

function trim(text: string, characters: string, atStart: boolean, atEnd: boolean): string {
  const isTrimmed = (character: string): boolean =>
    characters ? characters.includes(character) : character.trim() === '';
  let start = 0;
  let end = text.length;
  while (atStart && start < end && isTrimmed(text[start]!)) start++;
  while (atEnd && start < end && isTrimmed(text[end - 1]!)) end--;
  return text.slice(start, end);
}

function ranged(use: (text: string, start: number, end: number) => string): StringMember {
  return (text, first, second) => {
    const start = integerOf(first) ?? -1;
    const end = second === undefined ? text.length : start + (integerOf(second) ?? -1);
    return start >= 0 && start <= end && end <= text.length ? use(text, start, end) : undefined;
  };
}

function padding(pad: 'padStart' | 'padEnd'): StringMember {
  return (text, width, fill = ' ') =>
    (integerOf(width) ?? Infinity) <= MAX_VALUE_LENGTH ? text[pad](Number(width), fill) : undefined;
}

const STRING_MEMBERS = new Map<string, StringMember>([
  ['length', (text) => text.length],
  ['tostring', (text, format) => (format === undefined ? text : undefined)],
  ['tolower', (text) => text.toLowerCase()],
  ['tolowerinvariant', (text) => text.toLowerCase()],
  ['toupper', (text) => text.toUpperCase()],
  ['toupperinvariant', (text) => text.toUpperCase()],
  ['contains', comparing((text, other) => text.includes(other))],
  ['startswith', comparing((text, other) => text.startsWith(other))],
  ['endswith', comparing((text, other) => text.endsWith(other))],
  ['equals', comparing((text, other) => text === other)],
  ['indexof', comparing((text, other) => text.indexOf(other))],
  ['lastindexof', comparing((text, other) => text.lastIndexOf(other))],
  ['trim', (text, ...characters) => trim(text, characters.join(''), true, true)],
  ['trimstart', (text, ...characters) => trim(text, characters.join(''), true, false)],
  ['trimend', (text, ...characters) => trim(text, characters.join(''), false, true)],
  ['substring', ranged((text, start, end) => text.slice(start, end))],
  ['remove', ranged((text, start, end) => text.slice(0, start) + text.slice(end))],
  ['padleft', padding('padStart')],
  ['padright', padding('padEnd')],
  [
    'split',
    (text, separator, more) => (separator?.length === 1 && more === undefined ? text.split(separator) : undefined),
  ],
  [
    'replace',
    (text, old, replacement, mode) => {
      if (!old || replacement === undefined || mode !== undefined) return undefined;
      const parts = text.split(old);
      return parts.length * replacement.length > MAX_VALUE_LENGTH ? undefined : parts.join(replacement);
    },
  ],
]);

/** Reads a property or calls a method. The name is in lower case. */
export function callMember(receiver: Result, name: string, args: readonly string[]): Result | undefined {
  if (Array.isArray(receiver))
    return name === 'length' ? receiver.length : name === 'getvalue' ? index(receiver, args[0]!) : undefined;
  if (typeof receiver !== 'object') return STRING_MEMBERS.get(name)?.(textOf(receiver), ...args);
  return args.length === 0 && Object.hasOwn(receiver, name) ? (receiver as Record<string, Result>)[name] : undefined;
}

export function index(receiver: Result, key: string): Result | undefined {
  const position = integerOf(key);
  if (typeof receiver === 'string' || Array.isArray(receiver))
    return position === undefined ? undefined : receiver[position];
  return callMember(receiver, key.trim(), []);
}

export function textOf(result: Exclude<Result, object>): string {
  return typeof result === 'boolean' ? (result ? 'True' : 'False') : String(result);
}
