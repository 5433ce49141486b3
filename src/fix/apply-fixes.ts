import { compareText, groupBy } from '../core/collections';
import type { Edit } from '../core/edit';
import type { Finding, Fix } from '../core/finding';
import type { Notice } from '../core/notice';
import { decodeSource, editBytes } from '../source/source-text';
import { checkRewrite } from './check-rewrite';
import { formatPatch, type FileChange } from './patch';
import { replaceFile } from './replace-file';

export interface FixableFile {
  /** What the file held when it was read. */
  readonly bytes: Uint8Array;
  /** The preprocessor symbols of each compilation that compiles it. */
  readonly defineSets: readonly (readonly string[])[];
}

export interface FixRequest {
  readonly findings: readonly Finding[];
  readonly fileOf: (path: string) => FixableFile;
  readonly unsafeFixes: boolean;
  /** `diff` writes nothing. */
  readonly mode: 'write' | 'diff';
  /** The workspace's root and the working folder, which decide how the patch names files. */
  readonly root: string;
  readonly cwd: string;
}

export interface FixOutcome {
  /** The findings whose fix was applied. One whose edits overlap an earlier fix's is left for another round. */
  readonly fixed: readonly Finding[];
  /** Sorted by path. */
  readonly changes: readonly FileChange[];
  /** Set in `diff` mode. */
  readonly patch?: Uint8Array;
  /** The files that were left alone because of a failure; each has a warning in `notices`. */
  readonly failedCount: number;
  readonly notices: readonly Notice[];
}

/** Applies each finding's only fix. The parser must be loaded. */
export function applyFixes(request: FixRequest): FixOutcome {
  const fixable = request.findings.filter((finding) => isFixable(finding, request.unsafeFixes));
  const byFile = [...groupBy(fixable, (finding) => finding.location.path)].sort(([a], [b]) => compareText(a, b));
  const fixed: Finding[] = [];
  const changes: FileChange[] = [];
  const notices: Notice[] = [];
  for (const [path, findings] of byFile) {
    try {
      const file = request.fileOf(path);
      const chosen = withoutOverlaps(findings);
      const after = rewrite(
        file,
        chosen.map((finding) => finding.fixes[0]!),
      );
      if (Buffer.compare(file.bytes, after) === 0) continue;
      if (request.mode === 'write') replaceFile(path, file.bytes, after);
      changes.push({ path, before: file.bytes, after });
      fixed.push(...chosen);
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      notices.push({ kind: 'warning', path, message: `not fixed: ${cause}` });
    }
  }
  const patch = request.mode === 'diff' ? formatPatch(changes, request) : undefined;
  return { fixed, changes, patch, failedCount: notices.length, notices };
}

export function isFixable(finding: Finding, unsafeFixes: boolean): boolean {
  return finding.fixes.length === 1 && (unsafeFixes || finding.fixes[0]!.unsafeBecause === undefined);
}

function rewrite(file: FixableFile, fixes: readonly Fix[]): Uint8Array {
  const after = editBytes(
    file.bytes,
    fixes.flatMap((fix) => fix.edits),
  );
  const problem = checkRewrite(decodeSource(file.bytes).text, decodeSource(after).text, fixes, file.defineSets);
  if (problem) throw new Error(problem);
  return after;
}

/** Moves into blocks go last, so that a later round can plan them around the other fixes. */
function withoutOverlaps(findings: readonly Finding[]): Finding[] {
  const rank = (finding: Finding): number => (finding.fixes[0]!.keepsCompiledCode ? 1 : 0);
  const taken: Edit[] = [];
  return findings
    .toSorted((a, b) => rank(a) - rank(b))
    .filter(({ fixes }) => {
      const { edits } = fixes[0]!;
      if (edits.some((edit) => taken.some((other) => collide(edit, other)))) return false;
      for (const edit of edits) taken.push(edit);
      return true;
    });
}

/** Two edits that start together collide even when they only insert, as nothing says which comes first. */
function collide(a: Edit, b: Edit): boolean {
  return a.start === b.start || (a.start < b.end && b.start < a.end);
}
