import { hashOf } from '../core/hash';
import { InputError } from '../core/notice';
import { relativePath } from '../report/places';
import { counted } from '../core/wording';
import type { BuildResult } from './build';
import { Causes } from './causes';
import { kindOf, newDiagnostics, type PlacedDiagnostic } from './comparison';
import type { Plan } from './model';
import type { Judge, Objection, Verdict } from './search';
import type { TrialFiles } from './trial-files';

export interface BuildObjection extends Objection {
  /** One line, as a build would print it. */
  readonly text: string;
}

interface JudgeInput<P extends Plan> {
  readonly cwd: string;
  readonly files: TrialFiles;
  planOf(fixes: readonly string[]): Promise<P>;
  build(purpose: string): Promise<BuildResult>;
  definesOf(path: string): readonly string[];
}

const ERRORS_SHOWN = 10;

/** Writes fixes, builds, and compares the diagnostics with those from before. */
export class BuildJudge<P extends Plan> implements Judge<BuildObjection> {
  /** The last plan that a build accepted. */
  acceptedPlan?: P;
  /** What the build says without any fix. */
  private known: readonly PlacedDiagnostic[] = [];
  private readonly resultsByContent = new Map<string, BuildResult>();

  constructor(private readonly input: JudgeInput<P>) {}

  async buildUnfixed(): Promise<void> {
    const result = await this.input.build('before the fixes');
    this.requireSuccess(result, '--verify needs a build that succeeds before the fixes');
    this.known = result.diagnostics;
    this.resultsByContent.set(contentOf({ fixes: [], changes: [] }), result);
  }

  async judge(fixes: readonly string[], buildsAgain: boolean): Promise<Verdict<BuildObjection>> {
    const plan = await this.input.planOf(fixes);
    const remembered = buildsAgain ? undefined : this.resultsByContent.get(contentOf(plan));
    const result = remembered ?? (await this.buildWith(plan, `with ${counted(plan.fixes.length, 'fix', 'fixes')}`));
    const objections = this.objectionsTo(plan, result);
    if (objections.length === 0) this.acceptedPlan = plan;
    return { applied: new Set(plan.fixes.map(({ id }) => id)), objections, isRemembered: remembered !== undefined };
  }

  async recheck(fixes: readonly string[]): Promise<ReadonlySet<string>> {
    const plan = await this.input.planOf(fixes);
    const purpose = 'without the fixes in doubt';
    const first = await this.buildWith(plan, purpose);
    const result = first.failure ? await this.buildWith(plan, purpose) : first;
    this.requireSuccess(result, '--verify stopped, as the build now fails on code that it accepted before');
    const fresh = newDiagnostics(this.known, result.diagnostics);
    this.known = [...this.known, ...fresh];
    return new Set([...fresh.map(kindOf), ...this.objectionsTo(plan, first).map(({ kind }) => kind)]);
  }

  private async buildWith(plan: Plan, purpose: string): Promise<BuildResult> {
    this.input.files.write(plan);
    const result = await this.input.build(purpose);
    this.resultsByContent.set(contentOf(plan), result);
    return result;
  }

  private objectionsTo(plan: Plan, { diagnostics, failure }: BuildResult): BuildObjection[] {
    const fresh = newDiagnostics(this.known, diagnostics);
    if (fresh.length === 0 && failure) {
      const text = [failure.summary, ...failure.lastLines.slice(-1).map((line) => line.trim())].join(': ');
      return [{ kind: failure.summary, text, suspects: [] }];
    }
    const causes = new Causes(plan, this.input.definesOf);
    return fresh.map((each) => ({
      kind: kindOf(each),
      text: this.describe(each),
      suspects: causes.of(each).map(({ id }) => id),
    }));
  }

  private requireSuccess({ diagnostics, failure }: BuildResult, problem: string): void {
    if (!failure) return;
    const errors = diagnostics.filter(({ severity }) => severity === 'error').slice(0, ERRORS_SHOWN);
    const details = errors.length > 0 ? errors.map((each) => this.describe(each, true)) : failure.lastLines;
    const head = `${problem}, but ${failure.summary}${details.length > 0 ? ':' : '.'}`;
    throw new InputError([head, ...details.map((line) => `  ${line}`)].join('\n'));
  }

  /** The line of an objection would be one of a text that is not kept. */
  private describe({ path, origin, line, severity, code, message }: PlacedDiagnostic, showsLine = false): string {
    const file = path === undefined ? origin : relativePath(this.input.cwd, path);
    const place = showsLine && line !== undefined ? `${file}:${line}` : file;
    return `${place ? `${place}: ` : ''}${severity}${code ? ` ${code}` : ''}: ${message}`;
  }
}

function contentOf({ changes }: Plan): string {
  return hashOf(changes.map(({ path, after }) => `${path} ${hashOf(after)}`).join('\n'));
}
