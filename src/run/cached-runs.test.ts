import { cpSync, readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import * as extract from '../declarations/extract';
import { projectFile } from '../dev/migration/migrate-files';
import { scratchFolders, writeFiles } from '../dev/scratch/scratch';
import { lintFolder, listFindings } from '../dev/testing';
import { badWord, bindings, namesake, probeRule, reportAt } from '../dev/testing/probe-rules';

jest.mock('../declarations/extract', () => {
  const actual = jest.requireActual('../declarations/extract');
  return { ...actual, extractDeclarations: jest.fn(actual.extractDeclarations) };
});

const scratch = scratchFolders();
const FILES = {
  'A.cs': 'class A { void M() { Bad(); } }',
  'B.cs': 'class B { int C; }',
  'C.cs': 'class C { void M() { } }',
};

/** `lint` tells which files were parsed and which were checked. */
function setUp(rules = [badWord, namesake], files = FILES) {
  const [folder, cacheDir] = [scratch(files), join(scratch(), 'cache')];
  const lint = async (options = {}, cwd = folder) => {
    const checked = [];
    const spy = probeRule({
      name: 'spy',
      checkSolution: ({ solution }) => solution.assemblies[0].files && checked.push('all'),
      checkFile: ({ path }) => void checked.push(basename(path)),
    });
    extract.extractDeclarations.mockClear();
    const result = await lintFolder([...rules, spy], cwd, { cache: true, cacheDir, ...options });
    return {
      result,
      found: listFindings(result),
      checked,
      parsed: extract.extractDeclarations.mock.calls.map(([path]) => basename(path)),
    };
  };
  const cacheFile = (end = '-cache') =>
    join(
      cacheDir,
      readdirSync(cacheDir).find((name) => name.endsWith(end)),
    );
  return { folder, cacheDir, cacheFile, lint };
}

afterEach(() => jest.restoreAllMocks());

test('a second run parses and checks nothing', async () => {
  const { lint } = setUp();
  const { result } = await lint();
  expect(await lint()).toMatchObject({ result: { findings: result.findings }, parsed: [], checked: [] });
});

test.each([
  ['a version property', '<PropertyGroup><Version>1.0.#</Version></PropertyGroup>', false],
  ["a package's version", '<ItemGroup><PackageReference Include="Pets" Version="1.0.#" /></ItemGroup>', false],
  ["an analyzer's version", '<ItemGroup><PackageReference Include="pets.analyzers" Version="#" /></ItemGroup>', true],
  ["a package's name", '<ItemGroup><PackageReference Include="Pets#" Version="1.0.0" /></ItemGroup>', true],
  ['a build property', '<PropertyGroup><NoWarn>CA100#</NoWarn></PropertyGroup>', true],
  ["a category's analysis level", '<PropertyGroup><AnalysisLevelDesign>#</AnalysisLevelDesign></PropertyGroup>', true],
])('a change to %s outdates results only if rules can see it', async (_, xml, isSeen) => {
  const project = (number) => ({
    'App.csproj': projectFile().replace('</Project>', `${xml.replace('#', number)}</Project>`),
  });
  const { folder, lint } = setUp(undefined, { ...FILES, ...project(8) });
  const { checked } = await lint();
  expect(checked).toContain('A.cs');
  writeFiles(folder, project(9));
  expect(await lint()).toMatchObject({ parsed: [], checked: isSeen ? checked : [] });
});

test('after an edit in a body, only that file and what points into it are checked', async () => {
  const { folder, lint } = setUp();
  await lint();
  writeFiles(folder, { 'A.cs': 'class A { void M() {\nBad(); } }' });
  expect(await lint()).toMatchObject({
    found: ['A.cs:2 bad-word', 'B.cs:1 namesake'],
    parsed: ['A.cs'],
    checked: ['A.cs'],
  });
  writeFiles(folder, { 'C.cs': `\n${FILES['C.cs']}` });
  const { result, checked } = await lint();
  expect([result.findings[1].related[0].location.start, checked]).toEqual([7, ['C.cs']]);
});

test('a changed declaration reaches other files', async () => {
  const { folder, lint } = setUp();
  await lint();
  writeFiles(folder, { 'C.cs': 'class D { }' });
  expect(await lint()).toMatchObject({ found: ['A.cs:1 bad-word'], parsed: ['C.cs'] });
});

const USERS = {
  'Calls.cs': 'class Calls { void M(Dog dog) { dog.Sit(); } }',
  'Converts.cs': 'class Converts { void M(Dog dog) { Take(dog); } void Take(int n) { } void Take(string s) { } }',
  'Names.cs': 'class Names { Cat cat; }',
  'Other.cs': 'class Other { void M() { } }',
};
const DOG = 'class Dog { void M() { } }';

test.each([
  ['a statement', 'class Dog { void M() { M(); } }', []],
  ['a member that nothing looks up', 'class Dog { void M() { } int Fresh; }', []],
  ['a member that is looked up', 'class Dog { void M() { } public void Sit() { } }', ['Calls.cs']],
  ['a namesake of that member in another class', `${DOG} class Fresh { public void Sit() { } }`, []],
  ['a type that is looked up', `${DOG} class Cat { }`, ['Names.cs']],
  ['a nested namesake of that type', `${DOG} class Fresh { class Cat { } }`, []],
  ['a namespace that is looked up', `${DOG} namespace Cat { }`, ['Names.cs']],
  ['a base class', 'class Dog : Other { void M() { } }', ['Calls.cs', 'Converts.cs']],
  ['an extension that nothing looks up', `${DOG} static class Fresh { public static void Run(this Dog d) { } }`, []],
  [
    'an extension that is looked up',
    `${DOG} static class Fresh { public static void Sit(this Dog d) { } }`,
    ['Calls.cs'],
  ],
  ['a conversion', 'class Dog { void M() { } public static implicit operator int(Dog d) => 0; }', ['Converts.cs']],
  ['a using', `using System.Text;\n${DOG}`, []],
  ['a global using', `global using System.Text;\n${DOG}`, Object.keys(USERS)],
])('after adding %s, only the files that it bears on are checked', async (_, text, others) => {
  const { folder, lint } = setUp([bindings], { ...USERS, 'Pets.cs': DOG });
  await lint();
  writeFiles(folder, { 'Pets.cs': text });
  expect((await lint()).checked.filter((name) => name !== 'all')).toEqual([...others, 'Pets.cs']);
});

test('a file that is added or deleted outdates only what it bears on', async () => {
  const { folder, lint } = setUp([bindings], { ...USERS, 'Pets.cs': DOG });
  await lint();
  writeFiles(folder, { 'Cat.cs': 'class Cat { }' });
  expect((await lint()).checked).toEqual(['all', 'Cat.cs', 'Names.cs']);
  rmSync(join(folder, 'Cat.cs'));
  expect((await lint()).checked).toEqual(['all', 'Names.cs']);
});

test.each([
  ['text', ({ unit }) => unit.text.includes('Wanted')],
  ['accessed names', ({ unit }) => unit.declarations.accessedNames.includes('Wanted')],
  [
    'whole list of accessed names',
    ({ unit }) => unit.declarations.accessedNames.some((name) => name.startsWith('Want')),
  ],
])('a rule that reads the %s of all files runs again when they change', async (_, isWanted) => {
  const { folder, lint } = setUp([
    probeRule({
      checkSolution(context) {
        for (const file of context.solution.assemblies[0].files.filter(isWanted))
          context.report(reportAt(file, file.types[0].symbol.location));
      },
    }),
  ]);
  await lint();
  writeFiles(folder, { 'C.cs': 'class C { void M() { x.Wanted(); } }' });
  expect((await lint()).found).toEqual(['C.cs:1 probe']);
});

test('a new file outdates no other where another build of the project has an older C#', async () => {
  const project = `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework>
    <LangVersion Condition="'$(Configuration)' == 'Release'">12</LangVersion></PropertyGroup></Project>`;
  const { folder, lint } = setUp([badWord], { ...FILES, 'App.csproj': project });
  await lint();
  writeFiles(folder, { 'B2.cs': 'class B2 { }' });
  expect((await lint()).checked).toEqual(['all', 'B2.cs']);
});

test('a rule runs again when a setting that it asked for changes', async () => {
  const { folder, lint } = setUp([
    probeRule({
      checkFile(file, context) {
        if (context.settings.editorConfig(file.path).has('flagged'))
          context.report(reportAt(file, file.types[0].symbol.location));
      },
    }),
  ]);
  await lint();
  writeFiles(folder, { '.editorconfig': '[B.cs]\nflagged = yes\n' });
  expect(await lint()).toMatchObject({ found: ['B.cs:1 probe'], parsed: [] });
});

test('a tally is worded for a count that was not stored', async () => {
  const { lint } = setUp([
    probeRule({
      checkFile: (file, context) => context.tally(file.types[0].symbol.location, (count) => `${count} wait.`),
    }),
  ]);
  await lint();
  expect((await lint({ paths: ['A.cs'] })).result.notices).toContainEqual({ kind: 'summary', message: '1 wait.' });
});

test('an edit that keeps the size and the modification time is seen', async () => {
  const { folder, lint } = setUp();
  const path = join(folder, 'A.cs');
  const now = Date.now;
  jest.spyOn(Date, 'now').mockImplementation(() => now() + 60_000);
  utimesSync(path, 1000, 1000);
  await lint();
  writeFileSync(path, FILES['A.cs'].replace('Bad', 'Fix'));
  utimesSync(path, 1000, 1000);
  expect((await lint()).found).toEqual(['B.cs:1 namesake']);
});

test('declarations stay usable when the checkout and the cache move', async () => {
  const { folder, cacheDir, lint } = setUp();
  const { found } = await lint();
  const [movedFolder, movedCache] = [join(scratch(), basename(folder)), scratch()];
  cpSync(folder, movedFolder, { recursive: true });
  cpSync(cacheDir, movedCache, { recursive: true });
  expect(await lint({ cacheDir: movedCache }, movedFolder)).toMatchObject({ found, parsed: [] });
});

test('a damaged cache changes nothing, and is replaced', async () => {
  const { cacheFile, lint } = setUp();
  const { found } = await lint();
  const whole = readFileSync(cacheFile());
  const flipped = [0, 5, 9, 40, whole.indexOf('"context"')].map((offset) =>
    whole.map((byte, at) => (at === offset ? byte ^ 1 : byte)),
  );
  for (const bytes of [Buffer.alloc(0), Buffer.alloc(64), whole.subarray(0, 9), whole.subarray(0, 99), ...flipped]) {
    writeFileSync(cacheFile(), bytes);
    expect(await lint()).toMatchObject({ found, parsed: ['A.cs', 'B.cs', 'C.cs'] });
  }
  expect((await lint()).parsed).toEqual([]);
});

test('declarations that turn out to be damaged are read from their files', async () => {
  const { folder, cacheFile, lint } = setUp();
  await lint();
  const whole = readFileSync(cacheFile());
  for (const bytes of [
    whole.subarray(0, -1),
    Buffer.from(whole.toString('latin1').replaceAll('"name":"C"', '"name":"D"'), 'latin1'),
  ]) {
    writeFileSync(cacheFile(), bytes);
    writeFiles(folder, { 'A.cs': `${FILES['A.cs']} class Fresh { }` });
    expect(await lint()).toMatchObject({
      found: ['A.cs:1 bad-word', 'B.cs:1 namesake'],
      parsed: expect.arrayContaining(['C.cs']),
    });
    await lint();
    expect((await lint()).parsed).toEqual([]);
  }
});

describe('in a larger folder', () => {
  const MANY = {
    ...FILES,
    ...Object.fromEntries(Array.from({ length: 40 }, (_, id) => [`F${id}.cs`, `class F${id} { }`])),
  };

  test('an edit is saved without writing the rest again', async () => {
    const { folder, cacheFile, lint } = setUp([badWord], MANY);
    await lint();
    const base = readFileSync(cacheFile());
    writeFiles(folder, { 'B.cs': 'class Bad { }' });
    await lint();
    rmSync(join(folder, 'A.cs'));
    await lint();
    expect(await lint()).toMatchObject({ found: ['B.cs:1 bad-word'], parsed: [], checked: [] });
    expect(readFileSync(cacheFile())).toEqual(base);
  });

  test('an update that is damaged, or belongs to another base, is passed over', async () => {
    const { folder, cacheFile, lint } = setUp([badWord], MANY);
    await lint();
    writeFiles(folder, { 'A.cs': 'class A { }' });
    await lint();
    const [path, update] = [cacheFile('-update'), readFileSync(cacheFile('-update'))];
    writeFileSync(path, update.subarray(0, 50));
    expect(await lint()).toMatchObject({ found: [], parsed: ['A.cs'] });
    rmSync(cacheFile());
    writeFiles(folder, FILES);
    await lint();
    writeFileSync(path, update);
    expect(await lint()).toMatchObject({ found: ['A.cs:1 bad-word'], parsed: [] });
  });
});

test('a cache that cannot be written is only a detail', async () => {
  const { folder, lint } = setUp();
  const { result, found } = await lint({ cacheDir: join(folder, 'A.cs', 'cache') });
  expect(found).toHaveLength(2);
  expect(result.notices.filter(({ message }) => message.includes('cache')).map(({ kind }) => kind)).toContain('detail');
  expect(result.notices.filter(({ kind }) => kind === 'warning')).toEqual([]);
});

test('a new cache folder hides itself from git, and one that exists is left as it is', async () => {
  const { folder, cacheDir, lint } = setUp();
  await lint();
  await lint({ cacheDir: '.' });
  expect(readFileSync(join(cacheDir, '.gitignore'), 'utf8')).toBe('*\n');
  expect(statSync(join(folder, '.gitignore'), { throwIfNoEntry: false })).toBeUndefined();
});

test("by default the cache is in the user's folder, and never in the repository", async () => {
  const { folder, lint } = setUp();
  const home = scratch();
  jest.replaceProperty(process, 'env', { ...process.env, HOME: home, LOCALAPPDATA: home, XDG_CACHE_HOME: '.cache' });
  await lint({ cacheDir: undefined });
  expect((await lint({ cacheDir: undefined })).parsed).toEqual([]);
  expect(readdirSync(folder)).toEqual(Object.keys(FILES));
  expect(readdirSync(home)).toHaveLength(1);
});
