import { join, resolve } from 'node:path';
import { distinct } from '../core/collections';
import type { ConfiguredLevel } from '../core/finding';
import { InputError, type Notice } from '../core/notice';
import type { RuleInfo } from '../core/rule-info';
import { EditorConfigs } from './editor-config';
import { frameworkName } from './framework-name';
import { type Config, LANGUAGE_VERSION_PATTERN, LEVELS, type Preset, SYMBOL_PATTERN } from './model';
import { describeUnknownRule, findRule } from './rule-names';
import { createScope, pathTest, type ScopeContext } from './scope';
import { onlyScope, type Scopes, ScopeTree } from './scope-tree';
import type { Settings, SettingsOrigin } from './settings';
import { describeUnknown } from './suggest';

export interface SettingsInput extends SettingsOrigin {
  readonly rules: readonly RuleInfo[];
}

export interface LoadedSettings extends Settings {
  readonly preset: Preset;
}

type CompilerInputs = Pick<Settings, 'defines' | 'framework' | 'languageVersion'>;

export async function loadSettings(input: SettingsInput): Promise<LoadedSettings> {
  const { rules, ...given } = input;
  const { cwd, preset } = given;
  const notices: Notice[] = [];
  checkCompilerInputs(input);
  const flags = parseRuleLevels(rules, input.ruleLevels ?? {});
  const only = input.only && parseOnly(rules, input.only);
  for (const { name } of rules) if (only && !only.has(name)) flags.set(name, 'off');
  const editorConfigs = new EditorConfigs(notices);
  const origin = { ...given, configRead: given.configRead ?? (await readNamedConfig(given)) };
  const scopes = loadScopes(origin, { cwd, rules, preset, flags, only, editorConfigs }, notices);
  const { ofRun } = scopes;
  const isIgnoredByFlag = pathTest('--ignore', cwd, input.ignore);
  const compilerInputs = compilerInputsOf(ofRun.config, input);
  return {
    configFile: ofRun.configFile,
    preset: ofRun.preset,
    only,
    origin,
    notices,
    ...compilerInputs,
    failOn: (path) => input.failOn ?? scopes.of(path).config.failOn ?? 'warning',
    baselineOf: (path) => scopes.baselineOf(path),
    reportsUnusedSuppressions: (path) =>
      input.reportUnusedSuppressions ?? (!only && scopes.of(path).config.reportUnusedSuppressions === true),
    unappliedKeys: (paths) =>
      distinct(paths.map((path) => scopes.of(path))).flatMap(({ configFile: path, config }): Notice | [] => {
        const wanted = compilerInputsOf(config, input);
        const keys = (['defines', 'framework', 'languageVersion'] as const).filter(
          (key) => config[key] !== undefined && String(wanted[key]) !== String(compilerInputs[key]),
        );
        const reason = "only a config above all that is linted can set that. Lint this config's folder on its own";
        return keys.length > 0 ? { kind: 'warning', path, message: `${keys.join(', ')} not applied: ${reason}.` } : [];
      }),
    isIgnored: (path) => isIgnoredByFlag(path) || scopes.isIgnored(path),
    mayBeEnabled: (rule, paths = [join(cwd, 'File.cs')]) => {
      for (const path of paths) if (scopes.of(path).rules.mayBeEnabled(rule, path)) return true;
      return false;
    },
    ruleSetting: (rule, path) => scopes.of(path).rules.settingOf(rule, path),
    editorConfig: (path) => editorConfigs.propertiesOf(path),
    editorConfigValue: (path, key) => editorConfigs.valueOf(path, key),
    editorConfigSources: (path) => editorConfigs.sourcesOf(path),
    addGlobalConfigs: (configs, sources) => editorConfigs.addGlobal(configs, sources),
    configText: (path) => editorConfigs.textOf(path),
  };
}

async function readNamedConfig({ cwd, config, configFile }: SettingsOrigin): Promise<SettingsOrigin['configRead']> {
  if (typeof configFile !== 'string' || config !== undefined) return undefined;
  return { content: await (await import('./read')).readConfigFile(resolve(cwd, configFile)) };
}

function loadScopes(origin: SettingsOrigin, context: ScopeContext, notices: Notice[]): Scopes {
  const { cwd, config, configFile, configRead, paths = [] } = origin;
  if (configFile === false || config !== undefined) return onlyScope(createScope({ content: config }, context));
  if (configFile === undefined) return new ScopeTree(paths, context, notices);
  return onlyScope(createScope({ path: resolve(cwd, configFile), content: configRead?.content }, context));
}

function compilerInputsOf(config: Config, input: SettingsInput): CompilerInputs {
  const framework = input.framework ?? config.framework;
  return {
    defines: distinct([...(config.defines ?? []), ...(input.defines ?? [])]),
    framework: framework && frameworkName(framework),
    languageVersion: input.languageVersion ?? config.languageVersion?.toString(),
  };
}

function checkCompilerInputs({ defines = [], languageVersion }: SettingsInput): void {
  const symbol = defines.find((define) => !SYMBOL_PATTERN.test(define));
  if (symbol !== undefined) throw new InputError(`"${symbol}" is not a preprocessor symbol, such as DEBUG`);
  if (languageVersion !== undefined && !LANGUAGE_VERSION_PATTERN.test(languageVersion)) {
    throw new InputError(`"${languageVersion}" is not a C# version, such as 14 or latest`);
  }
}

function parseOnly(rules: readonly RuleInfo[], written: readonly string[]): Set<string> {
  if (written.length === 0) throw new InputError('--only needs the name or the code of a rule');
  return new Set(written.map((name) => knownRule(rules, name).name));
}

function knownRule(rules: readonly RuleInfo[], nameOrCode: string): RuleInfo {
  const rule = findRule(rules, nameOrCode);
  if (!rule) throw new InputError(describeUnknownRule(rules, nameOrCode));
  return rule;
}

function parseRuleLevels(
  rules: readonly RuleInfo[],
  written: Readonly<Record<string, string>>,
): Map<string, ConfiguredLevel> {
  const levels = new Map<string, ConfiguredLevel>();
  for (const [name, value] of Object.entries(written)) {
    const rule = knownRule(rules, name);
    const level = LEVELS.find((known) => known === value.toLowerCase());
    if (!level) throw new InputError(`${name}: ${describeUnknown('level', value, LEVELS)}`);
    levels.set(rule.name, level);
  }
  return levels;
}
