import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { assertMarks, lintFixture, lintFolder, parseFixture, testRule, withFolder } from '../src/dev/testing';
import { migratableExtensionClass as rule } from './migratable-extension-class';

testRule(rule);

const HALF = 'public static int Half(this int count) => count / 2;';
const classWith = (marks, members = HALF) => `public static class Numbers //~ note ${marks}\n{\n${members}\n}`;
const packageLine = (name, version) =>
  `//@ xml <ItemGroup><PackageReference Include="${name}" Version="${version}" /></ItemGroup>`;
const check = (...lines) => assertMarks(rule, lines.join('\n'));
const project = (framework) =>
  `<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup><TargetFramework>${framework}</TargetFramework></PropertyGroup></Project>`;

test('counts the classes that wait for C# 14', async () => {
  const text = `//@ target net8.0;net9.0\nstatic class A { ${HALF} }\nstatic class B { ${HALF} }\nstatic class C { }`;
  const { findings, notices } = await lintFixture(rule, parseFixture('waiting', text));
  expect(findings).toEqual([]);
  expect(notices.map(({ message }) => message)).toContain('2 extension classes are waiting for C# 14.');
});

test('is silent about a file that an old project compiles through a symbolic link', async () => {
  const files = {
    'New/New.csproj': project('net10.0'),
    'New/A.cs': `static class A { ${HALF} }`,
    'Old/Old.csproj': project('net8.0'),
  };
  await withFolder(files, async (folder) => {
    expect((await lintFolder([rule], folder)).findings).toHaveLength(1);
    symlinkSync(join(folder, 'New/A.cs'), join(folder, 'Old/Linked.cs'));
    expect((await lintFolder([rule], folder)).findings).toEqual([]);
  });
});

describe('types from packages that are not restored', () => {
  const unrestored = packageLine('Vendor.Widgets', '1.0.0');

  test('do not hold a method back', () =>
    check(
      unrestored,
      classWith(
        '"2 methods" related=0',
        `
    public static int Size(this Widget widget) => 0;
    public static int Size<T>(this T widget) where T : IWidget => 0;`,
      ),
    ));

  test('are judged by their spelling, or not trusted', () =>
    check(
      unrestored,
      'using Part = Vendor.Gadget;',
      classWith(
        '"1 method" "Widget and Gadget stay" "Old stays" "Hidden stays"',
        `${HALF}
    public static int Widget(this Vendor.Widget widget) => 0;
    public static int Gadget(this Part part) => 0;
    [Obsolete] public static int Old(this Widget widget) => 0;
    internal static int Hidden<T>(this T widget) where T : IWidget => 0;`,
      ),
    ));
});

describe('a generic Add', () => {
  const ADD = 'public static void Add<T>(this System.Collections.Generic.Queue<T> queue, T item) { }';

  test('moves when no caller has nullable analysis', () =>
    check('//@ target Nullable=disable', classWith('"1 method"', ADD)));

  test.each([
    ['"2 methods"', '(T, T)', ''],
    ['"2 methods"', 'Box<T>', 'public class Box<T>;'],
    ['"Add stays"', 'IBox<T>', 'public interface IBox<T>;'],
    ['"Add stays"', 'Box<T>', 'public class Box<T> : System.Collections.Generic.Stack<T>;'],
    ['"Add stays"', 'Box<T>', 'public class Box<T>; abstract class Crate : Box<int>, System.Collections.ICollection;'],
  ])('gives %s on %s %s', (marks, receiver, types) =>
    check(types, classWith(marks, `${HALF} public static void Add<T>(this ${receiver} box, T item) { }`)),
  );

  test('stays when a referencing project has it', () =>
    check(
      '//@ project Lib Nullable=disable',
      classWith('"Add stays"', `${HALF} ${ADD}`),
      '//@ project App references=Lib',
      'class App;',
    ));
});

describe('what turns an analyzer on or off', () => {
  const ruleSet = (body) => `<RuleSet Name="Team" ToolsVersion="17.0">${body}</RuleSet>`;
  const rules = (action) => `<Rules AnalyzerId="A" RuleNamespace="A"><Rule Id="CA1034" Action="${action}" /></Rules>`;
  const severity = (value) => `dotnet_diagnostic.CA1034.severity = ${value}`;
  const GLOBAL_ITEM = '//@ xml <ItemGroup><GlobalAnalyzerConfigFiles Include="team.config" /></ItemGroup>';

  test.each([
    ['unsafe', 'AnalysisModeDesign=All', []],
    ['unsafe', 'AnalysisLevelDesign=10-all', []],
    ['unsafe', 'AnalysisMode=AllEnabledByDefault', []],
    ['unsafe', 'WarningsAsErrors=CA1034', []],
    ['unsafe', 'netstandard2.0 LangVersion=14 AnalysisLevel=latest-all', []],
    ['unsafe', '', ['//@ file .editorconfig', '[*.cs]', severity('error')]],
    ['unsafe', '', ['//@ file .globalconfig', 'is_global = true', severity('warning')]],
    ['unsafe', '', [GLOBAL_ITEM, '//@ file team.config', 'is_global = true', severity('warning')]],
    ['unsafe', 'AnalysisMode=All', ['//@ file .editorconfig', '[*.cs]', 'dotnet_analyzer_diagnostic.severity = none']],
    [
      'unsafe',
      'CodeAnalysisRuleSet=a.ruleset',
      [
        '//@ file a.ruleset',
        ruleSet('<Include Path="rules\\b.ruleset" Action="Default" />'),
        '//@ file rules/b.ruleset',
        ruleSet(rules('Warning')),
      ],
    ],
    ['safe', 'AnalysisMode=All CodeAnalysisRuleSet=a.ruleset', ['//@ file a.ruleset', ruleSet(rules('None'))]],
    ['safe', 'AnalysisMode=All', ['//@ file .editorconfig', '[*.cs]', severity('suggestion')]],
    ['safe', 'AnalysisMode=All AnalysisModeDesign=Minimum', []],
    ['safe', 'AnalysisMode=All RunAnalyzers=false', []],
    ['safe', 'AnalysisMode=All EnableNETAnalyzers=false', []],
    ['safe', 'netstandard2.0 LangVersion=14 AnalysisMode=All', []],
    ['safe', 'AnalysisMode=All', [packageLine('Microsoft.CodeAnalysis.NetAnalyzers', '11.0.100')]],
    ['safe', '', ['//@ file .editorconfig', '[*.cs]', 'dotnet_analyzer_diagnostic.severity = warning']],
  ])('%s with %s %j', (safety, properties, rest) =>
    check(`//@ target ${properties}`, classWith(`fix=${safety}`), ...rest),
  );
});

describe('a docfx.json', () => {
  const metadata = (...src) => JSON.stringify({ metadata: [{ src }] });
  const reasonWith = async (config, visibility = 'public', path = 'docs/docfx.json') => {
    const files = {
      'All.slnx': '<Solution><Project Path="src/Lib/Lib.csproj" /></Solution>',
      'src/Lib/Lib.csproj': project('net10.0'),
      'src/Lib/A.cs': `${visibility} static class A { ${HALF} }`,
      [path]: config,
    };
    const { findings } = await withFolder(files, (folder) => lintFolder([rule], folder));
    return findings[0].fixes[0].unsafeBecause;
  };
  const PROJECTS = { src: '../src', files: ['**/*.csproj'] };

  test.each([
    PROJECTS,
    { files: 'Lib/**.csproj', cwd: '..\\src' },
    { src: '..', files: ['src/**/*.cs'] },
    { src: '..', files: ['All.slnx'] },
    { src: '..', files: ['artifacts/Lib.dll'] },
    { src: '../src', files: ['**/bin/Release/**.dll'] },
  ])('makes a public move unsafe with %j', async (src) =>
    expect(await reasonWith(metadata(src))).toContain('../../docs/docfx.json covers the project'),
  );

  test('is found beside the project', async () =>
    expect(await reasonWith(metadata('*.csproj'), 'public', 'src/Lib/docfx.json')).toContain('docfx'));

  test.each([
    ['an internal class', metadata(PROJECTS), 'internal'],
    ['an excluded project', metadata({ ...PROJECTS, exclude: ['Lib/**'] }), 'public'],
    ['another assembly', metadata({ src: '..', files: ['artifacts/Other.dll'] }), 'public'],
    ['a site without API pages', '{ "build": {} }', 'public'],
    ['a broken file', '{ "metadata": [', 'public'],
  ])('leaves the move safe for %s', async (_, config, visibility) =>
    expect(await reasonWith(config, visibility)).toBeUndefined(),
  );
});

describe('other analyzers', () => {
  const blockWith = (member) => `extension(int count)\n{\n${member}\n}`;
  const DOCUMENTED = `/// <summary>Half.</summary>\n/// <param name="count">All.</param>\n${HALF}`;

  test.each([
    ['Microsoft.CodeAnalysis.PublicApiAnalyzers', '5.6.0', 'fix=unsafe "RS0016"', HALF],
    ['Microsoft.CodeAnalysis.PublicApiAnalyzers', '3.3.4', 'fix=unsafe "RS0016;RS0017"', HALF],
    ['Microsoft.CodeAnalysis.NetAnalyzers', '9.0.0', 'fix=unsafe "CA1822"', HALF],
    ['StyleCop.Analyzers', '1.2.0-beta.556', 'fix=unsafe "SA1101"', HALF],
    ['StyleCop.Analyzers', '1.2.0-beta.556', 'fix=unsafe "SA1201"', `const int Two = 2;\n${HALF}`],
    ['StyleCop.Analyzers', '1.3.180', 'fix=safe', `const int Two = 2;\n${HALF}`],
    ['StyleCop.Analyzers', '1.3.180', 'fix=unsafe "SA1201"', `public static void Helper() { }\n${HALF}`],
    ['StyleCop.Analyzers', '1.3.180', 'fix=safe', `${blockWith('public int Own() => count;')}\n${HALF}`],
    ['StyleCop.Analyzers', '1.3.180', 'fix=unsafe "SA1202"', `${blockWith('internal int Own() => count;')}\n${HALF}`],
    ['StyleCop.Analyzers', '1.3.180', 'fix=unsafe "SA1201"', `${HALF}\n${blockWith('public int Own => count;')}`],
    ['StyleCop.Analyzers', '1.3.180', 'fix=unsafe "SA1204"', `${HALF}\n${blockWith('public static int One() => 1;')}`],
    ['SonarAnalyzer.CSharp', '9.32.0.97167', 'fix=unsafe "S2325"', HALF],
    ['Roslynator.Analyzers', '4.16.0', 'fix=unsafe "RCS1139;RCS1263"', DOCUMENTED],
    ['Roslynator.Analyzers', '4.16.0', 'fix=safe', HALF],
    ['Roslynator.Analyzers', '5.0.1', 'fix=safe', DOCUMENTED],
  ])('%s %s: %s', (name, version, marks, members) =>
    check(
      '//@ target GenerateDocumentationFile=true AnalysisMode=Minimum',
      packageLine(name, version),
      classWith(marks, members),
    ),
  );
});

test.each([
  ['fix=unsafe "10.0.200"', '{ "version": "10.0.100" }'],
  ['fix=safe', '{ "version": "10.0.100", "rollForward": "latestFeature" }'],
  ['fix=safe', '{ "version": "10.0.400" }'],
])('params is %s with the SDK %s', (marks, sdk) =>
  check(
    classWith(marks, 'public static int Sum(this int first, params int[] rest) => first;'),
    '//@ file global.json',
    `{ "sdk": ${sdk} }`,
  ),
);

test('a suppression that names the method would be lost', () =>
  check(
    '[assembly: System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1707",',
    'Scope = "member", Target = "~M:Numbers.Half(System.Int32)")]',
    classWith('fix=unsafe "put that attribute on the method"'),
  ));
