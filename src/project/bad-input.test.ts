import { chmodSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { encode } from 'iconv-lite';
import { scratchFolders } from '../dev/scratch/scratch';
import { itemGroup, LoadedWorkspace, propertyGroup, sdkProject } from '../dev/testing/workspaces';

const layOut = scratchFolders();
const load = (files, options = {}) => new LoadedWorkspace(layOut(files), options);

const withProject = (project, more = {}) =>
  load({ 'A/A.csproj': project, 'A/A.cs': '', 'B/B.csproj': sdkProject(), 'B/B.cs': '', ...more });
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

test.each([
  ['utf8', true, ''],
  ['utf16le', true, 'utf-16'],
  ['utf16be', true, ''],
  ['utf16le', false, ''],
  ['utf32le', true, ''],
  ['windows-1252', false, ''],
  ['windows-1251', false, 'windows-1251'],
  ['shift_jis', false, 'shift_jis'],
])('a project in %s (mark: %s) is read', (encoding, addBOM, declared) => {
  const name = { 'windows-1251': 'Имя', shift_jis: '名前' }[encoding] ?? 'Café';
  const declaration = declared && `<?xml version="1.0" encoding="${declared}"?>\r\n`;
  const loaded = withProject(
    encode(declaration + sdkProject(propertyGroup(`<AssemblyName>${name}</AssemblyName>`)), encoding, { addBOM }),
  );
  expect(loaded.files(name)).toEqual(['A/A.cs']);
});

const entities = times(30, (index) => `<!ENTITY e${index + 1} "&e${index};&e${index};">`).join('');
test.each([
  ['it is not well-formed XML', '<Project><PropertyGroup></Project>'],
  ['it is not well-formed XML', ''],
  ['it is not well-formed XML', Buffer.from([1, 2, 3, 200, 0, 9])],
  ['it has merge conflict markers', sdkProject('\n<<<<<<< HEAD\n<A/>\n=======\n<B/>\n>>>>>>> other\n')],
  ['it declares XML entities', `<!DOCTYPE Project [<!ENTITY e0 "x">${entities}]>${sdkProject('&e30;')}`],
  ['its elements nest deeper than the limit of 100', sdkProject('<a>'.repeat(200) + '</a>'.repeat(200))],
  ['its elements nest deeper than the limit of 100', sdkProject('<a>'.repeat(50000))],
  ['its root element is not <Project>', '<html/>'],
])('a project is skipped when %s', (cause, text) => {
  const loaded = withProject(text);
  expect(loaded.notices('warning')).toContain(`A.csproj: The project and its files were skipped: ${cause}`);
  expect(loaded.selected).toEqual(['B/B.cs']);
  expect(() => load({ 'A.csproj': text, 'A.cs': '' })).toThrow(`A.csproj cannot be read: ${cause}`);
});

test('a broken import makes what it may set unknown', () => {
  const loaded = withProject(sdkProject(), { 'Directory.Build.props': '<Project>' });
  expect(loaded.notices('warning')).toMatch(/^Directory.Build.props: The file was skipped.*not well-formed.*$/);
  expect(loaded.get('A').guesses).toContainEqual(expect.objectContaining({ about: 'symbols' }));
});

test('a cycle of references is broken', () => {
  const to = (name) => sdkProject(itemGroup(`<ProjectReference Include="../${name}/${name}.csproj"/>`));
  const loaded = withProject(to('B'), { 'B/B.csproj': to('A'), 'C/C.csproj': to('C') });
  expect(['A', 'B', 'C'].map((name) => loaded.references(name))).toEqual([['B net10.0'], [], []]);
  expect(loaded.notices('warning')).toContain(
    'B.csproj: The reference to A.csproj was skipped: the references form a cycle.',
  );
});

test('a cycle of imports is broken', () => {
  const to = (name) =>
    `<Project><Import Project="${name}.props"/>${propertyGroup(`<Seen>$(Seen)${name}</Seen>`)}</Project>`;
  const loaded = withProject(sdkProject('<Import Project="x.props"/>'), { 'A/x.props': to('y'), 'A/y.props': to('x') });
  expect(loaded.get('A').properties.seen).toBe('xy');
  expect(loaded.notices('warning')).toBe('y.props: The import of x.props was skipped: the imports form a cycle.');
});

test('imports stop at the depth limit', () => {
  const chain = Object.fromEntries(
    times(80, (index) => [`A/${index}.props`, `<Project><Import Project="${index + 1}.props"/></Project>`]),
  );
  expect(withProject(sdkProject('<Import Project="0.props"/>'), chain).notices('warning')).toMatch(
    /^64.props: .*limit of 64/,
  );
});

test.each([
  ['doubles itself', `<X>x</X>${'<X>$(X)$(X)</X>'.repeat(80)}`],
  ['multiplies itself', `<X>xx</X>${"<X>$(X.Replace('x', $(X)))</X>".repeat(20)}`],
  ['nests without end', `<X>${'$([System.String]::Copy('.repeat(3000)}${'))'.repeat(3000)}</X>`],
  ['backtracks', `<X>$([System.Text.RegularExpressions.Regex]::IsMatch('${'a'.repeat(60)}!', '^(a+)+$'))</X>`],
  ['reads a file', "<X>$([System.IO.File]::ReadAllText('A.cs'))</X>"],
  ['names a part of JavaScript', '<X>$([System.Version]::Parse("1.0").constructor)</X>'],
])('a property that %s is unknown', (_, xml) => {
  expect(withProject(sdkProject(propertyGroup(xml))).get('A').properties.x).toBeNull();
});

test('items that double themselves stop at a limit', () => {
  const loaded = withProject(
    sdkProject(itemGroup(`<X Include="A"/>${'<X Include="@(X)"/>'.repeat(60)}<Using Include="@(X)"/>`)),
  );
  expect(loaded.notices('detail')).toContain('Some Using items cannot be evaluated');
});

test('a pattern that starts at the root of the disk is not searched', () => {
  const loaded = withProject(sdkProject(itemGroup('<Compile Include="$(Unset)/**/*.cs"/>')));
  expect(loaded.files('A')).toEqual(['A/A.cs']);
  expect(loaded.notices('detail')).toContain('too wide');
});

test('folder names that MSBuild or a regular expression would misread stay text', () => {
  const folder = "a;b (1) 100%41 $x's [y]+";
  const props = `<Project>${itemGroup('<Compile Include="$(MSBuildThisFileDirectory)Shared/**/*.cs"/>')}</Project>`;
  const loaded = load({
    [`${folder}/Directory.Build.props`]: props,
    [`${folder}/Shared/S.cs`]: '',
    [`${folder}/A/A.csproj`]: sdkProject(),
  });
  expect(loaded.files('A')).toEqual([`${folder}/Shared/S.cs`]);
});

describe('symbolic links', () => {
  const linked = (links, options = {}) => {
    const root = layOut({ 'A/A.csproj': sdkProject(), 'A/A.cs': '', 'Shared/S.cs': '' });
    for (const [path, target] of Object.entries(links)) symlinkSync(target, join(root, path));
    return new LoadedWorkspace(root, options);
  };

  test('that loop are not followed', () => {
    const loaded = linked({
      'A/up': '..',
      'A/root': '/',
      'A/shared': '../Shared',
      'Shared/back': '../A',
      'A/Loop.cs': 'Loop.cs',
    });
    expect(loaded.selected).toEqual(['A/A.cs', 'Shared/S.cs']);
    expect(loaded.notices('warning')).toMatch(/Loop.cs: .*form a loop/);
    expect(() => linked({ 'Loop.cs': 'Loop.cs' }, { paths: ['Loop.cs'] })).toThrow('form a loop');
  });

  test.each([{ 'A/Link.cs': '../Shared/S.cs' }, { 'A/folder': '../Shared' }])(
    '%j gives a file no second name',
    (links) => {
      const loaded = linked(links, { paths: Object.keys(links) });
      expect([loaded.names, loaded.files('A'), loaded.selected]).toEqual([
        ['A net10.0'],
        ['A/A.cs', 'Shared/S.cs'],
        ['Shared/S.cs'],
      ]);
    },
  );
});

// The superuser can read everything, and Windows has no such modes.
(process.getuid?.() ? test : test.skip)('an unreadable folder or project is named in a warning', () => {
  const root = layOut({ 'One.cs': '', 'locked/Two.cs': '', 'A/A.csproj': sdkProject() });
  for (const path of ['locked', 'A/A.csproj']) chmodSync(join(root, path), 0);
  const warnings = new LoadedWorkspace(root).notices('warning');
  chmodSync(join(root, 'locked'), 0o700);
  expect(warnings).toMatch(/locked: .*permission is denied.*\nA.csproj: .*permission is denied/);
});

test('a stray byte in a UTF-8 project spoils nothing else', () => {
  const text = Buffer.from(sdkProject(propertyGroup('<AssemblyName>Café</AssemblyName><!-- ~ -->')));
  expect(withProject(text.map((byte) => (byte === 0x7e ? 0xe9 : byte))).files('Café')).toEqual(['A/A.cs']);
});
