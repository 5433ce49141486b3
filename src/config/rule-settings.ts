import { getOrAdd } from '../core/collections';
import type { ConfiguredLevel } from '../core/finding';
import type { RuleInfo, RuleOptions } from '../core/rule-info';
import { type EditorConfigs, SEVERITIES } from './editor-config';
import type { Preset, RuleEntries, RuleEntry } from './model';
import type { PathTest } from './patterns';
import type { RuleSetting } from './settings';

/** All entries are by rule name. */
export interface RuleLayers {
  readonly preset: Preset;
  readonly rules: RuleEntries;
  readonly overrides: readonly { readonly matches: PathTest; readonly rules: RuleEntries }[];
  readonly editorConfigs: EditorConfigs;
  readonly flags: ReadonlyMap<string, ConfiguredLevel>;
  /** These are on whatever the preset and `rules` say. What turns them off for some files still holds. */
  readonly only?: ReadonlySet<string>;
}

/** Works out a rule's level and options for a file. */
export class RuleSettings {
  private readonly bases = new Map<RuleInfo, RuleSetting>();
  private readonly onInConfig = new Map<RuleInfo, boolean>();
  private readonly severityKeys = new Map<RuleInfo, readonly string[]>();

  constructor(private readonly layers: RuleLayers) {}

  settingOf(rule: RuleInfo, path: string): RuleSetting {
    let setting = this.baseOf(rule);
    for (const { rules, matches } of this.layers.overrides) {
      if (rules[rule.name] !== undefined && matches(path)) setting = withEntry(setting, rules[rule.name]);
    }
    return withEntry(setting, this.layers.flags.get(rule.name) ?? this.severityOf(rule, path));
  }

  mayBeEnabled(rule: RuleInfo, path: string): boolean {
    const flag = this.layers.flags.get(rule.name);
    if (flag !== undefined) return flag !== 'off';
    const isOnInConfig = getOrAdd(this.onInConfig, rule, () => {
      const base = this.baseOf(rule);
      const settings = [base, ...this.layers.overrides.map(({ rules }) => withEntry(base, rules[rule.name]))];
      return settings.some(({ level }) => level !== 'off');
    });
    return isOnInConfig || (this.severityOf(rule, path) ?? 'off') !== 'off';
  }

  private baseOf(rule: RuleInfo): RuleSetting {
    return getOrAdd(this.bases, rule, () => {
      const level = rule.preset === 'recommended' || this.layers.preset === 'strict' ? rule.level : 'off';
      const defaults = Object.entries(rule.options ?? {}).map(([name, option]) => [name, option.default]);
      const base = withEntry(
        { level, options: Object.fromEntries(defaults) as RuleOptions },
        this.layers.rules[rule.name],
      );
      return base.level === 'off' && this.layers.only?.has(rule.name) ? withEntry(base, rule.level) : base;
    });
  }

  private severityOf(rule: RuleInfo, path: string): ConfiguredLevel | undefined {
    const keys = getOrAdd(this.severityKeys, rule, () =>
      [rule.code, rule.name].map((id) => `dotnet_diagnostic.${id.toLowerCase()}.severity`),
    );
    for (const key of keys) {
      const severity = this.layers.editorConfigs.valueOf(path, key);
      if (severity !== undefined) return SEVERITIES.get(severity.toLowerCase());
    }
    return undefined;
  }
}

function withEntry(setting: RuleSetting, entry: RuleEntry | undefined): RuleSetting {
  if (entry === undefined) return setting;
  if (typeof entry === 'string') return { level: entry, options: setting.options };
  return { level: entry.level ?? setting.level, options: { ...setting.options, ...entry.options } };
}
