import { join } from 'node:path';
import { scratchFolders, writeFiles } from '../dev/scratch/scratch';
import { lintFolder } from '../dev/testing';
import { ecslint } from '../dev/testing/built-cli';
import { CLASH } from '../dev/testing/clash';
import { badWord } from '../dev/testing/probe-rules';

const scratch = scratchFolders();
const rc = (level, more = {}) => JSON.stringify({ rules: { 'bad-word': level }, ...more });
const CODE = { '.git/HEAD': '', 'a/A.cs': 'class BadA { }', 'b/deep/B.cs': 'class BadB { }' };
async function levels(folder, options = {}) {
  const { findings } = await lintFolder([badWord], folder, { settings: { paths: options.paths }, ...options });
  return findings.map(({ level }) => level);
}

test.each([
  ['another above', { '.ecslintrc': rc('note') }, 'note'],
  ['the rule off above', { '.ecslintrc': rc('off') }, undefined],
  ['none above', {}, 'warning'],
])('a file has the nearest config whatever else is named, with %s', async (_, files, outer) => {
  const folder = scratch({ ...CODE, ...files, 'b/.ecslintrc': rc('error') });
  expect(await levels(folder, { paths: ['b/deep/B.cs'] })).toEqual(['error']);
  for (const paths of [['.'], ['a', 'b'], ['b/deep/B.cs', 'a/A.cs']])
    expect(await levels(folder, { paths })).toEqual(outer ? [outer, 'error'] : ['error']);
});

test('--config stands in for all of them', async () => {
  const folder = scratch({ ...CODE, 'one.json': rc('note'), 'b/.ecslintrc': rc('error') });
  expect(await levels(folder, { settings: { configFile: 'one.json' } })).toEqual(['note', 'note']);
});

test('a submodule without a config has that of its repository, also from outside', async () => {
  const folder = scratch({ ...CODE, '.ecslintrc': rc('note'), 'b/.git': '' });
  expect(await levels(scratch(), { paths: [folder] })).toEqual(['note', 'note']);
});

test('a cached run sees a nested config come', async () => {
  const [folder, options] = [scratch({ ...CODE, '.ecslintrc': rc('off') }), { cache: true, cacheDir: scratch() }];
  expect(await levels(folder, options)).toEqual([]);
  writeFiles(folder, { 'b/.ecslintrc': rc('error') });
  expect(await levels(folder, options)).toEqual(['error']);
});

test('each config ignores, and one in an ignored folder is not read', async () => {
  const files = {
    ...CODE,
    '.ecslintrc': 'ignore: [b/]',
    'a/Old.cs': 'class BadC { }',
    'a/.ecslintrc': 'ignore: [/Old.cs]',
  };
  expect(await levels(scratch({ ...files, 'b/.ecslintrc': '{ "damaged' }))).toEqual(['warning']);
  const folder = scratch({ ...files, 'b/.ecslintrc': rc('error') });
  expect(await levels(folder, { paths: ['b/deep/B.cs'] })).toEqual([]);
  expect(await levels(join(folder, 'b'))).toEqual(['error']);
});

test('a fault in a nested config names it', async () => {
  await expect(levels(scratch({ ...CODE, 'b/.ecslintrc': 'rule: {}' }))).rejects.toThrow(/b.\.ecslintrc: unknown key/);
});

test('failOn and reportUnusedSuppressions go by file, and compiler inputs that cannot are named', () => {
  const folder = scratch({
    ...Object.fromEntries(Object.entries(CLASH).map(([name, text]) => [`app/${name}`, text])),
    'app/Idle.cs': '// ecslint-disable-file ECSL002\nclass Idle { }',
    'app/.ecslintrc': '{ "failOn": "error", "reportUnusedSuppressions": true, "defines": ["X"] }',
    'Other.cs': '// ecslint-disable-file ECSL002\nclass Other { }',
  });
  const { status, stdout, stderr } = ecslint(folder, ['-f', 'concise']);
  expect([status, stdout.match(/^\S+(?=:1:1.*unused-suppression)/gm)]).toEqual([0, ['app/Idle.cs']]);
  expect(stderr).toContain('app/.ecslintrc: defines not applied');
});
