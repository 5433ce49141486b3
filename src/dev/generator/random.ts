import fc from 'fast-check';

/** Choices that depend only on the seed. */
export class Random {
  private readonly numbers: Iterator<number>;

  constructor(seed: number) {
    const unbiased = fc.noBias(fc.infiniteStream(fc.noBias(fc.nat(2 ** 30 - 1))));
    this.numbers = fc.sample(unbiased, { seed, numRuns: 1 })[0]!;
  }

  below(limit: number): number {
    return this.numbers.next().value % limit;
  }

  chance(percent: number): boolean {
    return this.below(100) < percent;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)]!;
  }

  /** Each item with the same chance. */
  subset<T>(items: readonly T[], percent: number): T[] {
    return items.filter(() => this.chance(percent));
  }

  /** From `least` to `most` things. */
  several<T>(least: number, most: number, make: (index: number) => T): T[] {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, index) => make(index));
  }
}
