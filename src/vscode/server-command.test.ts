import { homedir } from 'node:os';
import { join } from 'node:path';
import { scratchFolders } from '../dev/scratch/scratch';
import { serverCommand } from './server-command';

const scratch = scratchFolders();
const SCRIPT = 'node_modules/ecslint/bin/ecslint.js';
const lineOf = ({ command, args }) => [command, ...args];

test('the setting comes first, then a tool manifest, node_modules and the PATH', () => {
  const both = scratch({ '.config/dotnet-tools.json': '{ "tools": { "ecslint": {} } }', [SCRIPT]: '' });
  const npm = scratch({ '.config/dotnet-tools.json': '{ "tools": { "csharpier": {} } }', [SCRIPT]: '' });
  const find = (folders, path = '') => lineOf(serverCommand({ path, flags: ['-q'] }, folders, 'linux'));
  expect(find([both], 'tools/ecslint')).toEqual([join(both, 'tools/ecslint'), '--lsp', '-q']);
  expect(find([both], SCRIPT)).toEqual(['node', join(both, SCRIPT), '--lsp', '-q']);
  expect(find([join(both, 'src')])).toEqual(['dotnet', 'ecslint', '--lsp', '-q']);
  expect(find([scratch(), npm])).toEqual(['node', join(npm, SCRIPT), '--lsp', '-q']);
  expect(find([])).toEqual(['ecslint', '--lsp', '-q']);
});

test('the folder of global .NET tools is searched after the PATH', () => {
  const { env } = serverCommand({ path: '', flags: [] }, [], 'linux').options;
  expect(env.PATH).toBe(`${process.env.PATH}:${join(process.env.DOTNET_CLI_HOME ?? homedir(), '.dotnet/tools')}`);
});

test('on Windows a shell finds the batch file, and keeps each flag whole', () => {
  expect(serverCommand({ path: '', flags: ['--define', 'A;B', '--ignore', 'Old & new'] }, [], 'win32')).toEqual({
    command: 'ecslint --lsp --define "A;B" --ignore "Old & new"',
    args: [],
    options: { shell: true },
  });
});
