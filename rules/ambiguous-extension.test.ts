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
