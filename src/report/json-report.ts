// These types are public: `--format json` prints them and `lint()` returns them.

/** Lines and columns start at 1. Columns count UTF-16 code units, and `endColumn` is exclusive. */
export interface LintRegion {
  readonly startLine: number;
  readonly startColumn: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface LintLocation extends LintRegion {
  /** From the working folder, with forward slashes. */
  readonly path: string;
}

/** Replaces a region of the unmodified text. */
export interface LintEdit extends LintRegion {
  readonly text: string;
}

export interface LintFileEdits {
  /** From the working folder, with forward slashes. */
  readonly path: string;
  readonly edits: readonly LintEdit[];
}

export interface LintFix {
  readonly title: string;
  /** `--fix` applies `safe` fixes and `--unsafe-fixes` also `unsafe` ones. Of `choice` fixes the user picks one. */
  readonly applicability: 'safe' | 'unsafe' | 'choice';
  readonly unsafeBecause?: string;
  /** All in the finding's file. Empty when the fix has `files`, so that nobody applies a part of it. */
  readonly edits: readonly LintEdit[];
  /** Present when the fix edits other files than the finding's: all its edits, to be applied together. */
  readonly files?: readonly LintFileEdits[];
  /** Present when this run would not apply the fix, because it edits this file outside the named paths. */
  readonly outsidePath?: string;
}

export interface LintFinding {
  readonly rule: string;
  readonly code: string;
  readonly level: 'error' | 'warning' | 'note';
  /** What is wrong. */
  readonly message: string;
  /** What to do next. */
  readonly advice: string;
  readonly location: LintLocation;
  readonly related: readonly { readonly message: string; readonly location: LintLocation }[];
  readonly fixes: readonly LintFix[];
  /** Present when the finding holds for only some of the frameworks that compile its file. */
  readonly frameworks?: readonly string[];
  /** Survives moved lines and reformatting. */
  readonly fingerprint: string;
}

/** Something about the run, not about the code. */
export interface LintNotice {
  /** A `warning` names input that was skipped; a `detail` is what `--verbose` shows. */
  readonly kind: 'warning' | 'summary' | 'detail';
  readonly message: string;
  readonly path?: string;
}

export interface LintSummary {
  readonly files: number;
  readonly projects: number;
  readonly errors: number;
  readonly warnings: number;
  readonly notes: number;
  readonly suppressed: number;
  readonly baselined: number;
}

/** What the paths cover, and the run did not check. */
export interface LintUnchecked {
  readonly razorFiles: readonly string[];
  /** C# files that cannot be read or parsed. */
  readonly files: readonly string[];
  /** C# files in which a member does not parse, or on which a rule failed. */
  readonly partsOfFiles: readonly string[];
  readonly projects: readonly string[];
  /** How many further inputs the warnings name, such as a folder, an import or an assembly. */
  readonly others: number;
  /** Their projects were checked without what these add. */
  readonly unknownSdks: readonly { readonly name: string; readonly project: string }[];
}

export interface LintUpgrade {
  readonly framework: string;
  readonly comparedProjects: number;
  readonly unchangedProjects: number;
  /** Files outside any project. */
  readonly comparedLooseFiles: number;
  readonly changesNothing: boolean;
}

export interface LintVerification {
  readonly builds: number;
  /** The fixes that were taken back. */
  readonly refused: readonly {
    readonly fingerprint: string;
    readonly rule: string;
    readonly path: string;
    /** The full name of the class or member that the fix would change. */
    readonly declaration: string;
    /** What the build said with the fix, and not without it. */
    readonly diagnostics: readonly string[];
  }[];
}

export interface LintReport {
  /** Of this shape. It rises only when a field is removed or changes its meaning. */
  readonly version: 1;
  readonly findings: readonly LintFinding[];
  readonly notices: readonly LintNotice[];
  readonly summary: LintSummary;
  readonly unchecked: LintUnchecked;
  /** Why the run gives exit code 2, apart from fixes that failed. */
  readonly failures: readonly ('internal-error' | 'nothing-checked' | 'skipped-input')[];
  /** Present when an upgrade was asked for. */
  readonly upgrade?: LintUpgrade;
  /** Present when fixes were asked for. */
  readonly fixed?: {
    readonly findings: number;
    /** Present when those fixes brought about further findings, which were fixed too. */
    readonly uncovered?: number;
    readonly failed: number;
    readonly files: readonly string[];
    /** Present with `--verify`. */
    readonly verification?: LintVerification;
  };
}
