import type { Settings } from '../config/settings';
import type { Rule } from '../lint/rule';
import type { RunOptions } from '../run/model';

export interface ServerOptions extends Pick<RunOptions, 'upgradeTo' | 'baseline' | 'jobs'> {
  readonly rules: readonly Rule[];
  readonly version: string;
  readonly hidesNotes: boolean;
  /** Reads the config files anew. */
  settingsFor(cwd: string, paths: readonly string[]): Promise<Settings>;
}

/** A folder or a file that is checked as `ecslint PATH` would check it in `cwd`. */
export interface Scope {
  readonly cwd: string;
  readonly path: string;
}
