import { distinct } from '../../core/collections';
import type { TypeDeclaration } from '../../declarations/model';
import { contentsOf } from '../../declarations/plain';
import { SourceUnit } from '../../declarations/source-unit';
import { wordsIn } from '../name-edges';
import type { Pair } from './compilation-pairs';
import { type Import, importsIn, importsInOnlyOne } from './imports';
import type { PlainType } from './type-index';
import type { UpgradeSide } from './upgrade-side';

/** What one file imports on one side only, and the words of its declarations, which are all that other files see of it. */
interface FileChange {
  readonly targets: readonly string[];
  readonly words: ReadonlySet<string>;
}

/** How the `using` directives of all files differ between the two sides. */
export class ImportChanges {
  private readonly globalTargets: readonly string[];
  private readonly files: FileChange[] = [];
  private readonly deprived = new Set<TypeDeclaration>();
  private readonly losesGlobal: boolean;

  constructor(before: UpgradeSide, after: UpgradeSide, pairs: readonly Pair[]) {
    const globals = [
      [before.globalUsings, after.globalUsings],
      ...pairs.map(([old, now]) => [old.index.globalUsings, now.index.globalUsings] as const),
    ];
    this.globalTargets = distinct(globals.flatMap(([old, now]) => importsInOnlyOne(old, now)));
    this.losesGlobal = globals.some(([old, now]) => losesAny(old, now));
    const later = new Map(unitsOnlyIn(after, before).map(({ path, declarations }) => [path, declarations.root]));
    for (const { path, declarations } of unitsOnlyIn(before, after)) {
      const [root, laterRoot] = [declarations.root, later.get(path)];
      // A file that `#if` empties has nothing left for its directives to change.
      if (!laterRoot || [root, laterRoot].some((each) => contentsOf(each).types.length === 0)) continue;
      const [old, now] = [importsIn(root), importsIn(laterRoot)];
      const targets = importsInOnlyOne(old, now);
      if (targets.length > 0) this.files.push({ targets, words: new Set(wordsIn(JSON.stringify([root, laterRoot]))) });
      if (losesAny(old, now)) for (const type of contentsOf(root).types) this.deprived.add(type);
    }
  }

  /** What is imported on one side only, by all files or by one whose declarations have this name. */
  targetsAround(name: string): string[] {
    return [...this.globalTargets, ...this.files.flatMap(({ targets, words }) => (words.has(name) ? targets : []))];
  }

  /** Whether the types in its signatures may mean nothing afterwards. */
  deprives({ origin, declaration }: PlainType): boolean {
    return origin === 'source' && (this.losesGlobal || this.deprived.has(declaration));
  }
}

function unitsOnlyIn(own: UpgradeSide, other: UpgradeSide): SourceUnit[] {
  return [...own.holders].flatMap((holder) =>
    holder instanceof SourceUnit && !other.holders.has(holder) ? holder : [],
  );
}

function losesAny(old: readonly Import[], now: readonly Import[]): boolean {
  const kept = new Set(now.map(({ target }) => target));
  return old.some(({ target }) => !kept.has(target));
}
