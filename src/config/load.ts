import { basename, dirname, join, resolve } from 'node:path';
import { distinct } from '../core/collections';
import type { ConfiguredLevel } from '../core/finding';
import { InputError, type Notice } from '../core/notice';
import type { RuleInfo } from '../core/rule-info';
import { EditorConfigs } from './editor-config';
import { findConfig, type FoundConfig } from './find';
import { exceededGlobLimit } from './glob-limits';
import { type Config, type FailLevel, LANGUAGE_VERSION_PATTERN, LEVELS, type Preset, SYMBOL_PATTERN } from './model';
import type { PathTest } from './patterns';
import { describeUnknownRule, findRule } from './rule-names';
import { RuleSettings } from './rule-settings';
import type { Settings } from './settings';
import { describeUnknown } from './suggest';

/** What is given here wins over the config file; lists are added to the file's. */
export interface SettingsInput {
  readonly cwd: string;
  readonly rules: readonly RuleInfo[];
  /** What will be linted. The search for a config file starts there. */
  readonly paths?: readonly string[];
  /** `false` reads no config file. */
  readonly configFile?: string | false;
  /** Stands in for a config file in `cwd`. */
  readonly config?: Config;
  readonly preset?: Preset;
  /** By rule name or code. */
  readonly ruleLevels?: Readonly<Record<string, string>>;
  readonly ignore?: readonly string[];
  readonly defines?: readonly string[];
  readonly framework?: string;
  readonly languageVersion?: string;
  readonly failOn?: FailLevel;
  readonly reportUnusedSuppressions?: boolean;
}

export interface LoadedSettings extends Settings {
  readonly preset: Preset;
  /** Grows as `.editorconfig` files are read. */
  readonly notices: readonly Notice[];
}

export async function loadSettings(input: SettingsInput): Promise<LoadedSettings> {
  const { cwd, rules } = input;
  const notices: Notice[] = [];
  checkCompilerInputs(input);
  const flags = parseRuleLevels(rules, input.ruleLevels ?? {});
  const file = await locateConfig(input, notices);
  const origin = file?.path ?? 'config';
  const content = file ? file.content : input.config;
  const config: Config =
    content === undefined ? {} : (await import('./validate')).validateConfig(content, rules, origin);

  const base = file ? patternBase(file.path) : cwd;
  const ignoreTests = [await pathTest(origin, base, config.ignore), await pathTest('--ignore', cwd, input.ignore)];
  const overrides = await Promise.all(
    (config.overrides ?? []).map(async ({ files, rules }) => ({
      rules,
      matches: await pathTest(origin, base, [files].flat()),
    })),
  );
  const preset = input.preset ?? config.preset ?? 'recommended';
  const editorConfigs = new EditorConfigs(notices);
  const ruleSettings = new RuleSettings({ preset, rules: config.rules ?? {}, overrides, editorConfigs, flags });
  return {
    configFile: file?.path,
    preset,
    notices,
    failOn: input.failOn ?? config.failOn ?? 'warning',
    defines: distinct([...(config.defines ?? []), ...(input.defines ?? [])]),
    framework: input.framework ?? config.framework,
    languageVersion: input.languageVersion ?? config.languageVersion?.toString(),
    reportUnusedSuppressions: input.reportUnusedSuppressions ?? config.reportUnusedSuppressions ?? false,
    isIgnored: (path) => ignoreTests.some((matches) => matches(path)),
    mayBeEnabled: (rule, paths = [join(cwd, 'File.cs')]) => ruleSettings.mayBeEnabled(rule, paths),
    ruleSetting: (rule, path) => ruleSettings.settingOf(rule, path),
    editorConfig: (path) => editorConfigs.propertiesOf(path),
    editorConfigValue: (path, key) => editorConfigs.valueOf(path, key),
    editorConfigSources: (path) => editorConfigs.sourcesOf(path),
    addGlobalConfigs: (configs, sources) => editorConfigs.addGlobal(configs, sources),
    configText: (path) => editorConfigs.textOf(path),
  };
}

async function locateConfig(input: SettingsInput, notices: Notice[]): Promise<FoundConfig | undefined> {
  if (input.configFile === false || input.config !== undefined) return undefined;
  if (input.configFile === undefined) return findConfig(input.cwd, input.paths ?? [], notices);
  const path = resolve(input.cwd, input.configFile);
  return { path, content: await (await import('./read')).readConfigFile(path) };
}

/** A file in `.config` speaks of the folder above. */
function patternBase(configFile: string): string {
  const folder = dirname(configFile);
  return basename(folder) === '.config' ? dirname(folder) : folder;
}

async function pathTest(origin: string, base: string, patterns: readonly string[] = []): Promise<PathTest> {
  const limit = patterns.map(exceededGlobLimit).find((exceeded) => exceeded !== undefined);
  if (limit !== undefined) throw new InputError(`${origin}: ${limit}`);
  return patterns.length === 0 ? () => false : (await import('./patterns')).matchPatterns(base, patterns);
}

function checkCompilerInputs({ defines = [], languageVersion }: SettingsInput): void {
  const symbol = defines.find((define) => !SYMBOL_PATTERN.test(define));
  if (symbol !== undefined) throw new InputError(`"${symbol}" is not a preprocessor symbol, such as DEBUG`);
  if (languageVersion !== undefined && !LANGUAGE_VERSION_PATTERN.test(languageVersion)) {
    throw new InputError(`"${languageVersion}" is not a C# version, such as 14 or latest`);
  }
}

function parseRuleLevels(
  rules: readonly RuleInfo[],
  written: Readonly<Record<string, string>>,
): Map<string, ConfiguredLevel> {
  const levels = new Map<string, ConfiguredLevel>();
  for (const [name, value] of Object.entries(written)) {
    const rule = findRule(rules, name);
    if (!rule) throw new InputError(describeUnknownRule(rules, name));
    const level = LEVELS.find((known) => known === value.toLowerCase());
    if (!level) throw new InputError(`${name}: ${describeUnknown('level', value, LEVELS)}`);
    levels.set(rule.name, level);
  }
  return levels;
}
