import { dirname } from 'node:path';
import { getOrAdd } from '../../core/collections';
import { childOf, resolveWritten, slashedBelow } from '../../core/paths';
import type { Disk } from './disk';
import { isSearchable, type SourceTree } from './tree';

const MAX_WILDCARDS = 8;
const MAX_FOLDERS_OUTSIDE_TREE = 5000;

/** An MSBuild wildcard pattern: a fixed folder, and a test of the paths below it. */
interface Glob {
  readonly base: string;
  readonly rest: RegExp;
  /** How many levels below `base` a match can lie. */
  readonly depth: number;
}

export function hasWildcard(pattern: string): boolean {
  return /[*?]/.test(pattern);
}

/** Only `*`, `?` and `**` are special, and case is ignored. Undefined when too many wildcards would make it slow. */
export function parseGlob(folder: string, pattern: string, unescape: (text: string) => string): Glob | undefined {
  const segments = pattern.split(/[\\/]/);
  const first = segments.findIndex(hasWildcard);
  const wild = segments.slice(first).filter((segment) => segment !== '' && segment !== '.');
  if (wild.join('/').split(/\*+/).length > MAX_WILDCARDS + 1) return undefined;
  const parts = wild.map((segment, index) => {
    const isLast = index === wild.length - 1;
    if (segment === '**') return isLast ? '.*' : '(?:.*/)?';
    const source = (segment === '*.*' ? '*' : segment).replace(/\*+|\?|[^*?]+/g, (token) => {
      if (hasWildcard(token)) return token === '?' ? '[^/]' : '[^/]*';
      return unescape(token).replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
    });
    return isLast ? source : `${source}/`;
  });
  return {
    base: resolveWritten(folder, unescape(first === 0 ? '.' : `${segments.slice(0, first).join('/')}/`)),
    rest: new RegExp(`^${parts.join('')}$`, 'is'),
    depth: wild.includes('**') ? Infinity : wild.length,
  };
}

/** Tests paths that are in lower case. */
export function globMatcher({ base, rest }: Glob): (lowerPath: string) => boolean {
  const folder = base.toLowerCase();
  const prefix = childOf(folder, '');
  return (path) => path.startsWith(prefix) && rest.test(slashedBelow(prefix, path));
}

/** Finds the files that globs match. Below a glob's fixed folder, it skips what the source tree skips. */
export class GlobSearch {
  private readonly results = new Map<string, readonly string[] | undefined>();

  constructor(
    private readonly disk: Disk,
    private readonly tree: SourceTree,
  ) {}

  /** Undefined when the search is too wide, as when an empty property makes it start at the disk's root. */
  filesOf(glob: Glob): readonly string[] | undefined {
    return getOrAdd(this.results, `${glob.base}\n${glob.rest.source}`, () => this.search(glob));
  }

  private search({ base: written, rest, depth }: Glob): string[] | undefined {
    const base = this.disk.find(written);
    if (base === undefined) return [];
    if (depth === Infinity && dirname(base) === base) return undefined;
    const files: string[] = [];
    let foldersLeft = MAX_FOLDERS_OUTSIDE_TREE;
    const visit = (folder: string, prefix: string, levels: number): void => {
      if (!this.tree.folders.has(folder) && --foldersLeft < 0) return;
      for (const entry of this.disk.list(folder).entries.values()) {
        const path = childOf(folder, entry.name);
        if (this.tree.skipped.has(path)) continue;
        if (entry.isDirectory() || this.tree.folders.has(path)) {
          if (levels > 1 && isSearchable(entry.name)) visit(path, `${prefix}${entry.name}/`, levels - 1);
        } else if (rest.test(prefix + entry.name)) {
          files.push(path);
        }
      }
    };
    visit(base, '', depth);
    return foldersLeft < 0 ? undefined : files;
  }
}
