import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Notice } from '../core/notice';
import type * as Read from './read';

export interface FoundConfig {
  readonly path: string;
  readonly content: unknown;
}

/**
 * The config file of one folder.
 *
 * cosmiconfig supplies the places, but its explorer is never made: on creation it runs `.config/config.js` from the
 * working folder, and it follows `$import` into scripts. Either would run code from the repository being linted.
 */
export function configIn(folder: string, notices: Notice[]): FoundConfig | undefined {
  if (!mayHoldConfig(folder)) return undefined;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Slow to load, and the callers are synchronous.
  const { CONFIG_PLACES, isScript, readDataConfig } = require('./read') as typeof Read;
  for (const place of CONFIG_PLACES) {
    const path = join(folder, place);
    if (!isFile(path) || (place === 'package.json' && !mentionsEcslint(path))) continue;
    if (isScript(path)) {
      notices.push({ kind: 'warning', path, message: 'not loaded: a script runs only when --config names it' });
      continue;
    }
    const content = readDataConfig(path);
    if (content !== undefined || place !== 'package.json') return { path, content };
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
