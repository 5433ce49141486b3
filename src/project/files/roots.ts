import { homedir, tmpdir } from 'node:os';
import { dirname, isAbsolute } from 'node:path';
import { PathSpeller } from '../../core/path-speller';
import { ancestorsOf, childOf } from '../../core/paths';
import type { Disk } from './disk';

const PROJECT_MARKER = /\.(slnx?|csproj|asmdef)$|^ProjectSettings$/i;
/** People also keep these above all of their solutions. */
const SETTINGS_MARKER = /^(Directory\.(Build|Packages)\.props|global\.json)$/i;
const SHARED_FOLDER = /^(\/(tmp|var\/tmp|private\/tmp|home|Users)|[A-Z]:\\Users)$/;

const speller = new PathSpeller();

export interface Root {
  readonly folder: string;
  /** `guess` when nothing shows that the folder is one piece of work, so that it may be of any size. */
  readonly kind: 'repository' | 'projects' | 'guess';
}

/** Folders that hold what belongs with `start`, widest first. Home and temporary folders hold unrelated things. */
export function rootsFor(start: string, cwd: string, disk: Disk): Root[] {
  const ancestors = ancestorsOf(start);
  const ownCount = ancestors.findIndex((folder) => isSharedFolder(folder, disk));
  const own = ancestors.slice(0, ownCount);
  const repository = own.find((folder) => disk.kindOf(childOf(folder, '.git')));
  if (repository) return [{ folder: repository, kind: 'repository' }];
  return own.reverse().flatMap((folder): Root[] => {
    if (holds(folder, PROJECT_MARKER, disk)) return [{ folder, kind: 'projects' }];
    return folder === cwd || folder === start || holds(folder, SETTINGS_MARKER, disk)
      ? [{ folder, kind: 'guess' }]
      : [];
  });
}

function holds(folder: string, marker: RegExp, disk: Disk): boolean {
  return [...disk.list(folder).entries.keys()].some((name) => marker.test(name));
}

function isSharedFolder(folder: string, disk: Disk): boolean {
  if (dirname(folder) === folder) return true;
  // Some build servers make the checkout the home folder.
  if (isSameFolder(folder, homedir()))
    return !disk.kindOf(childOf(folder, '.git')) || !holds(folder, PROJECT_MARKER, disk);
  return isSameFolder(folder, tmpdir()) || SHARED_FOLDER.test(folder);
}

/** The environment may spell a folder otherwise than the disk does: `TEMP` often has a short name such as `ANNALE~1`. */
function isSameFolder(folder: string, fromEnvironment: string): boolean {
  return folder === fromEnvironment || (isAbsolute(fromEnvironment) && folder === speller.spell(fromEnvironment));
}
