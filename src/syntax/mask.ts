// Valid C# that the grammar rejects or misreads is swapped for text of the same length that it reads rightly.
// Nodes take their text from the original, so names are not affected. A swap inside a string changes nothing that matters.

type Mask = readonly [hint: string, pattern: RegExp, replace: (text: string) => string];

const blank = (text: string): string => text.replace(/\S/g, ' ');
const NAME = String.raw`@?[\p{L}_][\p{L}\p{N}_]*`;
const DOTTED = String.raw`${NAME}(?:\.${NAME})*`;

const DECLARATION_MASKS: readonly Mask[] = [
  ['async', /\basync\b(?:(?!\s*[\p{L}_(@])|(?=\s+(?:is|as|in|switch|and|or|when)\b))/gu, () => 'asyn_'],
  ['allows', /,\s*allows\s+ref\s+struct\b/g, blank],
  ['allows', /\ballows\s+ref\s+struct\b/g, (text) => `notnull${blank(text).slice(7)}`],
  ['closed', /\bclosed(?=\s+(?:\w+\s+)*(?:class|enum|record|interface)\s+@?[\p{L}_])/gu, () => 'sealed'],
];

const BODY_MASKS: readonly Mask[] = [
  ...DECLARATION_MASKS,
  // The grammar binds `?.` more loosely than any operator, so it is parsed as `.`; the `?` stays in the text.
  ['?', /\?(?=\s*\.\s*[@\p{L}_])/gu, blank],
  ['?[', /\?(?=\[\s*[^\s\],])(?<=[\p{L}\p{N}_)\]!]\?)(?<!\bnew\s+(?:[\w.]+(?:<[^;()]{1,200}>)?|\([^;]{1,200}\))\?)/gu, blank],
  // `x is A.B` would end after `A`.
  ['is', new RegExp(String.raw`\bis\s+(?:not\s+)?${DOTTED}(?:\s+(?:or|and)\s+(?:not\s+)?${DOTTED})*`, 'gu'), (text) => text.replaceAll('.', '_')],
  ['_', /(?<=\b(?:from|let|join|into)\s+)_\b|(?<=\b(?:select|group|by|orderby)\s+)_\b/g, () => 'x'],
  ['?', /(?<=\bis\s+(?:not\s+)?)\([\w\s,?.]+\)(?=\[\]\s*\w)/g, (text) => 'T'.repeat(text.length)],
  ['break', /(?<=\b(?:break|continue)\s+)\w+(?=\s*;)/g, blank],
  ['with', /(?<=\[\s*)with(?=\s*\()/g, () => 'wit_'],
];

function apply(code: string, masks: readonly Mask[]): string {
  return masks.reduce((text, [hint, pattern, replace]) => (text.includes(hint) ? text.replace(pattern, replace) : text), code);
}

export function maskDeclarations(code: string): string {
  return apply(code, DECLARATION_MASKS);
}

export function maskCode(code: string): string {
  return apply(code, BODY_MASKS);
}
