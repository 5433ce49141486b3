import type { Edit, FileEdits } from './edit';
import type { Location } from './span';

export type Level = 'error' | 'warning' | 'note';
export type ConfiguredLevel = Level | 'off';

export const LEVEL_RANK: Readonly<Record<ConfiguredLevel, number>> = { off: 0, note: 1, warning: 2, error: 3 };

export interface RelatedLocation {
  readonly location: Location;
  /** A short noun phrase that names the other party, such as `Dog.Bark()`. */
  readonly message: string;
}

/** Its edits are applied all together, or not at all. */
export interface Fix {
  readonly title: string;
  /** In the file that the finding is in. */
  readonly edits: readonly Edit[];
  /** Sorted by path. */
  readonly otherFiles?: readonly FileEdits[];
  /** Why the fix is unsafe, and what would make it safe. A fix without it is safe. */
  readonly unsafeBecause?: string;
  /** The fix only moves methods into extension blocks. That they compile as before is checked before it is written. */
  readonly keepsCompiledCode?: boolean;
  /** The members whose uses it rewrites. The run drops the fix when code that no rule sees may have one more. */
  readonly rewritesUsesOf?: readonly string[];
  /** Of the fixes in one file that share this key, each round applies one, so that the next can build on it. */
  readonly sequence?: string;
  /** Set by the run on a fix that it would not apply, because it edits this file outside the named paths. */
  readonly outsidePath?: string;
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
  /** Findings of one rule that share this have one cause, and the text report shows them as one. */
  readonly cause?: string;
  /** What an upgrade does to the code there. */
  readonly upgradeEffect?: 'breaks' | 'changes';
  /** Unique within a run, and stable under moved lines and reformatting. */
  readonly fingerprint: string;
}

/** All that a fix edits, the finding's own file first. */
export function editsByFile({ location }: Pick<Finding, 'location'>, fix: Fix): FileEdits[] {
  return [{ path: location.path, edits: fix.edits }, ...(fix.otherFiles ?? [])].filter(({ edits }) => edits.length > 0);
}

/** The fix that a run applies to a finding when it is asked to. */
export function fixToApply({ fixes }: Pick<Finding, 'fixes'>, unsafeFixes: boolean): Fix | undefined {
  const [fix] = fixes;
  if (!fix || fixes.length > 1 || fix.outsidePath !== undefined) return undefined;
  return unsafeFixes || fix.unsafeBecause === undefined ? fix : undefined;
}
