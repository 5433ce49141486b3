import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defaultLoaders } from 'cosmiconfig';
import { cleanEnvironment } from '../testing/built-cli';

interface Action {
  readonly inputs: Record<string, { readonly default: string }>;
  readonly runs: { readonly steps: readonly { readonly run: string; readonly env?: Record<string, string> }[] };
}

/** Runs action.yml's steps as GitHub's runner does, which pastes inputs into a script wherever it names them. */
export function runAction(
  actionFolder: string,
  workspace: string,
  inputs: Record<string, string>,
): SpawnSyncReturns<string> & { outputs: string } {
  const path = join(actionFolder, 'action.yml');
  const action = defaultLoaders['.yml'](path, readFileSync(path, 'utf8')) as Action;
  const expand = (text: string): string =>
    text.replace(/\$\{\{ inputs\.([\w-]+) \}\}/g, (_, name: string) => inputs[name] ?? action.inputs[name]!.default);
  const outputFile = join(workspace, 'step-outputs');
  let last!: SpawnSyncReturns<string>;
  for (const step of action.runs.steps) {
    const env = cleanEnvironment({
      GITHUB_ACTION_PATH: actionFolder,
      GITHUB_OUTPUT: outputFile,
      XDG_CACHE_HOME: join(workspace, '.cache'),
      ...Object.fromEntries(Object.entries(step.env ?? {}).map(([name, value]) => [name, expand(value)])),
    });
    const args = ['--noprofile', '--norc', '-eo', 'pipefail', '-c', expand(step.run)];
    last = spawnSync('bash', args, { cwd: workspace, env, encoding: 'utf8' });
    if (last.status !== 0) break;
  }
  return { ...last, outputs: existsSync(outputFile) ? readFileSync(outputFile, 'utf8') : '' };
}
