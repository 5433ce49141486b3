import type { Compilation, LanguageVersion, TargetFramework } from './compilation';
import { isAtLeast } from './framework';
import type { LanguageGuess } from './guess';

/** The version that .NET 10 brought, assumed where nothing names the compiler. */
export const LATEST_VERSION = 14;
/** From .NET 5 on, C# is this many versions ahead of .NET. */
const LEAD_OVER_DOTNET = 4;

export interface LanguageSetting extends LanguageVersion {
  /** Set when the version depends on something that ecslint cannot see, such as the installed SDK. */
  readonly uncertainBecause?: string;
}

export function languageGuesses({ uncertainBecause: reason }: LanguageSetting): LanguageGuess[] {
  return reason === undefined ? [] : [{ about: 'language', reason }];
}

export function plainVersion({ number, implied }: LanguageSetting): LanguageVersion {
  return { number, ...(implied !== undefined && { implied }) };
}

/** The version that an upgrade starts from. */
export function impliedVersion({ languageVersion }: Pick<Compilation, 'languageVersion'>): number {
  return languageVersion.implied ?? languageVersion.number;
}

export function defaultLanguageVersion(framework: TargetFramework): number {
  if (isAtLeast(framework, 'netcoreapp', 5)) return framework.version[0]! + LEAD_OVER_DOTNET;
  return isAtLeast(framework, 'netcoreapp', 3) || isAtLeast(framework, 'netstandard', 2, 1) ? 8 : 7.3;
}

/** Reads a `LangVersion`. One compiler builds all of a project's `frameworks`, so the newest is a lower bound. */
export function parseLanguageVersion(
  setting: string,
  frameworks: readonly TargetFramework[],
  sdk: Compilation['sdk'],
): LanguageSetting {
  const name = setting.trim().toLowerCase();
  const number = /^(?:iso-)?(\d+(?:\.\d+)?)$/.exec(name)?.[1];
  if (number) return { number: Number(number) };
  const needed = Math.max(...frameworks.map(defaultLanguageVersion));
  if (!/^(latest|latestmajor|preview|default)$/.test(name)) {
    return { number: needed, uncertainBecause: `LangVersion "${setting}" is not a C# version` };
  }
  const pinned = sdk ? parseInt(sdk.version, 10) + LEAD_OVER_DOTNET : 0;
  const least = Math.max(needed, pinned);
  const rollForward = sdk?.rollForward?.toLowerCase();
  if (least >= LATEST_VERSION || (sdk && !rollForward?.endsWith('major'))) return { number: least, implied: least };
  // .NET Standard and .NET Framework imply no SDK. Any recent one may build them.
  const impliesSdk = sdk !== undefined || frameworks.some(({ family }) => family === 'netcoreapp');
  return {
    number: rollForward === 'major' ? least : LATEST_VERSION,
    implied: impliesSdk ? least : LATEST_VERSION - 1,
    uncertainBecause: `LangVersion is "${setting.trim()}", which depends on the installed SDK`,
  };
}
