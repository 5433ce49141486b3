import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { ancestorsOf } from '../core/paths';
import { readOptionalText } from '../project/files/text';

interface ServerSettings {
  readonly path: string;
  readonly flags: readonly string[];
}

interface ServerCommand {
  readonly command: string;
  readonly args: string[];
  readonly options: { readonly cwd?: string; readonly shell?: boolean; readonly env?: NodeJS.ProcessEnv };
}

const TOOL_MANIFESTS = ['.config/dotnet-tools.json', 'dotnet-tools.json'];

/** Prefers the copy of ecslint that the workspace's own hooks and builds run. */
export function serverCommand(
  { path, flags }: ServerSettings,
  folders: readonly string[],
  platform = process.platform,
): ServerCommand {
  const [cwd] = folders;
  const args = ['--lsp', ...flags];
  const [command = 'ecslint', ...before] = path === '' ? [] : commandFor(path, cwd);
  const local = path === '' ? folders.flatMap(ancestorsOf).map(localCopyIn).find(Boolean) : undefined;
  if (local) return { ...local, args: [...local.args, ...args] };
  // On Windows npm installs a batch file, which only a shell runs.
  if (platform === 'win32' && before.length === 0 && !/\.exe$/i.test(command))
    return { command: [command, ...args].map(quoteForCmd).join(' '), args: [], options: { cwd, shell: true } };
  return {
    command,
    args: [...before, ...args],
    options: { cwd, ...(platform !== 'win32' && { env: withGlobalTools() }) },
  };
}

/** Only on Windows does the SDK see to it that an editor has the folder of global tools on its PATH. */
function withGlobalTools(): NodeJS.ProcessEnv {
  const { PATH, DOTNET_CLI_HOME = homedir() } = process.env;
  return { ...process.env, PATH: [PATH, join(DOTNET_CLI_HOME, '.dotnet/tools')].filter(Boolean).join(':') };
}

function commandFor(path: string, cwd = ''): string[] {
  if (path.endsWith('.js')) return ['node', resolve(cwd, path)];
  return [dirname(path) === '.' && !path.startsWith('.') ? path : resolve(cwd, path)];
}

function localCopyIn(cwd: string): ServerCommand | undefined {
  if (TOOL_MANIFESTS.some((name) => /"ecslint"\s*:/i.test(readOptionalText(join(cwd, name)) ?? '')))
    return { command: 'dotnet', args: ['ecslint'], options: { cwd } };
  const script = join(cwd, 'node_modules/ecslint/bin/ecslint.js');
  return existsSync(script) ? { command: 'node', args: [script], options: { cwd } } : undefined;
}

/** A batch file that is called by a quoted name does not find its own folder, so plain words stay as they are. */
function quoteForCmd(word: string): string {
  return /^[\w.:\\/-]+$/.test(word) ? word : `"${word.replace(/\\+$/, '$&$&').replaceAll('"', '""')}"`;
}
