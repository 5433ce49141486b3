import { join, relative, sep } from 'node:path';
import picomatch from 'picomatch';

export type PathTest = (path: string) => boolean;

/**
 * Globs that start at `base`, read as in `.gitignore`: one without a slash matches at any depth, a folder covers what
 * is in it, `!` takes back an earlier match. Braces work too, and a backslash is a slash.
 */
export function matchPatterns(base: string, patterns: readonly string[]): PathTest {
  const tests = patterns.map((pattern) => compile(base, pattern));
  return (path) => tests.findLast(({ matches }) => matches(path))?.includes ?? false;
}

function compile(base: string, pattern: string): { includes: boolean; matches: PathTest } {
  const includes = !pattern.startsWith('!');
  const written = pattern
    .slice(includes ? 0 : 1)
    .trim()
    .normalize()
    .replaceAll('\\', '/')
    .replace(/\/+$/, '');
  const [, upwards = '', rest = ''] = /^((?:\.{0,2}(?:\/|$))*)(.*)$/s.exec(written) ?? [];
  const start = join(base, upwards);
  const glob = (written.includes('/') ? rest : `**/${rest}`).replace(/[()|+]/g, '\\$&');
  const isMatch = picomatch(rest === '' ? '**' : [glob, `${glob}/**`], { dot: true, windows: false });
  // `**` does not match `..`, so a linked file outside `start` is given a made-up folder there.
  const fromStart = (path: string): string =>
    relative(start, path)
      .replaceAll(sep, '/')
      .replace(/^(\.\.\/)+/, '\0/');
  return { includes, matches: (path) => isMatch(fromStart(path).normalize()) };
}
