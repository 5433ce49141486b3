import { InputError } from '../core/notice';
import { isInside } from './files/paths';
import type { Input } from './inputs';
import type { Compilation, Workspace } from './model';
import type { Context } from './msbuild/context';

/** The files that the user's paths cover, among those that are compiled. */
export function selectFiles(
  inputs: readonly Input[],
  compilations: readonly Compilation[],
  { tree, notices }: Context,
): Pick<Workspace, 'selectedFiles' | 'namedFiles'> {
  const compiled = new Set<string>();
  for (const { files } of compilations) for (const file of files) compiled.add(file);
  const selectedFiles = new Set<string>();
  const namedFiles = new Set<string>();
  for (const { kind, path, written, projects } of inputs) {
    if (kind === 'file') {
      const file = tree.originalOf(path);
      if (tree.sources.has(file) && compiled.has(file)) namedFiles.add(file);
      else notices.add('detail', `The file was skipped: ${tree.sources.has(file) ? 'no project compiles it' : 'it is build output, or git ignores it'}.`, path);
      continue;
    }
    const named = new Set(projects.map((project) => tree.originalOf(project)));
    const isCovered = ({ projectPath, kind: own }: Compilation): boolean =>
      kind === 'folder' ? own !== 'loose' && isInside(projectPath, path) : named.has(projectPath);
    // A project's linked files are its code too, unless they come from packages or from outside the repository.
    const linked = compilations.filter(isCovered).flatMap(({ files }) => files).filter((file) => tree.sources.has(file));
    const below = kind === 'folder' ? tree.sourcesIn(path) : [];
    if (linked.length + below.length === 0) throw new InputError(`${written} holds no C# files.`);
    for (const file of [...below, ...linked]) if (compiled.has(file)) selectedFiles.add(file);
  }
  return { selectedFiles: new Set([...selectedFiles, ...namedFiles].sort()), namedFiles };
}
