import { relative, sep } from 'node:path';
import picomatch from 'picomatch';

export type PathTest = (path: string) => boolean;

/**
 * Globs that start at `base`, read as in `.gitignore`: one without a slash matches at any depth, a folder covers what
 * is in it, `!` takes back an earlier match. Braces work too, and a backslash is a slash.
 */
export function matchPatterns(base: string, patterns: readonly string[]): PathTest {
  const tests = patterns.map(compile);
  return (path) => {
    const inside = relative(base, path).replaceAll(sep, '/').replace(/^(\.\.\/)+/, '\0/').normalize();
    return tests.findLast(({ matches }) => matches(inside))?.includes ?? false;
  };
}

function compile(pattern: string): { includes: boolean; matches: PathTest } {
  const includes = !pattern.startsWith('!');
  const written = pattern.slice(includes ? 0 : 1).trim().normalize().replaceAll('\\', '/').replace(/\/+$/, '');
  const anchored = written.includes('/') ? written.replace(/^\.?\//, '') : `**/${written}`;
  const glob = written === '.' || written === '' ? '**' : anchored.replace(/[()|+]/g, '\\$&');
  return { includes, matches: picomatch([glob, `${glob}/**`], { dot: true, windows: false }) };
}
