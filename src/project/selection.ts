import { basename } from 'node:path';
import { groupBy } from '../core/collections';
import { InputError } from '../core/notice';
import { isInside } from '../core/paths';
import { counted, listNames } from '../core/wording';
import type { SourceTree } from './files/tree';
import type { Input } from './inputs';
import type { Compilation } from './model/compilation';
import type { Context } from './msbuild/context';
import type { Workspace } from './workspace-model';

/** The files that the user's paths cover, among those that are compiled. */
export function selectFiles(
  inputs: readonly Input[],
  compilations: readonly Compilation[],
  { tree, notices }: Context,
): Pick<Workspace, 'selectedFiles' | 'namedFiles'> {
  const compiled = new Set<string>();
  for (const { files } of compilations) for (const file of files) compiled.add(file);
  const razorFiles = [...tree.markupFiles].filter((file) => compiled.has(file));
  const covered = new Set<string>();
  const named: string[] = [];
  for (const input of inputs) {
    const files =
      input.kind === 'file' ? [tree.originalOf(input.path)] : filesOf(input, compilations, razorFiles, tree);
    if (input.kind === 'file') named.push(...files);
    for (const file of files) covered.add(file);
  }
  const isSelected = (file: string): boolean => tree.has(file) && compiled.has(file);
  const selectedFiles = new Set([...covered].filter(isSelected).sort());

  const skipped = [...covered].filter((file) => !isSelected(file));
  const reasonFor = (file: string): string =>
    tree.has(file) ? 'not compiled by any project' : 'build output, or ignored by git';
  for (const [reason, files] of groupBy(skipped, reasonFor)) {
    const names = listNames(files.map((file) => basename(file)));
    // A run that checked nothing must not look like a clean one.
    notices.add(
      selectedFiles.size === 0 ? 'summary' : 'detail',
      `Skipped ${counted(files.length, 'file')} (${reason}): ${names}.`,
    );
  }
  return { selectedFiles, namedFiles: new Set(named.filter(isSelected)) };
}

function filesOf(
  { kind, path, written, projects, mayBeEmpty }: Input,
  compilations: readonly Compilation[],
  razorFiles: readonly string[],
  tree: SourceTree,
): string[] {
  const named = new Set(projects.map((project) => tree.originalOf(project)));
  const isCovered = ({ projectPath, kind: own }: Compilation): boolean =>
    kind === 'folder' ? own !== 'loose' && isInside(projectPath, path) : named.has(projectPath);
  const files = kind === 'folder' ? tree.sourcesIn(path) : [];
  if (kind === 'folder') for (const file of razorFiles) if (isInside(file, path)) files.push(file);
  // A project's linked files are its code too, unless they come from packages or from outside the repository.
  for (const compilation of compilations.filter(isCovered)) {
    for (const file of compilation.files) if (tree.has(file)) files.push(file);
  }
  if (files.length === 0 && !mayBeEmpty) throw new InputError(`${written} holds no C# files.`);
  return files;
}
