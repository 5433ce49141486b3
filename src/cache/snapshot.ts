import type { GroupChunk } from '../core/fact-groups';
import type { Memo } from '../core/reads';
import type { FileRecord } from '../program/file-record';
import type { StoredProjects } from '../project/csproj/stored-projects';
import type { Answers } from './watched-settings';

/** What one pass leaves for the next. The results hold for exactly these files and answers. */
export interface Snapshot {
  readonly files: ReadonlyMap<string, FileRecord>;
  /** For each file, the positions of the compilations that hold it, each followed by a space. */
  readonly holders: ReadonlyMap<string, string>;
  /** A hash of the compilations, but for their files, and of the libraries and the rules. */
  readonly context: string;
  /** What the rules said of each file, and what they asked `Solution.keep` to keep. */
  readonly results: ReadonlyMap<string, Memo<unknown>>;
  /** The groups among the reads of the results. */
  readonly groups: readonly GroupChunk[];
  readonly answers: Answers;
  /** Lines of the summary, by count and tallied line. */
  readonly summaries: Readonly<Record<string, string>>;
  readonly projects?: StoredProjects;
}

export const EMPTY_SNAPSHOT: Snapshot = {
  files: new Map(),
  holders: new Map(),
  context: '',
  results: new Map(),
  groups: [],
  answers: {},
  summaries: {},
};
