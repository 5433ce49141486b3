import { withFolder } from '../../dev/testing';
import { itemGroup, LoadedWorkspace, propertyGroup, sdkProject } from '../../dev/testing/workspaces';

const load = (files) => withFolder(files, (folder) => new LoadedWorkspace(folder));
const solution = (...projects) =>
  `<Solution>${projects.map((path) => `<Project Path="${path}"/>`).join('')}</Solution>`;

test('a single project compiles a platform folder only for that platform', async () => {
  const loaded = await load({
    'App.csproj': sdkProject(
      propertyGroup('<SingleProject>true</SingleProject>'),
      'net10.0;net10.0-ios;net10.0-android',
    ),
    'Page.cs': '',
    'Platforms/Android/Deep/Main.cs': '',
    'Platforms/iOS/Main.cs': '',
    'Platforms/Tizen/Main.cs': '',
  });
  expect(loaded.files('App net10.0')).toEqual(['Page.cs']);
  expect(loaded.files('App net10.0-ios')).toEqual(['Page.cs', 'Platforms/iOS/Main.cs']);
  expect(loaded.files('App net10.0-android')).toEqual(['Page.cs', 'Platforms/Android/Deep/Main.cs']);
});

test.each([
  ['Microsoft.NET.Sdk.Web', ['A.cs']],
  ['Microsoft.NET.Sdk.Razor', ['A.cs']],
  ['Microsoft.NET.Sdk', ['A.cs', 'wwwroot/Sample.cs']],
  ['Microsoft.Build.NoTargets/3.7.0', []],
])('%s compiles %j', async (sdk, files) => {
  const loaded = await load({ 'App.csproj': sdkProject('', 'net10.0', sdk), 'A.cs': '', 'wwwroot/Sample.cs': '' });
  expect(loaded.files('App')).toEqual(files);
});

test("Godot's restore is found in its own folder", async () => {
  const loaded = await load({
    'Game.csproj': sdkProject('', 'net8.0', 'Godot.NET.Sdk/4.3.0'),
    'Player.cs': '',
    '.godot/mono/temp/obj/Game.csproj.nuget.g.props': `<Project>${itemGroup('<Using Include="Restored"/>')}</Project>`,
  });
  expect(loaded.get('Game').globalUsings).toMatchObject([{ target: 'Restored' }]);
  expect(loaded.get('Game').defines).toEqual(expect.arrayContaining(['GODOT', 'TOOLS']));
  expect(loaded.workspace.unchecked.unknownSdks).toMatchObject([{ name: 'Godot.NET.Sdk' }]);
});

describe('$(SolutionDir)', () => {
  const files = (body = '') => ({
    'src/App/App.csproj': sdkProject(body + itemGroup('<Compile Include="$(SolutionDir)Shared/Version.cs"/>')),
    'src/App/A.cs': '',
    'Shared/Version.cs': '',
    'All.slnx': solution('src/App/App.csproj'),
    'src/Others.slnx': solution('Other/Other.csproj'),
  });
  const second = { 'src/Own.slnx': solution('App/App.csproj') };

  test('is the folder of the solution that lists the project', async () => {
    expect((await load(files())).files('App')).toEqual(['Shared/Version.cs', 'src/App/A.cs']);
  });

  test('is unknown when solutions disagree, and the files that it may name are a guess', async () => {
    const loaded = await load({ ...files(), ...second });
    expect(loaded.files('App')).toEqual(['src/App/A.cs']);
    expect(loaded.get('App').guesses).toMatchObject([
      { about: 'files', paths: [expect.stringContaining('Version.cs')] },
    ]);
  });

  test("is then the project's own fallback, if it has one", async () => {
    const fallback = propertyGroup(`<SolutionDir Condition="'$(SolutionDir)' == ''">../../</SolutionDir>`);
    expect((await load({ ...files(fallback), ...second })).files('App')).toContain('Shared/Version.cs');
  });
});

test('a target that runs before the compiler changes symbols, files and usings', async () => {
  const groups =
    propertyGroup('<Extra>LATE</Extra><DefineConstants>$(DefineConstants);$(Extra)</DefineConstants>') +
    itemGroup('<Compile Remove="Old.cs"/><Compile Include="../New.cs"/><Using Include="Late"/>');
  const loaded = await load({
    'App/App.csproj': sdkProject(`<Target Name="Adjust" BeforeTargets="BeforeCompile">${groups}</Target>`),
    'App/Old.cs': '',
    'New.cs': '',
  });
  expect(loaded.files('App')).toEqual(['New.cs']);
  expect(loaded.get('App')).toMatchObject({
    defines: expect.arrayContaining(['LATE', 'DEBUG']),
    globalUsings: [{ target: 'Late' }],
    guesses: [],
  });
});

test.each([
  ['its own default', `<Configuration Condition="'$(Configuration)' == ''">Lean</Configuration>`, true],
  ['the first that it lists', '<Configurations>Lean;Full</Configurations>', true],
  ['Debug if it lists that', '<Configurations>Lean;Debug</Configurations>', false],
  [
    'Debug if it tests for that',
    `<Configuration Condition="'$(Configuration)' == ''">Lean</Configuration>
    <Optimize Condition="'$(Configuration)' == 'Debug'">false</Optimize>`,
    false,
  ],
])('a project is read in %s', async (_, properties, isLean) => {
  const symbol = `<DefineConstants Condition="$(Configuration.StartsWith('Lean'))">SLIM</DefineConstants>`;
  const loaded = await load({ 'App.csproj': sdkProject(propertyGroup(properties + symbol)), 'A.cs': '' });
  expect(loaded.get('App').defines.includes('SLIM')).toBe(isLean);
});
