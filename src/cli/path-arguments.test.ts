import { readdirSync } from 'node:fs';
import path, { join } from 'node:path';
import { PathSpeller } from '../core/path-speller';
import { scratchFolders } from '../dev/scratch/scratch';
import { ecslint } from '../dev/testing/built-cli';
import { CLASH } from '../dev/testing/clash';
import { Disk } from '../project/files/disk';
import { UserPaths } from '../project/user-paths';
import { parseArguments } from './arguments';
import { withPathsOnDisk } from './path-arguments';

const scratch = scratchFolders();
const folder = scratch({
  ...Object.fromEntries(Object.entries(CLASH).map(([name, text]) => [`src/App/${name}`, text])),
  'src/App/Notes.md': '',
  'src/App/obj/Made.cs': '',
  'src/App/.old/Cat.cs': '',
  'src/Empty/Empty.csproj': CLASH['App.csproj'],
  'src/[a]/Fish.cs': '',
  'Known.json': '',
});

const read = (argv, userPaths = new UserPaths(folder)) => withPathsOnDisk(parseArguments(argv), userPaths);

test.each([
  ['src/App/*', ['src/App/App.csproj', 'src/App/Dog.cs', 'src/App/Tricks.cs']],
  ['src/App/d?g.CS', ['src/App/Dog.cs']],
  ['**/*.cs', ['src/App/Dog.cs', 'src/App/Tricks.cs', 'src/[a]/Fish.cs']],
  ['src/*/Dog.cs', ['src/App/Dog.cs']],
  ['src/*', ['src/App', 'src/Empty', 'src/[a]']],
  ['src/**', ['src']],
  ['src/[a]/*.cs', ['src/[a]/Fish.cs']],
  ['src/App/obj/*.cs', ['src/App/obj/Made.cs']],
  ['src/App/.*/*.cs', ['src/App/.old/Cat.cs']],
  ['src/App/../*/*.csproj', ['src/App/App.csproj', 'src/Empty/Empty.csproj']],
])('%s is expanded, also when absolute', (pattern, expected) => {
  expect(read([pattern]).paths).toEqual(expected.map((each) => join(each)));
  expect(read([join(folder, pattern)]).paths).toEqual(expected.map((each) => join(each)));
});

test.each(['*.md', 'src/App/*.md', 'nowhere/*.cs', 'nowhere/**'])(
  '%s matches nothing, and that is an error',
  (pattern) => {
    expect(() => read(['src', pattern])).toThrow(
      `${pattern} matches no folder, C# or Razor file, project or solution.`,
    );
  },
);

test('a name with a wildcard in it is that name', () => {
  const odd = scratch({ 'a*/?.cs': '', 'a*/B.cs': '', 'ab/C.cs': '' });
  expect(read(['a*/?.cs'], new UserPaths(odd)).paths).toEqual(['a*/?.cs']);
  expect(read(['*.cs'], new UserPaths(join(odd, 'a*'))).paths).toEqual(['?.cs', 'B.cs']);
});

test('where the disk ignores case, the working folder, the paths and the flags are spelled as on disk', () => {
  const exists = (each) => new Disk().find(each) !== undefined;
  const speller = new PathSpeller({ path, exists, namesIn: (each) => readdirSync(each), realPath: (each) => each });
  const userPaths = new UserPaths(join(folder, 'SRC'), speller);
  const flags = ['--baseline', '../known.JSON', '--cache-dir', 'app/new', '--explain', 'app'];
  expect(userPaths.cwd).toBe(join(folder, 'src'));
  expect(read(['APP/dog.cs', './App', ...flags], userPaths)).toMatchObject({
    paths: ['App/Dog.cs', './App'],
    flags: { baseline: '../Known.json', 'cache-dir': 'App/new', explain: 'app' },
  });
  expect(read(['--stdin-filename', 'app/Dog.cs'], userPaths).flags['stdin-filename']).toBe('App/Dog.cs');
});

test('a project without C# is an error only when it is named, and without --allow-empty', () => {
  const empty = 'src/Empty/Empty.csproj';
  expect(ecslint(folder, [empty])).toMatchObject({ status: 2, stderr: expect.stringContaining('holds no C# files') });
  expect(ecslint(folder, [empty, '--allow-empty'])).toMatchObject({ status: 0, stderr: '' });
  expect(ecslint(folder, ['**/*.csproj'])).toMatchObject({ status: 1, stdout: expect.stringContaining('1 warning') });
});

test('folders that hold no C# at all never look clean', () => {
  expect(ecslint(folder, ['src/E*']).status).toBe(2);
});
