import { dirname, join, relative } from 'node:path';
import { distinct } from '../core/collections';
import { Disk } from '../project/files/disk';
import { projectsOfSolution } from '../project/files/solution-file';
import { type Input, readInputs } from '../project/inputs';
import type { Compilation } from '../project/model/compilation';
import { Notices } from '../project/model/notices';
import { isInside } from '../core/paths';
import type { Command } from './command';

export interface BuildTargets {
  readonly commands: readonly Command[];
  /** Whether they compile the file, so that their silence says something of it. */
  compiles(path: string): boolean;
}

interface TargetsInput {
  readonly cwd: string;
  readonly paths: readonly string[];
  readonly compilations: readonly Compilation[];
  /** The files that fixes would change. */
  readonly changedPaths: ReadonlySet<string>;
}

/** A solution or a project, with the projects that it names. */
interface Target {
  readonly path: string;
  readonly projects: readonly string[];
}

/** The user's own command is taken to compile everything. */
export function targetsOfCommand(text: string, cwd: string): BuildTargets {
  return { commands: [{ text, cwd }], compiles: () => true };
}

/** `dotnet build` of what was named, as far as the fixes can affect it. */
export function dotnetTargets({ cwd, paths, compilations, changedPaths }: TargetsInput): BuildTargets {
  const buildable = compilations.filter(({ kind }) => kind === 'project' || kind === 'app');
  const changed = new Set(buildable.filter(({ files }) => files.some((path) => changedPaths.has(path))).map(idOf));
  const affected = buildable.filter((each) => withReferences(each).some((id) => changed.has(id)));
  const disk = new Disk();
  const named = readInputs({ cwd, paths }, disk, new Notices()).flatMap((input) => targetsOf(input, affected, disk));
  const ownOf = ({ projects }: Target): Compilation[] =>
    buildable.filter((each) => projects.includes(each.projectPath));
  const targets = named.filter((target) => ownOf(target).some((each) => affected.includes(each)));

  const built = new Set(targets.flatMap(ownOf).flatMap(withReferences));
  const compiled = new Set(buildable.flatMap(({ id, files }) => (built.has(id) ? files : [])));
  return {
    commands: distinct(targets.map(({ path }) => path)).map((path) => ({
      text: `dotnet build ${relative(cwd, path)}`,
      argv: ['dotnet', 'build', path, '--nologo', '--verbosity', 'quiet'],
      // `dotnet` looks for global.json from where it starts.
      cwd: dirname(path),
    })),
    compiles: (path) => compiled.has(path),
  };
}

function targetsOf({ kind, path, projects }: Input, affected: readonly Compilation[], disk: Disk): Target[] {
  if (kind === 'projects') return [{ path, projects }];
  const solution = kind === 'folder' ? onlySolutionIn(path, disk) : undefined;
  if (solution) return [solution];
  return affected
    .filter(({ projectPath, files }) => [projectPath, ...files].some((each) => isInside(each, path)))
    .map(({ projectPath }) => ({ path: projectPath, projects: [projectPath] }));
}

function onlySolutionIn(folder: string, disk: Disk): Target | undefined {
  const [name, ...others] = [...disk.list(folder).entries.keys()].filter((each) => /\.slnx?$/i.test(each));
  if (name === undefined || others.length > 0) return undefined;
  const path = join(folder, name);
  try {
    return { path, projects: projectsOfSolution(path, disk).flatMap((project) => disk.find(project) ?? []) };
  } catch {
    return undefined;
  }
}

function idOf({ id }: Compilation): string {
  return id;
}

function withReferences({ id, references }: Compilation): string[] {
  return [id, ...references];
}
