import { parse, resolve, sep } from 'node:path';
import { distinct } from '../../core/collections';
import { childOf } from '../../core/paths';
import type { Disk, Entry } from './disk';
import { hasWildcard, parseGlob } from './glob';
import { isSearchable } from './tree';

/** Whether the user wrote a pattern, and not the name of a file. Windows' long paths start with `\\?\`. */
export function isPattern(written: string, cwd: string, disk: Disk): boolean {
  return hasWildcard(written.slice(parse(written).root.length)) && !disk.kindOf(resolve(cwd, written));
}

/**
 * The files and folders that a pattern matches, which is the program's job on Windows. `*`, `?` and `**` mean what they
 * do in a project file. They pass over build output and hidden names.
 */
export function matchesOf(pattern: string, cwd: string, disk: Disk): string[] {
  const path = resolve(cwd, pattern);
  // The working folder is never a pattern, whatever its name.
  const start = path.startsWith(childOf(cwd, '')) ? cwd : parse(path).root;
  const segments = path.slice(start.length).split(sep).filter(Boolean);
  // A folder stands for all that is in it.
  while (segments.at(-1) === '**') segments.pop();
  return segments.reduce((paths, segment) => distinct(paths.flatMap((each) => step(each, segment, disk))), [start]);
}

function step(folder: string, segment: string, disk: Disk): string[] {
  if (disk.kindOf(folder) !== 'folder') return [];
  if (!hasWildcard(segment)) return disk.kindOf(childOf(folder, segment)) ? [childOf(folder, segment)] : [];
  const entries = [...disk.list(folder).entries.values()].filter((entry) => isMatchable(entry, segment));
  if (segment === '**') {
    const folders = entries.filter((entry) => entry.isDirectory());
    return [folder, ...folders.flatMap(({ name }) => step(childOf(folder, name), segment, disk))];
  }
  const glob = parseGlob(folder, segment, (text) => text);
  return entries.filter(({ name }) => glob?.rest.test(name)).map(({ name }) => childOf(folder, name));
}

function isMatchable({ name }: Entry, segment: string): boolean {
  return isSearchable(name) && (!name.startsWith('.') || segment.startsWith('.'));
}
