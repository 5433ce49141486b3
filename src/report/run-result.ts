import type { Finding } from '../core/finding';
import type { LineMap } from '../core/line-map';
import type { Notice } from '../core/notice';
import type { RuleInfo } from '../core/rule-info';

/** What the user's paths cover, and the run did not check. Each list is sorted. */
export interface Unchecked {
  readonly razorFiles: readonly string[];
  /** C# files that cannot be read or parsed. */
  readonly files: readonly string[];
  /** C# files in which a member does not parse, or on which a rule failed. */
  readonly partsOfFiles: readonly string[];
  readonly projects: readonly string[];
  /** Further warnings, of such inputs as a folder, an import or an assembly. */
  readonly otherCount: number;
  /** Their projects were checked without what these add. */
  readonly unknownSdks: readonly { readonly name: string; readonly projectPath: string }[];
}

/** How much `--upgrade-to` compared. */
export interface UpgradeReach {
  readonly framework: string;
  readonly comparedProjects: number;
  /** Those whose framework and C# version the upgrade leaves as they are. */
  readonly unchangedProjects: number;
  /** Files outside any project. */
  readonly comparedLooseFiles: number;
  readonly changesNothing: boolean;
}

/** What `--verify` did. */
export interface Verification {
  readonly buildCount: number;
  /** Sorted by path. */
  readonly refusals: readonly Refusal[];
}

/** A fix that was taken back. */
export interface Refusal {
  readonly fingerprint: string;
  readonly rule: string;
  readonly path: string;
  /** The full name of the class or member that it would change. */
  readonly declaration: string;
  /** What the build said with it, and not without it. */
  readonly diagnostics: readonly string[];
}

/** Why a run that came to its end still gives exit code 2. */
export type Failure = 'internal-error' | 'nothing-checked' | 'skipped-input';

/** Everything that a report is made from. */
export interface RunResult {
  /** The repository's root. */
  readonly root: string;
  readonly cwd: string;
  /** Every rule, also those that are off. */
  readonly rules: readonly RuleInfo[];
  /** Sorted by path and offset. After files were fixed, what remains. */
  readonly findings: readonly Finding[];
  /** With the notes that `--quiet` leaves out of `findings`. They are fixed all the same. */
  readonly allFindings?: readonly Finding[];
  readonly notices: readonly Notice[];
  readonly unchecked: Unchecked;
  readonly upgrade?: UpgradeReach;
  readonly failures: readonly Failure[];
  readonly fileCount: number;
  readonly projectCount: number;
  readonly suppressedCount: number;
  readonly baselinedCount: number;
  /** Set when fixes were asked for. `patch` is bytes, because files keep their encoding. */
  readonly fixed?: {
    /** Of the findings that a run without fixing reports. */
    readonly findingCount: number;
    /** Findings that only those fixes brought about, and that were fixed too. */
    readonly uncoveredCount?: number;
    readonly files: readonly string[];
    readonly patch?: Uint8Array;
    readonly failedCount: number;
    readonly verification?: Verification;
  };
  /** The text that a finding's offsets refer to. */
  sourceOf(path: string): { readonly text: string; readonly lines: LineMap };
}

export function hasFailed({ failures, fixed }: RunResult): boolean {
  return failures.length > 0 || (fixed?.failedCount ?? 0) > 0;
}
