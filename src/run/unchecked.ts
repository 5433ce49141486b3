import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { distinct } from '../core/collections';
import type { Notice } from '../core/notice';
import { isInside } from '../core/paths';
import { isSolutionFile } from '../project/files/solution-file';
import type { Workspace } from '../project/workspace-model';
import type { Failure, Unchecked } from '../report/run-result';
import { hasSkippedInput } from '../report/unchecked';
import type { Analysis } from './analysis';
import type { RunOptions } from './model';

/** Sorts the run's warnings by what they skip. What the user ignores is not missed. */
export function findUnchecked({ input, program }: Analysis, notices: readonly Notice[]): Unchecked {
  const { selectedFiles, unchecked, stored } = input.workspaces.current;
  const isWanted = (path: string | undefined): boolean => path === undefined || !input.options.settings.isIgnored(path);
  const elsewhere = new Set<string | undefined>(stored.unreadable.map(([path]) => path));
  for (const path of unchecked.unreadableProjects) elsewhere.delete(path);
  const warnings = notices.filter(({ kind, path }) => kind === 'warning' && !elsewhere.has(path) && isWanted(path));
  const warned = distinct(warnings.flatMap(({ path }) => path ?? [])).sort();
  const files = warned.filter((path) => selectedFiles.has(path));
  const projects = warned.filter((path) => isSkippedProject(path, input.workspaces.current));
  const others = warned.filter((path) => !selectedFiles.has(path) && !projects.includes(path));
  return {
    razorFiles: unchecked.razorFiles.filter(isWanted).sort(),
    files: files.filter((path) => !program.isReportable(path)),
    partsOfFiles: files.filter((path) => program.isReportable(path)),
    projects,
    otherCount: others.length + warnings.filter(({ path }) => path === undefined).length,
    unknownSdks: unchecked.unknownSdks.filter(({ projectPath }) => isWanted(projectPath)),
  };
}

/** For the path of a warning. Warnings also name projects that were read. */
export function isSkippedProject(path: string, { compilations }: Workspace): boolean {
  return /\.(\w+proj|asmdef)$/i.test(path) && !compilations.some(({ projectPath }) => projectPath === path);
}

export function failuresOf(analysis: Analysis, unchecked: Unchecked, options: RunOptions): Failure[] {
  const failures: Failure[] = [];
  if (analysis.notices.some(({ isBug }) => isBug)) failures.push('internal-error');
  if (
    analysis.checkedFiles.length === 0 &&
    !hadNothingToCheck(unchecked, options) &&
    !isAllGenerated(analysis, unchecked)
  )
    failures.push('nothing-checked');
  if (options.failOnSkipped && hasSkippedInput(unchecked)) failures.push('skipped-input');
  return failures;
}

/** Such code was read, and is nobody's to mend. */
function isAllGenerated({ input, program }: Analysis, { projects }: Unchecked): boolean {
  const paths = [...input.workspaces.current.selectedFiles];
  const isGenerated = (path: string): boolean => !program.isOwn(path) && !input.options.settings.isIgnored(path);
  return projects.length === 0 && paths.length > 0 && paths.every(isGenerated);
}

/** A hook or a build names each file or project, also those that are ignored, generated or not compiled. */
function hadNothingToCheck({ files, projects }: Unchecked, { cwd, paths }: RunOptions): boolean {
  const coversMany = (path: string): boolean =>
    isSolutionFile(path) || statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
  const isInSkippedProject = (path: string): boolean => projects.some((project) => isInside(path, dirname(project)));
  const named = paths.map((path) => resolve(cwd, path));
  return files.length === 0 && !named.some((path) => coversMany(path) || isInSkippedProject(path));
}
