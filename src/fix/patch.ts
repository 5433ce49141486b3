import { existsSync, realpathSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { structuredPatch, type StructuredPatchHunk } from 'diff';
import { isInside } from '../core/paths';

export interface FileChange {
  readonly path: string;
  readonly before: Uint8Array;
  readonly after: Uint8Array;
}

/** Finding the shortest patch is quadratic. With more changed lines than this, one hunk replaces the whole file. */
const MAX_CHANGED_LINES = 4000;
const NO_LINE_END = '\\ No newline at end of file';

/**
 * A patch for `git apply`. It is made of the files' own bytes, so that any encoding and line end survives.
 * Paths start at the repository's root, or outside a repository at the working folder, as git expects.
 */
export function formatPatch(changes: readonly FileChange[], folders: { root: string; cwd: string }): Uint8Array {
  const { root, cwd } = folders;
  const base = !existsSync(join(root, '.git')) && changes.every(({ path }) => isInside(path, cwd)) ? cwd : root;
  return Buffer.from(changes.map((change) => formatFile(nameInPatch(base, change.path), change)).join(''), 'latin1');
}

/** Git does not follow symbolic links, so the patch names their targets. */
function nameInPatch(base: string, path: string): string {
  const steps = existsSync(path) ? relative(realpathSync(base), realpathSync(path)) : relative(base, path);
  return asBytes(Buffer.from(steps.split(sep).join('/')));
}

/** One character for each byte. */
function asBytes(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString('latin1');
}

function formatFile(name: string, change: FileChange): string {
  const [before, after] = [asBytes(change.before), asBytes(change.after)];
  const shortest = structuredPatch('', '', before, after, '', '', { context: 3, maxEditLength: MAX_CHANGED_LINES });
  const [oldName, newName] = [quote(`a/${name}`), quote(`b/${name}`)];
  const nameEnd = name.includes(' ') ? '\t' : '';
  return [
    `diff --git ${oldName} ${newName}`,
    `--- ${oldName}${nameEnd}`,
    `+++ ${newName}${nameEnd}`,
    ...(shortest?.hunks ?? [wholeFileHunk(before, after)]).flatMap((hunk) => [
      `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`,
      ...hunk.lines,
    ]),
    '',
  ].join('\n');
}

function range(start: number, count: number): string {
  return `${count === 0 ? start - 1 : start},${count}`;
}

function wholeFileHunk(before: string, after: string): StructuredPatchHunk {
  const side = (sign: string, text: string): { count: number; lines: string[] } => {
    const lines = text
      .replace(/\n$/, '')
      .split('\n')
      .map((line) => sign + line);
    return { count: lines.length, lines: text.endsWith('\n') ? lines : [...lines, NO_LINE_END] };
  };
  const [removed, added] = [side('-', before), side('+', after)];
  const lines = [...removed.lines, ...added.lines];
  return { oldStart: 1, oldLines: removed.count, newStart: 1, newLines: added.count, lines };
}

/** Git's quoting: octal escapes for every byte that is not plain ASCII. */
function quote(name: string): string {
  const escaped = name.replace(/[^ -~]|["\\]/g, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`);
  return escaped === name ? name : `"${escaped}"`;
}
