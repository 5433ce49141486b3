import { resolve } from 'node:path';
import type { Settings } from '../config/settings';
import { InputError } from '../core/notice';
import type { Workspaces } from '../program/program';
import { parseFramework } from '../project/model/framework';
import { loadWorkspace } from '../project/workspace';
import type { LoadOptions, Workspace } from '../project/workspace-model';
import type { RunOptions } from './model';

export function loadWorkspaces(
  { cwd, paths, settings, upgradeTo, stdin }: RunOptions,
  more: Pick<LoadOptions, 'overlay' | 'knownProjects'> = {},
): Workspaces {
  if (upgradeTo !== undefined && parseFramework(upgradeTo).family === 'unknown') {
    throw new InputError(
      `--upgrade-to: "${upgradeTo}" is not a target framework. Name one as a project file does, such as net10.0.`,
    );
  }
  const { defines, framework, languageVersion } = settings;
  const options = {
    cwd,
    paths,
    defines,
    framework,
    languageVersion,
    ...more,
    virtualFile: stdin && resolve(cwd, stdin.path),
    virtualBytes: stdin?.bytes,
  };
  return {
    current: loadWorkspace(options),
    upgraded: upgradeTo === undefined ? undefined : loadWorkspace({ ...options, upgradeTo }),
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
