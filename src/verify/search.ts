import { getOrAdd } from '../core/collections';

/** One thing that a build has against some fixes. */
export interface Objection {
  /** Equal for objections that say the same. */
  readonly kind: string;
  /** The fixes that it seems to be about, if any. */
  readonly suspects: readonly string[];
}

export interface Verdict<O extends Objection> {
  readonly applied: ReadonlySet<string>;
  readonly objections: readonly O[];
  /** The same code was built before, and this is the answer from then. */
  readonly isRemembered: boolean;
}

export interface Judge<O extends Objection> {
  judge(fixes: readonly string[], buildsAgain: boolean): Promise<Verdict<O>>;
  /** Builds accepted fixes again. Gives the kinds of objection that turn out to need no fix, and no longer count. */
  recheck(fixes: readonly string[]): Promise<ReadonlySet<string>>;
}

/** More failures in a row than halving explains suggest that the build itself has broken. */
const SPARE_FAILURES = 3;
/** Until halving has found more fixes than this, the rest are taken to be good, and are tried in one build. */
const FEW_CULPRITS = 2;

/**
 * Finds the fixes that a build accepts together, in few builds. `accepted` is always a set that was built without an
 * objection. A fix is refused either because it fails when added alone, or on suspicion: it is an objection's only
 * suspect. A suspicion is dropped when the objection comes back without the fix.
 */
export class Search<O extends Objection> {
  readonly accepted: string[] = [];
  readonly refused = new Map<string, readonly O[]>();
  private readonly suspected = new Set<string>();
  /** Those that were suspected wrongly once. */
  private readonly cleared = new Set<string>();
  /** For each fix, the kinds of objection of each failed build that had it. */
  private readonly failures = new Map<string, ReadonlySet<string>[]>();
  private readonly queue: (readonly string[])[] = [];
  private readonly seenKinds = new Set<string>();
  /** The kinds of objection that a later build did without. */
  private readonly avoidableKinds = new Set<string>();
  private failuresInARow = 0;
  private loneRefusalCount = 0;
  /** No build has passed since a fix was refused, so nothing shows yet that the fix was to blame. */
  private hasUnconfirmedRefusal = false;

  constructor(private readonly judge: Judge<O>) {}

  async decide(fixes: readonly string[]): Promise<void> {
    const patience = Math.ceil(Math.log2(fixes.length)) + SPARE_FAILURES;
    for (let group: readonly string[] | undefined = fixes; group; group = this.queue.shift()) {
      await this.tryGroup(group);
      const isLast = this.queue.length === 0;
      if (this.failuresInARow > patience || (isLast && this.hasUnconfirmedRefusal)) await this.recheck();
    }
  }

  private async tryGroup(group: readonly string[], buildsAgain = false): Promise<void> {
    const verdict = await this.judge.judge([...this.accepted, ...group], buildsAgain);
    const { objections } = verdict;
    const tried = group.filter((fix) => verdict.applied.has(fix));
    if (!verdict.isRemembered) this.note(tried, objections);
    if (objections.length === 0) return void this.accepted.push(...tried);

    const suspectsOf = ({ suspects }: O): string[] => tried.filter((fix) => suspects.includes(fix));
    const [only, ...others] = tried;
    if (only === undefined) return;
    if (others.length === 0) {
      const isPlain = objections.some((each) => suspectsOf(each).length > 0) || this.hasFailedTwice(only, objections);
      if (!isPlain && !buildsAgain) return this.tryGroup(tried, true);
      this.refuse(only, objections);
      if (++this.loneRefusalCount <= FEW_CULPRITS && this.queue.length > 1)
        this.queue.push(this.queue.splice(0).flat());
      // Otherwise one fault of the build could refuse each fix in turn.
      if (objections.every(({ kind }) => !this.avoidableKinds.has(kind))) await this.recheck();
      return;
    }
    const lists = objections.map(suspectsOf);
    const evident = tried.filter((fix) => !this.cleared.has(fix) && lists.some((list) => isOnly(fix, list)));
    for (const fix of evident) {
      this.suspected.add(fix);
      this.refuse(
        fix,
        objections.filter((_, index) => isOnly(fix, lists[index]!)),
      );
    }
    const groups = evident.length > 0 ? [tried.filter((fix) => !evident.includes(fix))] : split(tried, lists);
    this.queue.unshift(...groups.filter((each) => each.length > 0));
  }

  private note(tried: readonly string[], objections: readonly O[]): void {
    if (objections.length === 0) return this.notePassedBuild();
    this.failuresInARow++;
    const kinds = new Set(objections.map(({ kind }) => kind));
    for (const kind of kinds) this.seenKinds.add(kind);
    for (const fix of tried) getOrAdd(this.failures, fix, () => []).push(kinds);
    this.clear([...this.suspected], kinds);
  }

  private notePassedBuild(): void {
    for (const kind of this.seenKinds) this.avoidableKinds.add(kind);
    this.failuresInARow = 0;
    this.hasUnconfirmedRefusal = false;
  }

  /** One failure that points at nothing may be the build's own. */
  private hasFailedTwice(fix: string, objections: readonly O[]): boolean {
    const failures = this.failures.get(fix) ?? [];
    return objections.some(({ kind }) => failures.filter((kinds) => kinds.has(kind)).length > 1);
  }

  private refuse(fix: string, objections: readonly O[]): void {
    this.refused.set(fix, objections);
    this.hasUnconfirmedRefusal = true;
  }

  private async recheck(): Promise<void> {
    const kinds = await this.judge.recheck(this.accepted);
    this.notePassedBuild();
    this.clear([...this.refused.keys()], kinds);
  }

  /** Tries those of the refused fixes again whose objections have all come without them. */
  private clear(fixes: readonly string[], kinds: ReadonlySet<string>): void {
    const innocent = fixes.filter((fix) => this.refused.get(fix)?.every(({ kind }) => kinds.has(kind)));
    for (const fix of innocent) {
      this.refused.delete(fix);
      this.suspected.delete(fix);
      this.cleared.add(fix);
    }
    if (innocent.length > 0) this.queue.push(innocent);
  }
}

function isOnly(fix: string, list: readonly string[]): boolean {
  return list.length === 1 && list[0] === fix;
}

/** Halves the suspects of every objection at once, or else the whole group. */
function split(group: readonly string[], suspectLists: readonly (readonly string[])[]): string[][] {
  const laterHalf = (list: readonly string[]): string[] => list.slice(list.length >> 1);
  const suspects = new Set(suspectLists.flatMap(laterHalf));
  const later = suspects.size > 0 && suspects.size < group.length ? suspects : new Set(laterHalf(group));
  return [group.filter((fix) => !later.has(fix)), group.filter((fix) => later.has(fix))];
}
