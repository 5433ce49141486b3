import { cpSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { lintFolder, listFindings } from '../../dev/harness';
import { badWord, namesake, probeRule, reportAt } from '../../dev/harness/probe-rules';
import { scratchFolders, writeFiles } from '../../dev/scratch';
import * as extract from '../../declarations/extract';

jest.mock('../../declarations/extract', () => {
  const actual = jest.requireActual('../../declarations/extract');
  return { ...actual, extractDeclarations: jest.fn(actual.extractDeclarations) };
});

const scratch = scratchFolders();
const FILES = {
  'A.cs': 'class A { void M() { Bad(); } }',
  'B.cs': 'class B { int C; }',
  'C.cs': 'class C { void M() { } }',
};

/** `lint` tells which files were parsed and which were checked. */
function setUp(rules = [badWord, namesake]) {
  const [folder, cacheDir] = [scratch(FILES), join(scratch(), 'cache')];
  const lint = async (options = {}, cwd = folder) => {
    const checked = [];
    const spy = probeRule({
      name: 'spy',
      checkSolution: () => void checked.push('all'),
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
  const cacheFile = () =>
    join(
      cacheDir,
      readdirSync(cacheDir).find((name) => name.endsWith('-cache')),
    );
  return { folder, cacheDir, cacheFile, lint };
}

afterEach(() => jest.restoreAllMocks());

test('a second run parses and checks nothing', async () => {
  const { lint } = setUp();
  const { result } = await lint();
  expect(await lint()).toMatchObject({ result: { findings: result.findings }, parsed: [], checked: [] });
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
  expect([result.findings[1].related[0].location.start, checked]).toEqual([7, ['all', 'C.cs']]);
});

test('a changed declaration reaches other files', async () => {
  const { folder, lint } = setUp();
  await lint();
  writeFiles(folder, { 'C.cs': 'class D { }' });
  expect(await lint()).toMatchObject({ found: ['A.cs:1 bad-word'], parsed: ['C.cs'] });
});

test.each([
  ['a member that no other file names', 'class C { void M() { } int Fresh; }', ['C.cs']],
  ['a member that another file names', 'class C { void M() { } void Bad() { } }', ['A.cs', 'C.cs']],
  ['a type that no other file names', `${FILES['C.cs']} class Fresh : C { Fresh() { } void Bad() { } }`, ['C.cs']],
  ['a type that another file names', `${FILES['C.cs']} class Bad { }`, 'every'],
  ['a base class', 'class C : A { void M() { } }', 'every'],
  ['an extension', `${FILES['C.cs']} static class Fresh { static void Added(this int n) { } }`, 'every'],
  ['a member that the language calls unnamed', 'class C { void M() { } void Deconstruct() { } }', 'every'],
  ['an operator', 'class C { void M() { } public static implicit operator int(C c) => 0; }', 'every'],
  ['a constant', 'class C { void M() { } const int Fresh = 1; }', 'every'],
  ['a global using', `global using System;\n${FILES['C.cs']}`, 'every'],
])('after adding %s, the right files are checked', async (_, text, expected) => {
  const { folder, lint } = setUp();
  writeFiles(folder, { 'A.cs': Buffer.from(`\ufeff${FILES['A.cs']}`, 'utf16le') });
  await lint();
  writeFiles(folder, { 'C.cs': text });
  expect((await lint()).checked).toEqual(['all', ...(expected === 'every' ? Object.keys(FILES) : expected)]);
});

test.each([
  ['int Fresh;', ['C.cs']],
  ['static int Fresh;', ['all', 'C.cs']],
  ['object Fresh() => (B)this;', ['all', 'C.cs']],
])('when no rule made symbols of a class, adding `%s` checks %j', async (member, checked) => {
  const { folder, lint } = setUp([badWord]);
  await lint();
  writeFiles(folder, { 'C.cs': `class C { void M() { } ${member} }` });
  expect((await lint()).checked).toEqual(checked);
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
  const flipped = [0, 5, 40, whole.length >> 1, whole.length - 3].map((offset) =>
    whole.map((byte, at) => (at === offset ? byte ^ 1 : byte)),
  );
  for (const bytes of [Buffer.alloc(0), Buffer.alloc(64), whole.subarray(0, 9), whole.subarray(0, -1), ...flipped]) {
    writeFileSync(cacheFile(), bytes);
    expect(await lint()).toMatchObject({ found, parsed: ['A.cs', 'B.cs', 'C.cs'] });
  }
  expect((await lint()).parsed).toEqual([]);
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
