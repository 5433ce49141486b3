import { scratchFolders } from '../../dev/scratch/scratch';
import { itemGroup, LoadedWorkspace, propertyGroup, sdkProject } from '../../dev/testing/workspaces';

const layOut = scratchFolders();
const load = (files, options = {}) => new LoadedWorkspace(layOut(files), options);

const reference = (name, metadata = '') => `<ProjectReference Include="../${name}/${name}.csproj" ${metadata}/>`;
const projects = (bodies, frameworks = {}) =>
  Object.fromEntries(
    Object.entries(bodies).flatMap(([name, body]) => [
      [`${name}/${name}.csproj`, sdkProject(body, frameworks[name])],
      [`${name}/${name}.cs`, ''],
    ]),
  );
const oldStyle = (
  body,
  version = 'v4.7.2',
) => `<Project ToolsVersion="15.0" xmlns="http://schemas.microsoft.com/developer/msbuild/2003">
  ${propertyGroup(`<TargetFrameworkVersion>${version}</TargetFrameworkVersion>`)}${body}
  <Import Project="$(MSBuildToolsPath)\\Microsoft.CSharp.targets" /></Project>`;

describe('project references', () => {
  const chain = (metadata, top = '') =>
    load(projects({ A: itemGroup(reference('B')) + top, B: itemGroup(reference('C', metadata)), C: '' }));

  test('are transitive, and come before those who use them', () => {
    expect(chain('').names).toEqual(['C net10.0', 'B net10.0', 'A net10.0']);
    expect(chain('').references('A')).toEqual(['B net10.0', 'C net10.0']);
  });

  test.each([
    ['PrivateAssets="all"', true, false],
    ['PrivateAssets="build; Compile"', true, false],
    ['PrivateAssets="contentfiles;build"', true, true],
    ['ReferenceOutputAssembly="false"', false, false],
    ['Aliases="Other"', false, true],
    ['Aliases="global,Other"', true, true],
  ])('with %s', (metadata, direct, indirect) => {
    const loaded = chain(metadata);
    expect(['B', 'A'].map((name) => loaded.references(name).includes('C net10.0'))).toEqual([direct, indirect]);
  });

  test('take defaults from an item definition', () => {
    const definition = `<ItemDefinitionGroup><ProjectReference><PrivateAssets>all</PrivateAssets></ProjectReference>
    </ItemDefinitionGroup>`;
    expect(
      load(projects({ A: itemGroup(reference('B')), B: itemGroup(reference('C')) + definition, C: '' })).references(
        'A',
      ),
    ).toEqual(['B net10.0']);
  });

  test('are not transitive when disabled, or in an old-style project', () => {
    const disabled = propertyGroup('<DisableTransitiveProjectReferences>true</DisableTransitiveProjectReferences>');
    expect(chain('', disabled).references('A')).toEqual(['B net10.0']);
    const libraries = projects({ B: itemGroup(reference('C')), C: '' }, { B: 'netstandard2.0', C: 'netstandard2.0' });
    expect(load({ ...libraries, 'A/A.csproj': oldStyle(itemGroup(reference('B'))) }).references('A')).toEqual([
      'B netstandard2.0',
    ]);
  });

  test.each([
    ['net9.0', 'net8.0'],
    ['net9.0-windows', 'net8.0-windows'],
    ['net6.0', 'netstandard2.1'],
    ['netcoreapp2.1', 'netstandard2.0'],
    ['net48', 'net45'],
  ])('from %s choose %s', (consumer, chosen) => {
    const frameworks = { A: consumer, B: 'net45;netstandard2.0;netstandard2.1;net8.0;net8.0-windows;net10.0' };
    expect(load(projects({ A: itemGroup(reference('B')), B: '' }, frameworks)).references('A')).toEqual([
      `B ${chosen}`,
    ]);
  });

  test('take each project once, at the framework that suits the top, with what it references there', () => {
    const only = (framework, name) => reference(name, `Condition="'$(TargetFramework)' == '${framework}'"`);
    const bodies = {
      Top: itemGroup(reference('Middle')),
      Both: itemGroup(reference('Middle') + reference('Base')),
      Middle: itemGroup(reference('Base')),
      Base: itemGroup(only('netstandard2.0', 'Old') + only('net8.0', 'New')),
      Old: '',
      New: '',
    };
    const standard = 'netstandard2.0';
    const loaded = load(
      projects(bodies, { Middle: standard, Base: `${standard};net8.0`, Old: standard, New: standard }),
    );
    for (const name of ['Top', 'Both'])
      expect(loaded.references(name)).toEqual(['Base net8.0', `Middle ${standard}`, `New ${standard}`]);
    expect(loaded.references('Middle')).toEqual([`Base ${standard}`, `Old ${standard}`]);
  });

  test.each([
    ['ExcludeAssets="compile"', ['B net10.0']],
    ['IncludeAssets="runtime"', ['B net10.0']],
    ['ExcludeAssets="runtime"', ['B net10.0', 'C net10.0']],
    ['Aliases="Other"', ['C net10.0']],
    ['OutputItemType="Analyzer"', ['B net10.0', 'C net10.0']],
  ])('with %s at the top', (metadata, expected) => {
    const bodies = { A: itemGroup(reference('B', metadata)), B: itemGroup(reference('C')), C: '' };
    expect(load(projects(bodies)).references('A')).toEqual(expected);
  });

  test.each([
    ['net10.0', 'net8.0;net10.0', 'SetTargetFramework="TargetFramework=net8.0"', 'net8.0'],
    ['net10.0', 'net45;net461;net48', '', 'net461'],
    ['net10.0', 'net472;net48', '', 'net472'],
    ['net8.0-windows', 'net8.0-windows10.0.19041;net8.0', '', 'net8.0'],
    ['net8.0-windows10.0.22000', 'net8.0-windows;net8.0-windows10.0.19041', '', 'net8.0-windows10.0.19041'],
    ['monoandroid12.0', 'net48;netstandard2.0;netstandard2.1', '', 'netstandard2.1'],
    ['uap10.0.19041', 'net48;netstandard2.0;netstandard2.1', '', 'netstandard2.0'],
  ])('from %s to %s with [%s] choose %s', (A, B, metadata, chosen) => {
    const loaded = load(projects({ A: itemGroup(reference('B', metadata)), B: '' }, { A, B }));
    expect(loaded.references('A')).toEqual([`B ${chosen}`]);
  });

  test.each([
    ['its SDK', 'Aspire.AppHost.Sdk/13.0.0', ''],
    ['an Sdk element', 'Microsoft.NET.Sdk', '<Sdk Name="Aspire.AppHost.Sdk" Version="9.0.0"/>'],
    ['IsAspireHost', 'Microsoft.NET.Sdk', propertyGroup('<IsAspireHost>true</IsAspireHost>')],
  ])('of an Aspire host, known by %s, are only those that are no resource', (_, sdk, xml) => {
    const references = itemGroup(reference('Service') + reference('Helper', 'IsAspireProjectResource="false"'));
    const loaded = load({
      ...projects({ Host: '', Service: '', Helper: '' }),
      'Host/Host.csproj': sdkProject(xml + references, 'net10.0', sdk),
    });
    expect(loaded.references('Host')).toEqual(['Helper net10.0']);
  });

  test('to namesakes count once, as a guess', () => {
    const twin = propertyGroup('<AssemblyName>Twin</AssemblyName>');
    const loaded = load(projects({ A: itemGroup(reference('B') + reference('C')), B: twin, C: twin }));
    expect(loaded.get('A')).toMatchObject({
      references: [expect.stringContaining('B.csproj')],
      unresolvedReferences: ['Twin'],
      guesses: [{ about: 'references', assemblies: ['twin'] }],
    });
  });

  test('take the place of a package of their name, unless the package is nearer', () => {
    const packaged = itemGroup('<PackageReference Include="C" Version="1.0"/>');
    const loaded = load(
      projects({
        Replacing: itemGroup(reference('Packaged') + reference('C')),
        Packaged: packaged + itemGroup(reference('B', 'PrivateAssets="all"')),
        B: itemGroup(reference('C')),
        C: '',
      }),
    );
    expect(loaded.references('Packaged')).toEqual(['B net10.0']);
    expect(loaded.get('Packaged').unresolvedReferences).toEqual(['C']);
    expect(loaded.references('Replacing')).toEqual(['C net10.0', 'Packaged net10.0']);
    expect(loaded.get('Replacing').unresolvedReferences).toEqual([]);
  });

  test('that pass on no assembly still stand for a package that does', () => {
    const middle = itemGroup(reference('C', 'PrivateAssets="compile"') + reference('Packaged'));
    const packaged = itemGroup('<PackageReference Include="C" Version="1.0"/>');
    const loaded = load(projects({ A: itemGroup(reference('B')), B: middle, Packaged: packaged, C: '' }));
    expect(loaded.references('A')).toEqual(['B net10.0', 'C net10.0', 'Packaged net10.0']);
  });

  test('that are doubtful are so for dependents too', () => {
    const unknown = '$([System.DateTime]::Now.Year)';
    expect(chain(`Condition="${unknown} > 2000"`).get('A').unresolvedReferences).toEqual(['C']);
    const loaded = chain(`PrivateAssets="${unknown}"`);
    expect(loaded.get('A').guesses).toMatchObject([{ about: 'references', assemblies: ['c'] }]);
    expect(loaded.get('B').guesses).toEqual([]);
  });

  test('that cannot be followed are unresolved, also for dependents', () => {
    const loaded = load(
      projects({
        A: itemGroup(reference('B')),
        B: itemGroup(`${reference('Gone')}<ProjectReference Include="F.fsproj"/>`),
      }),
    );
    expect(loaded.get('A').unresolvedReferences).toEqual(['F', 'Gone']);
  });

  test('pass on shared frameworks', () => {
    const loaded = load({
      ...projects({ A: itemGroup(reference('B')) }),
      'B/B.csproj': sdkProject('', 'net10.0', 'Microsoft.NET.Sdk.Web'),
    });
    expect(loaded.get('A').frameworkReferences).toEqual(['Microsoft.AspNetCore.App']);
  });
});

test('paths may have backslashes and the wrong case', () => {
  const body = itemGroup(
    '<ProjectReference Include="..\\b\\B.CSPROJ"/><Compile Include="..\\SHARED\\link.cs"/><Compile Remove="old\\**"/>',
  );
  const loaded = load({ ...projects({ A: body, B: '' }), 'Shared/Link.cs': '', 'A/Old/Dead.cs': '' });
  expect(loaded.references('A')).toEqual(['B net10.0']);
  expect(loaded.files('A')).toEqual(['A/A.cs', 'Shared/Link.cs']);
});

test('an old-style project has its listed files and assemblies, and no framework symbols', () => {
  const items = `<Compile Include="A.cs"/><Reference Include="System.Xml"/><Reference Include="Vendor, Version=1.0"/>
    <Reference Include="Here"><HintPath>lib\\here.dll</HintPath></Reference>
    <Reference Include="Away"><HintPath>..\\packages\\Away.dll</HintPath></Reference>`;
  const loaded = load({ 'Old.csproj': oldStyle(itemGroup(items)), 'A.cs': '', 'Stale.cs': '', 'lib/Here.dll': '' });
  expect(loaded.names).toEqual(['Old net472']);
  expect(loaded.selected).toEqual(['A.cs']);
  expect(loaded.get('Old')).toMatchObject({
    defines: [],
    languageVersion: { number: 7.3 },
    frameworkAssemblies: expect.arrayContaining(['System.Core', 'System.Xml']),
    assemblyFiles: [expect.stringMatching(/Here\.dll$/)],
    unresolvedReferences: ['Away', 'Vendor'],
  });
});

test('a Xamarin project is not taken for .NET Framework', () => {
  const project = oldStyle(itemGroup('<Compile Include="A.cs"/>'), 'v9.0').replace(
    'Microsoft.CSharp',
    'Xamarin\\Xamarin.Android.CSharp',
  );
  expect(load({ 'Droid.csproj': project, 'A.cs': '' }).get('Droid').framework).toMatchObject({
    name: 'monoandroid9.0',
    family: 'unknown',
  });
});

test('friends come from both kinds of item, without keys', () => {
  const items = `<InternalsVisibleTo Include="One" Key="00"/>
    <AssemblyAttribute Include="System.Runtime.CompilerServices.InternalsVisibleToAttribute">
    <_Parameter1>$(AssemblyName).Tests, PublicKey=00</_Parameter1></AssemblyAttribute>`;
  expect(load(projects({ A: itemGroup(items) })).get('A').internalsVisibleTo).toEqual(['One', 'A.Tests']);
});

test.each([
  ['', false],
  ['<PackageId>A</PackageId>', true],
  ['<IsPackable>True</IsPackable>', true],
  ['<GeneratePackageOnBuild>true</GeneratePackageOnBuild>', true],
  ['<PackageId>A</PackageId><IsPackable>false</IsPackable>', false],
])('a project with "%s" is a package: %s', (xml, expected) => {
  expect(load(projects({ A: propertyGroup(xml) })).get('A').isPackage).toBe(expected);
});

test.each([
  ['latest', 'net10.0', undefined, 14, true],
  ['latest', 'net8.0;net10.0', undefined, 14, true],
  ['latest', 'net8.0', undefined, 14, false],
  ['preview', 'net8.0', { version: '10.0.100' }, 14, true],
  ['latest', 'net8.0', { version: '9.0.100', rollForward: 'latestFeature' }, 13, true],
  ['latest', 'net8.0', { version: '9.0.100', rollForward: 'latestMajor' }, 14, false],
  ['ISO-2', 'net8.0', undefined, 2, true],
])('LangVersion %s at %s with SDK %j', (setting, frameworks, sdk, number, isCertain) => {
  const files = projects({ A: propertyGroup(`<LangVersion>${setting}</LangVersion>`) }, { A: frameworks });
  const { languageVersion, guesses } = load({ ...files, 'global.json': `// pinned\n${JSON.stringify({ sdk })}` }).get(
    'A',
  );
  expect([languageVersion.number, guesses.length === 0]).toEqual([number, isCertain]);
});

describe('what cannot be evaluated', () => {
  const doubt = `Condition="$([System.DateTime]::Now.Year) > 2000"`;

  test('leaves the rest of a list known', () => {
    const xml = `<DefineConstants ${doubt}>$(DefineConstants);MAYBE</DefineConstants>
    <DefineConstants>$(DefineConstants);SURE</DefineConstants>`;
    const loaded = load(projects({ A: propertyGroup(xml) }));
    expect(loaded.get('A')).toMatchObject({
      guesses: [{ about: 'symbols', symbols: ['MAYBE'] }],
      properties: { defineconstants: null },
      knownEntries: { defineconstants: ['TRACE', 'SURE', 'DEBUG'] },
    });
    expect(loaded.get('A').defines).not.toContain('MAYBE');
    expect(loaded.notices('detail')).toContain(
      'A.csproj: DefineConstants cannot be evaluated because of $([System.DateTime]::Now.Year).',
    );
  });

  test('keeps doubtful files, usings and references out', () => {
    const items = `<ItemGroup ${doubt}><Compile Remove="Gone.cs"/><Compile Include="../Extra.cs"/><Using Include="X"/>
    ${reference('B')}</ItemGroup>`;
    const byPath = itemGroup('<Compile Remove="Old/$([System.Guid]::NewGuid())/**"/>');
    const loaded = load({
      ...projects({ A: items + byPath, B: '' }),
      'A/Gone.cs': '',
      'A/Old/One/Gone.cs': '',
      'Extra.cs': '',
    });
    expect(loaded.selected).toEqual(['A/A.cs', 'B/B.cs']);
    expect(loaded.get('A')).toMatchObject({ globalUsings: [], references: [], unresolvedReferences: ['B'] });
  });

  test('takes a framework that comes from a missing SDK from global.json', () => {
    const body = `<ItemGroup Condition="'$(TargetFramework)' == '$(NetCurrent)'"><Using Include="Current"/>
    </ItemGroup>`;
    const loaded = load({
      ...projects({ A: body }, { A: '$(NetCurrent)' }),
      'Directory.Build.props': '<Project><Import Project="Sdk.props" Sdk="Vendor.Sdk"/></Project>',
      'global.json': '{ "sdk": { "version": "11.0.100-preview.7" } }',
    });
    expect(loaded.get('A net11.0')).toMatchObject({
      globalUsings: [{ target: 'Current' }],
      guesses: expect.arrayContaining([
        expect.objectContaining({ about: 'language' }),
        expect.objectContaining({ about: 'framework', oldest: 'net6.0' }),
      ]),
    });
    expect(loaded.notices('summary')).toBe(
      'The target framework of 1 project could not be evaluated, so net11.0 was taken from global.json.',
    );
    expect(loaded.notices('detail')).toContain('The SDK Vendor.Sdk is not in the repository');
  });

  test('does not include environment variables, which are empty', () => {
    expect(load(projects({ A: propertyGroup('<Seen>[$(PATH)]</Seen>') })).get('A').properties.seen).toBe('[]');
  });

  test('does not include an import that needs the framework', () => {
    const loaded = load({
      ...projects({ A: '<Import Project="$(TargetFramework).props"/>' }, { A: 'net8.0;' }),
      'A/net8.0.props': '<Project/>',
    });
    expect(loaded.workspace.notices).toEqual([]);
  });
});

describe('options', () => {
  test('replace the framework and language version, and add symbols', () => {
    const loaded = load(projects({ A: '' }, { A: 'net6.0;net8.0' }), {
      framework: 'net9.0',
      languageVersion: '11',
      defines: ['MINE'],
    });
    expect(loaded.names).toEqual(['A net9.0']);
    expect(loaded.get('A')).toMatchObject({
      languageVersion: { number: 11 },
      defines: expect.arrayContaining(['NET9_0', 'MINE']),
    });
  });

  test('an upgrade evaluates conditions anew, keeps platforms and pins, and never moves back', () => {
    const polyfill = `<ItemGroup Condition="'$(TargetFramework)' == 'net10.0'"><Compile Remove="Polyfill.cs"/>
    </ItemGroup>`;
    const bodies = { A: polyfill, B: propertyGroup('<LangVersion>12</LangVersion>'), C: '' };
    const files = projects(bodies, { A: 'net48;net8.0', B: 'net8.0-windows', C: 'net11.0' });
    const loaded = load({ ...files, 'A/Polyfill.cs': '', 'D/D.csproj': oldStyle('') }, { upgradeTo: 'net10.0' });
    expect(loaded.names).toEqual(['A net10.0', 'B net10.0-windows', 'C net11.0', 'D net10.0']);
    expect(loaded.files('A')).toEqual(['A/A.cs']);
    expect(['A', 'B', 'D'].map((name) => loaded.get(name).languageVersion.number)).toEqual([14, 12, 14]);
  });
});

test('a Unity tree goes by its assembly definitions', () => {
  const loaded = load({
    'ProjectSettings/ProjectVersion.txt': 'm_EditorVersion: 2022.3.1f1',
    'Assembly-CSharp.csproj': sdkProject(),
    'Library/PackageCache/Cached.cs': '',
    'Assets/csc.rsp': '-define:MINE',
    'Assets/Player.cs': '',
    'Assets/Editor/Tool.cs': '',
    'Assets/Plugins/Early.cs': '',
    'Assets/Core/Core.asmdef': '{ "name": "Core", "autoReferenced": false }',
    'Assets/Core/Core.asmdef.meta': 'fileFormatVersion: 2\nguid: 12ab\n',
    'Assets/Core/Core.cs': '',
    'Assets/Core/Samples~/Sample.cs': '',
    'Assets/More/More.asmref': '{ "reference": "Core" }',
    'Assets/More/More.cs': '',
    'Assets/Ui/Ui.asmdef': '{ "name": "Ui", "references": ["GUID:12ab", "Unity.TextMeshPro"] }',
    'Assets/Ui/Ui.cs': '',
  });
  expect(loaded.names).toHaveLength(5);
  expect(loaded.files('Core')).toEqual(['Assets/Core/Core.cs', 'Assets/More/More.cs']);
  expect(loaded.files('Assembly-CSharp-Editor')).toEqual(['Assets/Editor/Tool.cs']);
  expect(loaded.references('Ui')).toEqual(['Core netstandard2.1']);
  expect(loaded.references('Assembly-CSharp')).toEqual([
    'Assembly-CSharp-firstpass netstandard2.1',
    'Ui netstandard2.1',
  ]);
  expect(loaded.get('Ui')).toMatchObject({
    languageVersion: { number: 9 },
    defines: expect.arrayContaining(['MINE', 'UNITY_2020_1_OR_NEWER', 'UNITY_2022_3_OR_NEWER']),
    unresolvedReferences: ['Unity.TextMeshPro', 'UnityEditor', 'UnityEngine'],
  });
});
