import { homedir, tmpdir } from 'node:os';
import { dirname } from 'node:path';
import type { Disk } from './disk';
import { ancestorsOf, childOf, isInside } from './paths';

const MARKER = /\.(slnx?|csproj|asmdef)$|^(Directory\.(Build|Packages)\.props|global\.json|ProjectSettings)$/i;

export interface Root {
  readonly folder: string;
  /** Nothing shows that the folder is one piece of work, so it may be of any size. */
  readonly isGuess: boolean;
}

/** Folders that hold what belongs with `start`, widest first. Home and temporary folders hold unrelated things. */
export function rootsFor(start: string, cwd: string, disk: Disk): Root[] {
  const ancestors = ancestorsOf(start);
  const own = ancestors.slice(
    0,
    ancestors.findIndex((folder) => isSharedFolder(folder, disk)),
  );
  const repository = own.find((folder) => disk.kindOf(childOf(folder, '.git')));
  if (repository) return [{ folder: repository, isGuess: false }];
  const marked = own.findLast((folder) => isMarked(folder, disk));
  const nearest = { folder: marked ?? start, isGuess: !marked };
  if (own.indexOf(cwd) > own.indexOf(nearest.folder)) return [{ folder: cwd, isGuess: true }, nearest];
  return own.length > 0 ? [nearest] : [];
}

function isMarked(folder: string, disk: Disk): boolean {
  return [...disk.list(folder).entries.keys()].some((name) => MARKER.test(name));
}

function isSharedFolder(folder: string, disk: Disk): boolean {
  if (dirname(folder) === folder) return true;
  // Some build servers make the checkout the home folder.
  if (folder === homedir()) return !disk.kindOf(childOf(folder, '.git')) || !isMarked(folder, disk);
  return [tmpdir(), '/tmp', '/var/tmp', '/private/tmp', '/home', '/Users'].includes(folder);
}

export function commonFolder(folders: readonly string[]): string {
  const candidates = ancestorsOf(folders[0]!);
  return candidates.find((candidate) => folders.every((folder) => isInside(folder, candidate))) ?? folders[0]!;
}
