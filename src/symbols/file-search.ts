import { compareText, getOrAdd } from '../core/collections';
import type { SourceUnit } from '../declarations/source-unit';
import { summaryOf } from './file-summary';

/** A hash table in flat arrays: building it from objects would cost more than all the searches of a cached run. */
interface Table {
  readonly units: readonly SourceUnit[];
  readonly marks: Uint32Array;
  readonly owners: Uint32Array;
  /** One more than the index of the last mark in each bucket, and of the mark before each. */
  readonly heads: Uint32Array;
  readonly links: Uint32Array;
}

/** Finds files by their marks, without decoding their declarations. */
export class FileSearch {
  private readonly found = new Map<number, readonly SourceUnit[]>();
  private table?: Table;

  constructor(private readonly allUnits: () => Iterable<SourceUnit>) {}

  /** Sorted by path. Marks are hashes, so it may find too many. */
  unitsWith(mark: number): readonly SourceUnit[] {
    return getOrAdd(this.found, mark, () => {
      const { units, marks, owners, heads, links } = (this.table ??= tableOf([...new Set(this.allUnits())]));
      const found: SourceUnit[] = [];
      for (let at = heads[mark % heads.length]!; at > 0; at = links[at - 1]!)
        if (marks[at - 1] === mark) found.push(units[owners[at - 1]!]!);
      return found.reverse().sort((a, b) => compareText(a.path, b.path));
    });
  }
}

function tableOf(units: readonly SourceUnit[]): Table {
  const lists = units.map((unit) => summaryOf(unit).marks);
  const count = lists.reduce((sum, { length }) => sum + length, 0);
  const [marks, owners, links] = [new Uint32Array(count), new Uint32Array(count), new Uint32Array(count)];
  const heads = new Uint32Array((count >> 3) + 1);
  let start = 0;
  lists.forEach((list, index) => {
    marks.set(list, start);
    owners.fill(index, start, (start += list.length));
  });
  for (let at = 0; at < count; at++) {
    const bucket = marks[at]! % heads.length;
    links[at] = heads[bucket]!;
    heads[bucket] = at + 1;
  }
  return { units, marks, owners, heads, links };
}
