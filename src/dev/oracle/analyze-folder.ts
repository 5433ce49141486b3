import { dirname } from 'node:path';
import { EMPTY_SNAPSHOT } from '../../cache/snapshot';
import { loadSettings } from '../../config/load';
import type { Finding } from '../../core/finding';
import type { Rule } from '../../lint/rule';
import type { Program } from '../../program/program';
import { type Analysis, analyze } from '../../run/analysis';
import { loadWorkspaces } from '../../run/workspaces';
import type { SourceAssembly } from '../../symbols/source-assembly';

/** The assemblies of the folder's own projects and of those that they reference. ecslint knows the whole repository. */
export function assembliesIn({ solution, workspaces }: Program): SourceAssembly[] {
  const own = solution.assemblies.filter(({ compilation }) =>
    compilation.files.some((path) => workspaces.current.selectedFiles.has(path)),
  );
  const needed = new Set(own.flatMap(({ compilation }) => [compilation.id, ...compilation.references]));
  return solution.assemblies.filter(({ compilation }) => needed.has(compilation.id));
}

/** ecslint's model of a folder and its findings, without the folder's config and without a cache. */
export async function analyzeFolder(
  cwd: string,
  rules: readonly Rule[],
  paths = ['.'],
  upgradeTo?: string,
): Promise<Analysis> {
  const settings = await loadSettings({ cwd, rules, configFile: false });
  const workspaces = loadWorkspaces({ cwd, paths, settings, upgradeTo });
  return analyze({ rules, options: { settings, jobs: 1 }, workspaces, overlay: new Map(), previous: EMPTY_SNAPSHOT });
}

/** One assembly for each of the project's frameworks, and the findings in its files. */
export async function analyzeProject(
  projectPath: string,
  rules: readonly Rule[],
  upgradeTo?: string,
): Promise<{ assemblies: SourceAssembly[]; findings: readonly Finding[] }> {
  const { program, findings } = await analyzeFolder(dirname(projectPath), rules, [projectPath], upgradeTo);
  const assemblies = program.solution.assemblies.filter(({ compilation }) => compilation.projectPath === projectPath);
  if (assemblies.length === 0) throw new Error(`${projectPath} is not a C# project that ecslint can read`);
  return { assemblies, findings };
}
