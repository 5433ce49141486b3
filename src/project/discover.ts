import { basename, dirname } from 'node:path';
import { distinct, getOrAdd } from '../core/collections';
import { ancestorsOf, commonFolder, isInside } from '../core/paths';
import { isRazorFile } from '../razor/file-names';
import type { Disk } from './files/disk';
import { rootsFor, type Root } from './files/roots';
import { SourceTree } from './files/tree';
import type { Input } from './inputs';
import { Notices } from './model/notices';

const MAX_FOLDERS_OF_GUESSED_ROOT = 2000;

/** Searches the repository around each input, so that naming a part of it leaves the rest known. */
export function discover(
  inputs: readonly Input[],
  cwd: string,
  disk: Disk,
  notices: Notices,
): { root: string; tree: SourceTree } {
  const startFolders = distinct(inputs.map(({ folder }) => folder));
  const onTheWay = new Set(startFolders.flatMap(ancestorsOf));
  const tree = new SourceTree(disk, notices, onTheWay);
  const namedFolders = inputs.filter(({ kind }) => kind === 'folder').map(({ path }) => path);
  const verdicts = new Map<string, boolean>();
  const search = ({ folder, kind }: Root): boolean =>
    getOrAdd(verdicts, folder, () => {
      const isTooLarge =
        kind === 'guess' &&
        !namedFolders.includes(folder) &&
        !new SourceTree(disk, new Notices(), onTheWay).add(folder, MAX_FOLDERS_OF_GUESSED_ROOT);
      if (isTooLarge) {
        const reason = `it is no repository, and holds more than ${MAX_FOLDERS_OF_GUESSED_ROOT} folders`;
        notices.add('detail', `The folder was not searched for related code: ${reason}.`, folder);
      }
      return !isTooLarge && tree.add(folder);
    });
  const rootFolders = startFolders.map((folder) => {
    const searched = rootsFor(folder, cwd, disk).find(search);
    if (searched?.kind === 'repository') return searched.folder;
    return isInside(folder, cwd) ? cwd : folder;
  });

  // A folder that is named is searched even if git ignores it. A named file that git ignores stays out.
  const projectFolders = inputs.flatMap(({ projects }) => projects.map((path) => dirname(path)));
  for (const folder of [...namedFolders, ...projectFolders]) tree.add(folder);
  for (const { kind, path, folder } of inputs) {
    if (kind !== 'file' || tree.isLeftOut(path) || tree.folders.has(folder)) continue;
    tree.noteStagedCopy(folder, basename(path));
    (isRazorFile(path) ? tree.markupFiles : tree.sources).add(tree.originalOf(path));
  }
  return { root: commonFolder(distinct(rootFolders)), tree };
}
