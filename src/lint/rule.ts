import type { Settings } from '../config/settings';
import type { Finding, Fix, Level, RelatedLocation } from '../core/finding';
import type { RuleInfo, RuleOptions } from '../core/rule-info';
import type { Location } from '../core/span';
import type { Compilation } from '../project/model/compilation';
import type { FileModel } from '../symbols/file-model';
import type { Solution } from '../symbols/solution';
import type { Grounds } from './premises';

/**
 * What a rule found in one compilation. Reports of one rule at one place become one finding: it has the words of the
 * most severe, the related locations of all, and only the fixes that all of them offer.
 */
export interface Report extends Pick<Finding, 'cause' | 'upgradeEffect'> {
  readonly location: Location;
  /** Left out when the finding does not depend on the framework. */
  readonly compilation?: Compilation;
  /** The rule's highest level by default. */
  readonly level?: Level;
  readonly message: string;
  readonly advice: string;
  readonly related?: readonly RelatedLocation[];
  readonly fixes?: readonly Fix[];
  /** The report is held back when a guess about the build could change these, or the text that it points to. */
  readonly grounds?: Grounds;
}

export interface RuleContext<Options extends RuleOptions = RuleOptions> {
  readonly solution: Solution;
  /** The same code under the framework that `--upgrade-to` names. */
  readonly upgraded?: Solution;
  readonly settings: Settings;
  optionsFor(path: string): Options;
  /** Reports in generated, ignored or unselected files are dropped, so a rule need not check. */
  report(report: Report): void;
  /** Counts a place towards a line of the run's summary; `describe` is given the number of distinct places. */
  tally(location: Location, describe: (count: number) => string): void;
}

export interface Rule<Options extends RuleOptions = RuleOptions> extends RuleInfo<Options> {
  /** It runs only with `--upgrade-to`. Without that, its suppressions and baseline entries are not called unused. */
  readonly needsUpgrade?: boolean;
  /** Its findings say "never", so they must hold in every compilation of the file, and in the other builds too. */
  readonly speaksOfEveryBuild?: boolean;
  /** Runs for each file in each compilation, and reports only in that file. */
  checkFile?(file: FileModel, context: RuleContext<Options>): void;
  /** The same, but it runs once for each file, and is given the file as each of its compilations sees it. */
  checkViews?(views: readonly FileModel[], context: RuleContext<Options>): void;
  /** Runs once, for findings that no single file leads to. An edit to anything that it read runs all of it again. */
  checkSolution?(context: RuleContext<Options>): void;
}

export function defineRule<Options extends RuleOptions = Record<string, never>>(rule: Rule<Options>): Rule<Options> {
  return rule;
}
