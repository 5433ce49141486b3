import type { FileDeclarations } from '../../declarations/model';
import type { RuleOutput } from '../../lint/engine';
import type { FileRecord } from '../file-record';
import { ANY_NAME } from '../sources';
import type { Answers } from './watched-settings';

/** What the rules said of one file, or of the whole solution, and what that rests on besides declarations. */
export interface StoredCheck {
  readonly output: RuleOutput;
  /** The files whose text it read, or into which it points. */
  readonly files: readonly string[];
  /** What it looked for among the accessed names of other files. See `Reads`. */
  readonly accessedNames: readonly string[];
  readonly answers: Answers;
}

/** What one pass leaves for the next. The checks hold for exactly these files. */
export interface Snapshot {
  readonly files: ReadonlyMap<string, FileRecord>;
  /** A hash of the compilations, libraries and rules that the checks were made with. */
  readonly context: string;
  /** By path, or `WHOLE_SOLUTION`. */
  readonly checks: ReadonlyMap<string, StoredCheck>;
  /** Lines of the summary, by count and tallied line. */
  readonly summaries: Readonly<Record<string, string>>;
}

export const WHOLE_SOLUTION = '';
export const EMPTY_SNAPSHOT: Snapshot = { files: new Map(), context: '', checks: new Map(), summaries: {} };

const OFFSET_KEYS = new Set(['start', 'end', 'nameStart', 'nameEnd', 'syntaxErrorAt']);

/** The checks that still hold, given the files as they are now. */
export function survivingChecks(
  snapshot: Snapshot,
  context: string,
  records: ReadonlyMap<string, FileRecord>,
): Map<string, StoredCheck> {
  if (snapshot.context !== context) return new Map();
  const changed = new Set<string>();
  const changedNames = new Set<string>();
  for (const [path, record] of records) {
    const old = snapshot.files.get(path);
    if (old?.hash === record.hash) continue;
    changed.add(path);
    if (old?.symbols.join() !== record.symbols.join()) return new Map();
    for (const [key, { declarations }] of record.variants) {
      const before = old.variants.get(key)?.declarations;
      if (!before || shapeOf(before) !== shapeOf(declarations)) return new Map();
      if (before.accessedNames.join() !== declarations.accessedNames.join()) changedNames.add(ANY_NAME);
      for (const name of inOnlyOne(before.accessedNames, declarations.accessedNames)) changedNames.add(name);
    }
  }
  return new Map([...snapshot.checks].filter(([, { files, accessedNames }]) =>
    !accessedNames.some((name) => changedNames.has(name)) && !files.some((path) => changed.has(path))));
}

function inOnlyOne<T>(a: readonly T[], b: readonly T[]): T[] {
  const [inA, inB] = [new Set(a), new Set(b)];
  return [...a.filter((item) => !inB.has(item)), ...b.filter((item) => !inA.has(item))];
}

/** Declarations without what an edit inside a body changes. An offset only tells between which `#if` lines it stands. */
function shapeOf(declarations: FileDeclarations): string {
  const borders = declarations.conditionalRegions?.flatMap(({ start, end }) => [start, end]) ?? [];
  return JSON.stringify({ ...declarations, accessedNames: [] }, (key, value: unknown) =>
    OFFSET_KEYS.has(key) && typeof value === 'number' ? borders.filter((border) => border <= value).length : value);
}
