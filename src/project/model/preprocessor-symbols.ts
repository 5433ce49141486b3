import type { TargetFramework } from './compilation';
import { compareVersions, platformOf } from './framework';
import type { Guess } from './guess';

const RELEASES = {
  netframework: '2.0 3.0 3.5 4.0 4.5 4.5.1 4.5.2 4.6 4.6.1 4.6.2 4.7 4.7.1 4.7.2 4.8 4.8.1',
  netstandard: '1.0 1.1 1.2 1.3 1.4 1.5 1.6 2.0 2.1',
  netcoreapp: '1.0 1.1 2.0 2.1 2.2 3.0 3.1',
};
const WINDOWS_RELEASES =
  '7.0 8.0 10.0.17763.0 10.0.18362.0 10.0.19041.0 10.0.20348.0 10.0.22000.0 10.0.22621.0 10.0.26100.0';
const FIRST_UNIFIED_VERSION = 5;
const LAST_PLAUSIBLE_VERSION = 99;

/** The preprocessor symbols that the .NET SDK defines for a framework and its platform. */
export function frameworkSymbols(framework: TargetFramework): string[] {
  const { family, version } = framework;
  if (family === 'unknown') return [];
  const symbolOf = (release: readonly number[]): string => {
    if (family === 'netframework') return `NET${release.join('')}`;
    return `${release[0]! >= FIRST_UNIFIED_VERSION ? 'NET' : family.toUpperCase()}${release.join('_')}`;
  };
  const releases = releasesUpTo(RELEASES[family], version);
  const symbols = [family.toUpperCase(), symbolOf(version)];
  if (family === 'netcoreapp' && version[0]! >= FIRST_UNIFIED_VERSION) {
    symbols.push('NET', ...platformSymbols(framework));
    const last = Math.min(version[0]!, LAST_PLAUSIBLE_VERSION);
    for (let major = FIRST_UNIFIED_VERSION; major <= last; major++) releases.push([major, 0]);
  }
  return [...symbols, ...releases.map((release) => `${symbolOf(release)}_OR_GREATER`)];
}

/** Whether the SDK defines it for some framework, as opposed to a project. */
export function isFrameworkSymbol(symbol: string): boolean {
  return /^NET(?:FRAMEWORK|STANDARD|COREAPP)?(?:\d[\d_]*(?:OR_GREATER)?)?$/.test(symbol);
}

/** A workload or an SDK that ecslint does not know defines the symbols of such a framework. */
export function platformGuesses(framework: TargetFramework): Guess[] {
  const reason = `the symbols of ${framework.name} are not all known`;
  if (framework.family === 'unknown') return [{ about: 'symbols', reason }];
  const platform = platformOf(framework)?.name.toUpperCase();
  if (!platform || platform === 'WINDOWS') return [];
  return [
    { about: 'symbols', reason, symbols: ['__*', `${platform}*`, ...(platform === 'MACCATALYST' ? ['IOS*'] : [])] },
  ];
}

function platformSymbols(framework: TargetFramework): string[] {
  const platform = platformOf(framework);
  if (!platform) return [];
  const name = platform.name.toUpperCase();
  const isWindows = name === 'WINDOWS';
  // The default version of any other platform depends on the installed workload.
  if (!isWindows && !platform.version) return [name];
  const version = (platform.version || '7.0').split('.').map(Number);
  if (version.length === 1 || (isWindows && version.length === 3)) version.push(0);
  const releases = isWindows ? releasesUpTo(WINDOWS_RELEASES, version) : [version];
  return [name, name + version.join('_'), ...releases.map((release) => `${name}${release.join('_')}_OR_GREATER`)];
}

function releasesUpTo(releases: string, version: readonly number[]): number[][] {
  const all = releases.split(' ').map((release) => release.split('.').map(Number));
  return all.filter((release) => compareVersions(release, version) <= 0);
}

/** Splits a `DefineConstants` value as the compiler does, leaving out what is no identifier. */
export function parseSymbols(text: string): string[] {
  return text.split(/[;,\s]+/).filter(isIdentifier);
}

function isIdentifier(text: string): boolean {
  return /^[A-Za-z_]\w*$/.test(text) || (text !== '' && /^[\p{L}_][\p{L}\p{N}\p{M}_]*$/u.test(text));
}
