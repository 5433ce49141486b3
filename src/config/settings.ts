import type { ConfiguredLevel, Level } from '../core/finding';
import type { Notice } from '../core/notice';
import type { RuleInfo, RuleOptions } from '../core/rule-info';
import type { Config, FailLevel, Preset } from './model';

export interface RuleSetting {
  readonly level: ConfiguredLevel;
  /** Complete: defaults are filled in. */
  readonly options: RuleOptions;
}

/** What is given here wins over the config file; lists are added to the file's. */
export interface SettingsOrigin {
  readonly cwd: string;
  /** What will be linted. The run's own config is the nearest above all of it. */
  readonly paths?: readonly string[];
  /** `false` reads no config file. */
  readonly configFile?: string | false;
  /** What `configFile` held, once it is read. It may be a script or a pipe, so it is read only once. */
  readonly configRead?: { readonly content: unknown };
  /** Stands in for a config file in `cwd`. */
  readonly config?: Config;
  readonly preset?: Preset;
  /** By rule name or code. */
  readonly ruleLevels?: Readonly<Record<string, string>>;
  /** Names or codes. Every other rule is off. */
  readonly only?: readonly string[];
  readonly ignore?: readonly string[];
  readonly defines?: readonly string[];
  readonly framework?: string;
  readonly languageVersion?: string;
  readonly failOn?: FailLevel;
  readonly reportUnusedSuppressions?: boolean;
}

/** The config files, `.editorconfig` files and flags, resolved. Paths are absolute. */
export interface Settings {
  /** The config above all that is linted. It gives `defines`, `framework` and `languageVersion`. */
  readonly configFile?: string;
  /** Preprocessor symbols added to every compilation. */
  readonly defines: readonly string[];
  readonly framework?: string;
  readonly languageVersion?: string;
  /** Set by `--only`: the names of the rules that may run. */
  readonly only?: ReadonlySet<string>;
  /** Gives the same settings in another thread. */
  readonly origin: SettingsOrigin;
  /** Grows as config and `.editorconfig` files are read. */
  readonly notices: readonly Notice[];
  /** The lowest level at which a finding in this file fails the run. */
  failOn(path: string): Level | 'never';
  /** The baseline that a config names for this file. */
  baselineOf(path: string): string | undefined;
  reportsUnusedSuppressions(path: string): boolean;
  /** A warning for each config of these files that asks for other compiler inputs than the run has. */
  unappliedKeys(paths: readonly string[]): Notice[];
  /** An ignored file supplies declarations, but is never reported on or fixed. */
  isIgnored(path: string): boolean;
  /** False when the rule need not run: no config or `.editorconfig` of `paths` turns it on. */
  mayBeEnabled(rule: RuleInfo, paths?: Iterable<string>): boolean;
  /** Later wins: preset, the nearest config file, its overrides, `.editorconfig`, `--rule`. */
  ruleSetting(rule: RuleInfo, path: string): RuleSetting;
  /** The `.editorconfig` and `.globalconfig` properties of a file, with lower-case keys and values as written. */
  editorConfig(path: string): ReadonlyMap<string, string>;
  /** One of those properties. Much cheaper when it is asked of many files and seldom set. */
  editorConfigValue(path: string, key: string): string | undefined;
  /** All that `editorConfig(path)` depends on besides the path. Cheap: files in one folder get the same string. */
  editorConfigSources(path: string): string;
  /** Makes the analyzer configs that a project names apply to its sources, as a `.globalconfig` above them does. */
  addGlobalConfigs(configs: readonly string[], sources: readonly string[]): void;
  /** The text of a rule set or an analyzer config that a project names. Empty when it cannot be read. */
  configText(path: string): string;
}
