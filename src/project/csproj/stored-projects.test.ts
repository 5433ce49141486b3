import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolders, writeFiles } from '../../dev/scratch/scratch';
import { loadWorkspace } from '../workspace';

const scratch = scratchFolders();
const project = (inner) =>
  `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>${inner}</Project>`;
const defines = (symbol) =>
  `<Project><PropertyGroup><DefineConstants>${symbol}</DefineConstants></PropertyGroup></Project>`;
const FILES = {
  'repo/.git/HEAD': '',
  'repo/App/App.csproj': project(`
    <Import Project="../../outside/Shared.props" />
    <Import Project="../../outside/Optional.props" Condition="Exists('../../outside/Optional.props')" />
    <ItemGroup><Compile Include="../../linked/*.cs" /></ItemGroup>`),
  'repo/App/A.cs': '',
  'repo/App/B.cs': '',
  'outside/Shared.props': defines('ONE'),
  'linked/L.cs': '',
};

/** `again` loads with what the first load stored, as it comes back from the cache. */
function setUp() {
  const folder = scratch(FILES);
  const load = (more) => loadWorkspace({ cwd: join(folder, 'repo'), paths: ['.'], ...more });
  const first = load();
  const known = JSON.parse(JSON.stringify(first.stored));
  return { folder, first, known, load, again: (more) => load({ ...more, knownProjects: () => known }) };
}

test('projects are not evaluated again after an edit to a source file, whichever files are named', () => {
  const { folder, first, known, again } = setUp();
  writeFiles(folder, { 'repo/App/A.cs': 'class A { }' });
  expect(again()).toEqual({ ...first, asked: expect.objectContaining({ texts: [] }) });
  expect(again({ paths: ['App/B.cs'] }).stored).toBe(known);
});

test.each([
  ['the project', { 'repo/App/App.csproj': project('') }],
  ['an import', { 'outside/Shared.props': defines('TWO') }],
  ['a file that a condition missed', { 'outside/Optional.props': defines('TWO') }],
  ['a new Directory.Build.targets', { 'repo/Directory.Build.targets': defines('TWO') }],
  ['a new global.json above the repository', { 'global.json': '{ "sdk": { "version": "10.0.100" } }' }],
  ['a new source file', { 'repo/App/C.cs': '' }],
  ['a new file for a wildcard outside the repository', { 'linked/M.cs': '' }],
  ['a new ignore rule', { 'repo/.git/info/exclude': 'B.cs' }],
  ['a deleted file', 'repo/App/B.cs'],
])('a change is seen: %s', (_, change) => {
  const { folder, first, load, again } = setUp();
  if (typeof change === 'string') rmSync(join(folder, change));
  else writeFiles(folder, change);
  expect(again().compilations).not.toEqual(first.compilations);
  expect(again().compilations).toEqual(load().compilations);
});

test('so is another option', () => {
  expect(setUp().again({ upgradeTo: 'net11.0' }).compilations[0].framework.name).toBe('net11.0');
});
