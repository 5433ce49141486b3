import { spawnSync } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../core/package-root';
import { cleanEnvironment } from '../testing/built-cli';

interface Ran {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** Goes before a command that installs packages. */
export const RETRY_DOWNLOADS: readonly string[] = [
  process.execPath,
  join(packageRoot(), 'src/dev/build/retry-downloads.mjs'),
];

export const USER_PATH: string | undefined = process.env.PATH?.split(':')
  .filter((folder) => !folder.endsWith('node_modules/.bin'))
  .join(':');

const GIT_IDENTITY = {
  GIT_AUTHOR_NAME: 'test',
  GIT_AUTHOR_EMAIL: 'test@example.invalid',
  GIT_COMMITTER_NAME: 'test',
  GIT_COMMITTER_EMAIL: 'test@example.invalid',
};

/** Runs a command as a user would: without what `npm run` adds to the environment, which leads into this checkout. */
export function attempt(cwd: string, [command = '', ...args]: readonly string[], more: NodeJS.ProcessEnv = {}): Ran {
  const inherited = Object.entries(cleanEnvironment()).filter(
    ([name]) =>
      !/^npm_(package|lifecycle|command|(node_)?execpath|config_(node_gyp|(local_|global_)?prefix))/.test(name),
  );
  const env = { ...Object.fromEntries(inherited), PATH: USER_PATH, ...GIT_IDENTITY, ...more };
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: 'utf8' });
  if (error) throw new Error(`cannot run ${command}: ${error.message}`);
  return { status, stdout, stderr };
}

export function succeed(cwd: string, command: readonly string[], env?: NodeJS.ProcessEnv): string {
  const { status, stdout, stderr } = attempt(cwd, command, env);
  if (status !== 0) throw new Error(`${command.join(' ')} gave ${status}:\n${stdout}${stderr}`);
  return stdout;
}

export function commitAll(folder: string): string {
  succeed(folder, ['git', 'init', '-q']);
  succeed(folder, ['git', 'add', '-A']);
  succeed(folder, ['git', 'commit', '-qm', 'Start']);
  return succeed(folder, ['git', 'rev-parse', 'HEAD']).trim();
}

/** Makes `folder` a fresh clone of the working tree, uncommitted changes included. Returns its commit. */
export function cloneWorkingTree(folder: string): string {
  const listed = succeed(packageRoot(), ['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  for (const name of listed.split('\0')) {
    if (name !== '' && existsSync(join(packageRoot(), name))) cpSync(join(packageRoot(), name), join(folder, name));
  }
  return commitAll(folder);
}
