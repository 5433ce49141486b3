import { resolve } from 'node:path';
import type { Notice } from '../core/notice';
import type { IdentifiedFinding } from '../lint/fingerprint';
import type { Analysis } from './analysis';
import { BaselineFile } from './baseline-file';
import { selectedOf } from './findings';
import type { RunOptions } from './model';

export interface BaselineOutcome {
  readonly hiddenCount: number;
  readonly notices: readonly Notice[];
}

/** The baseline that a run reads, or the one that it writes. It may have neither. */
export class Baselines {
  private readonly toRead?: BaselineFile;
  private readonly toWrite?: BaselineFile;
  private readonly prunes: boolean;

  constructor({ cwd, baseline, writeBaseline, pruneBaseline = false }: RunOptions, root: string) {
    if (baseline !== undefined) this.toRead = new BaselineFile(resolve(cwd, baseline), { root, cwd });
    if (writeBaseline !== undefined) this.toWrite = new BaselineFile(resolve(cwd, writeBaseline), { root, cwd }, true);
    this.prunes = pruneBaseline;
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
    const notices = this.toWrite?.write(analysis) ?? this.toRead?.review(analysis, this.prunes) ?? [];
    const hidden = this.acceptsAll ? analysis.findings : this.knownIn(analysis);
    return { hiddenCount: selectedOf(analysis.program, hidden).length, notices };
  }

  private knownIn({ findings }: Analysis): readonly IdentifiedFinding[] {
    return this.toRead?.match(findings).known ?? [];
  }
}
