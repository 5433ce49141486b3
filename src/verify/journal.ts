import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { hashOf } from '../core/hash';
import { InputError } from '../core/notice';
import type { FileChange } from '../fix/patch';
import { createFile, writeWholeFile } from '../fix/replace-file';
import { readOptionalText } from '../project/files/text';
import { relativePath } from '../report/places';

/** It lies with the code, so that a run with any cache, by any user, finds it. */
export const JOURNAL_FOLDER = '.ecslint-unverified';
/** An environment variable that is set for the builds of a verification. */
export const IN_VERIFYING_BUILD = 'ECSLINT_VERIFYING';
const INDEX = 'journal.json';
/** No build compiles such a file. */
const ORIGINAL = '.orig';
/** They tell files of one name apart, and the versions of a file that is edited between builds. */
const HASH_DIGITS = 12;

export interface JournalEntry {
  readonly path: string;
  /** A copy of what the file held before. */
  readonly original: string;
  /** The hash of what ecslint wrote. */
  readonly written: string;
}

interface JournalContent {
  /** The process that keeps the journal, if it still runs. */
  readonly runningPid?: number;
  readonly entries: readonly JournalEntry[];
}

/** Keeps the original of each file that holds an unverified fix, so that a kill loses nothing. It is also a lock. */
export class Journal {
  readonly folder: string;

  constructor(private readonly root: string) {
    this.folder = join(root, JOURNAL_FOLDER);
    this.write(() => mkdirSync(this.folder));
    this.record([]);
  }

  /** Must come before the files are written, and again after they are put back. */
  record(changes: readonly FileChange[]): void {
    this.write(() => {
      // A build may have run `git clean`.
      mkdirSync(this.folder, { recursive: true });
      this.createIfMissing('.gitignore', Buffer.from('*\n'));
      const files = changes.map(({ path, before, after }): JournalEntry => {
        const original = `${basename(path)}.${hashOf(before).slice(0, HASH_DIGITS)}${ORIGINAL}`;
        this.createIfMissing(original, before);
        return { path: relativePath(this.root, path), original, written: hashOf(after) };
      });
      const index = { version: 1, pid: process.pid, host: hostname(), files };
      writeWholeFile(join(this.folder, INDEX), Buffer.from(`${JSON.stringify(index, undefined, 2)}\n`));
    });
  }

  private createIfMissing(name: string, content: Uint8Array): void {
    if (!existsSync(join(this.folder, name))) createFile(join(this.folder, name), content);
  }

  private write(work: () => void): void {
    try {
      work();
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      const cause = code === 'EEXIST' ? 'another run of ecslint is verifying fixes here' : message;
      throw new InputError(`${this.folder}: --verify cannot keep the files' originals: ${cause}.`);
    }
  }
}

/** The originals go first: without them, what a kill leaves here lists nothing. */
export function removeJournal(folder: string): void {
  for (const name of originalsIn(folder)) rmSync(join(folder, name), { force: true });
  rmSync(folder, { recursive: true, force: true });
}

/** With absolute paths. Undefined for a journal that holds originals, and does not say of which files. */
export function readJournal(folder: string): JournalContent | undefined {
  const originals = new Set(originalsIn(folder));
  const { pid, host, files } = parseIndex(readOptionalText(join(folder, INDEX)) ?? '');
  if (!Array.isArray(files) || !files.every(isEntry)) return originals.size > 0 ? undefined : { entries: [] };
  return {
    runningPid: typeof pid === 'number' && host === hostname() && isRunning(pid) ? pid : undefined,
    entries: files
      .filter(({ original }) => originals.has(original))
      .map((each) => ({ ...each, path: resolve(dirname(folder), each.path), original: join(folder, each.original) })),
  };
}

function originalsIn(folder: string): string[] {
  try {
    return readdirSync(folder).filter((name) => name.endsWith(ORIGINAL));
  } catch {
    return [];
  }
}

function parseIndex(text: string): Record<string, unknown> {
  try {
    return { ...(JSON.parse(text) as object) };
  } catch {
    return {};
  }
}

function isEntry(value: unknown): value is JournalEntry {
  const { path, original, written } = (value ?? {}) as Record<string, unknown>;
  return [path, original, written].every((each) => typeof each === 'string');
}

function isRunning(pid: number): boolean {
  try {
    // In a container, each run may get the same number.
    return pid > 0 && pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
