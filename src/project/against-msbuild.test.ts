import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { askMsbuild, compareWithMsbuild } from '../dev/msbuild';
import { scratchFolders } from '../dev/scratch';
import { describeWithSdk } from '../dev/sdk';
import { itemGroup, LoadedWorkspace, propertyGroup, sdkProject } from '../dev/workspaces';

const layOut = scratchFolders();
const USINGS = '<ImplicitUsings>enable</ImplicitUsings>';
const define = (name, condition = '') =>
  `<DefineConstants Condition="${condition}">$(DefineConstants);${name}</DefineConstants>`;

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
    ${itemGroup('<Compile Include="Sub\\Listed.cs"/><Using Remove="Early"/>')}
    <Import Project="$(MSBuildToolsPath)\\Microsoft.CSharp.targets"/></Project>`,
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

describeWithSdk('agreement with dotnet msbuild', () => {
  let loaded;
  beforeAll(() => (loaded = new LoadedWorkspace(layOut(SOLUTION))));

  test.each([
    'Lib net462',
    'Lib.Standard netstandard2.1',
    'Lib.Standard netcoreapp3.1',
    'Lib net10.0',
    'Web',
    'Worker',
    'Forms',
    'Wpf',
    'Old',
  ])('on %s', (name) => {
    const { msbuild, ecslint } = compareWithMsbuild(loaded.get(name));
    expect(ecslint).toEqual(msbuild);
  });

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

  test('on the assemblies of a restored package', () => {
    const root = layOut({
      'Pack/Pack.csproj': sdkProject(),
      'App/App.csproj': sdkProject(itemGroup('<PackageReference Include="Pack" Version="1.0"/>')),
      'App/App.cs': '',
    });
    const dotnet = (...args) =>
      execFileSync('dotnet', [...args, '-nodeReuse:false', '-p:UseSharedCompilation=false', '-p:NuGetAudit=false'], {
        cwd: root,
      });
    dotnet('pack', 'Pack', '-o', 'feed', '--source', root);
    dotnet('restore', 'App', '--source', join(root, 'feed'), '--packages', join(root, 'obj'));
    const { Items } = askMsbuild(
      join(root, 'App/App.csproj'),
      [],
      ['ResolvedCompileFileDefinitions'],
      ['-t:ResolvePackageAssets'],
    );
    const expected = Items.ResolvedCompileFileDefinitions.map((item) => item.FullPath);
    expect(expected).toHaveLength(1);
    expect(new LoadedWorkspace(root).get('App')).toMatchObject({ assemblyFiles: expected, unresolvedReferences: [] });
  });
});
