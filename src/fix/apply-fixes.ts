import { compareText, groupBy } from '../core/collections';
import type { Finding, Fix } from '../core/finding';
import type { Notice } from '../core/notice';
import { decodeSource, editBytes } from '../source/source-text';
import { checkRewrite } from './check-rewrite';
import { batchesOf, chooseFixes, type ChosenFix } from './choose-fixes';
import { formatPatch, type FileChange } from './patch';
import { FileError, forFile, replaceFiles } from './replace-file';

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

interface FixOutcome {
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

/** Applies each finding's only fix, whole or not at all. The parser must be loaded. */
export function applyFixes(request: FixRequest): FixOutcome {
  const fixed: Finding[] = [];
  const changes: FileChange[] = [];
  const notices: Notice[] = [];
  for (const batch of batchesOf(chooseFixes(request.findings, request.unsafeFixes))) {
    try {
      const batchChanges = changesOf(batch, request);
      if (batchChanges.length === 0) continue;
      if (request.mode === 'write') replaceFiles(batchChanges);
      changes.push(...batchChanges);
      fixed.push(...batch.map(({ finding }) => finding));
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      const isShared = batch.some(({ files }) => files.length > 1 && files.some(({ path }) => path === error.path));
      const aside = isShared ? '. The fixes that edit it were not applied to other files either' : '';
      notices.push({ kind: 'warning', path: error.path, message: `not fixed: ${error.message}${aside}` });
    }
  }
  changes.sort((a, b) => compareText(a.path, b.path));
  const patch = request.mode === 'diff' ? formatPatch(changes, request) : undefined;
  return { fixed, changes, patch, failedCount: notices.length, notices };
}

function changesOf(batch: readonly ChosenFix[], { fileOf }: FixRequest): FileChange[] {
  const parts = batch.flatMap(({ fix, files }) => files.map(({ path, edits }) => ({ path, fix: { ...fix, edits } })));
  return [...groupBy(parts, ({ path }) => path)].flatMap(([path, inFile]) =>
    forFile(path, () => {
      const file = fileOf(path);
      const after = rewrite(
        file,
        inFile.map(({ fix }) => fix),
      );
      return Buffer.compare(file.bytes, after) === 0 ? [] : { path, before: file.bytes, after };
    }),
  );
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
