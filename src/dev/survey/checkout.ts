import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { LintReport } from '../../report/json-report';
import { currentBackEnd, loadParser } from '../../syntax/parser';
import { withFolder } from '../scratch/folder';
import { type Edits, planEdits } from './edits';
import { type Difference, differenceOf } from './findings';
import { type Run, runNode, tellsOfBug } from './runner';

export const STEPS = ['lint', 'time', 'diff', 'upgrade', 'cache'] as const;
export type Step = (typeof STEPS)[number];

interface SurveyOptions {
  /** The command-line script of the build that is surveyed. */
  readonly bin: string;
  /** That of a build whose findings it is compared with. */
  readonly otherBin?: string;
  readonly steps: readonly Step[];
  readonly upgradeTo: string;
  readonly outputFolder: string;
  readonly timeoutSeconds: number;
}

/** What a step gives is absent when the step was not asked for, or gave nothing. */
export interface CheckoutResult {
  readonly folder: string;
  readonly crashes: readonly string[];
  readonly report?: LintReport;
  readonly seconds?: number;
  readonly parseSeconds?: number;
  readonly difference?: Difference;
  readonly patchedFiles?: number;
  readonly upgrade?: LintReport;
  readonly isCacheRight?: boolean;
}

export function surveyCheckout(folder: string, options: SurveyOptions): Promise<CheckoutResult> {
  return new CheckoutSurvey(folder, options).run();
}

class CheckoutSurvey {
  private readonly crashes: string[] = [];

  constructor(
    private readonly folder: string,
    private readonly options: SurveyOptions,
  ) {}

  async run(): Promise<CheckoutResult> {
    const { steps, otherBin, upgradeTo } = this.options;
    const cold = steps.includes('lint') || steps.includes('time') || otherBin ? this.report('lint', []) : undefined;
    const parseSeconds = steps.includes('time') ? await this.plainParse() : undefined;
    const other = otherBin === undefined ? undefined : this.report('other-build', [], otherBin);
    return {
      folder: this.folder,
      crashes: this.crashes,
      ...cold,
      parseSeconds,
      difference: cold && other && differenceOf(other.report.findings, cold.report.findings),
      patchedFiles: steps.includes('diff') ? this.patch() : undefined,
      upgrade: steps.includes('upgrade') ? this.report('upgrade', ['--upgrade-to', upgradeTo])?.report : undefined,
      isCacheRight: steps.includes('cache') ? await this.checkCache() : undefined,
    };
  }

  private async plainParse(): Promise<number | undefined> {
    await loadParser();
    const script = join(__dirname, '../benchmark/plain-parse.cjs');
    const { seconds, crash } = runNode(this.folder, [script, currentBackEnd().name], this.options.timeoutSeconds);
    return crash === undefined ? seconds : undefined;
  }

  private report(step: string, args: string[], bin?: string): { report: LintReport; seconds: number } | undefined {
    const { stdout, seconds, crash } = this.ecslint(step, ['--no-cache', '--format', 'json', ...args], bin);
    this.save(`${step}.json`, stdout);
    const report = parseReport(stdout);
    const bug = report ? report.notices.find(({ message }) => tellsOfBug(message))?.message : 'no JSON report';
    if (crash === undefined && bug !== undefined) this.crashes.push(`${step}: ${bug}`);
    return report && { report, seconds };
  }

  private patch(): number | undefined {
    const { stdout, stderr, crash } = this.ecslint('diff', ['--no-cache', '--diff']);
    this.save('diff.patch', stdout);
    this.save('diff.txt', stderr);
    return crash === undefined ? (stdout.match(/^--- .*\n\+\+\+ /gm)?.length ?? 0) : undefined;
  }

  private async checkCache(): Promise<boolean | undefined> {
    let edits: Edits;
    try {
      edits = await planEdits(this.folder);
    } catch (error) {
      this.crashes.push(`cache: no edit could be chosen: ${String(error)}`);
      return undefined;
    }
    return withFolder({}, (cache) => {
      const cached = (step: string): Run => this.ecslint(step, ['--cache-dir', cache, '--format', 'json']);
      let last = cached('filling the cache');
      // Nothing is awaited while files are edited, so the handler of a signal waits for the undoing.
      try {
        for (const edit of edits.rounds) {
          edit();
          last = cached('cached after edits');
        }
        const cold = this.ecslint('cold after edits', ['--no-cache', '--format', 'json']);
        if (cold.stdout === last.stdout) return cold.stdout === '' ? undefined : true;
        this.save('edited-cached.json', last.stdout);
        this.save('edited-cold.json', cold.stdout);
        return false;
      } finally {
        edits.undo();
      }
    });
  }

  private ecslint(step: string, args: readonly string[], bin = this.options.bin): Run {
    const run = runNode(this.folder, [bin, '--fail-on', 'never', ...args, '.'], this.options.timeoutSeconds);
    if (run.crash !== undefined) {
      this.crashes.push(`${step}: ${run.crash}`);
      this.save(`${step.replaceAll(' ', '-')}-crash.txt`, run.stderr);
    }
    return run;
  }

  private save(name: string, text: string): void {
    const folder = join(this.options.outputFolder, basename(this.folder));
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

function parseReport(text: string): LintReport | undefined {
  try {
    return JSON.parse(text) as LintReport;
  } catch {
    return undefined;
  }
}
