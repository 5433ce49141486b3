import { basename, join } from 'node:path';
import { scratchFolders, writeFiles } from '../../dev/scratch/scratch';
import { itemGroup, LoadedWorkspace, sdkProject } from '../../dev/testing/workspaces';

const layOut = scratchFolders();
const use = (name, metadata = 'Version="1.0"') => `<PackageReference Include="${name}" ${metadata}/>`;

/** A net472 project whose last restore had `Top`, which needs `Base`. */
function restored(items, { options = {}, files = {}, hasPackages = true } = {}) {
  const packages = layOut(hasPackages ? { 'top/1.0.0/lib/Top.dll': '', 'base/2.0.0/ref/Base.dll': '' } : {});
  const assets = {
    version: 3,
    targets: {
      '.NETFramework,Version=v4.7.2': {
        'Top/1.0.0': {
          type: 'package',
          dependencies: { Base: '2.0.0', Empty: '1.0.0' },
          compile: { 'lib/Top.dll': {} },
        },
        'Base/2.0.0': { type: 'package', compile: { 'ref/Base.dll': {} }, frameworkAssemblies: ['System.Web'] },
        'Empty/1.0.0': { type: 'package', compile: { 'lib/_._': {} } },
      },
    },
    libraries: { 'Top/1.0.0': { path: 'top/1.0.0' }, 'Base/2.0.0': { path: 'base/2.0.0' } },
    packageFolders: { [join(packages, 'none')]: {}, [packages]: {} },
    project: { frameworks: { net472: { dependencies: { Top: { version: '[1.0.0, )' } } } } },
  };
  const root = layOut({
    'A.csproj': sdkProject(itemGroup(items), 'net472'),
    'A.cs': '',
    'obj/project.assets.json': JSON.stringify(assets),
  });
  writeFiles(root, files);
  const loaded = new LoadedWorkspace(root, options);
  const { assemblyFiles, unresolvedReferences } = loaded.get('A');
  return { loaded, assemblies: assemblyFiles.map((path) => basename(path)), unresolved: unresolvedReferences };
}

test('restored packages give their assemblies, and those of their dependencies', () => {
  const { loaded, ...found } = restored(use('top'));
  expect(found).toEqual({ assemblies: ['Top.dll', 'Base.dll'], unresolved: [] });
  expect(loaded.get('A').frameworkAssemblies).toContain('System.Web');
  expect(loaded.workspace.notices).toEqual([]);
});

test.each([
  ['a new package', use('Top') + use('New'), ['Top.dll', 'Base.dll'], ['New']],
  ['a new version', use('Top', 'Version="1.1.0"'), [], ['Top']],
  ['a removed package', '', [], []],
  ['an alias', use('Top', 'Aliases="Other"'), ['Base.dll'], []],
])('an assets file does not hide %s', (_, items, assemblies, unresolved) => {
  expect(restored(items)).toMatchObject({ assemblies, unresolved });
});

test('a package for which the restore took a project that is not referenced is unresolved', () => {
  const assets = {
    targets: { net472: { 'Top/1.0.0': { type: 'project', compile: { 'bin/placeholder/Top.dll': {} } } } },
    project: { frameworks: { net472: {} } },
  };
  const files = { 'obj/project.assets.json': JSON.stringify(assets) };
  expect(restored(use('Top'), { files })).toMatchObject({ assemblies: [], unresolved: ['top'] });
});

test('versions come from Directory.Packages.props', () => {
  const central = itemGroup(
    '<PackageVersion Include="Top" Version="3.0"/><GlobalPackageReference Include="Rules" Version="1"/>',
  );
  const { loaded, unresolved } = restored(use('Top', ''), {
    files: { 'Directory.Packages.props': `<Project>${central}</Project>` },
  });
  expect(unresolved).toEqual(['Top']);
  expect(loaded.get('A').items.packagereference).toMatchObject([
    { include: 'Top', metadata: { version: '3.0' } },
    { include: 'Rules' },
  ]);
});

test('a cleared package folder or a damaged file counts as not restored', () => {
  expect(restored(use('Top'), { hasPackages: false })).toMatchObject({ assemblies: [], unresolved: ['Base', 'Top'] });
  const { loaded, unresolved } = restored(use('Top'), { files: { 'obj/project.assets.json': '{ "targets": ' } });
  expect(unresolved).toEqual(['Top']);
  expect(loaded.notices('warning')).toMatch(/project.assets.json: .*not valid JSON/);
});

test("an upgrade keeps today's packages, while another framework needs another restore", () => {
  expect(restored(use('Top'), { options: { upgradeTo: 'net10.0' } }).assemblies).toEqual(['Top.dll', 'Base.dll']);
  expect(restored(use('Top'), { options: { framework: 'net10.0' } }).unresolved).toEqual(['Top']);
});

test("a restore's build files add usings and sources that are never reported on", () => {
  const source = join(layOut({ 'Fill.cs': '' }), 'Fill.cs');
  const props = `<Project>${itemGroup(`<Using Include="Xunit"/><Compile Include="${source}"/>`)}
    <Import Project="gone.props"/></Project>`;
  const { loaded } = restored('', { files: { 'obj/A.csproj.nuget.g.props': props } });
  expect(loaded.get('A')).toMatchObject({
    globalUsings: [{ target: 'Xunit' }],
    files: expect.arrayContaining([source]),
    guesses: [],
  });
  expect(loaded.selected).toEqual(['A.cs']);
});

test('without a restore, packages that carry an API are unresolved, also for dependents', () => {
  const silent =
    use('StyleCop.Analyzers') +
    use('Microsoft.SourceLink.GitHub') +
    use('Tool', 'ExcludeAssets="compile"') +
    use('Task', 'IncludeAssets="build"');
  const loaded = new LoadedWorkspace(
    layOut({
      'A/A.csproj': sdkProject(itemGroup('<ProjectReference Include="../B/B.csproj"/>')),
      'B/B.csproj': sdkProject(itemGroup(use('Public') + use('Private', 'PrivateAssets="all"') + silent)),
      'B/B.cs': '',
    }),
  );
  expect(['A', 'B'].map((name) => loaded.get(name).unresolvedReferences)).toEqual([['Public'], ['Private', 'Public']]);
  expect(loaded.notices('summary')).toMatch(/^2 packages are not restored.*dotnet restore.*find more/);
});

test("the standard library's files, which a restore adds as references, are left to the catalog", () => {
  const path = 'NETStandard.Library/2.0.3/netstandard.dll';
  const targets = `<Project>${itemGroup(`<Reference Include="$(MSBuildThisFileDirectory)${path}"/>`)}</Project>`;
  const files = { 'obj/A.csproj.nuget.g.targets': targets, [`obj/${path}`]: '' };
  expect(restored('', { files })).toMatchObject({ assemblies: [], unresolved: [] });
});

test("an upgrade keeps what packages add for today's framework", () => {
  const group = `<ItemGroup Condition="'$(TargetFramework)' == 'net472'"><Using Include="Xunit"/></ItemGroup>`;
  const files = { 'obj/A.csproj.nuget.g.props': `<Project>${group}</Project>` };
  const { loaded } = restored('', { files, options: { upgradeTo: 'net10.0' } });
  expect(loaded.get('A net10.0').globalUsings).toMatchObject([{ target: 'Xunit' }]);
});

test.each([
  [undefined, ['Old.cs']],
  ['net48', ['Old.cs']],
  ['net10.0', ['Deep.cs', 'New.cs']],
])('with an upgrade to %s, a package of source files gives those of the nearest framework', (upgradeTo, expected) => {
  const content = 'polyfills/1.0.0/contentFiles/cs';
  const names = ['netstandard2.0/Old.cs', 'net8.0/New.cs', 'net8.0/Inner/Deep.cs', 'net11.0/Later.cs'];
  const packages = layOut(Object.fromEntries(names.map((name) => [`${content}/${name}`, ''])));
  const item = `<Compile Include="${join(packages, content, names[0])}"/>`;
  const files = { 'obj/A.csproj.nuget.g.props': `<Project>${itemGroup(item)}</Project>` };
  const compilation = restored('', { files, options: { upgradeTo } }).loaded.get('A');
  expect(compilation.files.map((path) => basename(path)).sort()).toEqual(['A.cs', ...expected]);
});

test("an upgrade keeps a package that is listed for today's framework alone, if it is numbered like that", () => {
  const packages = layOut({ 'web/Web.dll': '', 'fill/Fill.dll': '' });
  const assets = {
    targets: {
      'net8.0': {
        'Web/8.0.3': { type: 'package', compile: { 'Web.dll': {} } },
        'Fill/1.0.0': { type: 'package', compile: { 'Fill.dll': {} } },
      },
    },
    libraries: { 'Web/8.0.3': { path: 'web' }, 'Fill/1.0.0': { path: 'fill' } },
    packageFolders: { [packages]: {} },
    project: { frameworks: { 'net8.0': {} } },
  };
  const items = use('Web', 'Version="8.0.3"') + use('Fill');
  const root = layOut({
    'A.csproj': sdkProject(`<ItemGroup Condition="'$(TargetFramework)' == 'net8.0'">${items}</ItemGroup>`, 'net8.0'),
    'A.cs': '',
    'obj/project.assets.json': JSON.stringify(assets),
  });
  const assembliesAt = (upgradeTo) =>
    new LoadedWorkspace(root, { upgradeTo }).get('A').assemblyFiles.map((path) => basename(path));
  expect(assembliesAt(undefined)).toEqual(['Web.dll', 'Fill.dll']);
  expect(assembliesAt('net10.0')).toEqual(['Web.dll']);
});
