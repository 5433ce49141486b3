import { lintFolder, testRule, withFolder } from '../src/dev/testing';
import { ambiguousExtension } from './ambiguous-extension';

testRule(ambiguousExtension);

describe('two projects that a third references', () => {
  const project = (items = '') =>
    `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup><ItemGroup>${items}</ItemGroup></Project>`;
  const helper = 'public static class Texts { public static int Words(this string text) => 0; }';
  const both = { 'All/All.csproj': project('<ProjectReference Include="../A/A.csproj;../B/B.csproj" />') };
  const copies = { ...both, 'A/A.csproj': project(), 'A/A.cs': helper, 'B/B.csproj': project(), 'B/B.cs': helper };
  const linking = project('<Compile Include="../Texts.cs" />');
  const linked = { ...both, 'A/A.csproj': linking, 'B/B.csproj': linking, 'Texts.cs': helper };
  const idle = { 'All/App.cs': 'class App { }' };
  const calling = { 'All/App.cs': 'class App { int Count() => "a".Words(); }' };

  test.each([
    ['copies do not meet in a project without code', copies, []],
    ['copies meet in a project with code', { ...copies, ...idle }, ['warning', 'warning']],
    ['one file in both is left alone while nothing calls it', { ...linked, ...idle }, []],
    ['one file in both ties once something calls it', { ...linked, ...calling }, ['error', 'warning']],
  ])('%s', (_, files, levels) =>
    withFolder(files, async (folder) => {
      const { findings } = await lintFolder([ambiguousExtension], folder);
      expect(findings.map(({ level }) => level)).toEqual(levels);
    }),
  );
});

describe('declarations that write one parameter type in two ways', () => {
  const levelsOf = (first, second, { usings = '', items = '', isGeneric = false } = {}) => {
    const host = (owner, type) =>
      `public static class ${owner} { public static void M${isGeneric ? `<${type}>` : ''}(this string s, ${type} x) { } }`;
    const files = {
      'App.csproj': `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup><ItemGroup>${items}</ItemGroup></Project>`,
      'A.cs': `using System; ${usings} ${host('A', first)}`,
      'B.cs': `using System; ${host('B', second)}`,
    };
    return withFolder(files, async (folder) =>
      (await lintFolder([ambiguousExtension], folder)).findings.map(({ level }) => level),
    );
  };

  test.each([
    ['int', 'global::System.Int32'],
    ['nint', 'IntPtr'],
    ['int?', 'Nullable<Int32>'],
    ['string?', 'String'],
    ['dynamic', 'object'],
    ['(int a, int b)', 'ValueTuple<int, int>'],
    ['int[]', 'Int32[]?'],
    ['@Uri', 'System.Uri'],
    ['Id', 'int', { usings: 'using Id = int;' }],
    ['Id?', 'int?', { usings: 'global using Id = System.Int32;' }],
    ['Id', 'Guid', { items: '<Using Include="System.Guid" Alias="Id" />' }],
  ])('%s ties with %s', async (...row) => expect(await levelsOf(...row)).toEqual(['warning', 'warning']));

  test('type parameters tie whatever their names', async () => {
    expect(await levelsOf('T', 'U', { isGeneric: true })).toEqual(['warning', 'warning']);
  });

  test('namesakes do not tie', async () => {
    expect(await levelsOf('System.Threading.Timer', 'System.Timers.Timer')).toEqual([]);
  });
});
