import { utimesSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { InputError, type Notice } from '../core/notice';
import type { Workspace } from '../project/workspace-model';
import { counted } from '../core/wording';
import { build, type BuildResult } from './build';
import { BuildJudge, type BuildObjection } from './build-judge';
import { deferringInterrupts } from './interrupts';
import { namesOf } from './leftovers';
import type { Plan, PlannedFix, VerifyOptions } from './model';
import { Search } from './search';
import { type BuildTargets, dotnetTargets, targetsOfCommand } from './targets';
import { findUnwritable, TrialFiles } from './trial-files';

interface VerifyInput<P extends Plan> {
  readonly options: VerifyOptions;
  readonly cwd: string;
  readonly paths: readonly string[];
  readonly workspace: Workspace;
  /** Is called only while the files hold no fix. */
  plan(isWanted: (fix: PlannedFix) => boolean): Promise<P>;
  definesOf(path: string): readonly string[];
}

export interface Verified<P extends Plan> {
  /** What a build accepted, and the files now hold. */
  readonly kept: P;
  /** The last plan of all that was not refused. It knows which fixes failed before any build. */
  readonly widest: P;
  readonly refusals: readonly { readonly fix: PlannedFix; readonly diagnostics: readonly string[] }[];
  readonly buildCount: number;
  readonly unwritableCount: number;
  readonly notices: readonly Notice[];
}

/** Applies the fixes that give the build nothing new to say. When it throws, it has put back all that it could. */
export async function verifyFixes<P extends Plan>(input: VerifyInput<P>): Promise<Verified<P>> {
  const all = await input.plan(() => true);
  if (all.changes.length === 0)
    return { kept: all, widest: all, refusals: [], buildCount: 0, unwritableCount: 0, notices: [] };
  const targets = targetsFor(all, input);
  return deferringInterrupts(async (signal) => {
    const files = new TrialFiles(input.workspace.root, input.cwd);
    try {
      return await new Verification(input, all, targets, files, signal).run();
    } catch (error) {
      const state = files.abandon();
      if (error instanceof InputError) error.message += `\n${state}`;
      throw error;
    }
  });
}

function targetsFor({ changes }: Plan, { options, cwd, paths, workspace }: VerifyInput<Plan>): BuildTargets {
  if (options.command !== undefined) return targetsOfCommand(options.command, cwd);
  const changedPaths = new Set(changes.map(({ path }) => path));
  const targets = dotnetTargets({ cwd, paths, compilations: workspace.compilations, changedPaths });
  if (targets.commands.length > 0) return targets;
  throw new InputError(
    `--verify found nothing to give \`dotnet build\` that compiles ${namesOf(changes, cwd)}. ` +
      'Name the project or solution, or give --verify-command.',
  );
}

class Verification<P extends Plan> {
  private readonly judge: BuildJudge<P>;
  private readonly search: Search<BuildObjection>;
  private readonly offered = new Map<string, PlannedFix>();
  private unwritable: ReadonlyMap<string, string> = new Map();
  private widest: P;
  private buildCount = 0;

  constructor(
    private readonly input: VerifyInput<P>,
    private readonly all: P,
    private readonly targets: BuildTargets,
    private readonly files: TrialFiles,
    private readonly signal: AbortSignal,
  ) {
    this.widest = all;
    this.judge = new BuildJudge({
      cwd: input.cwd,
      files,
      planOf: (fixes) => this.planOf(fixes),
      build: (purpose) => this.build(purpose),
      definesOf: input.definesOf,
    });
    this.search = new Search(this.judge);
  }

  async run(): Promise<Verified<P>> {
    const { all, files, input } = this;
    if (input.options.command !== undefined) touch(all);
    await this.judge.buildUnfixed();
    this.unwritable = findUnwritable(all.changes.filter(({ path }) => this.targets.compiles(path)));
    if (!all.fixes.every(this.isOpen)) this.widest = await this.plan(this.isOpen);
    // Taking one fix back can uncover another.
    while (await this.decideOpenFixes()) this.widest = await this.plan(this.isOpen);

    const kept = this.judge.acceptedPlan ?? (await this.plan(() => false));
    files.write(kept);
    // Lets a signal in that came while the files were written.
    await setImmediate();
    this.signal.throwIfAborted();
    const notices = this.notices();
    files.keep();
    const refusals = [...this.offered.values()].flatMap((fix) => {
      const diagnostics = this.search.refused.get(fix.id)?.map(({ text }) => text);
      return diagnostics ? { fix, diagnostics: [...new Set(diagnostics)].sort() } : [];
    });
    const { widest, buildCount, unwritable } = this;
    return { kept, widest, refusals, buildCount, unwritableCount: unwritable.size, notices };
  }

  /** Whether planning again could bring up more. */
  private async decideOpenFixes(): Promise<boolean> {
    const { accepted, refused } = this.search;
    const isUndecided = (id: string): boolean => !accepted.includes(id) && !refused.has(id);
    for (const fix of this.widest.fixes) this.offered.set(fix.id, fix);
    const open = this.widest.fixes.map(({ id }) => id).filter(isUndecided);
    if (open.length === 0) return false;
    await this.search.decide(open);
    return !open.every(isUndecided) && !open.every((id) => accepted.includes(id));
  }

  private readonly isOpen = ({ id, editedPaths }: PlannedFix): boolean =>
    !this.search.refused.has(id) &&
    editedPaths.every((path) => this.targets.compiles(path) && !this.unwritable.has(path));

  private async planOf(fixes: readonly string[]): Promise<P> {
    const wanted = new Set(fixes);
    const isWanted = (fix: PlannedFix): boolean => wanted.has(fix.id) && this.isOpen(fix);
    const isWidest = wanted.size === this.widest.fixes.length && this.widest.fixes.every(isWanted);
    return isWidest ? this.widest : this.plan(isWanted);
  }

  private async plan(isWanted: (fix: PlannedFix) => boolean): Promise<P> {
    this.files.putBack();
    const plan = await this.input.plan(isWanted);
    this.signal.throwIfAborted();
    return plan;
  }

  private build(purpose: string): Promise<BuildResult> {
    const { commands } = this.targets;
    const { env, onBuild } = this.input.options;
    const what = this.buildCount === 0 ? `: ${commands.map(({ text }) => text).join('; ')}` : '';
    onBuild?.(`build ${++this.buildCount}, ${purpose}${what}`);
    return build(commands, env, this.signal);
  }

  private notices(): Notice[] {
    const unbuilt = this.all.changes.filter(({ path }) => !this.targets.compiles(path));
    const left = `--verify left ${counted(unbuilt.length, 'file')} alone that the build does not compile`;
    const advice = 'Name their projects, or give --verify-command.';
    const edited = 'it changed during the build, which had no objection, and was left as it is now.';
    return [
      ...[...this.unwritable].map(([path, cause]): Notice => ({
        kind: 'warning',
        path,
        message: `not fixed: ${cause}`,
      })),
      ...this.files.edited.map(({ path }): Notice => ({ kind: 'warning', path, message: edited })),
      ...(unbuilt.length > 0
        ? [{ kind: 'summary', message: `${left}: ${namesOf(unbuilt, this.input.cwd)}. ${advice}` } as const]
        : []),
    ];
  }
}

/** A build that skips what is up to date must print these files' old warnings too. */
function touch({ changes }: Plan): void {
  const now = new Date();
  for (const { path } of changes) {
    try {
      utimesSync(path, now, now);
    } catch {
      continue;
    }
  }
}
