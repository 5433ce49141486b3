import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { scratchFolders, writeFiles } from '../../dev/scratch/scratch';
import { cleanEnvironment } from '../../dev/testing/built-cli';
import { readTrackedPaths } from './git-index';

const scratch = scratchFolders();

test.each([
  [2, 'sha1', 20],
  [4, 'sha1', 20],
  [2, 'sha256', 32],
])('a split index of version %i with %s holds what git lists', (version, format, hashBytes) => {
  const names = Array.from({ length: 400 }, (_, index) => `${1000 + index}.cs`);
  const cwd = scratch(Object.fromEntries(names.map((name) => [name, ''])));
  const git = (...args) =>
    execFileSync('git', ['-c', 'splitIndex.maxPercentChange=100', ...args], { cwd, env: cleanEnvironment() });
  const expectWhatGitLists = () =>
    expect([...readTrackedPaths(join(cwd, '.git/index'), hashBytes)].sort()).toEqual(
      git('ls-files').toString().trim().split('\n'),
    );
  git('init', '-q', `--object-format=${format}`);
  git('add', '.');
  git('update-index', `--index-version=${version}`, '--split-index');
  expectWhatGitLists();
  writeFiles(cwd, { '1001.cs': 'edited', 'New.cs': '' });
  git('add', '.');
  git('rm', '-q', '--cached', '1003.cs', ...names.slice(60, 200), '1399.cs');
  expectWhatGitLists();
});
