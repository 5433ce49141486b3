import { resolve } from 'node:path';
import type { Settings } from '../config/settings';
import { InputError } from '../core/notice';
import { parseFramework } from '../project/framework';
import type { Workspace, WorkspaceOptions } from '../project/model';
import { loadWorkspace } from '../project/workspace';
import type { RunOptions } from './model';
import type { Workspaces } from './program';

export function loadWorkspaces(
  { cwd, paths, settings, upgradeTo, stdin }: RunOptions,
  more: Pick<WorkspaceOptions, 'overlay' | 'knownProjects'> = {},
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
