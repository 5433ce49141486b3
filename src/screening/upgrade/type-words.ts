// The screen resolves nothing. It knows a type by its simple name, and takes all the types of one name together.
import { distinct, getOrAdd } from '../../core/collections';
import type { TypeText } from '../../declarations/model';
import { KEYWORD_TYPES } from '../../symbols/keywords';
import { wordsIn } from '../name-edges';

const PLAIN_VALUE = /^(s?byte|char|bool|u?short|u?int|u?long|float|double|decimal)$/;

const namesByText = new Map<TypeText, readonly string[]>();
const outerNames = new Map<TypeText, string>();
const qualifiedNames = new Map<TypeText, readonly string[]>();

/** `Int32` for `int`. */
export function typeNameOf(word: string): string {
  return KEYWORD_TYPES.get(word) ?? word;
}

/** The names of all the types that a type is made of. Those of namespaces and tuple elements are among them. */
export function namesIn(text: TypeText): readonly string[] {
  return getOrAdd(namesByText, text, () =>
    distinct([...wordsIn(text).map(typeNameOf), ...(text.includes('[') ? ['Array'] : [])]),
  );
}

/** The name of the type itself, without what qualifies it. Empty for a tuple. */
export function outerNameOf(text: TypeText): string {
  return getOrAdd(outerNames, text, () =>
    /\]\??$/.test(text) ? 'Array' : text.startsWith('(') ? '' : (wordsOutsideArguments(text).at(-1) ?? ''),
  );
}

/** The names outside the type arguments. */
export function qualifiedNameOf(text: TypeText): readonly string[] {
  return getOrAdd(qualifiedNames, text, () =>
    outerNameOf(text) === 'Array' ? ['Array'] : wordsOutsideArguments(text),
  );
}

export function argumentNamesOf(text: TypeText): readonly string[] {
  const start = text.indexOf('<');
  return start < 0 ? [] : namesIn(text.slice(start));
}

export function isPlainValue(type: TypeText): boolean {
  return PLAIN_VALUE.test(type);
}

export function isSpan(type: TypeText): boolean {
  return /\b(ReadOnly)?Span\s*</.test(type);
}

/** `byte` for `Span<byte>`. Undefined for a span of anything but plain values, and for other types. */
export function plainElementOf(span: TypeText): string | undefined {
  const element = /^(?:global::)?(?:System\.)?(?:ReadOnly)?Span<(\w+)>$/.exec(span)?.[1];
  return element !== undefined && isPlainValue(element) ? element : undefined;
}

function wordsOutsideArguments(text: TypeText): string[] {
  let rest = text;
  for (let last = ''; rest !== last;) [last, rest] = [rest, rest.replace(/<[^<>]*>/g, '')];
  return wordsIn(rest).map(typeNameOf);
}
