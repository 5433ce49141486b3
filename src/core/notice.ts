/** Something ecslint says about the run, not about the code. */
export interface Notice {
  /** A `warning` names input that was skipped, a `summary` ends the report, a `detail` needs `--verbose`. */
  readonly kind: 'warning' | 'summary' | 'detail';
  /** Plain text that does not repeat `path`. */
  readonly message: string;
  /** Absolute path of the file concerned. */
  readonly path?: string;
  /** Set on a warning whose cause is a bug in ecslint. The run fails. */
  readonly isBug?: boolean;
}

/** Bad input that stops the run with exit code 2. The message names the file and the cause. */
export class InputError extends Error {
  override readonly name = 'InputError';
}
