import { readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolders, writeFiles } from '../dev/scratch/scratch';
import { lintFolder, listFindings } from '../dev/testing';
import { badWord, namesake, probeRule, reportAt } from '../dev/testing/probe-rules';

const scratch = scratchFolders();
const RULES = [badWord, namesake];
const FILES = {
  'App.csproj':
    '<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>',
  'src/B.cs': 'class B { void M(int n) { x.Bad(); } int A; }',
  'lib/A.cs': 'class A { int Bad; }',
};
const baseline = 'known.json';
const entries = (folder) =>
  JSON.parse(readFileSync(join(folder, baseline), 'utf8')).findings.map(({ path, rule }) => `${path} ${rule}`);

async function baselined() {
  const folder = scratch(FILES);
  const result = await lintFolder(RULES, folder, { writeBaseline: baseline });
  expect([result.findings.length, result.baselinedCount]).toEqual([0, 3]);
  return folder;
}

test('the file is versioned and sorted, with one finding a line', async () => {
  expect(readFileSync(join(await baselined(), baseline), 'utf8')).toBe(`{
  "version": 1,
  "findings": [
    {"path":"lib/A.cs","rule":"bad-word","place":"A.Bad","level":"warning"},
    {"path":"src/B.cs","rule":"bad-word","place":"B.M(int): x Bad","level":"warning"},
    {"path":"src/B.cs","rule":"namesake","place":"B.A","level":"warning"}
  ]
}
`);
});

test('hides known findings after edits around them, and lets new ones through', async () => {
  const folder = await baselined();
  writeFiles(folder, {
    'src/B.cs': 'class B {\nint A;\nvoid M(int n) {\ny.Bad();\nx\n.Bad();\nx.Bad(); } }',
    'lib/A.cs': 'class A { int Bad2; }',
  });
  const result = await lintFolder(RULES, folder, { baseline });
  expect(listFindings(result)).toEqual(['lib/A.cs:1 bad-word', 'src/B.cs:4 bad-word', 'src/B.cs:7 bad-word']);
  expect(result.baselinedCount).toBe(2);
  expect(result.notices.map(({ message }) => message)).toContain(
    '--prune-baseline would drop 1 entry without a finding.',
  );
});

test('works from another folder, for named files and at other configured levels', async () => {
  const options = { baseline: `../${baseline}`, paths: ['B.cs'], settings: { ruleLevels: { 'bad-word': 'error' } } };
  expect((await lintFolder(RULES, join(await baselined(), 'src'), options)).findings).toEqual([]);
});

test('lets a finding through that has become more severe', async () => {
  const at = (level) => [
    probeRule({
      checkFile: (file, context) => context.report(reportAt(file, file.types[0].symbol.location, { level })),
    }),
  ];
  const folder = scratch({ 'A.cs': 'class A { }' });
  await lintFolder(at('note'), folder, { writeBaseline: baseline });
  expect((await lintFolder(at('warning'), folder, { baseline })).findings).toHaveLength(1);
  await lintFolder(at('warning'), folder, { writeBaseline: baseline });
  expect((await lintFolder(at('note'), folder, { baseline })).findings).toHaveLength(0);
});

test('pruning drops what was fixed or deleted, and adds nothing', async () => {
  const folder = await baselined();
  rmSync(join(folder, 'lib/A.cs'));
  writeFiles(folder, { 'src/New.cs': 'class Bad { }' });
  expect(listFindings(await lintFolder(RULES, folder, { baseline, pruneBaseline: true }))).toEqual([
    'src/New.cs:1 bad-word',
  ]);
  expect(entries(folder)).toEqual(['src/B.cs bad-word']);
});

test.each([{ baseline, pruneBaseline: true }, { writeBaseline: baseline }])(
  '%j keeps what the run did not check',
  async (options) => {
    const folder = await baselined();
    const before = entries(folder);
    await lintFolder(RULES, folder, { ...options, paths: ['lib'] });
    await lintFolder(RULES, folder, { ...options, settings: { ruleLevels: { namesake: 'off' } } });
    writeFiles(folder, { 'src/B.cs': 'class B { void M( }' });
    await lintFolder(RULES, folder, options);
    expect(entries(folder)).toEqual(before);
  },
);

test('the last entry can be deleted by hand', async () => {
  const folder = await baselined();
  writeFiles(folder, { [baseline]: readFileSync(join(folder, baseline), 'utf8').replace(/.*namesake.*\n/, '') });
  expect(listFindings(await lintFolder(RULES, folder, { baseline }))).toEqual(['src/B.cs:1 namesake']);
});

test('known findings are not fixed', async () => {
  expect((await lintFolder(RULES, await baselined(), { baseline, fix: 'write' })).fixed.files).toEqual([]);
});

test.each([
  ['class A { }', /known.json: this is not a baseline/],
  ['null', /known.json: this is not a baseline/],
  ['{ "version": 2 }', /needs a newer ecslint/],
  ['{ "version": 1, "findings": [{ "path": 1 }] }', /finding 1 of the baseline needs/],
  ['{\n<<<<<<< HEAD\n', /merge conflict/],
])('%j is refused, and is not overwritten', async (content, message) => {
  const folder = scratch({ ...FILES, [baseline]: content });
  await expect(lintFolder(RULES, folder, { baseline })).rejects.toThrow(message);
  await expect(lintFolder(RULES, folder, { writeBaseline: baseline })).rejects.toThrow(message);
  expect(readFileSync(join(folder, baseline), 'utf8')).toBe(content);
});

test('a missing baseline is an error, and one saved as UTF-16 is read', async () => {
  await expect(lintFolder(RULES, scratch(FILES), { baseline })).rejects.toThrow(/no such baseline/);
  const folder = await baselined();
  writeFiles(folder, { [baseline]: Buffer.from(`\ufeff${readFileSync(join(folder, baseline), 'utf8')}`, 'utf16le') });
  expect((await lintFolder(RULES, folder, { baseline })).findings).toEqual([]);
});

describe('a file that moves', () => {
  async function moved() {
    const folder = await baselined();
    renameSync(join(folder, 'src/B.cs'), join(folder, 'src/Renamed.cs'));
    renameSync(join(folder, 'lib'), join(folder, 'core'));
    return folder;
  }

  test('keeps its entries, and pruning gives them the new path', async () => {
    const folder = await moved();
    expect(listFindings(await lintFolder(RULES, folder, { baseline, pruneBaseline: true }))).toEqual([]);
    expect(entries(folder)).toEqual(['core/A.cs bad-word', 'src/Renamed.cs bad-word', 'src/Renamed.cs namesake']);
  });

  test('keeps them through the pruning of another folder', async () => {
    const folder = await moved();
    await lintFolder(RULES, folder, { baseline, pruneBaseline: true, paths: ['src'] });
    expect(listFindings(await lintFolder(RULES, folder, { baseline }))).toEqual([]);
  });

  test('is not one that is still there', async () => {
    const folder = await baselined();
    writeFiles(folder, { 'lib/A.cs': '', 'lib/Copy.cs': FILES['lib/A.cs'] });
    expect(listFindings(await lintFolder(RULES, folder, { baseline }))).toEqual(['lib/Copy.cs:1 bad-word']);
  });
});

describe("the config's baseline", () => {
  async function configured() {
    const folder = await baselined();
    writeFiles(folder, { '.ecslintrc': `baseline: ${baseline}`, 'lib/.ecslintrc': 'failOn: error' });
    return folder;
  }

  test('holds for any paths and under a nested config, unless it is turned off', async () => {
    const folder = await configured();
    for (const paths of [['.'], ['lib/A.cs']])
      expect((await lintFolder(RULES, folder, { paths })).findings).toEqual([]);
    expect((await lintFolder(RULES, join(folder, 'src'))).findings).toEqual([]);
    expect((await lintFolder(RULES, folder, { baseline: false })).findings).toHaveLength(3);
  });

  test('can be pruned, and can be written while it is missing', async () => {
    const folder = await configured();
    writeFiles(folder, { 'lib/A.cs': 'class A { }' });
    await lintFolder(RULES, folder, { pruneBaseline: true });
    expect(entries(folder)).toHaveLength(2);
    rmSync(join(folder, baseline));
    await expect(lintFolder(RULES, folder)).rejects.toThrow('no such baseline');
    await lintFolder(RULES, folder, { writeBaseline: baseline });
    expect(entries(folder)).toHaveLength(2);
  });

  test('is needed to prune without the flag', async () => {
    await expect(lintFolder(RULES, scratch(FILES), { pruneBaseline: true })).rejects.toThrow('needs --baseline');
  });

  test('says what it keeps from being fixed', async () => {
    const { notices } = await lintFolder(RULES, await configured(), { fix: 'write' });
    expect(notices.map(({ message }) => message)).toContainEqual(
      expect.stringContaining('hides 2 findings that could be fixed'),
    );
  });
});
