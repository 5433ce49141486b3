import { join } from 'node:path';
import { scratchFolders } from '../dev/scratch/scratch';
import { itemGroup, LoadedWorkspace, propertyGroup, sdkProject } from '../dev/testing/workspaces';
import { readHeader } from './loose/file-header';

const scratch = scratchFolders();
const load = (files, options) => new LoadedWorkspace(scratch(files), options);
const RUN = 'Console.WriteLine();\n';
const subjects = ({ guesses }) => guesses.map(({ about }) => about);
const groups = ({ workspace: { compilations, root } }) =>
  compilations
    .map(({ files }) => files.map((file) => file.slice(root.length + 1).replaceAll('\\', '/')).join(' '))
    .sort();

test('an app has its directives, after Directory.Build.props', () => {
  const loaded = load({
    'Directory.Build.props': `<Project>${propertyGroup('<LangVersion>11</LangVersion><DefineConstants>SHARED</DefineConstants>')}</Project>`,
    'Lib/Lib.csproj': sdkProject('', 'net8.0'),
    'Lib/Lib.cs': '',
    'tools/plain.cs': `#!/usr/bin/env dotnet\n${RUN}`,
    'tools/site.cs': `// A comment.
#:sdk Microsoft.NET.Sdk.Web
#:property TargetFramework=net9.0
#:property LangVersion = 13
#:property DefineConstants=$(DefineConstants);OWN
#:package Some.Package@1.2.3
#:project ../Lib
${RUN}`,
  });
  expect(loaded.names.toSorted()).toEqual(['Lib net8.0', 'plain net10.0', 'site net9.0']);
  expect(loaded.get('plain')).toMatchObject({ kind: 'app', languageVersion: { number: 11 } });
  expect(subjects(loaded.get('plain'))).not.toContain('language');
  expect(loaded.files('site')).toEqual(['tools/site.cs']);
  expect(loaded.references('site')).toEqual(['Lib net8.0']);
  expect(loaded.get('site')).toMatchObject({
    languageVersion: { number: 13 },
    defines: expect.arrayContaining(['SHARED', 'OWN', 'NET9_0']),
    frameworkReferences: ['Microsoft.AspNetCore.App'],
    unresolvedReferences: ['Some.Package'],
  });
});

test('included files are compiled with the app, and their directives count', () => {
  const loaded = load({
    'app.cs': `#:include parts/*.cs\n#:exclude parts/Old.cs\n${RUN}`,
    'parts/One.cs': '#:property LangVersion=12\n#:include ../Two.cs\nclass One { }',
    'parts/Old.cs': 'class Old { }',
    'Two.cs': '#:include parts/One.cs\nclass Two { }',
  });
  expect(loaded.files('app')).toEqual(['Two.cs', 'app.cs', 'parts/One.cs']);
  expect(loaded.workspace.compilations.filter(({ kind }) => kind === 'app')).toMatchObject([
    { languageVersion: { number: 12 } },
  ]);
});

test('a file that a project leaves out is an app only if it says so', () => {
  const loaded = load({
    'Lib.csproj': sdkProject(itemGroup('<Compile Remove="scripts/**"/>')),
    'Lib.cs': '',
    'scripts/build.cs': `#:property PublishAot=false\n${RUN}`,
    'scripts/old.cs': RUN,
  });
  expect(groups(loaded)).toEqual(['Lib.cs', 'scripts/build.cs']);
});

test("an editor's unsaved text decides", () => {
  const virtualBytes = Buffer.from(`#:property LangVersion=12\n${RUN}`);
  const loaded = load({ 'app.cs': '' }, { paths: ['app.cs'], virtualFile: 'app.cs', virtualBytes });
  expect(loaded.get('app').languageVersion.number).toBe(12);
});

test.each([
  [{ 'a.cs': RUN, 'b.cs': RUN, 'C.cs': '' }, ['C.cs', 'a.cs', 'b.cs']],
  [{ 'a.cs': `${RUN}static class A { }`, 'C.cs': '' }, ['C.cs', 'a.cs']],
  [{ 'a.cs': RUN, 'C.cs': '' }, ['C.cs a.cs']],
  [{ 'x/Program.cs': `${RUN}static class A { }`, 'y/C.cs': '' }, ['x/Program.cs y/C.cs']],
  [
    { 'x/Program.cs': RUN, 'x/z/A.cs': '', 'y/Program.cs': RUN, 'C.cs': '' },
    ['C.cs', 'x/Program.cs x/z/A.cs', 'y/Program.cs'],
  ],
])('programs without directives are kept apart: %j', (files, expected) => {
  expect(groups(load(files))).toEqual(expected);
});

test('what no project says is a guess, unless the user says it', () => {
  const files = { 'a.cs': RUN, 'b.cs': RUN, 'x/A.cs': '', 'y/B.cs': '' };
  expect(subjects(load(files).get('loose'))).toEqual(['framework', 'language', 'grouping']);
  expect(subjects(load(files).get('a'))).toEqual(expect.arrayContaining(['framework', 'language']));
  expect(subjects(load({ 'A.cs': '' }, { framework: 'net8.0' }).get('loose'))).toEqual([]);
});

test('a web site has the framework of its web.config', () => {
  const root = scratch({
    'site/Web.config':
      '<configuration><system.web><compilation debug="true" targetFramework="4.7.2"/></system.web></configuration>',
    'site/App_Code/Text.cs': '',
    'site/Admin/web.config': '<configuration/>',
    'site/Admin/Page.aspx.cs': '',
  });
  expect(new LoadedWorkspace(root).workspace.compilations).toMatchObject([
    { projectPath: join(root, 'site'), framework: { name: 'net472' }, globalUsings: [] },
  ]);
});

test.each([
  ['', false],
  ['extern alias A; global using B; using static C.D; using E = F<int>; [assembly: G] namespace H;', false],
  ['[Serializable] static partial class A { }', false],
  ['file record A;', false],
  ['using System; await Task.Delay(1);', true],
  ['using var file = Open(); class A { }', true],
  ['using (Open()) { } class A { }', true],
  ['static void Local() { } Local();', true],
])('%s has top-level statements: %s', (text, expected) => expect(readHeader(text).hasStatements).toBe(expected));

test('a directive counts only before the code, and outside comments', () => {
  const text = `/*\n#:package A\n*/\n#:package B@1\r\nvar text = """\n#:package C\n""";`;
  expect(readHeader(text).directives).toEqual([{ kind: 'package', argument: 'B@1' }]);
});
