import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../core/notice';
import { packageRoot } from '../core/package-root';
import { parseFramework } from '../project/model/framework';
import { ancestorsOf } from '../symbols/hierarchy';
import { LibraryAssembly } from '../symbols/library-assembly';
import { frameworkLibrary } from './catalog';
import { CatalogFile } from './catalog-file';
import { CATALOG_PATH } from './catalog-format';

const library = (name) => frameworkLibrary(parseFramework(name));
const shipped = join(packageRoot(), CATALOG_PATH);

describe('the catalog', () => {
  it.each([
    ['Where', 'net20', 'net35'],
    ['Zip', 'net35', 'net40'],
    ['Append', 'net462', 'net471'],
    ['ToHashSet', 'net471', 'net472'],
    ['ToHashSet', 'netstandard2.0', 'netstandard2.1'],
    ['DistinctBy', 'net5.0', 'net6.0'],
    ['Order', 'net6.0', 'net7.0'],
    ['Index', 'net8.0', 'net9.0'],
    ['LeftJoin', 'net9.0', 'net10.0'],
  ])('has Enumerable.%s not in %s but in %s', (method, before, after) => {
    const isListed = (name) =>
      library(name)
        .extensionHosts()
        .get(method)
        ?.some(({ key }) => key === 'Enumerable') ?? false;
    const isDeclared = (name) =>
      library(name)
        .type('System.Linq', 'Enumerable')
        ?.members.some((each) => each.name === method) ?? false;
    expect([before, after].map(isListed)).toEqual([false, true]);
    expect([before, after].map(isDeclared)).toEqual([false, true]);
  });

  it.each(['netstandard2.0', 'netcoreapp3.1', 'net11.0', 'net20', 'net481'])(
    'decodes every type that %s lists',
    (name) => {
      const framework = library(name);
      expect(framework).toMatchObject({ name, isFramework: true, isApproximate: false });
      const mismatches = framework
        .namespaces()
        .flatMap((namespace) =>
          framework.typeKeys(namespace).filter((key) => framework.type(namespace, key).name !== key.split('`')[0]),
        );
      expect(mismatches).toEqual([]);
      expect(framework.typeKeys('System')).toContain('Nullable`1');
    },
  );

  it('gives one object for a framework, and one for a type that did not change', () => {
    expect(library('net8.0-windows')).toBe(library('net8.0'));
    expect(library('net8.0').type('System', 'IDisposable')).toBe(library('net9.0').type('System', 'IDisposable'));
    expect(library('net8.0').id).not.toBe(library('net9.0').id);
  });

  it.each([
    [['IList`1', 'IReadOnlyList`1']],
    [['IEnumerator`1', 'ValueType']],
    [['Stream']],
    [['List`1', 'IQueryable']],
  ])('lists what derives from %j, in the order of its types', (keys) => {
    const framework = library('netstandard2.1');
    const assemblies = [];
    assemblies.push(new LibraryAssembly(framework, assemblies));
    const derives = ({ type }) =>
      keys.every((key) => ancestorsOf(type).types.some((each) => each.definition.key === key));
    const expected = assemblies[0].ownTopLevelTypes().filter((type) => type.withNestedTypes().some(derives));
    const names = expected.map(({ fullName }) => fullName);
    const listed = framework.typesDerivedFromAll(keys).map(({ namespace, key }) => `${namespace}.${key}`);
    // Another pack may give a type more bases.
    expect(listed.filter((name) => names.includes(name))).toEqual(names);
    expect(listed.length).toBeLessThanOrEqual(2 * names.length);
  });

  it('finds nothing where there is nothing', () => {
    expect(library('net48').type('System', 'Span`1')).toBeUndefined();
    expect(library('net48').typeKeys('System.Text.Json')).toEqual([]);
  });

  it.each([
    ['net47', 'net462', false],
    ['net99.0', 'net11.0', false],
    ['netstandard1.3', 'netstandard2.0', true],
  ])('lets %s take %s', (asked, taken, isLaterVersion) => {
    expect(library(asked)).toMatchObject({ name: asked, isApproximate: true, isLaterVersion });
    expect(library(asked).type('System', 'String')).toBe(library(taken).type('System', 'String'));
  });

  it('takes at most 8 MB', () => {
    expect(statSync(shipped).size).toBeLessThanOrEqual(8_000_000);
  });

  it('names the file when it is missing or damaged', () => {
    const folder = mkdtempSync(join(tmpdir(), 'ecslint-catalog-'));
    const path = join(folder, 'catalog.bin');
    expect(() => new CatalogFile(path)).toThrow(InputError);
    writeFileSync(path, readFileSync(shipped).subarray(0, 1000));
    expect(() => new CatalogFile(path)).toThrow(`${path}: the framework catalog cannot be read (it is cut short)`);
    writeFileSync(path, 'version https://git-lfs.github.com/spec/v1');
    expect(() => new CatalogFile(path)).toThrow('it has another format');
    rmSync(folder, { recursive: true });
  });
});
