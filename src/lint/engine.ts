import type { Settings } from '../config/settings';
import { InputError, type Notice } from '../core/notice';
import type { Location } from '../core/span';
import type { FileModel } from '../symbols/file-model';
import type { Solution } from '../symbols/solution';
import { type Premises, premisesOf } from './premises';
import type { Report, Rule, RuleContext } from './rule';

/** A report as plain data. */
export interface RuleReport extends Omit<Report, 'compilation' | 'grounds'> {
  readonly rule: string;
  readonly compilationId?: string;
  readonly premises?: Premises;
}

export interface Tally {
  readonly rule: string;
  /** Tallies count towards one line of the summary when their words are the same. */
  readonly line: string;
  readonly location: Location;
}

/** Plain data, so that it can be cached. */
export interface RuleOutput {
  readonly reports: RuleReport[];
  readonly tallies: Tally[];
  /** A warning for each rule that threw. */
  readonly failures: Notice[];
}

/** They may be replaced between two checks. */
interface Solutions {
  readonly solution: Solution;
  readonly upgraded?: Solution;
}

/** Calls rules and collects what they say. */
export class Engine {
  /** The words for each tallied line. */
  readonly describers = new Map<string, (count: number) => string>();

  constructor(
    private readonly solutions: Solutions,
    private readonly settings: Settings,
  ) {}

  checkSolution(rule: Rule): RuleOutput {
    return this.collect([rule], undefined, (each, context) => each.checkSolution?.(context));
  }

  /** Checks a file in each compilation that holds it. */
  checkFile(rules: readonly Rule[], views: readonly FileModel[]): RuleOutput {
    return this.collect(rules, views[0]?.path, (rule, context) => {
      rule.checkViews?.(views, context);
      if (rule.checkFile) for (const file of views) rule.checkFile(file, context);
    });
  }

  private collect(
    rules: readonly Rule[],
    path: string | undefined,
    check: (rule: Rule, context: RuleContext) => void,
  ): RuleOutput {
    const output: RuleOutput = { reports: [], tallies: [], failures: [] };
    const { reports, tallies, failures } = output;
    const [first] = rules;
    if (!first) return output;
    let running = first;
    const context = this.contextFor(() => running, output);
    rules.forEach((rule) => {
      running = rule;
      const reportCount = reports.length;
      const tallyCount = tallies.length;
      try {
        check(rule, context);
      } catch (error) {
        if (error instanceof InputError) throw error;
        // Reports from some of the compilations would name the wrong frameworks, and offer fixes that the others refuse.
        reports.length = reportCount;
        tallies.length = tallyCount;
        const message = `${rule.name} was skipped: ${describeCrash(error)}.`;
        failures.push({ kind: 'warning', message, isBug: isBug(error), ...(path !== undefined && { path }) });
      }
    });
    return output;
  }

  private contextFor(running: () => Rule, { reports, tallies }: RuleOutput): RuleContext {
    const { solution, upgraded } = this.solutions;
    const { settings } = this;
    return {
      solution,
      upgraded,
      settings,
      optionsFor: (file) => settings.ruleSetting(running(), file).options,
      report: ({ compilation, grounds, ...report }) => {
        // Copying evaluates getters now, while failures are caught and the cache sees what is read.
        const fixes = report.fixes?.map((fix) => ({ ...fix }));
        const premises = grounds && premisesOf(grounds);
        reports.push({ ...report, fixes, premises, rule: running().name, compilationId: compilation?.id });
      },
      tally: (location, describe) => {
        const { code, name } = running();
        const line = `${code} ${describe(2)}`;
        this.describers.set(line, describe);
        tallies.push({ rule: name, line, location });
      },
    };
  }
}

export function isEmpty({ reports, tallies, failures }: RuleOutput): boolean {
  return reports.length + tallies.length + failures.length === 0;
}

export function combineOutputs(outputs: readonly RuleOutput[]): RuleOutput {
  return {
    reports: outputs.flatMap(({ reports }) => reports),
    tallies: outputs.flatMap(({ tallies }) => tallies),
    failures: outputs.flatMap(({ failures }) => failures),
  };
}

/** Neither bad input nor an overflow of the stack. */
export function isBug(error: unknown): boolean {
  return !(error instanceof InputError) && !/call stack/i.test(String(error));
}

export function describeCrash(error: unknown): string {
  return isBug(error)
    ? `ecslint has a bug (${(error as Partial<Error>).message ?? String(error)})`
    : 'the code is nested too deeply';
}
