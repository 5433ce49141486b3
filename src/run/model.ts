import type { Settings } from '../config/settings';
import type { VerifyOptions } from '../verify/model';

/** Relative paths start at `cwd`. */
export interface RunOptions {
  readonly cwd: string;
  readonly paths: readonly string[];
  /** A path that holds no C# is no error. */
  readonly allowEmpty?: boolean;
  readonly settings: Settings;
  readonly upgradeTo?: string;
  /** `write` changes files; `diff` only returns the patch. */
  readonly fix?: 'write' | 'diff';
  readonly unsafeFixes?: boolean;
  /** With `write`: keeps only the fixes that a build accepts. */
  readonly verify?: VerifyOptions;
  /** Wins over the configs' baselines. `false` uses none. */
  readonly baseline?: string | false;
  readonly writeBaseline?: string;
  /** Drops the entries of the baseline that no finding matches any longer. */
  readonly pruneBaseline?: boolean;
  /** Input that was not checked fails the run. */
  readonly failOnSkipped?: boolean;
  readonly changedSince?: string;
  /** An editor's buffer, which stands in for the file at `path`. */
  readonly stdin?: { readonly path: string; readonly bytes: Uint8Array };
  readonly cache?: boolean;
  readonly cacheDir?: string;
  readonly jobs?: number;
  readonly onProgress?: (step: string, done: number, total: number) => void;
}
