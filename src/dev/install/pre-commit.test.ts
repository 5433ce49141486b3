import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolders, writeFiles } from '../scratch/scratch';
import { CLASH, SILENT_DOG } from '../testing/clash';
import { attempt, cloneWorkingTree, commitAll, RETRY_DOWNLOADS, succeed } from './commands';

const scratch = scratchFolders();
const clone = scratch();
// Without a compiler the install skips the native parser, which is slow to build.
const env = { PRE_COMMIT_HOME: scratch(), XDG_CACHE_HOME: scratch(), CC: '/no/compiler', CXX: '/no/compiler' };
let rev;

beforeAll(() => {
  rev = cloneWorkingTree(clone);
});

function repositoryWithHook(id) {
  // `system` keeps pre-commit from downloading a Node.js of its own.
  const config = { repos: [{ repo: clone, rev, hooks: [{ id, language_version: 'system' }] }] };
  const folder = scratch({ ...CLASH, 'Dog.cs': SILENT_DOG, '.pre-commit-config.yaml': JSON.stringify(config) });
  commitAll(folder);
  succeed(folder, [...RETRY_DOWNLOADS, 'pre-commit', 'install', '--install-hooks'], env);
  const commit = (files) => {
    writeFiles(folder, files);
    succeed(folder, ['git', 'add', '-A']);
    return attempt(folder, ['git', 'commit', '-m', 'Change'], env);
  };
  return { commit, read: (name) => readFileSync(join(folder, name), 'utf8') };
}

test('a staged member that shadows an extension elsewhere blocks the commit, until it is renamed', () => {
  const { commit } = repositoryWithHook('ecslint');
  expect(commit({ 'Dog.cs': CLASH['Dog.cs'] })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Tricks.cs:3:24: warning shadowed-extension'),
  });
  expect(commit({ 'Dog.cs': CLASH['Dog.cs'].replace('Bark', 'Growl') })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('Passed'),
  });
});

test('ecslint-fix rewrites only the staged file, and the second commit passes', () => {
  const { commit, read } = repositoryWithHook('ecslint-fix');
  const added = { 'Sit.cs': CLASH['Tricks.cs'].replace('Tricks', 'Sitting').replace('Bark', 'Sit') };
  expect(commit(added)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('files were modified by this hook'),
  });
  expect(read('Sit.cs')).toContain('extension(Dog dog)');
  expect(read('Tricks.cs')).toBe(CLASH['Tricks.cs']);
  expect(commit({}).status).toBe(0);
});
