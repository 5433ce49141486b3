// Finds the ends of C# literals. The scanner cannot, as it would read the markup after them as C# too.
import { Char } from '../source/characters';
import { MAX_NESTING } from '../source/limits';
import { contentEnd, quotingAt } from '../source/literals';
import { RazorSyntaxError } from './cursor';

/** The offset after the string or character that starts at an offset, if one does. */
export function literalEnd(text: string, start: number, depth = 0): number | undefined {
  const quoting = quotingAt(text, start);
  if (!quoting) return undefined;
  if (depth > MAX_NESTING) throw new RazorSyntaxError(start);
  const holeBraces = quoting.quoteCount > 1 ? quoting.braceCount : 1;
  let at = contentEnd(text, quoting.contentStart, quoting);
  while (text.charCodeAt(at) === Char.OpenBrace)
    at = contentEnd(text, holeEnd(text, at + holeBraces, depth) + holeBraces, quoting);
  // One that is left open ends with its line. Inactive code may hold such text, and the scanner reports any other.
  return text.charCodeAt(at) === quoting.quote ? at + quoting.quoteCount : at;
}

/** The offset of the brace that closes an interpolation. */
function holeEnd(text: string, start: number, depth: number): number {
  let openBrackets = 0;
  for (let at = start; at < text.length;) {
    const character = text[at]!;
    if (openBrackets === 0 && (character === '}' || character === ':')) {
      const end = text.indexOf('}', at);
      if (end >= 0) return end;
      break;
    }
    if ('([{'.includes(character)) openBrackets++;
    else if (')]}'.includes(character)) openBrackets--;
    at = ('"\'$@'.includes(character) ? literalEnd(text, at, depth + 1) : undefined) ?? at + 1;
  }
  throw new RazorSyntaxError(start);
}
