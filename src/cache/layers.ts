// A snapshot is stored as a base, which is seldom written, and an update that holds what has changed since.
import { compactGroups } from '../core/fact-groups';
import type { Snapshot } from './snapshot';

export interface Layer extends Snapshot {
  /** Differs between any two layers. */
  readonly id: string;
  /** For an update: the base that it belongs to, and what of that base no longer holds. */
  readonly basis?: {
    readonly id: string;
    readonly goneFiles: readonly string[];
    readonly goneHolders: readonly string[];
    readonly goneResults: readonly string[];
  };
}

/** An update is written after each edit, so it becomes the base once it has this share of the base's entries. */
const MAX_UPDATE_SHARE = 0.15;
/** Groups that no result needs any longer pile up in an update. */
const MAX_UNCOMPACTED_WORDS = 100_000;

export function withUpdate(base: Layer, update: Layer | undefined): Snapshot {
  if (update?.basis?.id !== base.id) return base;
  const { goneFiles, goneHolders, goneResults } = update.basis;
  return {
    ...update,
    files: patched(base.files, update.files, goneFiles),
    holders: patched(base.holders, update.holders, goneHolders),
    results: patched(base.results, update.results, goneResults),
    groups: [...base.groups, ...update.groups],
    projects: update.projects ?? base.projects,
  };
}

/** The layer to write for a snapshot that was made from `base` and perhaps an update: a new update, or a new base. */
export function layerOf(snapshot: Snapshot, base: Layer | undefined): Layer {
  const id = Math.random().toString(36).slice(2);
  const update = base && updateOf(snapshot, base, id);
  if (update) return update;
  const roots = [...snapshot.results.values()].flatMap(({ reads }) => reads);
  const { groups } = snapshot;
  return { ...snapshot, id, basis: undefined, groups: groups.length > 1 ? [compactGroups(groups, roots)] : groups };
}

export function differ<K, V>(old: ReadonlyMap<K, V>, now: ReadonlyMap<K, V>): boolean {
  return old.size !== now.size || changedIn(old, now).size > 0;
}

function updateOf(snapshot: Snapshot, base: Layer, id: string): Layer | undefined {
  const [first, ...groups] = snapshot.groups;
  if (first !== base.groups[0] || groups.reduce((sum, { length }) => sum + length, 0) > MAX_UNCOMPACTED_WORDS)
    return undefined;
  const [files, results] = [changedIn(base.files, snapshot.files), changedIn(base.results, snapshot.results)];
  if (files.size + results.size > (base.files.size + base.results.size) * MAX_UPDATE_SHARE) return undefined;
  return {
    ...snapshot,
    id,
    basis: {
      id: base.id,
      goneFiles: goneFrom(base.files, snapshot.files),
      goneHolders: goneFrom(base.holders, snapshot.holders),
      goneResults: goneFrom(base.results, snapshot.results),
    },
    files,
    holders: changedIn(base.holders, snapshot.holders),
    results,
    groups,
    projects: snapshot.projects === base.projects ? undefined : snapshot.projects,
  };
}

function patched<K, V>(base: ReadonlyMap<K, V>, changed: ReadonlyMap<K, V>, gone: readonly K[]): ReadonlyMap<K, V> {
  if (changed.size + gone.length === 0) return base;
  const all = new Map<K, V>();
  for (const map of [base, changed]) map.forEach((value, key) => all.set(key, value));
  for (const key of gone) all.delete(key);
  return all;
}

function changedIn<K, V>(old: ReadonlyMap<K, V>, now: ReadonlyMap<K, V>): Map<K, V> {
  const changed = new Map<K, V>();
  now.forEach((value, key) => old.get(key) === value || changed.set(key, value));
  return changed;
}

export function goneFrom<K>(old: ReadonlyMap<K, unknown>, now: ReadonlyMap<K, unknown>): K[] {
  return [...old.keys()].filter((key) => !now.has(key));
}
