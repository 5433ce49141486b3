import { distinct } from '../../core/collections';
import type { FileDeclarations } from '../../declarations/model';
import { possibleEnumCasts } from '../../semantic/enums/casts';
import type { FileRecord } from '../file-record';
import { ANY_NAME, type Sources } from '../sources';
import { diffDeclarations } from './declaration-diff';
import { type Snapshot, type StoredCheck, WHOLE_SOLUTION } from './snapshot';

/** A branch switch changes so many names that nearly every file has one. */
const MAX_NAMES = 40;

/** How the files differ from a snapshot's, when no difference matters everywhere. */
class Changes {
  readonly paths = new Set<string>();
  readonly accessedNames = new Set<string>();
  readonly memberNames = new Set<string>();
  /** With the file that declares each. */
  readonly types: { readonly name: string; readonly path: string }[] = [];
  /** Those of `paths` whose declarations changed. */
  readonly redeclared = new Set<string>();
  /** Something changed that rules search all declarations for, without making symbols. */
  isSearchedFor = false;

  /** False when the change matters everywhere. */
  add(path: string, old: FileRecord | undefined, record: FileRecord): boolean {
    this.paths.add(path);
    return (
      old?.symbols.join() === record.symbols.join() &&
      [...record.variants].every(([key, { declarations }]) => {
        const before = old.variants.get(key)?.declarations;
        return before !== undefined && this.addVariant(path, before, declarations);
      })
    );
  }

  private addVariant(path: string, before: FileDeclarations, after: FileDeclarations): boolean {
    const change = diffDeclarations(before, after);
    if (!change) return false;
    for (const name of change.memberNames) this.memberNames.add(name);
    for (const name of change.typeNames) this.types.push({ name, path });
    if (before.accessedNames.join() !== after.accessedNames.join()) this.accessedNames.add(ANY_NAME);
    for (const name of inOnlyOne(before.accessedNames, after.accessedNames)) this.accessedNames.add(name);
    const isRedeclared = change.memberNames.length + change.typeNames.length > 0;
    if (isRedeclared) this.redeclared.add(path);
    // What a cast starts from is looked for among the types of the file's members.
    const casts = possibleEnumCasts(after).join();
    const castsMayDiffer = casts !== possibleEnumCasts(before).join() || (isRedeclared && casts !== '');
    this.isSearchedFor ||= change.isSearchedFor || castsMayDiffer;
    return this.memberNames.size + this.types.length <= MAX_NAMES;
  }
}

/** The checks of a snapshot that still hold for the files as they are now. `Rule` states what this relies on. */
export function survivingChecks(
  snapshot: Snapshot,
  records: ReadonlyMap<string, FileRecord>,
  sources: Sources,
): Map<string, StoredCheck> {
  const changes = new Changes();
  for (const [path, record] of records) {
    const old = snapshot.files.get(path);
    if (old?.hash !== record.hash && !changes.add(path, old, record)) return new Map();
  }

  const stale = new Set(changes.paths);
  const names = distinct([...changes.memberNames, ...changes.types.map(({ name }) => name)]);
  for (const path of names.length > 0 ? records.keys() : []) {
    const found = sources.namesIn(path, names);
    if (changes.types.some((type) => type.path !== path && found.includes(type.name))) return new Map();
    if (found.length > 0) stale.add(path);
  }

  const checks = new Map(
    [...snapshot.checks].filter(
      ([, { files, accessedNames }]) =>
        !accessedNames.some((name) => changes.accessedNames.has(name)) && !files.some((path) => stale.has(path)),
    ),
  );
  const sawChange = checks.get(WHOLE_SOLUTION)?.withSymbols?.some((path) => changes.redeclared.has(path));
  if (sawChange || changes.isSearchedFor) checks.delete(WHOLE_SOLUTION);
  return checks;
}

function inOnlyOne<T>(a: readonly T[], b: readonly T[]): T[] {
  const [inA, inB] = [new Set(a), new Set(b)];
  return [...a.filter((item) => !inB.has(item)), ...b.filter((item) => !inA.has(item))];
}
