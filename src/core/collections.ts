export function getOrAdd<K, V>(
  map: { get(key: K): V | undefined; has(key: K): boolean; set(key: K, value: V): unknown },
  key: K,
  create: () => V,
): V {
  const known = map.get(key);
  if (known !== undefined || map.has(key)) return known as V;
  const created = create();
  map.set(key, created);
  return created;
}

/** The map that a map of maps has for a key; a new one at first. */
export function innerMap<Key, InnerKey, Value>(
  outer: { get(key: Key): Map<InnerKey, Value> | undefined; set(key: Key, value: Map<InnerKey, Value>): unknown },
  key: Key,
): Map<InnerKey, Value> {
  let inner = outer.get(key);
  if (!inner) outer.set(key, (inner = new Map()));
  return inner;
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) getOrAdd(groups, keyOf(item), () => []).push(item);
  return groups;
}

export function distinct<T>(items: Iterable<T>): T[] {
  return [...new Set(items)];
}

/** Orders by code unit, so that output does not depend on the locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function inOnlyOne<T>(a: Iterable<T>, b: Iterable<T>): T[] {
  const [inA, inB] = [new Set(a), new Set(b)];
  return [...[...inA].filter((item) => !inB.has(item)), ...[...inB].filter((item) => !inA.has(item))];
}
