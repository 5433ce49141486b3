import type { FileChange } from '../fix/patch';

export interface VerifyOptions {
  /** A shell command. By default, `dotnet build` of what was named. */
  readonly command?: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** Gets a line before each build. */
  readonly onBuild?: (description: string) => void;
}

export interface PlannedFix {
  /** Its finding's fingerprint, which is the same in every plan. */
  readonly id: string;
  readonly rule: string;
  /** The file of its finding. */
  readonly path: string;
  readonly editedPaths: readonly string[];
  /** The full name of the type that it changes, and the member if it changes only one. */
  readonly type: string;
  readonly member?: string;
  /** The members whose callers it could affect. */
  readonly memberNames: readonly string[];
}

/** What some fixes, in all their rounds, would make of the files. Nothing is written yet. */
export interface Plan {
  /** Those that applied. One that builds on a fix that was left out does not. */
  readonly fixes: readonly PlannedFix[];
  readonly changes: readonly FileChange[];
}
