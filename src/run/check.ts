import { distinct, getOrAdd } from '../core/collections';
import type { Notice } from '../core/notice';
import { Engine, type Tally } from '../lint/engine';
import type { Rule } from '../lint/rule';
import { summarizeTallies } from '../lint/tallies';
import { type Snapshot, type StoredCheck, WHOLE_SOLUTION } from './cache/snapshot';
import { survivingChecks } from './cache/surviving-checks';
import type { WatchedSettings } from './cache/watched-settings';
import { hashOf } from './file-record';
import type { Program } from './program';

/** Runs the rules, except where an earlier pass's result still holds. */
export class Checker {
  private readonly engine: Engine;
  private readonly context: string;
  private readonly checks: Map<string, StoredCheck>;
  private readonly summaries: Record<string, string> = {};

  constructor(
    private readonly program: Program,
    private readonly rules: readonly Rule[],
    private readonly watched: WatchedSettings,
    private readonly previous: Snapshot,
  ) {
    const { settings } = watched;
    this.engine = new Engine({ solution: program.solution, upgraded: program.upgraded, settings });
    this.context = hashOf(
      JSON.stringify([
        rules.map(({ name }) => name),
        [settings.configFile, settings.defines, settings.framework, settings.languageVersion],
        [...program.scan.failures.keys()].sort(),
        [program.solution, program.upgraded].map((solution) =>
          solution?.inputs.map(({ compilation, libraries }) => [compilation, libraries.map(({ id }) => id)]),
        ),
      ]),
    );
    this.checks =
      previous.context === this.context ? survivingChecks(previous, program.scan.records, program.sources) : new Map();
    for (const [target, { answers }] of this.checks) if (!this.watched.stillGives(answers)) this.checks.delete(target);
  }

  /** `target` is a path or `WHOLE_SOLUTION`, which must come first: what rules remember would hide what it reads. */
  isKnown(target: string): boolean {
    return this.checks.has(target);
  }

  resultOf(target: string): StoredCheck {
    return getOrAdd(this.checks, target, () => this.check(target));
  }

  summarize(tallies: readonly Tally[]): Notice[] {
    return summarizeTallies(tallies, (line, count) => {
      const key = `${count} ${line}`;
      const stored = this.previous.summaries[key];
      if (stored === undefined && !this.engine.describers.has(line)) {
        // The words come from a function, which only running the rule brings back.
        this.check([...this.checks].find(([, { output }]) => output.tallies.some((tally) => tally.line === line))![0]);
      }
      return (this.summaries[key] = stored ?? this.engine.describers.get(line)!(count));
    });
  }

  get snapshot(): Snapshot {
    const { scan, libraries } = this.program;
    // A corrupt assembly is noticed only while rules run, and a crash may not happen again.
    const isSound = !libraries.notices.some(({ kind }) => kind === 'warning');
    const checks = new Map([...this.checks].filter(([, { output }]) => isSound && output.failures.length === 0));
    return { files: scan.records, context: this.context, checks, summaries: this.summaries };
  }

  private check(target: string): StoredCheck {
    const { sources } = this.program;
    const isWhole = target === WHOLE_SOLUTION;
    sources.release();
    sources.watchesNames = isWhole;
    const files = this.program.filesOf(target);
    const output = isWhole ? this.engine.checkSolution(this.rules) : this.engine.checkFile(this.rules, files);
    for (const file of files) file.release();
    const { texts, accessedNames, unparsed } = sources.release();
    const places = [...output.reports.flatMap((report) => [report, ...(report.related ?? [])]), ...output.tallies];
    const { solution, upgraded } = this.program;
    return {
      output,
      files: distinct([...(isWhole ? [] : [target]), ...texts, ...places.map(({ location }) => location.path)]),
      accessedNames: [...accessedNames],
      withSymbols: isWhole ? [...solution.pathsWithSymbols, ...(upgraded?.pathsWithSymbols ?? [])] : undefined,
      unparsed,
      answers: this.watched.takeAnswers(),
    };
  }
}
