import { dirname, join, sep } from 'node:path';
import { checkFolder } from '../dev/compiler-inputs/check-folder';
import { describeDifference } from '../dev/compiler-inputs/compare';
import { generateGraph } from '../dev/compiler-inputs/graphs';
import { askMsbuild } from '../dev/dotnet/msbuild';
import { referenceAssemblies } from '../dev/dotnet/sdk-files';
import { scratchFolders, writeFiles } from '../dev/scratch/scratch';
import { describeWithSdk } from '../dev/testing/sdk';
import { itemGroup, LoadedWorkspace, propertyGroup, sdkProject } from '../dev/testing/workspaces';

const layOut = scratchFolders();
const USINGS = '<ImplicitUsings>enable</ImplicitUsings>';
const define = (name, condition = '') =>
  `<DefineConstants Condition="${condition}">$(DefineConstants);${name}</DefineConstants>`;

const reference = (name, metadata = '') => `<ProjectReference Include="../${name}/${name}.csproj" ${metadata}/>`;

const FIRST_SEED = Number(process.env.SEED ?? 1);
const GRAPHS = 3 * Number(process.env.SCALE ?? 1);

const SOLUTION = {
  'Directory.Build.props': `<Project>
    ${propertyGroup(USINGS + define('ROOT') + define('TOO_EARLY', "'$(TargetFrameworkIdentifier)' != ''"))}
    <Import Project="build/*.props"/>${itemGroup('<Compile Remove="Kept.cs"/><Using Include="Early"/>')}</Project>`,
  'build/a.props': `<Project>${propertyGroup('<Order>A</Order>')}<PropertyGroup Condition="Exists('b.props')">
    ${define('BESIDE')}</PropertyGroup></Project>`,
  'build/b.props': `<Project>${propertyGroup(define('$(Order)B') + define('IN_PROJECT', "Exists('Kept.cs')"))}
    </Project>`,
  'Directory.Build.targets': `<Project>
    ${propertyGroup(define('CORE', "'$(TargetFrameworkIdentifier)' == '.NETCoreApp'") + '<Late>yes</Late>')}
    <ItemGroup><Using Remove="System.IO"/><InternalsVisibleTo Include="$(AssemblyName).Tests"/></ItemGroup></Project>`,
  'src/Directory.Build.props': `<Project>
    <Import Project="$([MSBuild]::GetPathOfFileAbove('Directory.Build.props', '$(MSBuildThisFileDirectory)../'))"/>
    </Project>`,
  'src/Lib/Lib.csproj': sdkProject(
    `<Choose><When Condition="$(TargetFramework.StartsWith('net4'))">
    ${propertyGroup('<DefineConstants>REPLACED</DefineConstants>')}</When>
      <When Condition="$([MSBuild]::IsTargetFrameworkCompatible($(TargetFramework), 'net6.0'))">
    ${itemGroup('<Compile Remove="Polyfills\\**"/>')}</When>
      <Otherwise>${propertyGroup('<LangVersion>latest</LangVersion><AssemblyName>Lib.Standard</AssemblyName>')}
    </Otherwise></Choose>
    ${propertyGroup('<DefaultItemExcludes>$(DefaultItemExcludes);Skipped/**</DefaultItemExcludes>')}
    <ItemGroup Condition="'$(Late)' == 'yes'"><Extra Include="..\\..\\Links\\**\\*.cs" Exclude="../../Links/**/No?.cs"/>
      <Compile Include="@(Extra)" LinkBase="Links"/><Compile Update="Kept.cs" Visible="false"/>
      <Using Include="System.Math" Static="True"/><Using Include="System.Text.StringBuilder"><Alias>Text</Alias></Using>
      <Using Include="Counted" Condition="@(Extra->Count()) == 2"/></ItemGroup>
    <Import Project="..\\..\\Shared\\Shared.projitems" Label="Shared"/>`,
    'net462;netstandard2.1;netcoreapp3.1;net10.0',
  ),
  'Shared/Shared.projitems': `<Project>${itemGroup('<Compile Include="$(MSBuildThisFileDirectory)Part.cs"/>')}
    </Project>`,
  'Web/Web.csproj': sdkProject(
    itemGroup('<ProjectReference Include="..\\src\\Lib\\Lib.csproj"/>'),
    'net8.0',
    'Microsoft.NET.Sdk.Web',
  ),
  'Worker/Worker.csproj': `<Project><Import Project="Sdk.props" Sdk="Microsoft.NET.Sdk.Worker"/>
    ${propertyGroup('<TargetFramework>net9.0</TargetFramework>')}
    ${propertyGroup('<EnableDefaultCompileItems>false</EnableDefaultCompileItems>')}
    <Import Project="Sdk.targets" Sdk="Microsoft.NET.Sdk.Worker"/>
    ${propertyGroup(define('AFTER_$(LangVersion.Replace(`.`, `_`))'))}</Project>`,
  'Forms/Forms.csproj': sdkProject(propertyGroup('<UseWindowsForms>true</UseWindowsForms>'), 'net10.0-windows'),
  'Wpf/Wpf.csproj': sdkProject(
    propertyGroup('<UseWPF>true</UseWPF><DisableDiagnosticTracing>true</DisableDiagnosticTracing>'),
    'net10.0-windows10.0.19041',
  ),
  'Old/Old.csproj': `<Project ToolsVersion="15.0" xmlns="http://schemas.microsoft.com/developer/msbuild/2003">
    <Import Project="$(MSBuildExtensionsPath)\\$(MSBuildToolsVersion)\\Microsoft.Common.props"
      Condition="Exists('$(MSBuildExtensionsPath)\\$(MSBuildToolsVersion)\\Microsoft.Common.props')"/>
    ${propertyGroup(`<Platform Condition=" '$(Platform)' == '' ">AnyCPU</Platform>
      <AssemblyName>Old</AssemblyName><TargetFrameworkVersion>v4.8</TargetFrameworkVersion>`)}
    <PropertyGroup Condition=" '$(Configuration)|$(Platform)' == 'Debug|AnyCPU' ">${define('DEBUG;TRACE')}
    </PropertyGroup>
    <PropertyGroup Condition=" '$(Configuration)|$(Platform)' == 'Release|AnyCPU' ">${define('RELEASE')}</PropertyGroup>
    ${propertyGroup('<OutputPath>bin</OutputPath><OutputType>Library</OutputType>')}
    ${itemGroup('<Compile Include="Sub\\Listed.cs"/><Using Remove="Early"/><Reference Include="System.Xml"/>')}
    ${itemGroup('<ProjectReference Include="..\\Middle\\Middle.csproj"/>')}
    <Import Project="$(MSBuildToolsPath)\\Microsoft.CSharp.targets"/></Project>`,
  'Middle/Middle.csproj': sdkProject(itemGroup(reference('Base')), 'netstandard2.0'),
  'Base/Base.csproj': sdkProject('', 'netstandard2.0;net10.0'),
  'Windows/Windows.csproj': sdkProject('', 'net472;net10.0-windows'),
  'Legacy/Legacy.csproj': sdkProject('', 'net461;net472'),
  'Top/Top.csproj': sdkProject(
    itemGroup(
      reference('Middle') +
        reference('Legacy') +
        reference('Windows') +
        reference('Base', 'Aliases="Other"') +
        reference('Hidden', 'ExcludeAssets="compile"'),
    ) + propertyGroup('<AssetTargetFallback>net10.0-windows7.0</AssetTargetFallback>'),
  ),
  'Hidden/Hidden.csproj': sdkProject(
    propertyGroup('<GenerateAssemblyInfo>false</GenerateAssemblyInfo>') + itemGroup(reference('Web')),
  ),
  'Pinned/Pinned.csproj': sdkProject(
    itemGroup(reference('Base', 'SetTargetFramework="TargetFramework=netstandard2.0"') + reference('Old')),
  ),
  ...Object.fromEntries(
    [
      ...['Kept', 'Polyfills/Fill', 'Skipped/No', '.hidden/No', 'obj/No', 'bin/No'].map((name) => `src/Lib/${name}`),
      ...[
        'Links/One',
        'Links/Deep/Two',
        'Links/Deep/Not',
        'Shared/Part',
        'Web/Page',
        'Worker/Unlisted',
        'Old/Sub/Listed',
        'Old/Unlisted',
      ],
    ].map((name) => [`${name}.cs`, '']),
  ),
};

const PATH = '[System.IO.Path]::';
const REGEX = '[System.Text.RegularExpressions.Regex]::';
const EXPRESSIONS = [
  ...[
    'Length',
    'ToUpper()',
    "Contains('B.')",
    "StartsWith('AB', StringComparison.OrdinalIgnoreCase)",
    "EndsWith('f')",
    "IndexOf('.')",
    "LastIndexOf('.')",
    'Substring(1, 3)',
    'Substring($(Text.IndexOf(`.`)))',
    'Remove(2)',
    "Replace('.', ';')",
    "Split('.')[1]",
    "Split('.')",
    "Split('.').Length",
    "TrimStart('Aa').TrimEnd('f')",
    "PadLeft(12, '0')",
    'Equals("x")',
  ].map((member) => `Text.${member}`),
  ...[
    'Add(2, 3)',
    'Subtract(2, 3)',
    'Divide(7, 2)',
    "ValueOrDefault('$(Unset)', 'x')",
    "VersionLessThan('v1.9-rc', '1.10')",
    "VersionEquals('1', '1.0.0')",
    "GetTargetFrameworkIdentifier('net48')",
    "GetTargetFrameworkIdentifier('')",
    "GetTargetFrameworkVersion('net472')",
    "GetTargetFrameworkVersion('net8.0', 3)",
    "GetTargetPlatformIdentifier('net8.0-ios15.0')",
    "GetTargetPlatformVersion('net8.0-ios15.1')",
    "IsTargetFrameworkCompatible('net461', 'netstandard2.0')",
    "IsTargetFrameworkCompatible('net48', 'netstandard2.1')",
    "IsTargetFrameworkCompatible('net8.0', 'net8.0-windows')",
    "IsTargetFrameworkCompatible('', 'net8.0')",
    "IsOSPlatform('Linux')",
    "EnsureTrailingSlash('a')",
    "NormalizePath('$(MSBuildThisFileDirectory)', '..', 'x')",
    "NormalizeDirectory('a', 'b')",
    "MakeRelative('$(MSBuildProjectDirectory)', '$(MSBuildThisFileDirectory)a/b.cs')",
    "GetPathOfFileAbove('A.cs')",
    'GetDirectoryNameOfFileAbove($(MSBuildProjectDirectory), A.cs)',
    "Escape('a;b')",
    "Unescape('a%3Bb')",
  ].map((call) => `[MSBuild]::${call}`),
  ...[
    "Combine('a', 'b', 'c.cs')",
    "Combine('a', '/b')",
    "GetFileName('a/b.c.cs')",
    "GetFileNameWithoutExtension('a/b.c.cs')",
    "GetExtension('a.b/c')",
    "GetDirectoryName('a/b/')",
    "GetFullPath('$(MSBuildProjectDirectory)/a/../b/')",
  ].map((call) => PATH + call),
  ...[
    "IsMatch($(Text), '^A\\w\\.')",
    "Replace($(Text), '(\\w)\\.', '${1}_')",
    "Match($(Text), '\\.(?<x>\\w+)').Groups['x'].Value",
    "Match($(Text), 'c\\w')",
  ].map((call) => REGEX + call),
  "[System.String]::Copy('$(Text)').ToLower()",
  "[System.String]::IsNullOrEmpty('$(Unset)')",
  "[System.Version]::Parse('1.2.3').Minor",
];

describeWithSdk("agreement with the compiler's command line", () => {
  let check;
  const comparedIn = (folder) => check.comparisons.filter(({ name }) => name.includes(`${sep}${folder}${sep}`));
  const wrongIn = (folder) =>
    comparedIn(folder).flatMap((each) =>
      each.wrong.map((difference) => `${each.name}: ${describeDifference(difference)}`),
    );

  // One run of MSBuild serves all, since starting it costs more than a project does.
  beforeAll(() => {
    const root = layOut();
    writeFiles(join(root, 'fixture'), {
      ...SOLUTION,
      'Old/Directory.Build.props': `<Project>${propertyGroup(
        `<FrameworkPathOverride>${dirname(referenceAssemblies('net48')[0])}</FrameworkPathOverride>`,
      )}</Project>`,
    });
    for (let index = 0; index < GRAPHS; index++) writeFiles(join(root, 'graphs'), generateGraph(FIRST_SEED + index));
    check = checkFolder(root);
  }, 900_000);

  test('every compilation reaches the compiler', () => {
    expect(check.errors).toEqual([]);
    expect(check.unbuilt.map(({ id }) => id)).toEqual([]);
  });

  test('on a fixture', () => {
    expect(comparedIn('fixture')).toHaveLength(19);
    expect(wrongIn('fixture')).toEqual([]);
    const guessed = comparedIn('fixture').flatMap((each) => each.guessed.map(({ value }) => value));
    expect(guessed).toEqual(['Microsoft.Windows.SDK.NET', 'WinRT.Runtime']);
  });

  test('on generated graphs of projects', () => {
    expect(comparedIn('graphs').length).toBeGreaterThanOrEqual(5 * GRAPHS);
    expect(wrongIn('graphs')).toEqual([]);
  });
});

describeWithSdk('agreement with dotnet msbuild', () => {
  test('on property functions', () => {
    const xml = EXPRESSIONS.map(
      (expression, index) => `<P${index}>$(${expression.replace('<', '&lt;')})</P${index}>`,
    ).join('\n');
    const root = layOut({ 'A.csproj': sdkProject(propertyGroup(`<Text>Ab.cd.ef</Text>${xml}`)), 'A.cs': '' });
    const { Properties } = askMsbuild(
      join(root, 'A.csproj'),
      EXPRESSIONS.map((_, index) => `P${index}`),
      [],
    );
    const { properties } = new LoadedWorkspace(root).get('A');
    expect(EXPRESSIONS.map((text, index) => [text, properties[`p${index}`]])).toEqual(
      EXPRESSIONS.map((text, index) => [text, Properties[`P${index}`]]),
    );
  });
});
