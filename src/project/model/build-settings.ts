// What rules may know of a project's build. Any change to it outdates every cached result, so it leaves out what no
// rule reads, such as the version numbers that most changes to project files are about.
import type { BuildSettings, Compilation, ProjectItem } from './compilation';

const PROPERTY_NAMES = [
  'codeanalysisruleset',
  'documentationfile',
  'enablenetanalyzers',
  'enforcecodestyleinbuild',
  'generatedocumentationfile',
  'nowarn',
  'nullable',
  'runanalyzers',
  'runanalyzersduringbuild',
  'warningsaserrors',
  // The oracle compiles what the rules see, and needs these too.
  'allowunsafeblocks',
  'outputtype',
] as const;

/** `AnalysisLevel` and `AnalysisMode`, which a category may follow. */
type AnalysisProperty = `analysis${string}`;
type NamedProperty = (typeof PROPERTY_NAMES)[number];
type ByProperty<T> = Readonly<Partial<Record<NamedProperty, T>> & Record<AnalysisProperty, T>>;

export type BuildProperty = NamedProperty | AnalysisProperty;

/** Only these packages keep their metadata. */
export type AnalyzerPackage = `${string}Analyzer${string}`;

export interface CompilationForRules extends Compilation {
  readonly properties: ByProperty<string | null>;
  readonly knownEntries: ByProperty<readonly string[]>;
}

export function forRules(compilation: Compilation): CompilationForRules {
  // The other guesses are weighed after the rules have run, so that no cached result rests on them.
  const guesses = compilation.guesses.filter(({ about }) => about === 'language' || about === 'files');
  return { ...compilation, ...buildSettingsOf(compilation), guesses };
}

/** The compilation with its own settings, and with those of each other build. */
export function inEveryBuild(compilation: CompilationForRules): CompilationForRules[] {
  const { otherSettings = [] } = compilation;
  return [compilation, ...otherSettings.map((settings) => ({ ...compilation, ...buildSettingsOf(settings) }))];
}

export function buildSettingsOf({
  properties,
  knownEntries = {},
  items,
}: BuildSettings): Pick<CompilationForRules, keyof BuildSettings> {
  return {
    properties: buildPropertiesOf(properties),
    knownEntries: buildPropertiesOf(knownEntries),
    items: { ...items, packagereference: items.packagereference?.map(packageForRules) ?? [] },
  };
}

function buildPropertiesOf<T>(all: Readonly<Record<string, T>>): ByProperty<T> {
  return Object.fromEntries(Object.entries(all).filter(([name]) => isBuildProperty(name)));
}

export function isBuildProperty(name: string): boolean {
  return name.startsWith('analysis') || (PROPERTY_NAMES as readonly string[]).includes(name);
}

function packageForRules(item: ProjectItem): ProjectItem {
  return /analyzer/i.test(item.include) ? item : { include: item.include, metadata: {} };
}
