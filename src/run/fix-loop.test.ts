import { spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { RULES } from '../../rules';
import { scratchFolders } from '../dev/scratch/scratch';
import { lintFolder, listFindings, warningsOf } from '../dev/testing';
import { FORMAT_NAMES, formatReport } from '../report/format';

const scratch = scratchFolders();
const PROJECT =
  '<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>';
const FILES = {
  'App.csproj': PROJECT,
  'Numbers.cs': 'static class Numbers\n{\n    public static bool IsEven(this int n) => n % 2 == 0;\n}\n',
  'One.cs': 'class One { bool A => 1.IsEven(); }\n',
  'Two.cs': 'class Two { bool B => 2.IsEven(); }\n',
};
const ONLY = { settings: { only: ['prefer-extension-property'] } };
const FIX = { ...ONLY, fix: 'write', unsafeFixes: true };

const contentsOf = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
const print = (format, result) => formatReport(format, result, { version: '1' });

describe('a fix that spans files', () => {
  test('edits them all, and its patch does the same', async () => {
    const [written, patched] = [scratch(FILES), scratch(FILES)];
    expect((await lintFolder(RULES, written, FIX)).fixed).toMatchObject({ findingCount: 1, failedCount: 0 });
    expect(contentsOf(written)).toMatchObject({
      'Numbers.cs': expect.stringContaining('public bool IsEven => n % 2 == 0;'),
      'One.cs': 'class One { bool A => 1.IsEven; }\n',
      'Two.cs': 'class Two { bool B => 2.IsEven; }\n',
    });
    const { fixed } = await lintFolder(RULES, patched, { ...FIX, fix: 'diff' });
    expect(spawnSync('git', ['apply'], { cwd: patched, input: fixed.patch }).status).toBe(0);
    expect(contentsOf(patched)).toEqual(contentsOf(written));
  });

  test('edits none when one is read-only, and leaves their other fixes to go ahead', async () => {
    const odd = 'static class Odd { extension(long n) { public bool IsOdd() => n % 2 == 1; } }\n';
    const files = { ...FILES, 'One.cs': FILES['One.cs'] + odd };
    const folder = scratch(files);
    chmodSync(join(folder, 'Two.cs'), 0o444);
    const result = await lintFolder(RULES, folder, FIX);
    expect(contentsOf(folder)).toEqual({ ...files, 'One.cs': files['One.cs'].replace('IsOdd()', 'IsOdd') });
    expect(result.fixed).toMatchObject({ findingCount: 1, failedCount: 1 });
    expect(warningsOf(result)).toEqual([expect.stringMatching(/Two\.cs: not fixed: it is read-only/)]);
  });

  test('is neither announced nor applied when one lies outside the named paths', async () => {
    const folder = scratch(FILES);
    const paths = ['Numbers.cs', 'One.cs'];
    const text = await print('text', await lintFolder(RULES, folder, { ...ONLY, paths }));
    expect(text).toContain('once the paths include Two.cs');
    expect(text).not.toContain('applies');
    expect(listFindings(await lintFolder(RULES, folder, { ...FIX, paths }))).toEqual([
      'Numbers.cs:3 prefer-extension-property',
    ]);
    expect(contentsOf(folder)).toEqual(FILES);
  });

  test('is not offered when one is ignored', async () => {
    const { findings } = await lintFolder(RULES, scratch(FILES), {
      settings: { ...ONLY.settings, ignore: ['Two.cs'] },
    });
    expect(findings.map(({ fixes }) => fixes)).toEqual([[]]);
  });

  test('takes in a file that was added since the cached run', async () => {
    const [folder, cacheDir] = [scratch(FILES), scratch({})];
    const countFiles = async () =>
      (await lintFolder(RULES, folder, { ...ONLY, cache: true, cacheDir })).findings[0].fixes[0].otherFiles.length;
    expect([await countFiles(), await countFiles()]).toEqual([2, 2]);
    writeFileSync(join(folder, 'Program.cs'), '_ = 3.IsEven();');
    expect(await countFiles()).toBe(3);
  });

  test('is whole in JSON and SARIF, and a reader that knows only `edits` gets no part of it', async () => {
    const result = await lintFolder(RULES, scratch(FILES), ONLY);
    const [fix] = JSON.parse(await print('json', result)).findings[0].fixes;
    const removal = { startLine: 1, startColumn: 31, endLine: 1, endColumn: 33, text: '' };
    expect(fix).toMatchObject({
      edits: [],
      files: [{ path: 'Numbers.cs' }, { path: 'One.cs', edits: [removal] }, { path: 'Two.cs' }],
    });
    const [{ artifactChanges }] = JSON.parse(await print('sarif', result)).runs[0].results[0].fixes;
    expect(artifactChanges.map(({ artifactLocation }) => artifactLocation.uri)).toEqual([
      'Numbers.cs',
      'One.cs',
      'Two.cs',
    ]);
  });

  test.each(FORMAT_NAMES)('says in %s why it is unsafe', async (format) => {
    expect(await print(format, await lintFolder(RULES, scratch(FILES), ONLY))).toContain(
      'may still look for the method',
    );
  });
});

describe('a run fixes as many findings as it announces', () => {
  const dozen = Array.from(
    { length: 12 },
    (_, n) => `    public static bool IsAbove${n}(this int n) => n > ${n};\n`,
  ).join('');
  test.each([
    [
      'when several share one fix',
      'misplaced-extension',
      'class A\n{\n    public static void B(this int n) { }\n    public static void C(this int n) { }\n}\n',
      2,
    ],
    ['when each waits for the last', 'prefer-extension-property', `static class A\n{\n${dozen}}\n`, 12],
  ])('%s', async (_, rule, text, count) => {
    const folder = scratch({ 'App.csproj': PROJECT, 'A.cs': text });
    const settings = { only: [rule] };
    expect(await print('text', await lintFolder(RULES, folder, { settings }))).toContain(
      `--unsafe-fixes applies ${count} fixes`,
    );
    expect(await print('text', await lintFolder(RULES, folder, { ...FIX, settings }))).toContain(
      `Fixed ${count} findings in 1 file.`,
    );
  });
});
