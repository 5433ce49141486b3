import { resolve } from 'node:path';
import { distinct, getOrAdd, groupBy } from '../core/collections';
import { fixToApply } from '../core/finding';
import { InputError, type Notice } from '../core/notice';
import { counted } from '../core/wording';
import type { IdentifiedFinding } from '../lint/fingerprint';
import type { Workspace } from '../project/workspace-model';
import type { Analysis } from './analysis';
import { BaselineFile } from './baseline-file';
import { selectedOf } from './findings';
import type { RunOptions } from './model';

export interface BaselineOutcome {
  readonly hiddenCount: number;
  readonly notices: readonly Notice[];
}

/** The baseline that a run writes, or those that it reads: the flag's, or else each file's from its config. */
export class Baselines {
  private readonly toWrite?: BaselineFile;
  private readonly opened = new Map<string, BaselineFile>();

  constructor(
    private readonly options: RunOptions,
    private readonly workspace: Workspace,
  ) {
    const { cwd, baseline, writeBaseline, pruneBaseline, settings } = options;
    const { root, selectedFiles } = workspace;
    if (baseline) this.open(resolve(cwd, baseline));
    if (writeBaseline !== undefined) this.toWrite = new BaselineFile(resolve(cwd, writeBaseline), { root, cwd }, true);
    const hasBaseline = (path: string): boolean => !settings.isIgnored(path) && this.of(path) !== undefined;
    if (pruneBaseline && !baseline && ![...selectedFiles].some(hasBaseline))
      throw new InputError('--prune-baseline needs --baseline FILE, or a config with a `baseline`');
  }

  /** Whether every finding goes into a baseline, and none into the report. */
  get acceptsAll(): boolean {
    return this.toWrite !== undefined;
  }

  /** `findings` are some of those of `analysis`. */
  withoutKnown(findings: readonly IdentifiedFinding[], analysis: Analysis): IdentifiedFinding[] {
    const known = new Set(this.knownIn(analysis));
    return findings.filter((finding) => !known.has(finding));
  }

  /** Writes or prunes, if asked. */
  update(analysis: Analysis): BaselineOutcome {
    const { program, findings } = analysis;
    if (this.toWrite)
      return { hiddenCount: selectedOf(program, findings).length, notices: this.toWrite.write(analysis) };
    const hidden = selectedOf(program, this.knownIn(analysis));
    return { hiddenCount: hidden.length, notices: [...this.describeHiddenFixes(hidden), ...this.review(analysis)] };
  }

  private review(analysis: Analysis): Notice[] {
    const { pruneBaseline = false } = this.options;
    const files = distinct([...this.opened.values(), ...analysis.checkedFiles.flatMap((path) => this.of(path) ?? [])]);
    return files.flatMap((file) => file.review(analysis, pruneBaseline));
  }

  private describeHiddenFixes(hidden: readonly IdentifiedFinding[]): Notice[] {
    const { fix, unsafeFixes = false } = this.options;
    const count = fix ? hidden.filter((finding) => fixToApply(finding, unsafeFixes)).length : 0;
    const message = `The baseline hides ${counted(count, 'finding')} that could be fixed. Add --no-baseline to include ${count === 1 ? 'it' : 'them'}.`;
    return count > 0 ? [{ kind: 'summary', message }] : [];
  }

  private knownIn({ findings }: Analysis): IdentifiedFinding[] {
    const byBaseline = groupBy(findings, ({ location }) => this.of(location.path));
    return [...byBaseline].flatMap(([file, own]) => file?.match(own).known ?? []);
  }

  private of(sourcePath: string): BaselineFile | undefined {
    const { cwd, baseline, settings } = this.options;
    if (baseline === false || (baseline === undefined && this.toWrite)) return undefined;
    const path = baseline === undefined ? settings.baselineOf(sourcePath) : resolve(cwd, baseline);
    return path === undefined ? undefined : this.open(path);
  }

  private open(path: string): BaselineFile {
    return getOrAdd(
      this.opened,
      path,
      () => new BaselineFile(path, { root: this.workspace.root, cwd: this.options.cwd }),
    );
  }
}
