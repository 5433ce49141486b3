import { InputError } from '../core/notice';
import type { FileChange } from '../fix/patch';
import { FileError, replaceFile, replaceFiles } from '../fix/replace-file';
import { FileChangedError } from '../program/sources';
import { readIfPossible } from '../source/source-text';
import { Journal, removeJournal } from './journal';
import { namesOf } from './leftovers';
import type { Plan } from './model';

const NOTHING: Plan = { fixes: [], changes: [] };

/** The user's files while builds try fixes on them. Nothing is ever written over what someone else wrote. */
export class TrialFiles {
  private readonly journal: Journal;
  private written = NOTHING;

  constructor(
    root: string,
    private readonly cwd: string,
  ) {
    this.journal = new Journal(root);
  }

  /** Those that no longer hold what was written. */
  get edited(): FileChange[] {
    return this.written.changes.filter(({ path, after }) => !holds(path, after));
  }

  write(plan: Plan): void {
    if (plan === this.written) return;
    this.putBack();
    this.journal.record(plan.changes);
    // A write that fails halfway is undone like any other.
    this.written = plan;
    try {
      replaceFiles(plan.changes);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      this.written = NOTHING;
      throw new InputError(`${error.path}: --verify stopped, because the file cannot be fixed: ${error.message}.`);
    }
  }

  /** Throws when a file was edited meanwhile: no build of it says anything then, and it cannot be put back. */
  putBack(): void {
    const { edited } = this;
    this.restore();
    if (edited.length > 0)
      throw new InputError(`--verify stopped, because ${namesOf(edited, this.cwd)} changed during a build.`);
    if (this.written.changes.length > 0) throw new InputError('--verify stopped, because it cannot put files back.');
  }

  /** Ends a verification whose last plan was accepted. */
  keep(): void {
    this.written = NOTHING;
    removeJournal(this.journal.folder);
  }

  /** Ends a verification that failed, and says in what state that leaves the files. */
  abandon(): string {
    this.restore();
    if (this.written.changes.length === 0) {
      removeJournal(this.journal.folder);
      return 'No fix was applied.';
    }
    const names = namesOf(this.written.changes, this.cwd);
    return `Unverified fixes may remain in ${names}. The originals are in ${this.journal.folder}. No other fix was applied.`;
  }

  private restore(): void {
    const { fixes, changes } = this.written;
    if (changes.length === 0) return;
    const pending = changes.filter(({ path, before }) => !holds(path, before));
    const stuck = new Set(pending.filter(({ path, after }) => !holds(path, after)).map(({ path }) => path));
    // A fix stays whole, so the files that share one with an edited file stay too.
    for (const path of stuck) {
      for (const { editedPaths } of fixes)
        if (editedPaths.includes(path)) for (const each of editedPaths) stuck.add(each);
    }
    const left = pending.filter((change) => stuck.has(change.path) || !undo(change));
    this.written = { fixes, changes: left };
    if (left.length > 0) this.journal.record(left);
  }
}

/** Why each of the files that cannot be written cannot. Writing what they already hold is the surest test. */
export function findUnwritable(changes: readonly FileChange[]): Map<string, string> {
  const causes = new Map<string, string>();
  for (const { path, before } of changes) {
    // Nothing is written yet, so the run can start over.
    if (!holds(path, before)) throw new FileChangedError(`${path}: the file changes during each build.`);
    try {
      replaceFile(path, before, before);
    } catch (error) {
      causes.set(path, (error as Error).message);
    }
  }
  return causes;
}

function undo({ path, before, after }: FileChange): boolean {
  try {
    replaceFile(path, after, before);
    return true;
  } catch {
    return false;
  }
}

function holds(path: string, content: Uint8Array): boolean {
  const bytes = readIfPossible(path);
  return bytes !== undefined && Buffer.compare(bytes, content) === 0;
}
