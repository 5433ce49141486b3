import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { RULES } from '../../../rules';
import { currentBackEnd, loadParser } from '../../syntax/parser';
import { projectFile } from '../migration/migrate-files';
import { scratchFolders, writeFiles } from '../scratch/scratch';
import { lintFolder, warningsOf } from '../testing';
import { CLASH } from '../testing/clash';
import { checkoutTable } from './checkouts';
import { measureFolder, PLAIN_PARSE } from './folder-benchmark';
import { pastEdits } from './history';
import { median } from './measure';
import { DIMENSIONS } from './scaling';

const scratch = scratchFolders();

test('the median is the middle value, or the mean of the two', () => {
  expect([median([10, 1, 2]), median([10, 1, 2, 4])]).toEqual([2, 3]);
});

test('a folder is measured on a copy', async () => {
  await loadParser();
  const files = { ...CLASH, 'App.csproj': projectFile() };
  const folder = scratch(files);
  const { medians, notes } = await measureFolder(folder, {
    runs: 1,
    editCount: 5,
    backEnd: currentBackEnd().name,
    build: false,
  });
  expect([...medians.keys()]).toEqual(
    expect.arrayContaining([
      PLAIN_PARSE,
      'ecslint, cold',
      'ecslint, one body changed',
      "ecslint, a project's version changed",
    ]),
  );
  for (const { megabytes } of medians.values()) expect(megabytes).toBeGreaterThan(1);
  expect(notes[0]).toContain('read 2 files');
  expect(
    Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')])),
  ).toEqual(files);
});

test('the table of checkouts gives each missed target', () => {
  const sample = (seconds) => ({ seconds, megabytes: 100 });
  const table = checkoutTable([
    { name: 'slow', fileCount: 600, plain: sample(1), cold: sample(4), diff: sample(10), edit: sample(0.5) },
    { name: 'small', fileCount: 9, plain: sample(0.1), cold: sample(0.5) },
  ]);
  expect(table).toContain(
    '| slow | 600 | 1.00 s | 4.00 s (over 3.00) | 4.00 |  | 2.5 (over 2.0) |  | 0.50 s | 100 MB |',
  );
  expect(table).toContain('of the 1 with 500 files or more: 4.00 plain parses (over 1.25).');
});

test('the last edit of each file can be undone and redone', () => {
  const folder = scratch();
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args], {
      cwd: folder,
      stdio: 'ignore',
    });
  git('init');
  for (const files of [{ 'A.cs': 'first' }, { 'B.cs': 'added' }, { 'A.cs': 'second' }, { 'notes.txt': '' }]) {
    writeFiles(folder, files);
    git('add', '.');
    git('commit', '--no-gpg-sign', '--message', 'Edit');
  }
  const texts = () =>
    ['A.cs', 'B.cs'].map((name) => existsSync(join(folder, name)) && readFileSync(join(folder, name), 'utf8'));
  const edits = pastEdits(folder, folder, 5);
  for (const edit of edits) edit.undo();
  expect([edits.length, ...texts()]).toEqual([2, 'first', false]);
  for (const edit of edits) edit.redo();
  expect(texts()).toEqual(['second', 'added']);
});

test.each(DIMENSIONS)('the input for $name is read in full', async ({ generate }) => {
  const result = await lintFolder(RULES, scratch(generate(4)));
  expect(warningsOf(result)).toEqual([]);
  expect(result.findings).not.toEqual([]);
});
