import { dirname } from 'node:path';
import { isInside } from '../core/paths';
import { isRazorFile } from '../razor/file-names';
import type { Projects } from './csproj/projects';
import type { SourceTree } from './files/tree';
import type { Input } from './inputs';
import type { Unchecked } from './workspace-model';

export function uncheckedIn(
  inputs: readonly Input[],
  tree: SourceTree,
  { targets, unreadable }: Projects,
  selectedFiles: ReadonlySet<string>,
): Unchecked {
  const folders = inputs.flatMap(({ kind, path, projects }) =>
    kind === 'folder' ? path : projects.map((project) => dirname(project)),
  );
  const isCovered = (path: string): boolean => folders.some((folder) => isInside(path, folder));
  const isNamed = (path: string): boolean => inputs.some((input) => input.path === path);
  const holdsNamedFile = (projectPath: string): boolean =>
    inputs.some(({ kind, path }) => kind === 'file' && isInside(path, dirname(projectPath)));
  const sdks = targets
    .filter(
      ({ unknownSdks, compilation }) =>
        unknownSdks?.length && compilation.files.some((file) => selectedFiles.has(file)),
    )
    .flatMap(({ unknownSdks = [], compilation: { projectPath } }) =>
      unknownSdks.map((name) => ({ name, projectPath })),
    );
  return {
    razorFiles: [...tree.markupFiles].filter(
      (path) => isRazorFile(path) && !selectedFiles.has(path) && (isCovered(path) || isNamed(path)),
    ),
    unreadableProjects: unreadable.map(([path]) => path).filter((path) => isCovered(path) || holdsNamedFile(path)),
    unknownSdks: [...new Map(sdks.map((sdk) => [`${sdk.name}\n${sdk.projectPath}`, sdk])).values()],
  };
}
