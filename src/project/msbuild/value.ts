import { distinct } from '../../core/collections';

// A value is a string in MSBuild's escaped form. A part that cannot be evaluated stands in it as a marker that names
// the cause, so the rest of a list stays known. XML cannot hold the marker's brackets.
const OPEN = '\u0001';
const CLOSE = '\u0002';
const MARKER = new RegExp(`${OPEN}([^${CLOSE}]*)${CLOSE}`, 'g');
const MAX_CAUSE_LENGTH = 120;

/** True, false, or the unknown value that prevents an answer. */
export type Truth = boolean | string;

export function unknown(cause: string): string {
  const plain = cause.slice(0, MAX_CAUSE_LENGTH).replaceAll(OPEN, '').replaceAll(CLOSE, '');
  return OPEN + escape(plain.replace(/\s+/g, ' ')).replaceAll(' ', '%20') + CLOSE;
}

export function isUnknown(value: string): boolean {
  return value.includes(OPEN);
}

export function causesOf(value: string): string[] {
  return distinct([...value.matchAll(MARKER)].map((match) => unescape(match[1]!)));
}

/** The property's name, when a value is nothing but one unknown property. */
export function unknownProperty(value: string): string | undefined {
  return value === whollyUnknown(value) ? /^\$\((\w+)\)$/.exec(causesOf(value)[0] ?? '')?.[1] : undefined;
}

/** The known text before, between and after the unknown parts. */
export function knownPieces(value: string): string[] {
  return value.split(MARKER).filter((_, index) => index % 2 === 0);
}

/** An unknown value with the first cause of `value`, and none of its text. */
export function whollyUnknown(value: string): string {
  return value.slice(value.indexOf(OPEN), value.indexOf(CLOSE) + 1);
}

export function escape(text: string): string {
  return text.replace(/[%*?@$();']/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
}

export function unescape(value: string): string {
  if (!value.includes('%')) return value;
  return value.replace(/%(?!0[0-2])([0-9a-f]{2})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

export function splitList(value: string): string[] {
  if (!value.includes(';')) return value.trim() === '' ? [] : [value.trim()];
  return value
    .split(';')
    .map((part) => part.trim())
    .filter(Boolean);
}

/** The entries of a list that are known, as a task would get them. */
export function knownEntries(value: string): string[] {
  return splitList(value)
    .filter((part) => !isUnknown(part))
    .flatMap((part) => splitList(unescape(part)));
}

/** What is known of a value that is one of two: the list entries that they share. */
export function either(a: string, b: string, doubt: string): string {
  if (a === b) return a;
  const inB = new Set(splitList(b));
  return distinct([...splitList(a).filter((part) => inB.has(part)), whollyUnknown(doubt)]).join(';');
}

export function and(a: Truth, b: Truth): Truth {
  return a === false || b === false ? false : a === true ? b : a;
}

export function or(a: Truth, b: Truth): Truth {
  return a === true || b === true ? true : a === false ? b : a;
}

export function not(truth: Truth): Truth {
  return typeof truth === 'string' ? truth : !truth;
}
