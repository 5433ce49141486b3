import { distinct } from '../../core/collections';
import { asObject, asString, asStrings, type JsonObject } from '../files/text';
import type { Guess } from '../model/guess';
import { parseSymbols } from '../model/preprocessor-symbols';
import type { UnityHome } from './home';
import { isInRange, openVersionSymbols, orNewerSymbols, parseVersion } from './versions';

const EDITOR = 'Editor';
const EDITOR_SYMBOL = 'UNITY_EDITOR';
/** The first editor with C# 6 or later, assumed as the oldest where nothing names one. */
const OLDEST_EDITOR = [2017, 1];
const SYMBOLS = parseSymbols(
  `DEBUG TRACE CSHARP_7_OR_LATER CSHARP_7_3_OR_NEWER
  NET_STANDARD NET_STANDARD_2_0 NET_STANDARD_2_1 NETSTANDARD NETSTANDARD2_1`,
);
const PLATFORM_SYMBOLS = [
  ...`EDITOR_* STANDALONE* ANDROID* IOS* IPHONE* TVOS* VISIONOS* WEBGL* WEBPLAYER WSA* WINRT* METRO* WP* PS* XBOX*
  GAMECORE* SWITCH* WII* LUMIN QNX EMBEDDED_LINUX SERVER 64 ASSERTIONS ANALYTICS ADS PURCHASING INCLUDE_TESTS`
    .split(/\s+/)
    .map((name) => `UNITY_${name}`),
  ...['PLATFORM_*', 'ENABLE_*', 'WINDOWS_UWP', 'NETFX_CORE', 'DEVELOPMENT_BUILD'],
  ...['NET_STANDARD*', 'NETSTANDARD*', 'NET_4_6', 'NET_UNITY_4_8', 'NET_2_0*', 'NET_LEGACY'],
];

/** The one build in which an assembly is read: the editor's, or a player's if the editor does not compile it. */
export class UnityBuild {
  readonly isInEditor: boolean;
  readonly isEditorOnly: boolean;
  readonly defines: readonly string[];
  private readonly included: readonly string[];
  private readonly excluded: readonly string[];
  /** Of each, one alternative must hold: `A`, or `!A`. */
  private readonly constraints: readonly (readonly string[])[];
  /** The symbols of `versionDefines`, and whether each is defined where that is known. */
  private readonly versionDefines: readonly (readonly [string, boolean | undefined])[];
  private readonly chosen: readonly string[];

  constructor(
    definition: JsonObject,
    private readonly home: UnityHome,
    private readonly flagSymbols: readonly string[],
  ) {
    this.included = asStrings(definition.includePlatforms);
    this.excluded = asStrings(definition.excludePlatforms);
    this.constraints = asStrings(definition.defineConstraints)
      .map((constraint) => constraint.replace(/\s/g, ''))
      .filter((constraint) => constraint !== '')
      .map((constraint) => constraint.split('||'));
    this.versionDefines = versionDefinesOf(definition, home);
    this.isInEditor = this.allows(EDITOR) && !this.requires(`!${EDITOR_SYMBOL}`);
    this.isEditorOnly = this.included.join() === EDITOR || this.requires(EDITOR_SYMBOL);
    const given = new Set([
      ...SYMBOLS,
      // Every editor runs on some system, and code that tells them apart may not parse without one.
      ...(this.isInEditor ? [EDITOR_SYMBOL, 'UNITY_EDITOR_WIN'] : []),
      ...editorSymbols(home),
      ...flagSymbols,
      ...this.ownSymbols,
    ]);
    // Where the assembly is compiled at all, its constraints hold.
    const unmet = this.constraints.filter((alternatives) => !holds(alternatives, given));
    this.chosen = unmet.flatMap((each) => each.find((symbol) => symbol !== EDITOR_SYMBOL) ?? []);
    this.defines = distinct([...given, ...this.chosen.flatMap(parseSymbols)]).filter(
      (symbol) => !this.chosen.includes(`!${symbol}`),
    );
  }

  /** Whether this build compiles the other assembly too. */
  compiles(other: UnityBuild): boolean {
    const platforms = this.isInEditor ? [EDITOR] : this.included.filter((platform) => platform !== EDITOR);
    const isOnPlatform =
      platforms.length > 0 ? platforms.every((platform) => other.allows(platform)) : other.included.length === 0;
    const defines = new Set([...this.defines, ...other.ownSymbols]);
    return isOnPlatform && other.constraints.every((alternatives) => holds(alternatives, defines));
  }

  /** `isSeenByPlayer`: an assembly that the editor does not compile references this one, and sees no editor code. */
  guesses(isSeenByPlayer: boolean): Guess[] {
    const { editorVersion, oldestEditor = OLDEST_EDITOR, playerSymbols } = this.home;
    const isOpen = (symbol: string): boolean =>
      !this.flagSymbols.includes(symbol) && !this.requires(symbol) && !this.requires(`!${symbol}`);
    const guess = (reason: string, candidates: readonly string[], differsByBuild = false): Guess[] => {
      const symbols = candidates.filter(isOpen);
      return symbols.length > 0
        ? [{ about: 'symbols', reason, symbols, ...(differsByBuild && { differsByBuild }) }]
        : [];
    };
    const unknownPackages = this.versionDefines.filter(([, isDefined]) => isDefined === undefined);
    const isForBoth = this.isInEditor && !this.isEditorOnly;
    return [
      ...guess("Unity's platform and player settings define symbols", [...PLATFORM_SYMBOLS, ...playerSymbols]),
      ...guess('Unity also compiles the code for players', isForBoth ? [EDITOR_SYMBOL] : [], !isSeenByPlayer),
      ...guess("Unity's version is not known", editorVersion ? [] : openVersionSymbols(oldestEditor)),
      ...guess(
        "the versions of Unity's packages are not known",
        unknownPackages.map(([symbol]) => symbol),
      ),
      ...guess('defineConstraints can be met in several ways', this.chosen.flatMap(parseSymbols)),
    ];
  }

  private get ownSymbols(): string[] {
    return this.versionDefines.filter(([, isDefined]) => isDefined).map(([symbol]) => symbol);
  }

  private allows(platform: string): boolean {
    return this.included.length > 0 ? this.included.includes(platform) : !this.excluded.includes(platform);
  }

  private requires(condition: string): boolean {
    return this.constraints.some((alternatives) => alternatives.join() === condition);
  }
}

function holds(alternatives: readonly string[], defines: ReadonlySet<string>): boolean {
  return alternatives.some((each) => (each.startsWith('!') ? !defines.has(each.slice(1)) : defines.has(each)));
}

function editorSymbols({ editorVersion, oldestEditor = OLDEST_EDITOR }: UnityHome): string[] {
  if (!editorVersion) return orNewerSymbols(oldestEditor);
  const releases = editorVersion.map((_, index) => `UNITY_${editorVersion.slice(0, index + 1).join('_')}`);
  return [...releases, ...orNewerSymbols(editorVersion)];
}

function versionDefinesOf(
  { versionDefines }: JsonObject,
  { editorVersion, packages }: UnityHome,
): [string, boolean | undefined][] {
  const isMet = (name: string, expression: string): boolean | undefined => {
    if (name !== 'Unity' && !packages?.has(name)) return packages && false;
    const version = name === 'Unity' ? editorVersion : parseVersion(packages?.get(name));
    return expression === '' || (version && isInRange(version, expression));
  };
  return (Array.isArray(versionDefines) ? versionDefines : [])
    .map(asObject)
    .flatMap(({ name, expression, define }) =>
      parseSymbols(asString(define) ?? '').map((symbol): [string, boolean | undefined] => [
        symbol,
        isMet(asString(name) ?? '', asString(expression) ?? ''),
      ]),
    );
}
