import { compareText } from '../../core/collections';

/** All that deflate can look back on. */
const DICTIONARY_SIZE = 32 * 1024;

/**
 * Text that many chunks share, for deflate to start from. Without it, small types would hardly compress. It is made of
 * the commonest names and phrases between names, with the best last, where they are cheapest to refer to.
 */
export function buildDictionary(chunks: Iterable<string>): Buffer {
  const chunkCounts = new Map<string, number>();
  for (const chunk of chunks) {
    const phrases = [...chunk.split(/(?<="name":")[^"]*/), ...(chunk.match(/(?<="name":")[^"]*/g) ?? [])];
    for (const phrase of new Set(phrases)) chunkCounts.set(phrase, (chunkCounts.get(phrase) ?? 0) + 1);
  }
  const ranked = [...chunkCounts].sort(([a, countA], [b, countB]) => countB - countA || compareText(a, b));
  let dictionary = '';
  for (const [phrase] of ranked) {
    if (dictionary.length + phrase.length > DICTIONARY_SIZE) break;
    if (!dictionary.includes(phrase)) dictionary = phrase + dictionary;
  }
  return Buffer.from(dictionary);
}
