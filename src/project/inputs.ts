import { lstatSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError } from '../core/notice';
import { isCSharpFile } from '../core/paths';
import { isRazorFile } from '../razor/file-names';
import type { Disk } from './files/disk';
import { isSolutionFile, projectsOfSolution } from './files/solution-file';
import { causeOf } from './files/text';
import type { Notices } from './model/notices';
import type { WorkspaceOptions } from './model/options';

/** One of the user's paths. */
export interface Input {
  readonly written: string;
  readonly path: string;
  readonly kind: 'folder' | 'file' | 'projects';
  /** The path itself, or the folder that holds it. */
  readonly folder: string;
  /** A project, an assembly definition, or the projects of a solution. */
  readonly projects: readonly string[];
  /** Whether it is no mistake if it holds no C#. */
  readonly mayBeEmpty: boolean;
}

const PROJECT_FILE = /\.(csproj|asmdef)$/i;
const SHARED_PROJECT_FILE = /\.(shproj|projitems)$/i;

/** Whether a user can name this file as a path to lint. */
export function isInputFile(path: string): boolean {
  const isProject = PROJECT_FILE.test(path) || SHARED_PROJECT_FILE.test(path);
  return isCSharpFile(path) || isRazorFile(path) || isProject || isSolutionFile(path);
}

export function readInputs(
  { cwd, paths, allowEmpty = false }: WorkspaceOptions,
  disk: Disk,
  notices: Notices,
): Input[] {
  return (paths.length > 0 ? paths : ['.']).map((written): Input => {
    const resolved = resolve(cwd, written);
    const kind = disk.kindOf(resolved);
    if (!kind) throw new InputError(`${written} cannot be read: ${whyMissing(resolved)}.`);
    const path = disk.find(resolved) ?? resolved;
    const base = { written, path, folder: dirname(path), projects: [], mayBeEmpty: allowEmpty };
    if (kind === 'folder') {
      const { problem } = disk.list(path);
      if (problem) throw new InputError(`${written} cannot be read: ${problem}.`);
      return { ...base, kind, folder: path };
    }
    if (isCSharpFile(path) || isRazorFile(path)) return { ...base, kind };
    if (PROJECT_FILE.test(path)) return { ...base, kind: 'projects', projects: [path] };
    // A shared project is no compilation of its own. Its files lie beside it.
    if (SHARED_PROJECT_FILE.test(path)) return { ...base, kind: 'folder', path: base.folder };
    if (isSolutionFile(path))
      return { ...base, kind: 'projects', projects: readSolution(written, path, disk, notices) };
    throw new InputError(`${written} is not a folder, a C# or Razor file, a project or a solution.`);
  });
}

function whyMissing(path: string): string {
  try {
    statSync(path);
  } catch (error) {
    const isDangling = (error as NodeJS.ErrnoException).code === 'ENOENT' && lstatSync(path, { throwIfNoEntry: false });
    return isDangling ? 'it is a symbolic link to nothing' : causeOf(error);
  }
  return 'it does not exist';
}

function readSolution(written: string, path: string, disk: Disk, notices: Notices): string[] {
  try {
    return projectsOfSolution(path, disk).flatMap((project) => {
      const found = disk.find(project);
      if (!found) notices.add('warning', 'The project is in the solution, but does not exist.', project);
      return found ?? [];
    });
  } catch (error) {
    throw new InputError(`${written} cannot be read: ${causeOf(error)}.`);
  }
}
