import type { Level } from './finding';

export type OptionValue = boolean | number | string | readonly string[];
export type RuleOptions = Readonly<Record<string, OptionValue>>;

/** What configuration, reports and help need to know about a rule. */
export interface RuleInfo<Options extends RuleOptions = RuleOptions> {
  readonly name: string;
  readonly code: string;
  /** The highest level that the rule reports at. */
  readonly level: Level;
  /** `strict` rules are off in the `recommended` preset. */
  readonly preset: 'recommended' | 'strict';
  /** One line. */
  readonly summary: string;
  /** What is reported and why, in at most 1,024 characters of plain text. */
  readonly description: string;
  /** What to do about a finding, in plain text. */
  readonly help: string;
  readonly fix: 'safe' | 'unsafe' | 'none';
  /** An option has the type of its default. */
  readonly options?: {
    readonly [Name in keyof Options]: { readonly description: string; readonly default: Options[Name] };
  };
}
