import { execFileSync } from 'node:child_process';
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../core/notice';
import { scratchFolders, writeFiles } from '../dev/scratch/scratch';
import { itemGroup, LoadedWorkspace, sdkProject } from '../dev/testing/workspaces';

const layOut = scratchFolders();
const load = (files, options = {}) => new LoadedWorkspace(layOut(files), options);

const git = (cwd, ...args) => execFileSync('git', args, { cwd, encoding: 'utf8', stdio: 'pipe' });
const SOLUTION = {
  '.git/HEAD': '',
  'Lib/Lib.csproj': sdkProject(),
  'Lib/One.cs': '',
  'Lib/Sub/Two.cs': '',
  'App/App.csproj': sdkProject(
    itemGroup('<ProjectReference Include="../Lib/Lib.csproj"/><Compile Include="../Shared/*.cs"/>'),
  ),
  'App/Main.cs': '',
  'Shared/Linked.cs': '',
  'scripts/Script.cs': '',
  'Lib.sln':
    '\uFEFF\r\nMicrosoft Visual Studio Solution File, Format Version 12.00\r\n' +
    'Project("{F}") = "Lib", "lib\\Lib.csproj", "{1}"\r\n',
  'App.slnx': '<Solution><Folder Name="/src/"><Project Path="App/App.csproj"/></Folder></Solution>',
  'filters/Lib.slnf': '{ "solution": { "path": "../Lib.sln", "projects": ["Lib\\\\Lib.csproj"] } }',
};

test.each([
  ['Lib/One.cs', ['Lib/One.cs']],
  ['Lib/Sub', ['Lib/Sub/Two.cs']],
  ['Lib/Lib.csproj', ['Lib/One.cs', 'Lib/Sub/Two.cs']],
  ['Lib.sln', ['Lib/One.cs', 'Lib/Sub/Two.cs']],
  ['filters/Lib.slnf', ['Lib/One.cs', 'Lib/Sub/Two.cs']],
  ['App.slnx', ['App/Main.cs', 'Shared/Linked.cs']],
])('naming %s narrows what is reported, not what is known', (path, selected) => {
  const loaded = load(SOLUTION, { paths: [path] });
  expect(loaded.selected).toEqual(selected);
  expect(loaded.names).toEqual(['Lib net10.0', 'App net10.0', 'loose net10.0']);
  expect(loaded.workspace.namedFiles.size).toBe(path.endsWith('.cs') ? 1 : 0);
});

test.each([
  ['.git/HEAD', '.'],
  ['All.sln', 'Lib'],
  ['Directory.Build.props', 'Lib'],
])('a run in a subfolder knows the projects beside %s', (marker, reportedFrom) => {
  const root = layOut({
    [marker]: '',
    'Lib/Lib.csproj': sdkProject(),
    'Lib/One.cs': '',
    'App/App.csproj': sdkProject(),
  });
  const loaded = new LoadedWorkspace(join(root, 'Lib'));
  expect([loaded.workspace.root, loaded.names]).toEqual([join(root, reportedFrom), ['App net10.0', 'Lib net10.0']]);
});

test('outside a repository, the loose files of neighbouring folders stay out', () => {
  const root = layOut({ 'global.json': '{}', 'mine/One.cs': '', 'other/Two.cs': '' });
  expect(new LoadedWorkspace(join(root, 'mine')).files('loose')).toEqual(['One.cs']);
});

test('a file in the temporary folder is read alone', () => {
  const files = ['One', 'Two'].map((name) => join(tmpdir(), `ecslint-${process.pid}-${name}.cs`));
  try {
    for (const file of files) writeFileSync(file, '');
    expect(new LoadedWorkspace(tmpdir(), { paths: [files[0]] }).workspace.compilations).toMatchObject([
      { files: [files[0]] },
    ]);
  } finally {
    for (const file of files) rmSync(file);
  }
});

test('a huge folder that is no repository is not searched for the sake of one file', () => {
  const files = Object.fromEntries(Array.from({ length: 2001 }, (_, index) => [`${index}/Other.cs`, '']));
  const loaded = load({ ...files, 'One.cs': '' }, { paths: ['One.cs'] });
  expect(loaded.files('loose')).toEqual(['One.cs']);
  expect(loaded.notices('detail')).toContain('more than 2000 folders');
});

test('files outside any project form one compilation, and removed files do not join it', () => {
  const project = sdkProject(
    itemGroup('<Compile Remove="Old.cs"/><Compile Include="../Shared/*.cs" Exclude="../Shared/Not.cs"/>'),
  );
  const loaded = load({
    'A/A.csproj': project,
    'A/Old.cs': '',
    'Shared/Yes.cs': '',
    'Shared/Not.cs': '',
    'One.cs': '',
    'x/Two.cs': '',
  });
  expect(loaded.files('loose')).toEqual(['One.cs', 'x/Two.cs']);
  expect(loaded.get('loose').globalUsings).toContainEqual({ target: 'System.Linq', isGlobal: true });
  expect(loaded.notices('summary')).toBe(
    '2 files outside any project were read as one compilation at net10.0 and C# 14.',
  );
});

test.each([
  ['Gone', 'Gone cannot be read: it does not exist.'],
  ['empty', 'empty holds no C# files.'],
  ['empty/notes.txt', 'empty/notes.txt is not a folder, a C# or Razor file, a project or a solution.'],
  ['Bad.sln', 'Bad.sln cannot be read: it is not a solution file.'],
])('%s is refused', (path, message) => {
  const run = () =>
    load({ 'One.cs': '', 'empty/notes.txt': '', 'empty/obj/Made.cs': '', 'Bad.sln': '?' }, { paths: [path] });
  expect(run).toThrow(InputError);
  expect(run).toThrow(message);
});

describe('what git ignores', () => {
  const sources = [
    'Keep.cs',
    'a.gen.cs',
    'Debug/In.cs',
    'Debug/Forced.cs',
    'x/Log/In.cs',
    'x/keep.gen.cs',
    'x/out/In.cs',
    'out/In.cs',
    'y/out/In.cs',
    'packages/A/In.cs',
    'packages/build/In.cs',
    'Local.cs',
    'ü ñ/In.cs',
    'ü ñ/Ç.cs',
    'tmp1/In.cs',
    'tmpx/In.cs',
    '#odd.cs',
  ];
  const files = {
    ...Object.fromEntries(sources.map((name) => [name, ''])),
    '.gitignore': '*.gen.cs\r\n[Dd]ebug/\n[Ll]og\nout/\n**/packages/*\n!**/packages/build/\nÇ.cs\ntmp[0-9]\n\\#*\n',
    'x/.gitignore': '!keep.gen.cs\n!out/\n',
  };

  test.each([2, 3, 4])('is what git says, with index version %d', (version) => {
    const root = layOut(files);
    git(root, 'init', '-q');
    writeFiles(root, { '.git/info/exclude': 'Local.cs' });
    git(root, 'add', '-f', 'Debug/Forced.cs', 'Keep.cs', 'ü ñ/In.cs');
    if (version === 3) git(root, 'add', '-N', '.gitignore');
    git(root, 'update-index', `--index-version=${version}`);
    const expected = git(root, 'ls-files', '-z', '-co', '--exclude-standard', '*.cs')
      .split('\0')
      .filter(Boolean)
      .sort();
    expect(expected).toContain('Debug/Forced.cs');
    expect(new LoadedWorkspace(root).selected).toEqual(expected);
  });

  test("is found without running the repository's commands", () => {
    const root = layOut({ 'One.cs': '' });
    git(root, 'init', '-q');
    git(root, 'config', 'core.fsmonitor', 'touch ran');
    expect(new LoadedWorkspace(root).selected).toEqual(['One.cs']);
    expect(readdirSync(root)).not.toContain('ran');
  });

  test('may be named by a hook without an error', () => {
    const loaded = load({ ...files, 'obj/Made.cs': '' }, { paths: ['a.gen.cs', 'obj/Made.cs'] });
    expect(loaded.selected).toEqual([]);
    expect(loaded.notices('summary')).toBe('Skipped 2 files (build output, or ignored by git): a.gen.cs and Made.cs.');
  });

  test('is linted when its folder is named', () => {
    expect(load(files, { paths: ['out'] }).selected).toEqual(['out/In.cs']);
  });

  test('supplies declarations when a project names it', () => {
    const loaded = load({
      '.gitignore': 'gen',
      'A/A.csproj': sdkProject(itemGroup('<Compile Include="../gen/*.cs"/>')),
      'A/A.cs': '',
      'gen/Made.cs': '',
    });
    expect([loaded.files('A'), loaded.selected]).toEqual([['A/A.cs', 'gen/Made.cs'], ['A/A.cs']]);
  });
});

test('an untracked hidden folder is searched only on the way to a named file', () => {
  const files = { 'One.cs': '', '.history/One.cs': '' };
  expect(load(files).selected).toEqual(['One.cs']);
  expect(load(files, { paths: ['.history/One.cs'] }).selected).toEqual(['.history/One.cs']);
});

test.each([{}, { 'A.csproj': sdkProject() }])(
  "Husky.Net's copy of a staged file stands for the original",
  (project) => {
    const loaded = load(
      { ...project, 'Text.cs': '', '0fa3c_Text.cs': '', '20240_Alone.cs': '' },
      { paths: ['0fa3c_Text.cs'] },
    );
    expect(loaded.selected).toEqual(['Text.cs']);
    expect(loaded.files(loaded.names[0])).toEqual(['20240_Alone.cs', 'Text.cs']);
  },
);

test('an unsaved file joins its project', () => {
  const loaded = load(SOLUTION, { paths: ['Lib/New/Draft.cs'], virtualFile: 'Lib/New/Draft.cs' });
  expect([loaded.selected, loaded.files('Lib')]).toEqual([
    ['Lib/New/Draft.cs'],
    ['Lib/New/Draft.cs', 'Lib/One.cs', 'Lib/Sub/Two.cs'],
  ]);
});

test('an overlay adds, replaces and removes files', () => {
  const root = layOut(SOLUTION);
  const changes = {
    'Lib/Lib.csproj': sdkProject('', 'net8.0'),
    'Lib/One.cs': undefined,
    'Was/Was.csproj': sdkProject(),
    'Was/Was.cs': '',
  };
  const overlay = new Map(
    Object.entries(changes).map(([name, text]) => [join(root, name), text === undefined ? text : Buffer.from(text)]),
  );
  const loaded = new LoadedWorkspace(root, { overlay });
  expect([loaded.files('Lib net8.0'), loaded.files('Was')]).toEqual([['Lib/Sub/Two.cs'], ['Was/Was.cs']]);
});
