const PARENTHESIZED_NAME =
  /\(\s*([@_\p{L}][@_\p{L}\p{N}\p{M}.:]*(?:<[^(){};=]*>\.[@_\p{L}\p{N}.]+)?)\??\s*\)\s*(?=[(@_\p{L}])/gu;
/** After any other word, a parenthesis opens a call or a condition. */
const WORD_BEFORE_EXPRESSION = /\b(?:return|case|in|is|or|and|not|when|where|select|by|on|equals|orderby|else|do)$/;

export interface WrittenCast {
  /** Without type arguments, `@` and `global::`. */
  readonly typeName: string;
  /** Of the opening parenthesis. */
  readonly start: number;
}

/** Each `(Name)value` in code whose comments are blanked. It may find too much, such as text in a string. */
export function castsIn(code: string): WrittenCast[] {
  const casts: WrittenCast[] = [];
  for (const { 1: written, index: start } of code.matchAll(PARENTHESIZED_NAME)) {
    const before = code.slice(Math.max(0, start - 12), start).trimEnd();
    if (/\w$/.test(before) && !WORD_BEFORE_EXPRESSION.test(before)) continue;
    casts.push({ typeName: written!.replace(/^\w+::|<[^]*>|@/g, ''), start });
  }
  return casts;
}

export function castTypeNamesIn(code: string): string[] | undefined {
  const names = new Set(castsIn(code).map(({ typeName }) => typeName));
  return names.size > 0 ? [...names].sort() : undefined;
}
