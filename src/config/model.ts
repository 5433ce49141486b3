import type { ConfiguredLevel } from '../core/finding';
import type { RuleOptions } from '../core/rule-info';

export const PRESETS = ['recommended', 'strict'] as const;
export const LEVELS = ['error', 'warning', 'note', 'off'] as const;
export const FAIL_LEVELS = ['error', 'warning', 'note', 'never'] as const;

export const SYMBOL_PATTERN: RegExp = /^[^\s\d!-/:-@[-^`{-~][^\s!-/:-@[-^`{-~]*$/;
export const LANGUAGE_VERSION_PATTERN: RegExp = /^(\d{1,2}(\.\d)?|latest|latest[mM]ajor|preview|default)$/;

export type Preset = (typeof PRESETS)[number];
export type FailLevel = (typeof FAIL_LEVELS)[number];

export type RuleEntry = ConfiguredLevel | { readonly level?: ConfiguredLevel; readonly options?: RuleOptions };
/** By rule name or code. */
export type RuleEntries = Readonly<Record<string, RuleEntry>>;

export interface Override {
  readonly files: string | readonly string[];
  readonly rules: RuleEntries;
}

/** The content of a config file. */
export interface Config {
  readonly preset?: Preset;
  readonly rules?: RuleEntries;
  readonly ignore?: readonly string[];
  readonly overrides?: readonly Override[];
  readonly defines?: readonly string[];
  readonly framework?: string;
  readonly languageVersion?: string | number;
  readonly baseline?: string;
  readonly failOn?: FailLevel;
  readonly reportUnusedSuppressions?: boolean;
}
