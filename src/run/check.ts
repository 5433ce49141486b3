import { releaseBodies } from '../binding/bodies';
import { changedFacts } from '../cache/changed-facts';
import type { Snapshot } from '../cache/snapshot';
import type { WatchedSettings } from '../cache/watched-settings';
import { inOnlyOne } from '../core/collections';
import { spreadChanges } from '../core/fact-groups';
import { Fact, VOLATILE } from '../core/facts';
import { hashOf } from '../core/hash';
import type { Notice } from '../core/notice';
import { noteRead, type ReadLog, remember } from '../core/reads';
import type { Location } from '../core/span';
import { Engine, isEmpty, type RuleOutput, type Tally } from '../lint/engine';
import type { Rule } from '../lint/rule';
import { summarizeTallies } from '../lint/tallies';
import type { Program } from '../program/program';
import type { CompilationForRules } from '../project/model/build-settings';
import { HeapWatch } from './heap-watch';

/** A path, or a rule that checks the whole solution. */
type Target = string | Rule;

/** What another thread found, in the form in which an earlier pass would have left it. */
export interface Share extends Pick<Snapshot, 'results' | 'groups' | 'answers'> {
  readonly unparsed: readonly Location[];
}

/** Runs the rules, except where an earlier pass's result still holds. */
export class Checker {
  private readonly engine: Engine;
  private readonly heap = new HeapWatch();
  private readonly context: string;
  private inherited: Snapshot['groups'] = [];
  private readonly summaries: Record<string, string> = {};
  /** A target that counts towards each tallied line. */
  private readonly targetsByTallyLine = new Map<string, Target>();

  /** Without a `log`, no result of this pass can be used by another. */
  constructor(
    private readonly program: Program,
    private readonly rules: readonly Rule[],
    private readonly watched: WatchedSettings,
    private readonly previous: Snapshot,
    private readonly log?: ReadLog,
  ) {
    this.engine = new Engine(program, watched.settings);
    this.context = log || previous.context ? this.contextOf() : '';
    const changed = previous.results.size > 0 && previous.context === this.context && changedFacts(previous, program);
    if (!changed) return;
    const isGone = (path: string): boolean => previous.holders.has(path) && !program.holders.has(path);
    for (const fact of [VOLATILE, ...watched.askAgain(previous.answers, isGone)]) changed.add(fact);
    spreadChanges(changed, (this.inherited = previous.groups));
    const isChanged = (fact: number): boolean => changed.has(fact);
    previous.results.forEach((memo, key) => memo.reads.some(isChanged) || program.results.set(key, memo));
  }

  isKnown(target: Target): boolean {
    return this.program.results.has(keyOf(target));
  }

  /** Undefined when the rules have nothing to say. */
  outputOf(target: Target): RuleOutput | undefined {
    const { results } = this.program;
    const check = (): unknown => remember(results, keyOf(target), () => this.check(target));
    const known = results.get(keyOf(target));
    const output = (known ? known.value : this.log ? this.log.watch(check) : check()) as RuleOutput | undefined;
    if (output) for (const { line } of output.tallies) this.targetsByTallyLine.set(line, target);
    return output;
  }

  get share(): Share {
    const { results, sources } = this.program;
    const groups = this.log ? [this.log.groups.chunk] : [];
    return { results, groups, answers: this.watched.answers, unparsed: sources.unparsed };
  }

  adopt({ results, groups, answers, unparsed }: Share): void {
    // Asking reads the same configs here, and so gives their warnings. An answer differs if one was saved meanwhile.
    if (this.watched.askAgain(answers, () => false).length > 0) return;
    this.inherited = [...this.inherited, ...groups];
    results.forEach((memo, key) => this.program.results.has(key) || this.program.results.set(key, memo));
    for (const location of unparsed) this.program.sources.unparsed.push(location);
  }

  summarize(tallies: readonly Tally[]): Notice[] {
    return summarizeTallies(tallies, (line, count) => {
      const key = `${count} ${line}`;
      return (this.summaries[key] = this.previous.summaries[key] ?? this.describerOf(line)(count));
    });
  }

  /** The words come from a function, which only running the rule brings back. */
  private describerOf(line: string): (count: number) => string {
    const target = this.targetsByTallyLine.get(line);
    if (target !== undefined && !this.engine.describers.has(line)) this.check(target);
    const describe = this.engine.describers.get(line);
    // The pass then starts again without the cache.
    if (!describe) throw new Error(`no rule gives the cached tally "${line}" any longer`);
    return describe;
  }

  get snapshot(): Snapshot {
    const { scan, holders, results, libraries, workspaces } = this.program;
    // A corrupt assembly is noticed only while rules run.
    const log = libraries.notices.some(({ kind }) => kind === 'warning') ? undefined : this.log;
    return {
      files: scan.records,
      holders,
      context: this.context,
      results: log ? results : new Map(),
      groups: log ? [...this.inherited, log.groups.chunk] : [],
      answers: log ? this.watched.answers : {},
      summaries: this.summaries,
      projects: workspaces.current.stored,
    };
  }

  private contextOf(): string {
    const { solution, upgraded, scan } = this.program;
    const { configFile, defines, framework, languageVersion } = this.watched.settings;
    return hashOf(
      JSON.stringify([
        this.rules.map(({ name }) => name),
        [configFile, defines, framework, languageVersion],
        [...scan.failures.keys()].sort(),
        [solution, upgraded].map((each) =>
          each?.inputs.map(({ compilation, libraries }) => [withoutFiles(compilation), libraries.map(({ id }) => id)]),
        ),
      ]),
    );
  }

  private check(target: Target): RuleOutput | undefined {
    const { sources, solution, upgraded } = this.program;
    const path = typeof target === 'string' ? target : undefined;
    const output =
      typeof target === 'string'
        ? this.engine.checkFile(this.rules, solution.viewsOf(target))
        : this.engine.checkSolution(target);
    releaseBodies(solution);
    if (upgraded) releaseBodies(upgraded);
    sources.release(path);
    if (this.heap.hasOutgrown()) this.program.dropSymbols();

    const { reports, tallies, failures } = output;
    if (path !== undefined) noteRead(Fact.File, path);
    if (isEmpty(output)) return undefined;
    // Any edit to a file moves the places in it.
    for (const { location } of [...reports, ...reports.flatMap(({ related }) => related ?? []), ...tallies])
      noteRead(Fact.File, location.path);
    // A crash may not happen again.
    if (failures.length > 0) noteRead(Fact.Volatile);
    return output;
  }
}

function keyOf(target: Target): string {
  return typeof target === 'string' ? target : `rule ${target.name}`;
}

/** A file that joins a compilation must not outdate the results of all the others. */
function withoutFiles(compilation: CompilationForRules): CompilationForRules {
  const guesses = compilation.guesses.map((guess) =>
    guess.about === 'language' && guess.paths ? { ...guess, paths: inOnlyOne(guess.paths, compilation.files) } : guess,
  );
  return { ...compilation, files: [], guesses };
}
