import { distinct } from '../../core/collections';
import type { Compilation } from '../../project/model/compilation';
import { loadWorkspace } from '../../project/workspace';
import { compareInputs, type Comparison } from './compare';
import { recordCommandLines } from './record';

export interface FolderCheck {
  readonly comparisons: readonly Comparison[];
  /** ecslint's compilations for which the build failed or did not call the compiler. */
  readonly unbuilt: readonly Compilation[];
  readonly errors: readonly string[];
}

/** Restores the projects in a folder, and compares what ecslint reads then with what the compiler is given. */
export function checkFolder(folder: string): FolderCheck {
  const load = (): readonly Compilation[] => loadWorkspace({ cwd: folder, paths: ['.'] }).compilations;
  const projects = load().filter(({ kind }) => kind === 'project');
  const { commandLines, errors } = recordCommandLines(distinct(projects.map((each) => each.projectPath)), folder);
  return { ...compareInputs(commandLines, load()), errors };
}
