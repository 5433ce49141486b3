import { dirname, resolve } from 'node:path';
import type { Settings } from '../../config/settings';
import { getOrAdd } from '../../core/collections';
import { type Memo, memoOf, recall } from '../../core/reads';
import type { AnalyzerPackage, BuildProperty, CompilationForRules } from '../../project/model/build-settings';

/** The SDK's analysis modes, each of which turns on more rules than the one before. */
const MODES = ['none', 'default', 'minimum', 'recommended', 'all'] as const;
const MODE_ALIASES: Readonly<Record<string, string>> = { allenabledbydefault: 'all', alldisabledbydefault: 'none' };
const NET_ANALYZERS = 'Microsoft.CodeAnalysis.NetAnalyzers';
const MAX_RULE_SET_DEPTH = 20;

/** A diagnostic of the compiler or of an analyzer. */
export interface Diagnostic {
  readonly code: string;
  readonly category: string;
  /** For the SDK's rules: the first mode that makes it a warning. Any other is a warning by default. */
  readonly mode?: (typeof MODES)[number];
  /** Keys that set a whole category do not reach it. */
  readonly isDisabledByDefault?: boolean;
}

/** Which diagnostics one compilation's build reports as warnings or errors. */
export class BuildDiagnostics {
  private ruleSet?: Memo<ReadonlyMap<string, string>>;
  private globalConfig?: Memo<ReadonlyMap<string, string>>;
  private readonly lists = new Map<string, readonly string[]>();

  constructor(
    readonly compilation: CompilationForRules,
    private readonly settings: Settings,
  ) {}

  get runsAnalyzers(): boolean {
    return (this.property('runanalyzers') || this.property('runanalyzersduringbuild')) !== 'false';
  }

  get runsNetAnalyzers(): boolean {
    if (this.packageVersion(NET_ANALYZERS)) return true;
    const { kind, framework } = this.compilation;
    const level = this.property('analysislevel')?.split('-')[0];
    const isModern = level
      ? level !== 'none' && !(Number(level) < 5)
      : framework.family === 'netcoreapp' && framework.version[0]! >= 5;
    const stated = this.property('enablenetanalyzers');
    return kind === 'project' && (stated === '' ? isModern : stated !== 'false');
  }

  get netAnalyzersVersion(): readonly number[] | undefined {
    return this.packageVersion(NET_ANALYZERS);
  }

  get checksDocs(): boolean {
    return (
      !['', 'false'].includes(this.property('generatedocumentationfile') ?? 'true') ||
      this.property('documentationfile') !== ''
    );
  }

  /** In lower case. Empty when it is not set, and undefined when it could not be evaluated. */
  property(name: BuildProperty): string | undefined {
    const value = this.compilation.properties[name];
    return value === null ? undefined : (value ?? '').trim().toLowerCase();
  }

  /** Undefined when the package is not referenced, and empty when its version is not known. */
  packageVersion(...names: AnalyzerPackage[]): readonly number[] | undefined {
    const isNamed = ({ include }: { include: string }): boolean =>
      names.some((name) => name.toLowerCase() === include.toLowerCase());
    const reference = this.compilation.items.packagereference?.find(isNamed);
    if (!reference || /\b(analyzers|all)\b/i.test(reference.metadata.excludeassets ?? '')) return undefined;
    return (
      /^\[?([\d.]*\d)/
        .exec(reference.metadata.versionoverride ?? reference.metadata.version ?? '')?.[1]!
        .split('.')
        .map(Number) ?? []
    );
  }

  /** An `.editorconfig` or global config value, in lower case. */
  option(path: string, key: string): string | undefined {
    const globalConfig = recall((this.globalConfig ??= memoOf(() => this.readGlobalConfigs())));
    return (this.settings.editorConfigValue(path, key) ?? globalConfig.get(key))?.toLowerCase();
  }

  /** In the compiler's order: `NoWarn` and `none`, `WarningsAsErrors`, rule set, config files, mode, categories. */
  reports({ code, category, mode, isDisabledByDefault }: Diagnostic, path: string): boolean {
    const id = code.toLowerCase();
    if (this.list('nowarn').some((each) => each === id || `cs${each.padStart(4, '0')}` === id)) return false;
    const severity = this.option(path, `dotnet_diagnostic.${id}.severity`);
    if (severity === 'none') return false;
    if (this.list('warningsaserrors').includes(id)) return true;
    const stated = recall((this.ruleSet ??= memoOf(() => this.readRuleSet()))).get(id) ?? severity;
    if (stated !== undefined && stated !== 'default') return isLoud(stated);
    if (mode && stated === undefined) {
      const configured = id.startsWith('ide') ? this.styleMode : this.modeOf(category);
      if (configured >= MODES.indexOf(mode)) return true;
      if (configured === 0) return false;
    }
    const bulk =
      isDisabledByDefault || id.startsWith('cs')
        ? undefined
        : (this.option(path, `dotnet_analyzer_diagnostic.category-${category.toLowerCase()}.severity`) ??
          this.option(path, 'dotnet_analyzer_diagnostic.severity'));
    return bulk !== undefined && bulk !== 'default' ? isLoud(bulk) : mode === undefined;
  }

  /** The SDK applies a mode to the code style rules only when one is stated for them, or from level 11 on. */
  private get styleMode(): number {
    const isStated = this.property('analysislevelstyle') !== '' || this.property('analysismodestyle') !== '';
    const level = this.property('analysislevel')?.split('-')[0] || String(this.compilation.framework.version[0]);
    return isStated || level === 'preview' || Number(level) >= 11 ? this.modeOf('Style') : MODES.indexOf('default');
  }

  /** An index into `MODES`. One that cannot be evaluated is taken to be the strictest. */
  private modeOf(category: string): number {
    const [own, common] = [category.toLowerCase(), ''].map((suffix) => {
      const [level, mode] = [this.property(`analysislevel${suffix}`), this.property(`analysismode${suffix}`)];
      const inherited = level === '' && mode !== '' ? this.property('analysislevel') : level;
      return inherited === undefined || mode === undefined ? 'all' : (inherited.split('-')[1] ?? mode);
    }) as [string, string];
    const name = own === '' || own === 'default' ? common : own;
    const index = MODES.findIndex((each) => each === (MODE_ALIASES[name] ?? name));
    return index < 0 ? MODES.indexOf('default') : index;
  }

  private list(name: BuildProperty): readonly string[] {
    return getOrAdd(this.lists, name, () =>
      (this.property(name) ?? this.compilation.knownEntries[name]?.join().toLowerCase() ?? '').split(/[\s,;]+/),
    );
  }

  private readGlobalConfigs(): Map<string, string> {
    const { globalanalyzerconfigfiles = [], editorconfigfiles = [] } = this.compilation.items;
    const preambles = [...globalanalyzerconfigfiles, ...editorconfigfiles].map(({ include }) => {
      const preamble = this.settings.configText(include).split(/^\s*\[/m)[0]!;
      return new Map(
        [...preamble.matchAll(/^\s*([\w.-]+)\s*[=:]\s*([^#;\r\n]*)/gm)].map(([, key = '', value = '']) => [
          key.toLowerCase(),
          value.trim(),
        ]),
      );
    });
    const levelOf = (preamble: ReadonlyMap<string, string>): number => Number(preamble.get('global_level')) || 0;
    return new Map(preambles.sort((a, b) => levelOf(a) - levelOf(b)).flatMap((preamble) => [...preamble]));
  }

  private readRuleSet(): Map<string, string> {
    const actions = new Map<string, string>();
    const seen = new Set<string>();
    const read = (from: string, name: string, depth: number): void => {
      const path = resolve(dirname(from), name.replaceAll('\\', '/'));
      if (seen.has(path) || depth > MAX_RULE_SET_DEPTH) return;
      seen.add(path);
      const xml = this.settings.configText(path).replace(/<!--[^]*?-->/g, '');
      for (const include of elementsOf(xml, 'Include'))
        if (include.Action !== 'None') read(path, include.Path ?? '', depth + 1);
      for (const { Id = '', Action = '' } of elementsOf(xml, 'Rule'))
        actions.set(Id.toLowerCase(), Action.toLowerCase());
    };
    const { properties, projectPath } = this.compilation;
    if (properties.codeanalysisruleset) read(projectPath, properties.codeanalysisruleset.trim(), 0);
    return actions;
  }
}

function isLoud(severity: string): boolean {
  return severity === 'warning' || severity === 'error';
}

function elementsOf(xml: string, name: string): Record<string, string | undefined>[] {
  return [...xml.matchAll(new RegExp(`<${name}\\s[^>]*`, 'g'))].map(([tag]) =>
    Object.fromEntries([...tag.matchAll(/(\w+)\s*=\s*(["'])(.*?)\2/g)].map(([, key = '', , value]) => [key, value])),
  );
}

/** A version that is not known may be any. */
export function isBefore(version: readonly number[] | undefined, major: number, minor = 0): boolean {
  return version !== undefined && ((version[0] ?? 0) - major || (version[1] ?? 0) - minor) < 0;
}
