import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { lint } from '..';
import { scratchFolders } from '../dev/scratch/scratch';
import { ecslint } from '../dev/testing/built-cli';

const scratch = scratchFolders();
const FILES = {
  'App.csproj':
    '<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>',
  'A.cs': `public static class A
{
    public static bool IsEven(this int n) => n % 2 == 0;
    public static string ToString(this int n) => "";
    // ecslint-disable-next-line
    public static int GetHashCode(this int n) => 0;
    // ecslint-disable-next-line shadowed-extension
    public static int Idle(this int n) => 0;
}
`,
};
const rulesOf = async (cwd, options) =>
  (await lint({ cwd, cache: false, ...options })).findings.map(({ rule }) => rule);

test('runs just the named rules, also those that the preset or the config turns off', async () => {
  const cwd = scratch(FILES);
  const config = { rules: { 'shadowed-extension': 'off' }, reportUnusedSuppressions: true };
  expect(await rulesOf(cwd, { only: ['ecsl018', 'shadowed-extension'], config })).toEqual([
    'prefer-extension-property',
    'shadowed-extension',
  ]);
});

test('keeps out of the files where a rule is turned off', async () => {
  const config = { overrides: [{ files: 'A.cs', rules: { ECSL018: 'off' } }] };
  expect(await rulesOf(scratch(FILES), { only: ['ECSL018'], config })).toEqual([]);
});

test('fixes just the named rules, and announces the notes that --quiet hides', () => {
  const cwd = scratch(FILES);
  expect(ecslint(cwd, ['--only', 'ECSL002,ECSL003', '--quiet']).stdout).toContain(
    '--fix applies 1 safe fix; --unsafe-fixes applies 1 fix that needs review (2 in all).',
  );
  expect(ecslint(cwd, ['--only', 'ECSL002', '--unsafe-fixes']).status).toBe(0);
  expect(readFileSync(join(cwd, 'A.cs'), 'utf8')).toBe(FILES['A.cs'].replace('ToString(this ', 'ToString('));
});

test("leaves the other rules' suppressions and baseline entries alone", () => {
  const cwd = scratch(FILES);
  const flags = ['--only', 'ECSL018', '--report-unused-suppressions', '-f', 'concise'];
  expect(ecslint(cwd, flags).stdout).not.toContain('unused-suppression');
  ecslint(cwd, ['--write-baseline', 'known.json', '--report-unused-suppressions']);
  const known = readFileSync(join(cwd, 'known.json'), 'utf8');
  expect(known).toContain('unused-suppression');
  expect(ecslint(cwd, [...flags, '--baseline', 'known.json', '--prune-baseline']).status).toBe(0);
  expect(readFileSync(join(cwd, 'known.json'), 'utf8')).toBe(known);
});

test.each([
  ['shadowd-extension', 'Did you mean "shadowed-extension"?'],
  [',', 'needs the name or the code of a rule'],
  ['upgrade-rebinding', 'needs --upgrade-to'],
])('refuses %s', (name, cause) => {
  expect(ecslint(scratch(FILES), ['--only', name])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(cause),
  });
});
