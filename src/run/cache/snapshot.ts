import type { Location } from '../../core/span';
import type { RuleOutput } from '../../lint/engine';
import type { FileRecord } from '../file-record';
import type { Answers } from './watched-settings';

/** What the rules said of one file, or of the whole solution, and what that rests on besides declarations. */
export interface StoredCheck {
  readonly output: RuleOutput;
  /** The files whose text it read, or into which it points. */
  readonly files: readonly string[];
  /** What it looked for among the accessed names of other files. See `Reads`. */
  readonly accessedNames: readonly string[];
  /** For the whole solution: the files for whose types it made symbols. */
  readonly withSymbols?: readonly string[];
  readonly unparsed: readonly Location[];
  readonly answers: Answers;
}

/** What one pass leaves for the next. The checks hold for exactly these files. */
export interface Snapshot {
  readonly files: ReadonlyMap<string, FileRecord>;
  /** A hash of the compilations, libraries and rules that the checks were made with. */
  readonly context: string;
  /** By path, or `WHOLE_SOLUTION`. */
  readonly checks: ReadonlyMap<string, StoredCheck>;
  /** Lines of the summary, by count and tallied line. */
  readonly summaries: Readonly<Record<string, string>>;
}

export const WHOLE_SOLUTION = '';
export const EMPTY_SNAPSHOT: Snapshot = { files: new Map(), context: '', checks: new Map(), summaries: {} };
