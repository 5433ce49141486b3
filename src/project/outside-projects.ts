import { dirname } from 'node:path';
import { groupBy } from '../core/collections';
import { ancestorsOf, isInside } from '../core/paths';
import { counted } from '../core/wording';
import type { Projects } from './csproj/projects';
import { FileBasedApps } from './loose/file-based-apps';
import { looseTargets } from './loose/loose';
import type { Compilation } from './model/compilation';
import type { Notices } from './model/notices';
import type { WorkspaceOptions } from './model/options';
import type { Target } from './model/target';
import type { Context } from './msbuild/context';
import { Unity } from './unity/unity';

/** The projects, and with them all that no project file describes: Unity's assemblies, file-based apps and loose files. */
export function withCodeOutside(
  projects: Projects,
  root: string,
  context: Context,
  options: WorkspaceOptions,
): Projects {
  const unity = new Unity(context, root, options).targets(projects.targets);
  const described = [...projects.targets, ...unity.targets];
  // Outside a repository, the search may have gone above the root. The files there are someone else's.
  const unclaimed = notCompiledBy(described, context.tree.sources).filter((file) => isInside(file, root));
  const candidates = looseAmong(unclaimed, projects, unity.dropped);
  const reader = new FileBasedApps(context);
  const apps = reader.read(unclaimed, candidates, projects, options);
  const loose = notCompiledBy(apps.targets, candidates);
  const programs = loose.filter((file) => reader.hasStatements(file));
  const hasProjects = described.some(({ compilation }) => compilation.files.length > 0);
  return {
    targets: [
      ...described,
      ...apps.targets,
      ...looseTargets(root, loose, { programs, hasProjects }, context.disk, options),
    ],
    unreadable: [...projects.unreadable, ...apps.unreadable],
  };
}

function notCompiledBy(targets: readonly Target[], files: Iterable<string>): string[] {
  const left = new Set(files);
  for (const { compilation } of targets) for (const file of compilation.files) left.delete(file);
  return [...left];
}

/** A file that lies in a project's folder, or that a project leaves out, is not compiled. It is no loose file. */
function looseAmong(unclaimed: readonly string[], projects: Projects, dropped: readonly string[]): string[] {
  const leftOut = new Set([...dropped, ...projects.targets.flatMap(({ droppedFiles }) => droppedFiles)]);
  const withCode = projects.targets.filter(
    ({ compilation, droppedFiles }) => compilation.files.length + droppedFiles.length > 0,
  );
  const paths = [
    ...withCode.map(({ compilation }) => compilation.projectPath),
    ...projects.unreadable.map(([path]) => path),
  ];
  const projectFolders = new Set(paths.map((path) => dirname(path)));
  return unclaimed.filter(
    (file) => !leftOut.has(file) && !ancestorsOf(file).some((folder) => projectFolders.has(folder)),
  );
}

export function noteLooseFiles(
  compilations: readonly Compilation[],
  selected: ReadonlySet<string>,
  notices: Notices,
): void {
  const linted = compilations.filter(({ kind, files }) => kind === 'loose' && files.some((file) => selected.has(file)));
  const bySettings = groupBy(linted, (each) => `${each.framework.name} and C# ${each.languageVersion.number}`);
  for (const [settings, group] of bySettings) {
    const count = group.flatMap(({ files }) => files).filter((file) => selected.has(file)).length;
    const subject = `${counted(count, 'file')} outside any project ${count === 1 ? 'was' : 'were'}`;
    const shape = group.length === 1 ? 'one compilation' : `${group.length} compilations`;
    notices.add('summary', `${subject} read as ${shape} at ${settings}.`);
  }
}
