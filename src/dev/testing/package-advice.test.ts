// Builds small packages into a local feed, follows each kind of advice, and has the compiler judge the result.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ambiguousExtension } from '../../../rules/ambiguous-extension';
import { upgradeRebinding } from '../../../rules/upgrade-rebinding';
import { formatText } from '../../report/text';
import { compile } from '../catalog/compiler';
import { dotnet } from '../dotnet/build-tool';
import { scratchFolders, writeFiles } from '../scratch/scratch';
import { lintFolder, placeOf } from './lint-folder';
import { describeWithSdk } from './sdk';

const USINGS = 'using System.Collections.Generic; using System.Linq;';
const SETUP = 'namespace Acme { public static class Setup { public static int Check(this string text) => 0; } }';
const PROVIDER = 'interface IProvider : IQueryProvider { }';
const ASSEMBLIES = {
  'Old.Linq': `namespace System.Linq { public static class AsyncEnumerable { public static int ToListAsync<T>(this IAsyncEnumerable<T> items, Threading.CancellationToken token = default) => 0;
      public static int CountAwait<T>(this IAsyncEnumerable<T> items) => 0; public static int ForEachAsync<T>(this IAsyncEnumerable<T> items) => 0; } }
    namespace Old { public class Extra { } }`,
  'Acme.Host': `${SETUP} namespace Acme { public class Host { } }`,
  'Acme.Glue': SETUP,
  'Tables.Orm': `namespace Tables { public interface ITable : IQueryable<int>, IAsyncEnumerable<int> { }
    public static class Queries { public static int CountAwait<T>(this IQueryable<T> items) => 0; } }`,
  'Acme.Core': `${SETUP} namespace Acme { public interface IPages : IEnumerable<int>, IAsyncEnumerable<int> { } public class Client { public IPages List() => null; } }`,
  'Microsoft.EntityFrameworkCore': PROVIDER,
  'Other.Orm': `${PROVIDER} namespace Others { public static class Queries { public static int CountAwait<T>(this IQueryable<T> items) => 0; } }`,
};
/** Name, version, whether it has its assembly, and the package that it needs. */
const PACKAGES = [
  ['Old.Linq', '1.0.0', true],
  ['Top', '1.0.0', false, ['Old.Linq', '1.0.0']],
  ['Acme.Core', '1.0.0', false],
  ['Acme.Core', '2.0.1', true],
  ['Acme.Host', '1.0.0', true, ['Acme.Core', '1.0.0']],
  ['Acme.Host', '2.0.0', false, ['Acme.Core', '2.0.1']],
  ['Acme.Glue', '1.0.0', true, ['Acme.Core', '1.0.0']],
  ['Tables.Orm', '1.0.0', true],
  ['Microsoft.EntityFrameworkCore', '9.0.3', true],
  ['Microsoft.EntityFrameworkCore', '9.0.4', true],
  ['Other.Orm', '1.0.0', true],
];

const reference = (name, version) => `<PackageReference Include="${name}"${version ? ` Version="${version}"` : ''} />`;
const project = (items, properties = '') =>
  `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework>${properties}</PropertyGroup>\n<ItemGroup>\n${items.join('\n')}\n</ItemGroup></Project>`;
const LISTS = `${USINGS} class Use { object A(IAsyncEnumerable<int> x) => x.ToListAsync(); object B(IAsyncEnumerable<int> x) => x.ToListAsync(); }`;
const QUERY = `using System; ${USINGS} class Use { object A(IQueryable<int> rows, int[] ids) => rows.Where(id => ids.Contains(id)); }`;
const EF = 'Microsoft.EntityFrameworkCore';
const OLD_LANGUAGE = '<LangVersion>13</LangVersion>';
const PROJECTS = {
  Direct: [project([reference('Old.Linq', '1.0.0')]), LISTS],
  Indirect: [project([reference('Top', '1.0.0')]), LISTS],
  Central: [project([reference('Top')]), LISTS],
  Lib: [project([reference('Top', '1.0.0')]), ''],
  Inherited: [project(['<ProjectReference Include="../Lib/Lib.csproj" />']), LISTS],
  Aliased: [project([reference('Old.Linq', '1.0.0')]), `${LISTS} class More : Old.Extra { }`],
  Lagging: [
    project([reference('Acme.Host', '1.0.0'), reference('Acme.Core', '2.0.1')]),
    'using Acme; class Use { int A() => "".Check(); }',
  ],
  Absorbed: [
    project([reference('Acme.Core', '2.0.1'), reference('Acme.Glue', '1.0.0')]),
    'using Acme; class Use { int A() => "".Check(); }',
  ],
  Needed: [
    project([reference('Old.Linq', '1.0.0')]),
    `${LISTS} class More { int A(IAsyncEnumerable<int> x) => x.CountAwait(); int ForEachAsync() => this.ForEachAsync(); }`,
  ],
  Across: [
    project([reference('Tables.Orm', '1.0.0'), reference('Top', '1.0.0')]),
    `using Tables; ${LISTS} class More { int A(ITable table) => table.CountAwait(); }`,
  ],
  Imported: [
    project([reference('Tables.Orm', '1.0.0'), reference('Other.Orm', '1.0.0')]),
    `using Others; using Tables; ${USINGS} class Use { int A(IQueryable<int> rows) => rows.CountAwait(); }`,
  ],
  Pages: [
    project([reference('Acme.Core', '2.0.1')]),
    `${USINGS} class Use(Acme.Client client) {\nobject A() => client.List().Skip(1);\nobject B() => from page in client.List() select page + 1; }`,
  ],
  Conditional: [
    project([reference('Old.Linq', '1.0.0').replace('/>', `Condition="'$(TargetFramework)' == 'net10.0'" />`)]),
    `${USINGS} class Use { int A(IAsyncEnumerable<int> x) => x.CountAwait(); }`,
  ],
  Translates: [project([reference(EF, '9.0.4')], OLD_LANGUAGE), QUERY],
  TooOld: [project([reference(EF, '9.0.3')], OLD_LANGUAGE), QUERY],
  NotAlone: [project([reference(EF, '9.0.4'), reference('Other.Orm', '1.0.0')], OLD_LANGUAGE), QUERY],
};
const MENDED = [
  'Direct',
  'Indirect',
  'Central',
  'Inherited',
  'Aliased',
  'Lagging',
  'Absorbed',
  'Needed',
  'Across',
  'Imported',
];
const solutionFile = (names) =>
  `<Solution>${names.map((name) => `<Project Path="${name}/${name}.csproj" />`).join('')}</Solution>`;

const layOut = scratchFolders();

function makeFeed() {
  const folder = layOut();
  const built = new Map(
    Object.entries(ASSEMBLIES).map(([name, code]) => {
      writeFiles(folder, { [`${name}.cs`]: `${USINGS} ${code}` });
      return [name, readFileSync(compile(join(folder, `${name}.cs`), join(folder, `${name}.dll`)))];
    }),
  );
  const steps = PACKAGES.map(([name, version, hasAssembly, needs]) => {
    const dependency = needs
      ? `<dependencies><dependency id="${needs[0]}" version="${needs[1]}" /></dependencies>`
      : '';
    writeFiles(join(folder, name + version), {
      [`${name}.nuspec`]: `<package><metadata><id>${name}</id><version>${version}</version><authors>a</authors><description>a</description>${dependency}</metadata></package>`,
      ...(hasAssembly && { [`lib/net10.0/${name}.dll`]: built.get(name) }),
    });
    return `<ZipDirectory SourceDirectory="${name}${version}" DestinationFile="${name}.${version}.nupkg" />`;
  });
  writeFiles(folder, { 'pack.proj': `<Project><Target Name="Pack">${steps.join('')}</Target></Project>` });
  dotnet(['msbuild', 'pack.proj', '-nodeReuse:false'], folder);
  return folder;
}

describeWithSdk('findings about packages', () => {
  let root, result;
  const run = (...args) => dotnet([...args, '-m:1', '--disable-build-servers'], root);
  const findingsIn = (name, { findings } = result) =>
    findings.filter(({ location }) => location.path === join(root, name, 'Use.cs'));

  beforeAll(async () => {
    root = layOut({
      'nuget.config': `<configuration><config><add key="globalPackagesFolder" value="${layOut()}" /></config><packageSources><clear /><add key="feed" value="${makeFeed()}" /></packageSources></configuration>`,
      'All.slnx': solutionFile(Object.keys(PROJECTS)),
      'Mended.slnx': solutionFile([...MENDED, 'Lib']),
      'Central/Directory.Packages.props': `<Project><PropertyGroup><ManagePackageVersionsCentrally>true</ManagePackageVersionsCentrally></PropertyGroup><ItemGroup><PackageVersion Include="Top" Version="1.0.0" /></ItemGroup></Project>`,
    });
    for (const [name, [xml, code]] of Object.entries(PROJECTS))
      writeFiles(join(root, name), { [`${name}.csproj`]: xml, 'Use.cs': code });
    run('restore', 'All.slnx');
    result = await lintFolder([ambiguousExtension], root);
  }, 240_000);

  test.each([
    ['Direct', 'Direct.csproj:3 references Old.Linq 1.0.0.'],
    ['Indirect', 'Indirect.csproj:3 references Top 1.0.0, which brings in Old.Linq 1.0.0.'],
    ['Inherited', 'Inherited references the project Lib, and Lib.csproj:3 references Top 1.0.0, which brings in Old'],
    ['Lagging', 'Lagging.csproj:4 references Acme.Core 2.0.1.'],
  ])('name the chain in %s, and offer no static form of a class that exists twice', (name, words) => {
    expect(findingsIn(name)[0]).toMatchObject({ message: expect.stringContaining(words), fixes: [] });
  });

  test('are one block of text for each project, with a count', () => {
    const text = formatText(result, { version: '1' });
    expect(findingsIn('Indirect')).toHaveLength(2);
    expect(text.match(/^Indirect\/Use\.cs.*: error/gm)).toHaveLength(1);
    expect(text).toContain('2 uses in 1 file have this cause. Also at Indirect/Use.cs:1:');
  });

  test("have one cause also across namespaces, where a package adds to one of .NET's", () => {
    expect(findingsIn('Across')).toHaveLength(3);
    expect(formatText(result, { version: '1' }).match(/^Across\/Use\.cs.*: error/gm)).toHaveLength(1);
  });

  test('name the calls that only the package can serve', () => {
    expect(findingsIn('Needed')[0].advice).toContain('replace the calls of CountAwait, which only it has');
    for (const name of ['Direct', 'Across']) expect(findingsIn(name)[0].advice).not.toContain('replace');
  });

  test('include calls and clauses on a type that is both kinds of sequence, and that the code never names', () => {
    expect(findingsIn('Pages').map(({ location }) => placeOf(result, location).line)).toEqual([2, 3]);
  });

  test('are notes where the only query provider translates the span method', async () => {
    const upgrade = await lintFolder([upgradeRebinding], root, { upgradeTo: 'csharp14' });
    const levels = ['Translates', 'TooOld', 'NotAlone'].map((name) =>
      findingsIn(name, upgrade).map(({ level }) => level),
    );
    expect(levels).toEqual([['note'], ['warning'], ['warning']]);
  });

  test("leave out a package that an upgrade drops only because a condition names today's framework", async () => {
    const upgrade = await lintFolder([upgradeRebinding], root, { upgradeTo: 'net11.0' });
    expect(findingsIn('Conditional', upgrade)).toEqual([]);
  });

  test('end, and the code builds, when the advice is followed', async () => {
    const edit = (path, change) => writeFiles(root, { [path]: change(readFileSync(join(root, path), 'utf8')) });
    const add = (path, line) => edit(path, (text) => text.replace('</ItemGroup>', `${line}</ItemGroup>`));
    const setLine = (name, number, line) =>
      edit(`${name}/${name}.csproj`, (text) =>
        text
          .split('\n')
          .with(number - 1, line)
          .join('\n'),
      );
    const advised = (name, pattern) => pattern.exec(findingsIn(name)[0].advice).slice(1);

    setLine('Direct', advised('Direct', /^Remove the reference to Old\.Linq at Direct\.csproj:(\d+)/)[0], '');
    setLine('Absorbed', advised('Absorbed', /^Remove the reference to Acme\.Glue at Absorbed\.csproj:(\d+)/)[0], '');
    for (const name of ['Indirect', 'Inherited', 'Central', 'Across'])
      add(`${name}/${name}.csproj`, advised(name, /add `(.*?)` to \w+\.csproj/)[0]);
    add('Central/Directory.Packages.props', advised('Central', /`([^`]*)` in Directory\.Packages\.props/)[0]);
    const [raised, number] = advised('Lagging', /write `(.*?)` at Lagging\.csproj:(\d+)/);
    setLine('Lagging', number, raised);
    const [aliased, directive, alias] = advised(
      'Aliased',
      /reference it as `(.*?)`, and write `(extern alias (\w+);)`/,
    );
    setLine('Aliased', 3, aliased);
    edit('Aliased/Use.cs', (text) => `${directive} ${text.replace('Old.Extra', `${alias}::Old.Extra`)}`);
    const [kept, staticForm] = advised('Needed', /reference it as `(.*?)`.*static form: `(.*)\(\.\.\.\)`/);
    setLine('Needed', 3, kept);
    edit('Needed/Use.cs', (text) => `${directive} ${text.replace('x.CountAwait()', `${staticForm}(x)`)}`);
    expect(findingsIn('Imported')[0].advice).toContain('import only one of their namespaces');
    edit('Imported/Use.cs', (text) => text.replace('using Others;', ''));

    expect(run('build', 'Mended.slnx')).toContain('0 Error(s)');
    const after = await lintFolder([ambiguousExtension], root);
    expect(MENDED.flatMap((name) => findingsIn(name, after))).toEqual([]);
  }, 240_000);
});
