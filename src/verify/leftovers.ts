import { existsSync, lstatSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { distinct } from '../core/collections';
import { hashOf } from '../core/hash';
import { InputError, type Notice } from '../core/notice';
import { FileError, replaceFiles } from '../fix/replace-file';
import { ancestorsOf, isInside } from '../core/paths';
import type { Workspace } from '../project/workspace-model';
import { relativePath } from '../report/places';
import { counted } from '../core/wording';
import { readIfPossible } from '../source/source-text';
import { IN_VERIFYING_BUILD, JOURNAL_FOLDER, type JournalEntry, readJournal, removeJournal } from './journal';

/** A file that a verification changed, and neither verified nor put back. */
interface Leftover {
  readonly path: string;
  readonly original: Uint8Array;
  readonly current: Uint8Array;
  readonly isEditedSince: boolean;
}

const NAMES_SHOWN = 20;
const BY_HAND = 'by hand with the originals in this folder, then delete it';
const DAMAGED = `an unfinished --verify may have left unverified fixes, and its list is damaged. Compare your files ${BY_HAND}.`;

/** Tells of the fixes that a killed run left unverified. */
export function describeLeftovers(workspace: Workspace, cwd: string): Notice[] {
  // A build that runs ecslint would otherwise get a new warning from every fix.
  if (process.env[IN_VERIFYING_BUILD]) return [];
  return journalsAround(workspace).flatMap((folder): Notice[] => {
    const journal = readJournal(folder);
    if (!journal) return [{ kind: 'warning', path: folder, message: DAMAGED }];
    const leftovers = leftoversOf(journal.entries);
    if (leftovers.length === 0) return [];
    const names = namesOf(leftovers, cwd);
    const advice = leftovers.some(({ isEditedSince }) => isEditedSince)
      ? `Some were edited since, so compare them ${BY_HAND}.`
      : 'The next run with --verify puts back the originals from this folder. To keep the fixes, delete it.';
    const message =
      journal.runningPid === undefined
        ? `an unfinished --verify left unverified fixes in ${names}. ${advice}`
        : `process ${journal.runningPid} is running --verify, and has unverified fixes in ${names}.`;
    return [{ kind: 'warning', path: folder, message }];
  });
}

/** Undoes what a killed run left, so that a build does not take it for the user's own code. */
export function putBackLeftovers(workspace: Workspace, cwd: string): Notice[] {
  return journalsAround(workspace).flatMap((folder): Notice[] => {
    const journal = readJournal(folder);
    if (!journal) throw new InputError(`${folder}: ${DAMAGED}`);
    if (journal.runningPid !== undefined) {
      throw new InputError(
        `${folder}: another run of ecslint, process ${journal.runningPid}, is verifying fixes here. ` +
          `If that is not so, compare your files ${BY_HAND}.`,
      );
    }
    const leftovers = leftoversOf(journal.entries);
    const edited = leftovers.filter(({ isEditedSince }) => isEditedSince);
    if (edited.length > 0) {
      throw new InputError(
        `${folder}: an unfinished --verify left unverified fixes in ${namesOf(leftovers, cwd)}. ` +
          `Nothing was put back, because of later edits to ${namesOf(edited, cwd)}. Compare them ${BY_HAND}.`,
      );
    }
    putBack(leftovers);
    removeJournal(folder);
    const message = `an unfinished --verify had left unverified fixes, so ecslint first put back ${namesOf(leftovers, cwd)}.`;
    return leftovers.length > 0 ? [{ kind: 'warning', message }] : [];
  });
}

/** The root depends on what is named, so the earlier run's may lie above or below this one's. */
function journalsAround({ root, compilations }: Workspace): string[] {
  const projectFolders = distinct(compilations.map(({ projectPath }) => dirname(projectPath)));
  const inner = projectFolders.flatMap(ancestorsOf).filter((folder) => isInside(folder, root));
  return distinct([...ancestorsOf(root), ...inner])
    .map((folder) => join(folder, JOURNAL_FOLDER))
    .filter((journal) => existsSync(journal) && (isInside(journal, root) || isOwn(journal)));
}

/** Anyone can write to a folder such as /tmp, and a journal says what to write into which file. */
function isOwn(path: string): boolean {
  const owner = lstatSync(path, { throwIfNoEntry: false })?.uid;
  return owner === (process.getuid?.() ?? owner);
}

function leftoversOf(entries: readonly JournalEntry[]): Leftover[] {
  return entries.flatMap((entry) => {
    const [original, current] = [readIfPossible(entry.original), readIfPossible(entry.path)];
    if (!original || !current || Buffer.compare(original, current) === 0) return [];
    return { path: entry.path, original, current, isEditedSince: hashOf(current) !== entry.written };
  });
}

function putBack(leftovers: readonly Leftover[]): void {
  try {
    replaceFiles(leftovers.map(({ path, current, original }) => ({ path, before: current, after: original })));
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    throw new InputError(`${error.path}: it holds an unverified fix, and could not be put back: ${error.message}`);
  }
}

export function namesOf(files: readonly { readonly path: string }[], cwd: string): string {
  const names = files.slice(0, NAMES_SHOWN).map(({ path }) => relativePath(cwd, path));
  const rest = files.length - names.length;
  return names.join(', ') + (rest > 0 ? ` and ${counted(rest, 'more file')}` : '');
}
