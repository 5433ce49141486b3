import { resolve } from 'node:path';
import type { Settings } from '../config/settings';
import { InputError } from '../core/notice';
import type { Workspaces } from '../program/program';
import { parseFramework } from '../project/model/framework';
import { beforeNewCompiler, NEW_COMPILER, withNewCompiler, withCarriedOver } from '../project/model/upgrade';
import { loadWorkspace } from '../project/workspace';
import type { LoadOptions, Workspace } from '../project/workspace-model';
import type { RunOptions } from './model';

export function loadWorkspaces(
  { cwd, paths, allowEmpty, settings, upgradeTo, stdin }: RunOptions,
  more: Pick<LoadOptions, 'overlay' | 'knownProjects' | 'onDiscovered'> = {},
): Workspaces {
  if (upgradeTo !== undefined && upgradeTo !== NEW_COMPILER && parseFramework(upgradeTo).family === 'unknown') {
    throw new InputError(
      `--upgrade-to: "${upgradeTo}" is not a target framework. Name one as a project file does, such as net10.0, or ${NEW_COMPILER} for a new compiler alone.`,
    );
  }
  const { defines, framework, languageVersion } = settings;
  const options = {
    cwd,
    paths,
    allowEmpty,
    defines,
    framework,
    languageVersion,
    ...more,
    virtualFile: stdin && resolve(cwd, stdin.path),
    virtualBytes: stdin?.bytes,
  };
  const current = loadWorkspace(options);
  if (upgradeTo === undefined) return { current };
  if (upgradeTo === NEW_COMPILER) {
    return {
      current: { ...current, compilations: current.compilations.map(beforeNewCompiler) },
      upgraded: { ...current, compilations: current.compilations.map(withNewCompiler) },
    };
  }
  const upgraded = loadWorkspace({ ...options, upgradeTo });
  return {
    current,
    upgraded: { ...upgraded, compilations: withCarriedOver(upgraded.compilations, current.compilations) },
  };
}

/** Makes the analyzer configs that projects name count in the settings. */
export function addGlobalConfigs({ compilations }: Workspace, settings: Settings): void {
  for (const { items, files } of compilations) {
    const configs = [...(items.globalanalyzerconfigfiles ?? []), ...(items.editorconfigfiles ?? [])];
    if (configs.length > 0)
      settings.addGlobalConfigs(
        configs.map(({ include }) => include),
        files,
      );
  }
}
