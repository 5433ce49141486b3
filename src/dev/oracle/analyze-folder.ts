import { loadSettings } from '../../config/load';
import type { Rule } from '../../lint/rule';
import { type Analysis, analyze } from '../../run/analysis';
import { EMPTY_SNAPSHOT } from '../../run/cache/snapshot';
import { loadWorkspaces } from '../../run/workspaces';

/** ecslint's model of a folder and its findings, without the folder's config and without a cache. */
export async function analyzeFolder(cwd: string, rules: readonly Rule[], paths = ['.']): Promise<Analysis> {
  const settings = await loadSettings({ cwd, rules, configFile: false });
  const workspaces = loadWorkspaces({ cwd, paths, settings });
  return analyze({ rules, options: { settings, jobs: 1 }, workspaces, overlay: new Map(), previous: EMPTY_SNAPSHOT });
}
