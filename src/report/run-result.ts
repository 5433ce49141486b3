import type { Finding } from '../core/finding';
import type { LineMap } from '../core/line-map';
import type { Notice } from '../core/notice';
import type { RuleInfo } from '../core/rule-info';

/** Everything that a report is made from. */
export interface RunResult {
  /** The repository's root. */
  readonly root: string;
  readonly cwd: string;
  /** Every rule, also those that are off. */
  readonly rules: readonly RuleInfo[];
  /** Sorted by path and offset. After files were fixed, what remains. */
  readonly findings: readonly Finding[];
  readonly notices: readonly Notice[];
  readonly fileCount: number;
  readonly projectCount: number;
  readonly suppressedCount: number;
  readonly baselinedCount: number;
  /** Set when fixes were asked for. `patch` is bytes, because files keep their encoding. */
  readonly fixed?: {
    readonly findingCount: number;
    readonly files: readonly string[];
    readonly patch?: Uint8Array;
    readonly failedCount: number;
  };
  /** The text that a finding's offsets refer to. */
  sourceOf(path: string): { readonly text: string; readonly lines: LineMap };
}
