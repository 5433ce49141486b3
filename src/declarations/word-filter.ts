// A Bloom filter of the words in a file's code, as text, so that it is stored with the declarations.
import { Char } from '../source/characters';
import { Token, type Tokens } from '../source/tokens';

const BITS_PER_CHARACTER = 6;
/** This bit makes every character printable. */
const PRINTABLE = 1 << BITS_PER_CHARACTER;
/** About one token in eight is a new word, which makes some 24 bits for each. */
const TOKENS_PER_CHARACTER = 2;
const MIN_LENGTH = 16;
const MAX_LENGTH = 4096;

export function wordFilterOf(tokens: Tokens): string {
  const length = Math.min(MIN_LENGTH + Math.floor(tokens.count / TOKENS_PER_CHARACTER), MAX_LENGTH);
  const characters = Buffer.allocUnsafe(length).fill(PRINTABLE);
  for (let at = 0; at < tokens.count; at++) {
    if (tokens.kind(at) !== Token.Word) continue;
    const hash = hashOfWord(tokens.text, tokens.start(at), tokens.end(at));
    characters[(hash & 0xffff) % length]! |= 1 << (hash % BITS_PER_CHARACTER);
    characters[(hash >>> 14) % length]! |= 1 << ((hash >>> 8) % BITS_PER_CHARACTER);
  }
  return characters.toString('latin1');
}

/** False only when the word is not in the code. */
export function mayHaveWord(filter: string, word: string): boolean {
  const hash = hashOfWord(word, 0, word.length);
  return (
    (filter.charCodeAt((hash & 0xffff) % filter.length) & (1 << (hash % BITS_PER_CHARACTER))) !== 0 &&
    (filter.charCodeAt((hash >>> 14) % filter.length) & (1 << ((hash >>> 8) % BITS_PER_CHARACTER))) !== 0
  );
}

/** Of the length and four characters, as every word of every file comes here. */
function hashOfWord(text: string, from: number, end: number): number {
  const start = text.charCodeAt(from) === Char.At ? from + 1 : from;
  const length = end - start;
  const sample =
    text.charCodeAt(start) ^
    (text.charCodeAt(start + (length >> 2)) << 7) ^
    (text.charCodeAt(start + (length >> 1)) << 14) ^
    (text.charCodeAt(end - 1) << 21);
  const mixed = Math.imul(sample + Math.imul(length, 0x9e3779b1), 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) >>> 2;
}
