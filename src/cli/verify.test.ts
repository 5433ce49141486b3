import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, chmodSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { packageRoot } from '../core/package-root';
import { BIN, cleanEnvironment, ecslint } from '../dev/testing/built-cli';
import { scratchFolders } from '../dev/scratch/scratch';
import { describeWithSdk } from '../dev/testing/sdk';

jest.setTimeout(120_000);
const scratch = scratchFolders();
const FAKE_BUILD = join(packageRoot(), 'src/dev/testing/fake-build.cjs');
const MIGRATE = ['--fix', '--only', 'migratable-extension-class'];
const VERIFY = [...MIGRATE, '--verify-command', `"${process.execPath}" "${FAKE_BUILD}"`];
const JOURNAL = '.ecslint-unverified';
const BLOCK = 'extension(';

const project = (inside = '') =>
  `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>${inside}</Project>`;
const host = (name, body = 'text.Trim()') =>
  `static class ${name}\n{\n    public static string To${name}(this string text)\n    {\n        return ${body};\n    }\n}\n`;
const FILES = {
  'App.csproj': project(),
  'A.cs': host('A'),
  'B.cs': host('B', 'text.ToA()'),
  'C.cs': host('C') + host('D'),
  'User.cs': 'class User\n{\n    string Use() => "".ToB();\n}\n',
};

const solution = (steps, files = FILES) => scratch({ ...files, 'build.json': JSON.stringify(steps) });
const read = (folder, name) => readFileSync(join(folder, name), 'utf8');
const migrated = (folder) =>
  ['A.cs', 'B.cs', 'C.cs']
    .flatMap((name) => [...read(folder, name).matchAll(/class (\w)\s*\{\s*extension/g)].map((m) => m[1]))
    .join('');
const ifMigrated = (name) => ({ [name === 'D' ? 'C.cs' : `${name}.cs`]: `class ${name}\n{\n    ${BLOCK}` });

function verify(steps) {
  const folder = solution(steps);
  const { stdout, stderr, status } = ecslint(folder, [...VERIFY, '--format', 'json']);
  expect(existsSync(join(folder, JOURNAL))).toBe(false);
  return { folder, stderr, status, kept: migrated(folder), ...(stdout && JSON.parse(stdout).fixed.verification) };
}

test('old warnings that shift, and come once for each framework, refuse nothing', () => {
  const print = (framework) => `warning CA1: Old. [App.csproj::TargetFramework=${framework}]`;
  const at = ['A.cs', 'text.Trim'];
  const result = verify([
    { at, print: print('net8.0') },
    { at, print: print('net9.0'), inBuilds: [2] },
  ]);
  expect(result).toMatchObject({ status: 0, kept: 'ABCD', builds: 2, refused: [] });
  expect(result.stderr).toMatch(/build 1, before the fixes: .*\n.*build 2, with 4 fixes\n/);
});

test('a new warning takes back its class, and no other in the file', () => {
  const steps = [{ ifHolds: ifMigrated('D'), at: ['C.cs', 'ToD'], print: 'warning CA1034: Do not nest.' }];
  const diagnostics = ['C.cs: warning CA1034: Do not nest.'];
  expect(verify(steps)).toMatchObject({
    status: 0,
    kept: 'ABC',
    builds: 3,
    refused: [{ declaration: 'D', diagnostics }],
  });
  const { stdout } = ecslint(solution(steps), VERIFY);
  expect(stdout).toContain('The build refused 1 fix:\n  D: C.cs: warning CA1034: Do not nest.\n');
  expect(stdout).not.toContain('--unsafe-fixes applies');
});

test.each([
  ['at a caller', 'B', { at: ['User.cs', '"".ToB'], print: 'warning CS8604: May be null.' }, 3],
  ['at a caller that is fixed too', 'A', { at: ['B.cs', 'text.ToA'], print: 'warning CS8604: May be null.' }, 5],
  ['in a class that has nothing to do with it', 'A', { at: ['C.cs', 'ToC'], print: 'warning X1: Odd.' }, 8],
  ['without a location', 'C', { print: 'CSC : warning AD0001: An analyzer threw.' }, 5],
  ['that is only an exit code', 'B', { exit: 3 }, 6],
])('a diagnostic %s takes back the fix that causes it', (_, name, step, mostBuilds) => {
  const result = verify([{ ifHolds: ifMigrated(name), ...step }]);
  expect(result).toMatchObject({ status: 0, kept: 'ABCD'.replace(name, ''), refused: [{ declaration: name }] });
  expect(result.builds).toBeLessThanOrEqual(mostBuilds);
});

test('an error does not hide the warning that comes after it', () => {
  const error = { ifHolds: ifMigrated('A'), at: ['A.cs', BLOCK], print: 'error CS1: No.', exit: 1 };
  const warning = { ifHolds: ifMigrated('C'), at: ['C.cs', BLOCK], print: 'warning CS2: No.' };
  expect(verify([error, warning])).toMatchObject({ kept: 'BD', builds: 4 });
});

test.each([
  ['fails once', { inBuilds: [2], exit: 1 }],
  [
    'was up to date at first, and printed no warning',
    { inBuilds: [2, 3, 4, 5, 6], at: ['A.cs', 'ToA'], print: 'warning CS1: Old.' },
  ],
])('a build that %s refuses nothing', (_, step) => {
  expect(verify([step])).toMatchObject({ status: 0, kept: 'ABCD', refused: [] });
});

test.each([
  ['beforehand', {}, /succeeds before the fixes, but .* exited with code 1:\n.*User.cs:1: error CS1: Broken./],
  [
    'from the second time on',
    { inBuilds: Array.from({ length: 30 }, (_, index) => index + 2) },
    /now fails on code that it accepted/,
  ],
])('a build that fails %s is an error that changes nothing', (_, when, message) => {
  const result = verify([{ ...when, at: ['User.cs', 'class'], print: 'error CS1: Broken.', exit: 1 }]);
  expect(result).toMatchObject({ status: 2, kept: '', stderr: expect.stringMatching(message) });
});

test('a fix that spans files is taken back whole, and the migration of its class stays', () => {
  const files = {
    'App.csproj': project(),
    'A.cs': 'static class A\n{\n    public static bool IsBlank(this string text) => text.Length == 0;\n}\n',
    'User.cs': 'class User\n{\n    bool Use() => "".IsBlank();\n}\n',
  };
  const folder = solution([{ ifHolds: { 'User.cs': 'IsBlank;' }, print: 'CSC : error X1: No.', exit: 1 }], files);
  const { stdout } = ecslint(folder, [
    ...VERIFY,
    '--unsafe-fixes',
    '--only',
    'prefer-extension-property',
    '-f',
    'json',
  ]);
  expect(JSON.parse(stdout).fixed.verification.refused).toMatchObject([{ declaration: 'A.IsBlank' }]);
  expect(read(folder, 'User.cs')).toBe(files['User.cs']);
  expect(read(folder, 'A.cs')).toMatch(/extension\(.*IsBlank\(\)/s);
});

test('a build that runs ecslint does not object to the journal', () => {
  const folder = solution([]);
  ecslint(folder, [...MIGRATE, '--verify-command', `"${process.execPath}" "${BIN}" --no-cache`]);
  expect(migrated(folder)).toBe('ABCD');
});

test('a file that cannot be written is left out, and the rest is verified', () => {
  const folder = solution([]);
  chmodSync(join(folder, 'A.cs'), 0o444);
  expect(ecslint(folder, VERIFY)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('A.cs: not fixed: it is read-only'),
  });
  expect(migrated(folder)).toBe('BCD');
});

describe('an edit during a build is kept', () => {
  const append = ['A.cs', '// Mine.\n'];

  test('before the fixes, and the run starts over', () => {
    const { folder, kept } = verify([{ inBuilds: [1], append }]);
    expect([kept, read(folder, 'A.cs')]).toEqual(['ABCD', expect.stringContaining('// Mine.')]);
  });

  test('with all fixes, when the build accepts them', () => {
    const { folder, kept, stderr } = verify([{ inBuilds: [2], append }]);
    expect([kept, read(folder, 'A.cs')]).toEqual(['ABCD', expect.stringContaining('// Mine.')]);
    expect(stderr).toContain('A.cs: it changed during the build');
  });

  test('with its original beside it, when the fixes must go', () => {
    const folder = solution([{ inBuilds: [2], append, exit: 1 }]);
    const { status, stderr } = ecslint(folder, VERIFY);
    expect([status, migrated(folder), read(folder, 'A.cs')]).toEqual([2, 'A', expect.stringContaining('// Mine.')]);
    expect(stderr).toMatch(/A.cs changed during a build.\n.*Unverified fixes may remain in A.cs\./);
    const original = readdirSync(join(folder, JOURNAL)).find((name) => name.startsWith('A.cs.'));
    expect(read(folder, join(JOURNAL, original))).toBe(FILES['A.cs']);
  });
});

describe('a run that is ended during a build', () => {
  async function hangingRun() {
    const folder = solution([{ inBuilds: [2], hang: true }]);
    const child = spawn(process.execPath, [BIN, '--no-cache', ...VERIFY], { cwd: folder, env: cleanEnvironment() });
    let stderr = '';
    child.stderr.on('data', (data) => (stderr += data));
    while (child.exitCode === null && !(existsSync(join(folder, 'hanging')) && read(folder, 'hanging')))
      await setTimeout(20);
    expect(migrated(folder)).toBe('ABCD');
    const end = async (signal) => {
      child.kill(signal);
      const [, endedBy] = await once(child, 'close');
      if (signal === 'SIGKILL') process.kill(Number(read(folder, 'hanging')));
      return { endedBy, stderr };
    };
    return { folder, end };
  }

  test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('by %s puts the files back', async (signal) => {
    const { folder, end } = await hangingRun();
    expect(await end(signal)).toEqual({ endedBy: signal, stderr: expect.stringContaining('No fix was applied.') });
    for (const [name, text] of Object.entries(FILES)) expect(read(folder, name)).toBe(text);
    expect(existsSync(join(folder, JOURNAL))).toBe(false);
  });

  test('by a kill is reported by every later run, until one with --verify starts again from the originals', async () => {
    const { folder, end } = await hangingRun();
    expect(ecslint(folder, VERIFY)).toMatchObject({ status: 2, stderr: expect.stringContaining('another run') });
    await end('SIGKILL');
    for (const args of [[], ['-q', '-f', 'sarif', 'User.cs']])
      expect(ecslint(folder, args).stderr).toContain('left unverified fixes in A.cs, B.cs, C.cs.');
    writeFileSync(
      join(folder, 'build.json'),
      JSON.stringify([{ ifHolds: ifMigrated('A'), at: ['A.cs', BLOCK], print: 'warning CS2: No.' }]),
    );
    expect(ecslint(folder, VERIFY).stderr).toContain('first put back A.cs, B.cs, C.cs');
    expect([migrated(folder), ecslint(folder, []).stderr]).toEqual(['BCD', '']);
  });

  test('by a kill has nothing put back over a later edit', async () => {
    const { folder, end } = await hangingRun();
    await end('SIGKILL');
    appendFileSync(join(folder, 'B.cs'), '// Mine.\n');
    expect(ecslint(folder, VERIFY)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('later edits to B.cs'),
    });
    expect([migrated(folder), read(folder, 'B.cs')]).toEqual(['ABCD', expect.stringContaining('// Mine.')]);
  });
});

describe('without a command', () => {
  const LIBRARIES = {
    'One/One.csproj': project(),
    'One/A.cs': host('A'),
    'Two/Two.csproj': project('<ItemGroup><ProjectReference Include="../One/One.csproj" /></ItemGroup>'),
    'Two/User.cs': 'class User { }',
    'Odd/Odd.csproj': project(),
    'Odd/B.cs': host('B'),
  };
  const SOLUTION = {
    'All.slnx': '<Solution><Project Path="One/One.csproj" /><Project Path="Two/Two.csproj" /></Solution>',
  };

  test.each([
    [SOLUTION, '.', ['All.slnx'], false],
    [{}, '.', ['Odd/Odd.csproj', 'One/One.csproj', 'Two/Two.csproj'], true],
    [SOLUTION, 'Odd/B.cs', ['Odd/Odd.csproj'], true],
  ])('what was named is built, and only what that compiles is fixed (%#)', (more, path, targets, fixesOdd) => {
    const folder = solution([], { ...LIBRARIES, ...more });
    writeFileSync(
      join(folder, 'dotnet'),
      `#!/bin/sh\ncd "${folder}" && exec "${process.execPath}" "${FAKE_BUILD}" "$@"\n`,
      { mode: 0o755 },
    );
    const { stdout } = ecslint(folder, [...MIGRATE, '--verify', path], { env: { PATH: folder } });
    const built = read(folder, 'builds.log')
      .replaceAll(`${folder}/`, '')
      .match(/(?<=^build )\S+/gm);
    expect(built.sort()).toEqual([...targets, ...targets].sort());
    expect(read(folder, 'Odd/B.cs').includes(BLOCK)).toBe(fixesOdd);
    expect(stdout.includes('left 1 file alone that the build does not compile: Odd/B.cs')).toBe(!fixesOdd);
  });

  test('a missing SDK is an error that changes nothing', () => {
    const folder = solution([]);
    const { status, stderr } = ecslint(folder, [...MIGRATE, '--verify'], { env: { PATH: folder } });
    expect([status, migrated(folder), stderr]).toEqual([2, '', expect.stringContaining('needs the .NET SDK')]);
  });
});

test.each([
  [['--verify'], '--verify needs --fix or --unsafe-fixes'],
  [['--fix', '--diff', '--verify-command', 'make'], '--verify-command cannot be used with --diff'],
])('%j is refused', (args, message) => {
  expect(ecslint(solution([]), args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

describeWithSdk('the real build', () => {
  test('refuses the class that an analyzer objects to, and keeps the one whose old warning changes its words', () => {
    const folder = scratch({
      'App.csproj': project(
        '<PropertyGroup><GenerateDocumentationFile>true</GenerateDocumentationFile></PropertyGroup>',
      ),
      '.editorconfig': '[B.cs]\ndotnet_diagnostic.CA1034.severity = warning\n',
      'A.cs': `public ${host('A')}`,
      'B.cs': `public ${host('B')}`,
    });
    const env = { MSBUILDDISABLENODEREUSE: '1', UseSharedCompilation: 'false', DOTNET_CLI_UI_LANGUAGE: 'de' };
    const { stdout } = ecslint(folder, [...MIGRATE, '--unsafe-fixes', '--verify', '-f', 'json'], { env });
    expect(JSON.parse(stdout).fixed).toMatchObject({
      files: ['A.cs'],
      verification: { builds: 3, refused: [{ declaration: 'B', diagnostics: [expect.stringContaining('CA1034')] }] },
    });
  }, 300_000);
});
