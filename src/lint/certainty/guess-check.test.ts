import { RULES } from '../../../rules';
import { lintFolder, withFolder } from '../../dev/testing';
import { itemGroup, propertyGroup, sdkProject } from '../../dev/testing/workspaces';

const RULE_NAMES = ['ambiguous-extension', 'shadowed-extension', 'migratable-extension-class'];
const rules = RULES.filter(({ name }) => RULE_NAMES.includes(name));
const UNKNOWN = `Condition="$([System.DateTime]::Now.Year) > 2000"`;
const OTHER_SYSTEM = process.platform === 'win32' ? 'Unix' : 'Windows_NT';

const lint = (files, settings = {}) => withFolder(files, (folder) => lintFolder(rules, folder, { settings }));
const levelsOf = ({ findings }) => findings.map(({ level }) => level).filter((level) => level !== 'note');
const heldBackIn = ({ notices }) => notices.map(({ message }) => message).filter((text) => text.includes('held back'));
const target = (body, timing = 'BeforeTargets="CoreCompile"') => `<Target Name="Adjust" ${timing}>${body}</Target>`;
const define = (symbol, condition = '') =>
  propertyGroup(`<DefineConstants ${condition}>$(DefineConstants);${symbol}</DefineConstants>`);

// The two extensions do not tie, so the one finding is the error at the call.
const CLASH = {
  'Types.cs': `public interface IWet { } public interface IHot { } public partial class Tea : IWet, IHot { }
    public partial class Tea { }`,
  'Wet.cs': 'public static class Wet { public static void Pour(this IWet x) { } }',
  'Hot.cs': 'public static class Hot { public static void Pour(this IHot x) { } }',
  'Use.cs': 'class Use { void M(Tea tea) { tea.Pour(); } }',
};
const unless = (symbol, text) => `#if !${symbol}\n${text}\n#endif`;

describe('an error at a use', () => {
  const BETTER = 'public static class Best { public static void Pour(this Tea x) { } }';
  const doubtfulSymbol = define('NEW', UNKNOWN);

  test.each([
    ['a party is under a doubtful symbol', doubtfulSymbol, { 'Hot.cs': unless('NEW', CLASH['Hot.cs']) }],
    ['a better member is in a doubtful branch', doubtfulSymbol, { 'Best.cs': `#if NEW\n${BETTER}\n#endif` }],
    [
      "the receiver's bases are",
      doubtfulSymbol,
      {
        'Types.cs': `public interface IWet { } public interface IHot { } class Tea : IWet\n${unless('NEW', ', IHot')}\n{ }`,
      },
    ],
    [
      "the receiver's variable is",
      doubtfulSymbol,
      {
        'Use.cs': 'class Use { void M() {\n#if NEW\nIWet tea = null;\n#else\nTea tea = null;\n#endif\ntea.Pour(); } }',
      },
    ],
    ['an import cannot be read', '<Import Project="Gone.props"/>', { 'Hot.cs': unless('NEW', CLASH['Hot.cs']) }],
    [
      'a task gives the symbols',
      target('<Detect><Output TaskParameter="Found" PropertyName="DefineConstants"/></Detect>'),
      { 'Hot.cs': unless('NEW', CLASH['Hot.cs']) },
    ],
    ['a target may remove a file', target(itemGroup('<Compile Remove="Hot.cs"/>'), 'AfterTargets="SomeoneElses"'), {}],
    [
      'a target tests items that MSBuild fills',
      target(itemGroup(`<Compile Remove="Hot.cs" Condition="'@(ReferencePath)' != ''"/>`)),
      {},
    ],
    [
      'a file with a better member may be compiled',
      itemGroup(`<Compile Remove="Best.cs" ${UNKNOWN}/>`),
      { 'Best.cs': BETTER },
    ],
    [
      'a global using may bring a better member',
      itemGroup(`<Using Include="Extra" ${UNKNOWN}/>`),
      { 'Best.cs': `namespace Extra { ${BETTER} }` },
    ],
    ['the Razor half declares the name', '', { 'Tea.razor': '@code { public void Pour() { } }' }],
    ['the Razor half names a base class', '', { 'Tea.razor': '<p/>', '_Imports.razor': '@inherits Cup' }],
    ['the type has a XAML half', '', { 'Tea.xaml': '<Window/>' }],
    [
      'a generator may complete the type',
      itemGroup('<PackageReference Include="Vendor.Generators" Version="1.0.0"/>'),
      { 'Types.cs': 'public interface IWet { } public interface IHot { } public partial class Tea : IWet, IHot { }' },
    ],
  ])('is held back when %s', async (_, xml, files) => {
    const result = await lint({ ...CLASH, ...files, 'App.csproj': sdkProject(xml) });
    expect(levelsOf(result)).toEqual([]);
    expect(heldBackIn(result)).toEqual([expect.stringMatching(/^ambiguous-extension is held back at line \d+: ./)]);
  });

  test.each([
    ['the doubtful symbol is another', doubtfulSymbol, { 'Hot.cs': unless('OLD', CLASH['Hot.cs']) }],
    ['the condition holds either way', doubtfulSymbol, { 'Hot.cs': `#if NET || NEW\n${CLASH['Hot.cs']}\n#endif` }],
    [
      'the doubtful branch is about something else',
      doubtfulSymbol,
      { 'Use.cs': 'class Use { void M(Tea tea) {\n#if NEW\nint cups = 1;\n#endif\ntea.Pour(); } }' },
    ],
    [
      'only a framework symbol is tested',
      '<Import Project="Gone.props"/>',
      { 'Hot.cs': unless('NETFRAMEWORK', CLASH['Hot.cs']) },
    ],
    [
      'only a Release build has the symbol',
      define('NEW', `Condition="'$(Configuration)' == 'Release'"`),
      { 'Hot.cs': unless('NEW', CLASH['Hot.cs']) },
    ],
    ['the target runs after the compiler', target(itemGroup('<Compile Remove="Hot.cs"/>'), 'AfterTargets="Build"'), {}],
    ['nothing runs the target', target(itemGroup('<Compile Remove="Hot.cs"/>'), ''), {}],
    [
      'a target adds the symbol that it needs',
      target(define('NEW')),
      { 'Hot.cs': `#if NEW\n${CLASH['Hot.cs']}\n#endif` },
    ],
    ['the Razor half lacks the name', '', { 'Tea.razor': '<p>@Name</p> @code { string Name => ""; }' }],
    ['the parts are all in source', itemGroup('<PackageReference Include="Vendor.Generators" Version="1.0.0"/>'), {}],
    ['the framework was assumed', propertyGroup('<TargetFramework></TargetFramework>'), {}],
  ])('stands when %s', async (_, xml, files) => {
    expect(levelsOf(await lint({ ...CLASH, ...files, 'App.csproj': sdkProject(xml) }))).toEqual(['error']);
  });

  test('stands when the user settles the symbol', async () => {
    const files = {
      ...CLASH,
      'Hot.cs': `#if NEW\n${CLASH['Hot.cs']}\n#endif`,
      'App.csproj': sdkProject(doubtfulSymbol),
    };
    expect(levelsOf(await lint(files, { defines: ['NEW'] }))).toEqual(['error']);
  });

  test.each([
    ['Kettle', []],
    ['Unrelated', ['error']],
  ])('beside a target that gives %s an alias is %j', async (name, levels) => {
    const alias = `<ReferencePath Condition="'%(FileName)' == '${name}'"><Aliases>other</Aliases></ReferencePath>`;
    const body = itemGroup('<ProjectReference Include="../Kettle/Kettle.csproj"/>') + target(itemGroup(alias));
    const files = {
      'Kettle/Kettle.csproj': sdkProject(),
      'Kettle/Hot.cs': 'public static class Hot { public static void Pour(this System.IComparable x) { } }',
      'App/App.csproj': sdkProject(body),
      'App/Use.cs': 'static class Use { static void Pour(this System.IConvertible x) { "".Pour(); } }',
    };
    expect(levelsOf(await lint(files))).toEqual(levels);
  });
});

describe('files outside any project', () => {
  const snippets = Object.fromEntries(Object.entries(CLASH).map(([name, text]) => [`Snippets/${name}`, text]));
  const project = (xml) => ({ 'App/App.csproj': sdkProject(xml), 'App/App.cs': 'class App { }' });

  test('belong together by folder where there are no projects', async () => {
    expect(levelsOf(await lint(snippets))).toEqual(['error']);
  });

  test('stand alone beside projects', async () => {
    expect(levelsOf(await lint({ ...snippets, ...project('') }))).toEqual([]);
    expect(levelsOf(await lint({ 'All.cs': Object.values(CLASH).join('\n'), ...project('') }))).toEqual(['error']);
  });

  test('are not code when a project takes them as data', async () => {
    const result = await lint({ ...snippets, ...project(itemGroup('<EmbeddedResource Include="../Snippets/*.cs"/>')) });
    expect(result.fileCount).toBe(1);
  });
});

describe('a shadowed extension', () => {
  const POLYFILL = 'public static class Text { public static bool Contains(this string text, char c) => false; }';
  const POINTLESS = 'public static class Text { public static bool Contains(this string text, string s) => false; }';
  const frameworks = (condition) =>
    `<Project Sdk="Microsoft.NET.Sdk">${propertyGroup(`<TargetFrameworks>net10.0</TargetFrameworks>
    <TargetFrameworks Condition="${condition}">$(TargetFrameworks);net472</TargetFrameworks>`)}</Project>`;

  test.each([
    ['on another system', frameworks(`'$(OS)' == '${OTHER_SYSTEM}'`)],
    ['with an environment variable', frameworks("'$(BuildLegacy)' == 'true'")],
    ['as far as anyone knows', sdkProject('', '')],
  ])('is a polyfill if an older framework is built %s', async (_, project) => {
    expect(levelsOf(await lint({ 'Lib.csproj': project, 'Text.cs': POLYFILL }))).toEqual([]);
    expect(levelsOf(await lint({ 'Lib.csproj': project, 'Text.cs': POINTLESS }))).toEqual(['warning']);
  });

  test('is needed if another build lacks the own member', async () => {
    const files = {
      'Lib.csproj': sdkProject(define('SLIM', `Condition="'$(Slim)' != ''"`)),
      'Dog.cs': `public class Dog {\n${unless('SLIM', 'public void Sit() { }')}\npublic void Bark() { } }`,
      'Tricks.cs':
        'public static class Tricks { public static void Sit(this Dog d) { } public static void Bark(this Dog d) { } }',
    };
    const { findings } = await lint(files);
    expect(findings.filter(({ level }) => level === 'warning').map(({ message }) => message)).toEqual([
      expect.stringContaining('Tricks.Bark()'),
    ]);
  });
});

describe('a migration', () => {
  const CODE = { 'Lib/Numbers.cs': 'public static class Numbers { public static int Twice(this int n) => n * 2; }' };
  const project = (properties) => ({
    'Lib/Lib.csproj': `<Project Sdk="Microsoft.NET.Sdk">${propertyGroup(`<TargetFrameworks>net10.0</TargetFrameworks>${properties}`)}</Project>`,
  });
  const older = (condition) =>
    project(`<TargetFrameworks Condition="${condition}">net10.0;netstandard2.0</TargetFrameworks>`);
  const reasonFor = async (files) => {
    const { findings } = await lint({ ...CODE, ...files });
    expect(findings.map(({ fixes }) => fixes.length)).toEqual([1]);
    return findings[0].fixes[0].unsafeBecause;
  };

  test.each([
    ['a Release build targets netstandard2.0', older("'$(Configuration)' != 'Debug'")],
    ['a Legacy build', older("'$(Configuration)|$(Platform)' == 'Legacy|AnyCPU'")],
    ['a build on ', older(`'$(OS)' == '${OTHER_SYSTEM}'`)],
    ['a build on ', older("!$([MSBuild]::IsOSPlatform('OSX')) != true or $([MSBuild]::IsOSPlatform('Windows'))")],
    ['a Release build with CI=true', older("'$(CI)' == 'true' and '$(Configuration)' == 'Release'")],
    ['a build with MSBUILDRUNTIMETYPE=Full', older("'$(MSBuildRuntimeType)' != 'Core'")],
    [
      'a build with TF_BUILD=true',
      project(`<All Condition="'$(TF_BUILD)' != ''">yes</All>
      <TargetFrameworks Condition="'$(All)' == 'yes'">net10.0;net48</TargetFrameworks>`),
    ],
    [
      'a build with OLD=true uses C# 12',
      project(`<Old Condition="'$(Old)' == ''">false</Old><LangVersion Condition="$(Old)">12</LangVersion>`),
    ],
    [
      'a Release build with SIGN=true',
      {
        'Lib/Lib.csproj': sdkProject(`<Import Project="Release.props" Condition="'$(Configuration)' == 'Release'"/>`),
        'Lib/Release.props': `<Project>${propertyGroup(`<LangVersion Condition="'$(Sign)' == 'true'">9</LangVersion>`)}</Project>`,
      },
    ],
    [
      'Old may compile the file',
      {
        ...project(''),
        'Old/Old.csproj': sdkProject(
          itemGroup(`<Compile Include="../Lib/*.cs" Condition="'$(Configuration)' == 'Release'"/>`),
          'netstandard2.0',
        ),
      },
    ],
    ['the target framework is not set', { 'Lib/Lib.csproj': sdkProject('', '') }],
    ['CA1034', project(`<AnalysisMode Condition="'$(Configuration)' == 'Release'">All</AnalysisMode>`)],
  ])('is unsafe because of "%s"', async (words, files) => {
    expect(await reasonFor(files)).toContain(words);
  });

  test.each([
    [
      'the other framework has C# 14 too',
      project(
        `<LangVersion>14</LangVersion><TargetFrameworks Condition="'$(CI)' != ''">net10.0;net48</TargetFrameworks>`,
      ),
    ],
    [
      'the switch decides on something else',
      project(`<Deterministic Condition="'$(CI)' == 'true'">true</Deterministic>`),
    ],
    [
      'the language is set whatever the framework',
      { 'Lib/Lib.csproj': sdkProject(propertyGroup('<LangVersion>14</LangVersion>'), '') },
    ],
    [
      'the tested property is one that projects set for themselves',
      {
        ...project(''),
        'Directory.Build.targets': `<Project>${propertyGroup(`<LangVersion Condition="'$(Generator)' == 'true'">9</LangVersion>`)}</Project>`,
        'Gen/Gen.csproj': sdkProject(propertyGroup('<Generator>true</Generator>')),
      },
    ],
  ])('is safe when %s', async (_, files) => {
    expect(await reasonFor(files)).toBeUndefined();
  });

  test.each([
    ['<Compile Update="Numbers.cs"><AutoGen>True</AutoGen></Compile>'],
    ['<None Update="Numbers.tpl"><LastGenOutput>Numbers.cs</LastGenOutput></None>'],
  ])('leaves alone a file that the project marks with %s', async (item) => {
    const { findings } = await lint({
      ...CODE,
      'Lib/Lib.csproj': sdkProject(itemGroup(item)),
      'Lib/Own.cs': 'class A { }',
    });
    expect(findings).toEqual([]);
  });
});
