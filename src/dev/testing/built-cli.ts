import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { join } from 'node:path';
import { packageRoot } from '../../core/package-root';

export const BIN = join(packageRoot(), 'bin/ecslint.js');

/** Without the colour and git settings that a terminal or a running hook passes down. */
export function cleanEnvironment(more: NodeJS.ProcessEnv = {}): NodeJS.ProcessEnv {
  const kept = Object.entries(process.env).filter(
    ([name]) => !/^(FORCE_COLOR|NO_COLOR|COLUMNS|GIT_(DIR|INDEX_FILE|WORK_TREE))$/.test(name),
  );
  return { ...Object.fromEntries(kept), ...more };
}

/** Runs the built command line, so `npm run build` must come first. */
export function ecslint(
  cwd: string,
  args: readonly string[],
  { input, env }: { input?: string; env?: NodeJS.ProcessEnv } = {},
): SpawnSyncReturns<string> {
  const options = { cwd, input, env: cleanEnvironment(env), encoding: 'utf8', maxBuffer: 2 ** 28 } as const;
  return spawnSync(process.execPath, [BIN, '--no-cache', ...args], options);
}
