import { hashOfText } from '../../core/facts';

const WORDS = 64;

/** Where a name stands in every filter. */
export type NameBit = number;

export function bitOf(name: string): NameBit {
  return (hashOfText(name) >>> 0) % (WORDS * 32);
}

/** A set of names that is quick to ask and to join, and now and then has a name that was not added. */
export class NameFilter {
  private readonly bits = new Int32Array(WORDS);

  static of(names: Iterable<string>): NameFilter {
    const filter = new NameFilter();
    for (const name of names) {
      const bit = bitOf(name);
      filter.bits[bit >> 5] = (filter.bits[bit >> 5] ?? 0) | (1 << bit);
    }
    return filter;
  }

  addAll({ bits }: NameFilter): void {
    for (let word = 0; word < WORDS; word++) this.bits[word] = (this.bits[word] ?? 0) | (bits[word] ?? 0);
  }

  mayHave(bit: NameBit): boolean {
    return ((this.bits[bit >> 5] ?? 0) & (1 << bit)) !== 0;
  }
}
