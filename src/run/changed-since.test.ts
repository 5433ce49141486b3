import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolders, writeFiles } from '../dev/scratch/scratch';
import { filesOf, lintFolder, listFindings, parseFixture } from '../dev/testing';
import { cleanEnvironment } from '../dev/testing/built-cli';
import { badWord, namesake } from '../dev/testing/probe-rules';

const scratch = scratchFolders();
const FILES = filesOf(
  parseFixture(
    'fixture',
    `//@ project App net8.0
class App { int Bad1; int Later; }
#if NET10_0
class Bad2 { }
#endif
//@ file Old é.cs
class Old { int Bad3; int App; }`,
  ),
);

function onBranch(files = FILES) {
  const folder = scratch(files);
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', ...args], {
      cwd: folder,
      env: cleanEnvironment(),
    });
  const commit = () => [git('add', '-A'), git('commit', '-qm', 'Change')];
  git('init', '-qb', 'main');
  commit();
  git('checkout', '-qb', 'topic');
  const caused = async (options = {}, cwd = folder) =>
    listFindings(await lintFolder([badWord, namesake], cwd, { changedSince: 'main', ...options }));
  return { folder, git, commit, caused };
}

test('reports nothing without changes, or after edits around old findings and a rename', async () => {
  const { folder, git, caused } = onBranch();
  expect(await caused()).toEqual([]);
  writeFiles(folder, { 'App/App.cs': `// Moved.\n${FILES['App/App.cs']}` });
  git('mv', 'App/Old é.cs', 'App/New.cs');
  expect(await caused()).toEqual([]);
});

test('reports what commits, edits and untracked files cause, also in untouched files', async () => {
  const { folder, commit, caused } = onBranch();
  writeFiles(folder, { 'App/Committed.cs': 'class Later { }' });
  commit();
  writeFiles(folder, {
    'App/Untracked.cs': 'class Bad4 { }',
    'App/Old é.cs': `${FILES['App/Old é.cs']}class Bad5 { }`,
  });
  expect(await caused()).toEqual(['App/App.cs:1 namesake', 'App/Old é.cs:2 bad-word', 'App/Untracked.cs:1 bad-word']);
  expect(await caused({ paths: ['Committed.cs'] }, join(folder, 'App'))).toEqual(['App.cs:1 namesake']);
});

test('reports what a project file causes', async () => {
  const { folder, caused } = onBranch();
  writeFiles(folder, { 'App/App.csproj': FILES['App/App.csproj'].replace('net8.0', 'net10.0') });
  expect(await caused()).toEqual(['App/App.cs:3 bad-word']);
});

test('reports what a deletion causes', async () => {
  const suppressions = '[assembly: SuppressMessage("", "ECSL902")]';
  const { folder, caused } = onBranch({ ...FILES, 'App/Gone/Suppressions.cs': suppressions });
  rmSync(join(folder, 'App/Gone'), { recursive: true });
  expect(await caused()).toEqual(['App/Old é.cs:1 namesake']);
});

test('does not blame the branch for what the other one has fixed since', async () => {
  const { folder, git, commit, caused } = onBranch();
  git('checkout', '-q', 'main');
  writeFiles(folder, { 'App/App.cs': 'class Clean { }' });
  commit();
  git('checkout', '-q', 'topic');
  expect(await caused()).toEqual([]);
});

test('reports everything when there was no C# before', async () => {
  const { folder, caused } = onBranch({ 'README.md': 'Soon.' });
  writeFiles(folder, { 'A.cs': 'class Bad { }' });
  expect(await caused()).toEqual(['A.cs:1 bad-word']);
});

test('says what is wrong with the commit or the folder', async () => {
  const { git, commit, caused } = onBranch();
  await expect(caused({ changedSince: 'mian' })).rejects.toThrow(/knows no commit "mian"/);
  await expect(caused({ changedSince: '--all' })).rejects.toThrow(/knows no commit "--all"/);
  await expect(caused({}, scratch(FILES))).rejects.toThrow(/not in a git repository/);
  git('checkout', '-q', '--orphan', 'alone');
  git('rm', '-qf', 'App/App.cs');
  commit();
  await expect(caused()).rejects.toThrow(/no commit in common/);
});

describe('submodules', () => {
  function withSubmodule() {
    const origin = onBranch({ 'Lib.cs': 'class Lib { int Bad6; }' });
    const outer = onBranch();
    const add = () => outer.git('-c', 'protocol.file.allow=always', 'submodule', '-q', 'add', origin.folder, 'App/Lib');
    return { ...outer, add };
  }

  test('all of a new one is new', async () => {
    const { add, caused } = withSubmodule();
    add();
    expect(await caused()).toEqual(['App/Lib/Lib.cs:1 bad-word']);
  });

  test('an edit, a bump and a move cause only what is new, also outside', async () => {
    const { folder, git, commit, add, caused } = withSubmodule();
    add();
    commit();
    git('branch', '-f', 'main');
    expect(await caused()).toEqual([]);
    git('mv', 'App/Lib', 'App/Moved');
    expect(await caused()).toEqual([]);
    git('mv', 'App/Moved', 'App/Lib');

    const expected = ['App/App.cs:1 namesake', 'App/Lib/Lib.cs:2 bad-word'];
    writeFiles(folder, {
      'App/Lib/Later.cs': 'class Later { }',
      'App/Lib/Lib.cs': 'class Lib { int Bad6;\nint Bad7; }',
    });
    expect(await caused()).toEqual(expected);
    git('-C', 'App/Lib', 'add', '-A');
    git('-C', 'App/Lib', 'commit', '-qm', 'Bump');
    commit();
    expect(await caused()).toEqual(expected);
  });

  test('one that lacks its earlier commit is named', async () => {
    const { git, commit, add, caused } = withSubmodule();
    add();
    git('update-index', '--cacheinfo', `160000,${'1'.repeat(40)},App/Lib`);
    git('commit', '-qm', 'Point at a commit that was not fetched');
    git('branch', '-f', 'main');
    commit();
    await expect(caused()).rejects.toThrow(/submodule .*Lib lacks its earlier commit 1{40}/);
  });
});
