import type { Edit } from './edit';
import type { Location } from './span';

export type Level = 'error' | 'warning' | 'note';
export type ConfiguredLevel = Level | 'off';

export const LEVEL_RANK: Readonly<Record<ConfiguredLevel, number>> = { off: 0, note: 1, warning: 2, error: 3 };

export interface RelatedLocation {
  readonly location: Location;
  /** A short noun phrase that names the other party, such as `Dog.Bark()`. */
  readonly message: string;
}

/** Edits to the file that the finding is in. */
export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
  /** Why the fix is unsafe, and what would make it safe. A fix without it is safe. */
  readonly unsafeBecause?: string;
  /** The fix only moves methods into extension blocks. That they compile as before is checked before it is written. */
  readonly keepsCompiledCode?: boolean;
}

export interface Finding {
  readonly rule: string;
  readonly code: string;
  readonly level: Level;
  readonly location: Location;
  /** Plain text: what is wrong. */
  readonly message: string;
  /** Plain text: what to do next. */
  readonly advice: string;
  readonly related: readonly RelatedLocation[];
  /** Alternatives: where there are several the user chooses, and `--fix` applies none. */
  readonly fixes: readonly Fix[];
  /** Set when the finding holds for only some of the frameworks that compile its file. */
  readonly frameworks?: readonly string[];
  /** Unique within a run, and stable under moved lines and reformatting. */
  readonly fingerprint: string;
}
