import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LibraryLoader } from '../../metadata/libraries';
import { describeWithSdk } from '../testing/sdk';
import { compile, referencePack } from './compiler';

const NET8 = { name: 'net8.0', family: 'netcoreapp', version: [8, 0] };
const NET10 = { name: 'net10.0', family: 'netcoreapp', version: [10, 0] };
const FUTURE = { name: 'net99.0', family: 'netcoreapp', version: [99, 0] };
const NET472 = { name: 'net472', family: 'netframework', version: [4, 7, 2] };

describeWithSdk('packages that overlap with the framework', () => {
  let folder;
  const loader = new LibraryLoader();
  const fromPack = (name) => join(referencePack(), `${name}.dll`);
  const librariesFor = (framework, assemblyFiles, rest) =>
    loader.librariesFor({ framework, frameworkReferences: [], assemblyFiles, ...rest });
  const declarers = (libraries, namespace, key) =>
    libraries.filter((each) => each.type(namespace, key)).map(({ name }) => name);
  const extenders = (libraries, name) =>
    libraries.filter((each) => each.extensionHosts().has(name)).map((each) => each.name);

  function build(name, version, code, options) {
    mkdirSync(join(folder, version), { recursive: true });
    const source = join(folder, version, `${name}.cs`);
    writeFileSync(source, `[assembly: System.Reflection.AssemblyVersion("${version}")] ${code}`);
    return compile(source, join(folder, version, `${name}.dll`), options);
  }

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'ecslint-conflicts-'));
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  it('takes a later version of a framework assembly in its place', () => {
    const libraries = librariesFor(NET8, [fromPack('System.Linq')]);
    expect(declarers(libraries, 'System.Linq', 'Enumerable')).toEqual(['System.Linq']);
    expect(extenders(libraries, 'DistinctBy')).toEqual(['net8.0', 'System.Linq']);
    expect(libraries[0].extensionHosts().get('DistinctBy')).toEqual([{ namespace: 'System.Linq', key: 'Queryable' }]);
    expect(libraries[0].id).not.toBe(librariesFor(NET8, [])[0].id);
    expect(librariesFor(NET8, [fromPack('System.Linq')])[0]).toBe(libraries[0]);
  });

  it("keeps the framework's assembly on a tie", () => {
    const libraries = librariesFor(NET10, [fromPack('System.Linq')]);
    expect(libraries).toHaveLength(1);
    expect(libraries[0]).toBe(librariesFor(NET10, [])[0]);
  });

  it("references the .NET Framework's assembly in place of an older one", () => {
    const old = build('System.Net.Http', '1.0', 'namespace System.Net.Http { public class HttpClient { } }');
    const libraries = librariesFor(NET472, [old], { frameworkAssemblies: [] });
    expect(declarers(libraries, 'System.Net.Http', 'HttpClient')).toEqual(['net472']);
  });

  it('takes the highest of two versions of a package', () => {
    const paths = [build('Twice', '2.0', 'public class New { }'), build('Twice', '1.5', 'public class Old { }')];
    for (const order of [paths, paths.toReversed()]) {
      expect(
        librariesFor(NET10, order)
          .slice(1)
          .map((library) => library.typeKeys('')),
      ).toEqual([['New']]);
    }
  });

  it('keeps what a polyfill of another assembly name repeats only when the framework is known exactly', () => {
    const polyfill = build(
      'Polyfill',
      '1.0',
      `
      namespace System { public struct Index { } public class Extra { } }
      namespace System.Linq {
        public static class AsyncEnumerable {
          public static void Where<T>(this Collections.Generic.IAsyncEnumerable<T> items, Func<T, bool> test) { }
          public static void Take(this string otherOverload) { }
          extension<T>(Collections.Generic.IAsyncEnumerable<T> items) { public void Skip(int count) { } }
          public static void WhereAwait(this Collections.Generic.IAsyncEnumerable<int> source) { }
        }
      }`,
    );
    const libraries = librariesFor(FUTURE, [polyfill]);
    const framework = libraries[0].name;
    expect(declarers(libraries, 'System', 'Index')).toEqual([framework]);
    expect(libraries[1].typeKeys('System')).toEqual(['Extra']);
    expect(extenders(libraries, 'Where')).toEqual([framework]);
    expect(extenders(libraries, 'Skip')).toEqual([framework]);
    expect(extenders(libraries, 'Take')).toEqual([framework, 'Polyfill']);
    expect(extenders(libraries, 'WhereAwait')).toEqual(['Polyfill']);
    expect(librariesFor(FUTURE, [polyfill])[1]).toBe(libraries[1]);
    expect(extenders(librariesFor(NET10, [polyfill]), 'Where')).toEqual(['net10.0', 'Polyfill']);
    expect(extenders(librariesFor(NET8, [polyfill]), 'Where')).toEqual(['net8.0', 'Polyfill']);
  });

  it('lets no facade hide or repeat a type', () => {
    const libraries = librariesFor(NET472, ['netstandard', 'mscorlib', 'System.Core'].map(fromPack));
    expect(declarers(libraries, 'System', 'String')).toEqual(['net472']);
    expect(extenders(libraries, 'Where')).toEqual(['net472']);
  });

  it("lets a later facade displace a framework's assembly only when its target is there", () => {
    const target = build('Moved', '99.0', 'namespace System.Linq { public static class Moved { } }');
    const forward = '[assembly: System.Runtime.CompilerServices.TypeForwardedTo(typeof(System.Linq.Moved))]';
    const facade = build('System.Linq', '99.0', forward, [`-r:${target}`]);
    expect(declarers(librariesFor(NET8, [facade]), 'System.Linq', 'Enumerable')).toEqual(['net8.0']);
    expect(declarers(librariesFor(NET8, [facade, target]), 'System.Linq', 'Enumerable')).toEqual([]);
    expect(declarers(librariesFor(NET8, [facade, target]), 'System.Linq', 'Moved')).toEqual(['Moved']);
  });
});
