import { scramble } from './facts';

/**
 * Sets of facts, each of which has an id and counts as a fact itself: it changes when one of its facts does. Results
 * share them, so that what many rest on is stored once.
 *
 * A chunk is a series of groups: the id, the number of facts, the facts. A group follows those that it holds.
 */
export type GroupChunk = Uint32Array;

const FILTER_SIZE = 1 << 16;

export class GroupWriter {
  private readonly words: number[] = [];
  private readonly starts = new Map<number, number>();

  get chunk(): GroupChunk {
    return Uint32Array.from(this.words);
  }

  /** `facts` has no repeats. The id depends on nothing else, so it means the same in every run. */
  add(facts: ArrayLike<number>): number {
    const { words } = this;
    let sum = facts.length;
    for (let index = 0; index < facts.length; index++) sum = (sum + scramble(facts[index]!)) | 0;
    const id = scramble(sum) >>> 2;
    if (this.holds(id, facts)) return id;
    this.starts.set(id, words.push(id, facts.length));
    for (let index = 0; index < facts.length; index++) words.push(facts[index]!);
    return id;
  }

  private holds(id: number, facts: ArrayLike<number>): boolean {
    const start = this.starts.get(id);
    if (start === undefined || this.words[start - 1] !== facts.length) return false;
    for (let index = 0; index < facts.length; index++) if (this.words[start + index] !== facts[index]) return false;
    return true;
  }
}

/** Adds to `changed` the groups that hold a changed fact. */
export function spreadChanges(changed: Set<number>, chunks: readonly GroupChunk[]): void {
  // Few facts change and very many are stored, so a table rules most out before the set is asked.
  const filter = new Uint8Array(FILTER_SIZE);
  for (const fact of changed) filter[fact % FILTER_SIZE] = 1;
  for (const chunk of chunks) {
    for (let start = 0, end; start < chunk.length; start = end) {
      end = start + 2 + chunk[start + 1]!;
      let at = start + 2;
      while (at < end && !(filter[chunk[at]! % FILTER_SIZE] && changed.has(chunk[at]!))) at++;
      if (at === end) continue;
      changed.add(chunk[start]!);
      filter[chunk[start]! % FILTER_SIZE] = 1;
    }
  }
}

/** One chunk with only the groups that `roots` lead to. */
export function compactGroups(chunks: readonly GroupChunk[], roots: Iterable<number>): GroupChunk {
  const groups: Uint32Array[] = [];
  for (const chunk of chunks) {
    for (let start = 0; start < chunk.length;) groups.push(chunk.subarray(start, (start += 2 + chunk[start + 1]!)));
  }
  const needed = new Set(roots);
  const kept = groups.reverse().filter((group) => {
    if (!needed.has(group[0]!)) return false;
    for (let at = 2; at < group.length; at++) needed.add(group[at]!);
    return true;
  });
  const writer = new GroupWriter();
  for (const group of kept.reverse()) writer.add(group.subarray(2));
  return writer.chunk;
}
