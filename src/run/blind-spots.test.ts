import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { RULES } from '../../rules';
import { scratchFolders, writeFiles } from '../dev/scratch/scratch';
import { lintFolder } from '../dev/testing';
import { SILENT_DOG } from '../dev/testing/clash';
import { itemGroup, sdkProject } from '../dev/testing/workspaces';
import { isPlaceGone } from '../lint/baseline';

const scratch = scratchFolders();
const rules = RULES.filter(({ name }) => name === 'shadowed-extension');
const uses = (name) => `<ProjectReference Include="../${name}/${name}.csproj"/>`;
const PACKAGE = '<PackageReference Include="Kennel" Version="1.0.0"/>';
const BARK = 'public static void Bark(this Dog dog) { }';
const FILES = {
  '.git/HEAD': '',
  'Core/Core.csproj': sdkProject(),
  'Core/Dog.cs': 'public class Dog { public void Bark() { } public void Sit() { } }',
  'Lib/Lib.csproj': sdkProject(itemGroup(uses('Core'))),
  'Lib/Tricks.cs': `public static class Tricks { ${BARK} public static void Sit(this Dog dog) { } }`,
  'App/App.csproj': sdkProject(itemGroup(uses('Lib'))),
  'App/App.cs': 'class App { }',
  'Far/Far.csproj': sdkProject(),
  'Far/Far.cs': 'class Far { }',
};
const WITHOUT_SIT = { 'Lib/Tricks.cs': `public static class Tricks { ${BARK} }` };
const MENDED = { 'Core/Dog.cs': `public ${SILENT_DOG}` };
const baseline = 'known.json';

async function after(change, options = { baseline, pruneBaseline: true }) {
  const folder = scratch(FILES);
  await lintFolder(rules, folder, { writeBaseline: baseline });
  change(folder);
  const { notices } = await lintFolder(rules, folder, options);
  const places = JSON.parse(readFileSync(join(folder, baseline), 'utf8')).findings.map(({ place }) => place);
  return { places, said: notices.find(({ message }) => message.startsWith('kept'))?.message };
}

describe.each([{ baseline, pruneBaseline: true }, { writeBaseline: baseline }])('%j', (options) => {
  test.each([
    ['Dog.cs cannot be read', { 'Core/Dog.cs': 'public class Dog { public void Bark( }' }],
    ['Core', { 'Core/Core.csproj': '<Project' }],
    ['Kennel is not restored', { 'Lib/Lib.csproj': sdkProject(itemGroup(PACKAGE)) }],
    ['Kennel is not restored', { ...MENDED, 'App/App.csproj': sdkProject(itemGroup(uses('Lib') + PACKAGE)) }],
    ['App.csproj cannot be read', { ...MENDED, 'App/App.csproj': `<Project>${uses('Lib')}` }],
    ['Directory.Build.props', { ...MENDED, 'Directory.Build.props': '<Project' }],
  ])('keeps an entry in doubt (%s), and drops one whose code is gone', async (reason, files) => {
    const { places, said } = await after((folder) => writeFiles(folder, { ...files, ...WITHOUT_SIT }), options);
    expect(places).toEqual(['Tricks.Bark(Dog)']);
    expect(said).toMatch(new RegExp(`^kept 1 entry .*${reason}`));
  });
});

test.each([
  [{}],
  [{ 'Far/Far.cs': 'class Far { void M( }' }],
  [{ 'Far/Far.csproj': sdkProject(itemGroup(PACKAGE + uses('Core'))) }],
  [{ 'Far/Far.csproj': '<Project' }],
])('what no user of the file can see keeps nothing, case %#', async (files) => {
  expect(await after((folder) => writeFiles(folder, { ...MENDED, ...files }))).toEqual({ places: [] });
});

test.each([
  ['[submodule "Lib"]\n\tpath = Lib\n', 2],
  ['', 0],
])('an emptied folder with %j in .gitmodules keeps %i entries', async (modules, count) => {
  const { places } = await after((folder) => {
    rmSync(join(folder, 'Lib'), { recursive: true });
    mkdirSync(join(folder, 'Lib'));
    writeFiles(folder, { '.gitmodules': modules });
  });
  expect(places).toHaveLength(count);
});

test.each([
  ['A.B`1..ctor((inta,intb))', 'namespace A; class B<T> { B((int a, int b) pair) { } }', false],
  ['B.op_Implicit(int)', 'class B { public static implicit operator B(int n) => null; }', false],
  ['B.Bark', 'class B { int \\u0042ark; }', false],
  ['B.M: dog Bark', 'class B { void M() { Tricks.Bark(cat); } }', true],
])('the place %s in %s', (place, text, isGone) => expect(isPlaceGone({ place }, text)).toBe(isGone));

test.each([
  ['warning', MENDED, /extension\.$/],
  ['note', { 'Core/Dog.cs': 'public class Dog { public void Bark( }' }, /may still be needed, because Dog.cs/],
])('an unused comment is a %s', async (level, files, words) => {
  const comments = '// ecslint-disable-file ECSL002\n// ecslint-disable-file nonsense\n';
  const folder = scratch({ ...FILES, ...files, 'Lib/Tricks.cs': comments + FILES['Lib/Tricks.cs'] });
  const { findings } = await lintFolder(rules, folder, { settings: { reportUnusedSuppressions: true } });
  expect(findings).toMatchObject([{ level, message: expect.stringMatching(words) }, { level: 'warning' }]);
});
