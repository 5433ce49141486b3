import { compareText, getOrAdd, groupBy } from '../core/collections';
import { collide, type Edit, type FileEdits } from '../core/edit';
import { editsByFile, type Finding, type Fix, fixToApply } from '../core/finding';

export interface ChosenFix {
  readonly finding: Finding;
  readonly fix: Fix;
  readonly files: readonly FileEdits[];
}

/** The fixes that one round can apply together. Moves into blocks go last, so that a later round can plan them around the others. */
export function chooseFixes(findings: readonly Finding[], unsafeFixes: boolean): ChosenFix[] {
  const offered = findings.flatMap((finding) => {
    const fix = fixToApply(finding, unsafeFixes);
    return fix ? { finding, fix, files: editsByFile(finding, fix) } : [];
  });
  const rank = ({ fix }: ChosenFix): number => (fix.keepsCompiledCode ? 1 : 0);
  const taken = new Map<string, Edit[]>();
  const takenIn = (path: string): Edit[] => getOrAdd(taken, path, () => []);
  const sequences = new Set<string>();
  // A move must not take a method from under a fix that waits for its turn.
  const waiting = new Set<string>();
  return offered
    .sort((a, b) => rank(a) - rank(b))
    .filter(({ finding, fix, files }) => {
      const { path } = finding.location;
      const sequence = fix.sequence === undefined ? undefined : `${fix.sequence}\n${path}`;
      const mustWait =
        (sequence !== undefined && sequences.has(sequence)) ||
        (fix.keepsCompiledCode && waiting.has(path)) ||
        files.some((file) => file.edits.some((edit) => takenIn(file.path).some((other) => collide(edit, other))));
      if (mustWait) {
        if (!fix.keepsCompiledCode) waiting.add(path);
        return false;
      }
      if (sequence !== undefined) sequences.add(sequence);
      for (const file of files) for (const edit of file.edits) takenIn(file.path).push(edit);
      return true;
    });
}

/** Fixes that share a file, directly or by way of others, are in one batch. The batches are in the order of their paths. */
export function batchesOf(fixes: readonly ChosenFix[]): ChosenFix[][] {
  const links = new Map<string, string>();
  const firstPathOf = (path: string): string => {
    let first = path;
    for (let next = links.get(first); next !== undefined; next = links.get(first)) first = next;
    return first;
  };
  for (const { finding, files } of fixes) {
    const firsts = new Set([finding.location, ...files].map(({ path }) => firstPathOf(path)));
    const sorted = [...firsts].sort(compareText);
    for (const path of sorted.slice(1)) links.set(path, sorted[0]!);
  }
  return [...groupBy(fixes, ({ finding }) => firstPathOf(finding.location.path))]
    .sort(([a], [b]) => compareText(a, b))
    .map(([, batch]) => batch);
}
