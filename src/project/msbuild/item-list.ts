import { getOrAdd } from '../../core/collections';
import type { Truth } from './value';

export interface Item {
  /** Absolute for items that are files. */
  readonly include: string;
  /** Escaped values by lower-case name. */
  metadata: Readonly<Record<string, string>>;
  /** Whether the item is there at all. Never false. */
  truth: Truth;
  /** The unknown value on which it depends whether a target removes the item. */
  mayBeRemoved?: string;
}

/** What an `Exclude`, `Remove` or `Update` names. Keys are lower-case includes. */
export interface Selector {
  readonly keys: ReadonlySet<string>;
  readonly patterns: readonly ((key: string) => boolean)[];
}

export function selects({ keys, patterns }: Selector, key: string): boolean {
  return keys.has(key) || patterns.some((matches) => matches(key));
}

/** The items of one type. Those named without wildcards are found without a search. */
export class ItemList {
  /** Items that were excluded or removed. */
  readonly dropped: string[] = [];
  /** An `Include` that could not be evaluated, so that there may be more items. */
  doubt?: string;
  /** What was included or removed by a path that is known only in part. */
  readonly unknownPatterns: string[] = [];
  private readonly byKey = new Map<string, Item[]>();

  get items(): Item[] {
    const all: Item[] = [];
    for (const items of this.byKey.values()) for (const item of items) all.push(item);
    return all;
  }

  add(item: Item, key: string): void {
    getOrAdd(this.byKey, key, () => []).push(item);
  }

  select(selector: Selector): Item[] {
    return this.keysOf(selector).flatMap((key) => this.byKey.get(key) ?? []);
  }

  remove(selector: Selector): void {
    for (const key of this.keysOf(selector)) {
      for (const { include } of this.byKey.get(key) ?? []) this.dropped.push(include);
      this.byKey.delete(key);
    }
  }

  private keysOf(selector: Selector): string[] {
    return selector.patterns.length === 0
      ? [...selector.keys]
      : [...this.byKey.keys()].filter((key) => selects(selector, key));
  }
}
