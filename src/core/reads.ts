// Notes which facts some work reads, so that its result can be kept until one of them changes.
//
// A value that is remembered from one check to the next hides the reads that made it. So whatever remembers the result
// of work that may note a fact must do so through `remember` or `memoOf`, which note those facts again on each use.
import { GroupWriter } from './fact-groups';
import { type FactKind, factOfHashes, hashOfText, VOLATILE } from './facts';

export interface Memo<T> {
  readonly value: T;
  readonly reads: readonly number[];
}

/** More facts than this become a group, so that using a memo again costs little. */
const MAX_LOOSE_FACTS = 6;
const NOTHING: readonly number[] = [];
const UNTRACED: readonly number[] = [VOLATILE];

let active: ReadLog | undefined;

/** What the work of one pass reads. */
export class ReadLog {
  readonly groups = new GroupWriter();
  /** The facts of all the work that is under way, outermost first. */
  readonly pending: number[] = [];
  private readonly hashes = new Map<string, number>();

  /** Reads are noted while `work` runs, which must be synchronous and start no other watch. */
  watch<T>(work: () => T): T {
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- Passing it down would touch every signature.
    active = this;
    try {
      return work();
    } finally {
      active = undefined;
      this.pending.length = 0;
    }
  }

  hashOf(text: string): number {
    let hash = this.hashes.get(text);
    if (hash === undefined) this.hashes.set(text, (hash = hashOfText(text)));
    return hash;
  }
}

export function noteRead(kind: FactKind, name = '', detail = ''): void {
  if (active) noteFact(factOfHashes(kind, active.hashOf(name), active.hashOf(detail)));
}

export function noteFact(fact: number): void {
  active?.pending.push(fact);
}

/** Does some work, and keeps its reads with its value. They count only once the memo is recalled. */
export function memoOf<T>(work: () => T): Memo<T> {
  const log = active;
  if (!log) return { value: work(), reads: UNTRACED };
  const start = log.pending.length;
  const value = work();
  if (log.pending.length === start) return { value, reads: NOTHING };
  const facts = log.pending.splice(start);
  const reads = facts.length > 1 ? [...new Set(facts)] : facts;
  return { value, reads: reads.length > MAX_LOOSE_FACTS ? [log.groups.add(reads)] : reads };
}

/** What stands in a memo while its work is under way. Work that comes back to it has not read all that it rests on. */
export function unfinished<T>(value: T): Memo<T> {
  return { value, reads: UNTRACED };
}

export function recall<T>({ value, reads }: Memo<T>): T {
  if (active) for (let index = 0; index < reads.length; index++) active.pending.push(reads[index]!);
  return value;
}

/** `getOrAdd` for work that may note facts. */
export function remember<K, V>(
  memos: { get(key: K): Memo<V> | undefined; set(key: K, memo: Memo<V>): unknown },
  key: K,
  work: () => V,
): V {
  let memo = memos.get(key);
  if (!memo) memos.set(key, (memo = memoOf(work)));
  return recall(memo);
}
