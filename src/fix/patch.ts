import { existsSync, realpathSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { isInside } from '../core/paths';
import { hunksBetween } from './hunks';

export interface FileChange {
  readonly path: string;
  readonly before: Uint8Array;
  readonly after: Uint8Array;
}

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
  const [oldName, newName] = [quote(`a/${name}`), quote(`b/${name}`)];
  const nameEnd = name.includes(' ') ? '\t' : '';
  return [
    `diff --git ${oldName} ${newName}`,
    `--- ${oldName}${nameEnd}`,
    `+++ ${newName}${nameEnd}`,
    ...hunksBetween(asBytes(change.before), asBytes(change.after)).flatMap((hunk) => [
      `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`,
      ...hunk.lines,
    ]),
    '',
  ].join('\n');
}

function range(start: number, count: number): string {
  return `${count === 0 ? start - 1 : start},${count}`;
}

/** Git's quoting: octal escapes for every byte that is not plain ASCII. */
function quote(name: string): string {
  const escaped = name.replace(/[^ -~]|["\\]/g, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`);
  return escaped === name ? name : `"${escaped}"`;
}
