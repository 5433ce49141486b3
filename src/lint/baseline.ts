import { compareText, groupBy } from '../core/collections';
import { type Level, LEVEL_RANK } from '../core/finding';
import { InputError } from '../core/notice';
import { plainName } from '../source/characters';
import type { IdentifiedFinding } from './fingerprint';

const VERSION = 1;
const WORD = /[\p{L}_][\p{L}\p{N}_]*/gu;
const ESCAPED_NAME = /(?<![\p{L}\p{N}_])[\p{L}\p{N}_]*(?:\\[uU]|\p{Cf})[\p{L}\p{N}\p{Cf}_\\]*/gu;
const UNWRITTEN_NAME = /\.(\.c?ctor|\.dtor|op_Implicit|op_Explicit)\b/;

/** One known finding. Findings that are alike have an entry each. */
export interface BaselineEntry {
  /** Relative, with forward slashes. */
  readonly path: string;
  readonly rule: string;
  readonly place: string;
  /** The rule's own, so that a change of settings uncovers nothing. */
  readonly level: Level;
}

export interface BaselineMatch {
  readonly fresh: readonly IdentifiedFinding[];
  readonly known: readonly IdentifiedFinding[];
  readonly unmatched: ReadonlySet<BaselineEntry>;
  /** The new path of each entry that matched in another file. */
  readonly moved: ReadonlyMap<BaselineEntry, string>;
}

/** `nameOf` gives a file's path as entries have it. */
export function entryOf(finding: IdentifiedFinding, nameOf: (path: string) => string): BaselineEntry {
  return { path: nameOf(finding.location.path), rule: finding.rule, place: finding.place, level: finding.ownLevel };
}

/**
 * An entry hides one finding at its place, unless that finding has become more severe. One whose file `isGone` does so
 * in any file, since a place names its namespace and type.
 */
export function matchBaseline(
  entries: readonly BaselineEntry[],
  findings: readonly IdentifiedFinding[],
  nameOf: (path: string) => string,
  isGone: (name: string) => boolean = () => false,
): BaselineMatch {
  const matches = new Map<IdentifiedFinding, BaselineEntry>();
  const unmatched = new Set(entries);
  const bySeverity = findings.toSorted((a, b) => LEVEL_RANK[b.ownLevel] - LEVEL_RANK[a.ownLevel]);
  const pair = (candidates: readonly BaselineEntry[], keyFor: typeof keyOf): void => {
    const waiting = groupBy(
      candidates.toSorted((a, b) => LEVEL_RANK[a.level] - LEVEL_RANK[b.level]),
      keyFor,
    );
    for (const finding of bySeverity.filter((each) => !matches.has(each))) {
      const alike = waiting.get(keyFor(entryOf(finding, nameOf)));
      const entry = alike?.at(-1);
      if (!alike || !entry || LEVEL_RANK[entry.level] < LEVEL_RANK[finding.ownLevel]) continue;
      alike.pop();
      unmatched.delete(entry);
      matches.set(finding, entry);
    }
  };
  pair(entries, keyOf);
  const homeless = [...unmatched].filter(({ path }) => isGone(path));
  if (homeless.length > 0) pair(homeless, (entry) => keyOf({ ...entry, path: '' }));
  const paths = [...matches].map(([{ location }, entry]) => [entry, nameOf(location.path)] as const);
  return {
    fresh: findings.filter((finding) => !matches.has(finding)),
    known: findings.filter((finding) => matches.has(finding)),
    unmatched,
    moved: new Map(paths.filter(([entry, path]) => entry.path !== path)),
  };
}

/** Whether a file's text lacks a word of the entry's place, so that the entry cannot match whatever else is known. */
export function isPlaceGone({ place }: BaselineEntry, text: string): boolean {
  // A place has no spaces inside its types and its flagged text.
  const code = [text, ...(text.match(ESCAPED_NAME) ?? []).map(plainName)].join().replace(/\s+/g, '');
  return (place.replace(UNWRITTEN_NAME, '').match(WORD) ?? []).some((word) => !code.includes(word));
}

/** Sorted, with one entry a line, so that a diff shows whole findings. */
export function formatBaseline(entries: readonly BaselineEntry[]): string {
  const lines = entries
    .toSorted((a, b) => compareText(keyOf(a), keyOf(b)) || compareText(a.level, b.level))
    .map(({ path, rule, place, level }) => `\n    ${JSON.stringify({ path, rule, place, level })}`);
  return `{\n  "version": ${VERSION},\n  "findings": [${lines.join(',')}\n  ]\n}\n`;
}

export function parseBaseline(path: string, text: string): BaselineEntry[] {
  const refuse = (cause: string): never => {
    throw new InputError(`${path}: ${cause}`);
  };
  if (/^<{7} /m.test(text))
    refuse('the baseline has merge conflict markers. Resolve them, or delete it and write it again.');
  let content: { version?: unknown; findings?: unknown } | null = null;
  try {
    // Deleting the last entry by hand leaves a comma.
    content = JSON.parse(text.replace(/,(?=\s*\]\s*\}\s*$)/, '')) as typeof content;
  } catch (error) {
    refuse(`this is not a baseline, as it is not JSON: ${(error as Error).message}`);
  }
  const { version, findings } = content ?? ({} as Record<string, unknown>);
  if (typeof version === 'number' && version > VERSION)
    refuse(`a baseline of version ${version} needs a newer ecslint.`);
  if (version !== VERSION || !Array.isArray(findings))
    return refuse('this is not a baseline, as it lacks "version" or "findings".');
  const damaged = findings.findIndex((entry) => !isEntry(entry));
  if (damaged >= 0) refuse(`finding ${damaged + 1} of the baseline needs a "path", a "rule", a "place" and a "level".`);
  return findings as BaselineEntry[];
}

function isEntry(value: unknown): boolean {
  const { path, rule, place, level } = (value ?? {}) as Record<string, unknown>;
  return (
    [path, rule, place].every((each) => typeof each === 'string') &&
    ['error', 'warning', 'note'].includes(level as string)
  );
}

function keyOf({ path, rule, place }: BaselineEntry): string {
  return `${path}\0${rule}\0${place}`;
}
