import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import type { Notice } from '../core/notice';

export interface FoundConfig {
  readonly path: string;
  readonly content: unknown;
}

/**
 * The nearest config at or above the folder that holds all the paths, or else at or above `cwd`.
 *
 * cosmiconfig supplies the places, but its explorer is never made: on creation it runs `.config/config.js` from the
 * working folder, and it follows `$import` into scripts. Either would run code from the repository being linted.
 */
export async function findConfig(
  cwd: string,
  paths: readonly string[],
  notices: Notice[],
): Promise<FoundConfig | undefined> {
  const folders = new Set([...foldersUpToRepository(commonFolder(cwd, paths)), ...foldersUpToRepository(cwd)]);
  for (const folder of folders) {
    if (!mayHoldConfig(folder)) continue;
    const { getDefaultSearchPlaces } = await import('cosmiconfig');
    const { isScript, readConfigFile } = await import('./read');
    for (const place of getDefaultSearchPlaces('ecslint')) {
      const path = join(folder, place);
      if (!isFile(path) || (place === 'package.json' && !mentionsEcslint(path))) continue;
      if (isScript(path)) {
        notices.push({ kind: 'warning', path, message: 'not loaded: a script runs only when --config names it' });
        continue;
      }
      const content = await readConfigFile(path);
      if (content !== undefined || place !== 'package.json') return { path, content };
    }
  }
  return undefined;
}

/** Spares most runs the loading of cosmiconfig. */
function mayHoldConfig(folder: string): boolean {
  return namesIn(folder).some(
    (name) =>
      name.includes('ecslint') ||
      (name === 'package.json' && mentionsEcslint(join(folder, name))) ||
      (name === '.config' && namesIn(join(folder, name)).some((inner) => inner.includes('ecslint'))),
  );
}

function orElse<T>(fallback: T, read: () => T): T {
  try {
    return read();
  } catch {
    return fallback;
  }
}

const namesIn = (folder: string): string[] => orElse([], () => readdirSync(folder));
export const isFile = (path: string): boolean =>
  orElse(false, () => statSync(path, { throwIfNoEntry: false })?.isFile() ?? false);
/** Without its zero bytes, ASCII in UTF-16 reads as ASCII. */
const mentionsEcslint = (path: string): boolean =>
  isFile(path) && orElse(false, () => /"ecslint"\s*:\s*\{/.test(readFileSync(path, 'latin1').replaceAll('\0', '')));

function commonFolder(cwd: string, paths: readonly string[]): string {
  const [first = cwd, ...others] = paths.map((path) => resolve(cwd, path));
  let folder = first;
  for (const path of others) {
    while (path !== folder && !path.startsWith(folder + sep) && dirname(folder) !== folder) folder = dirname(folder);
  }
  return folder;
}

function* foldersUpToRepository(start: string): Generator<string> {
  for (let folder = start; ; folder = dirname(folder)) {
    yield folder;
    if (dirname(folder) === folder || existsSync(join(folder, '.git'))) return;
  }
}
