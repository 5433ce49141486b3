import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageRoot } from '../../core/package-root';
import { CatalogFile } from '../../metadata/catalog-file';
import { CATALOG_PATH } from '../../metadata/catalog-format';
import { FrameworkLibrary } from '../../metadata/framework-library';
import { REFERENCE_PACKS } from '../dotnet/packs';
import { openStrictly } from '../dotnet/read-pack';
import { describeWithSdk } from '../testing/sdk';
import { CatalogBuilder } from './catalog-builder';
import { referencePack } from './compiler';

it('ships a catalog of exactly the listed packs', () => {
  const identity = ({ product, version }) => ({ product, version });
  expect(new CatalogFile(join(packageRoot(), CATALOG_PATH)).root.packs.map(identity)).toEqual(
    REFERENCE_PACKS.map(identity),
  );
});

describeWithSdk('CatalogBuilder', () => {
  const assemblies = (...names) =>
    names.map((name) => ({ library: openStrictly(join(referencePack(), `${name}.dll`)) }));

  function build(...packs) {
    const builder = new CatalogBuilder();
    packs.forEach((pack, index) => builder.addPack('test', [index], pack));
    return builder.build();
  }

  it('stores what the reader gives', () => {
    const [runtime, linq] = assemblies('System.Runtime', 'System.Linq');
    const folder = mkdtempSync(join(tmpdir(), 'ecslint-builder-'));
    writeFileSync(join(folder, 'catalog.bin'), build([linq], [runtime]));
    const file = new CatalogFile(join(folder, 'catalog.bin'));
    const contents = (library) => [
      library.extensionHosts(),
      ...library
        .namespaces()
        .toSorted()
        .map((namespace) =>
          library
            .typeKeys(namespace)
            .toSorted()
            .map((key) => [namespace, library.type(namespace, key)]),
        ),
    ];
    const stored = file.root.packs.map((pack) => new FrameworkLibrary(file, { pack, name: 'test', fit: 'exact' }));
    expect(stored.map(contents)).toEqual([linq.library, runtime.library].map(contents));
    rmSync(folder, { recursive: true });
  });

  it('gives the same bytes again, and stores a repeated type once', () => {
    const once = build(assemblies('System.Runtime'));
    expect(build(assemblies('System.Runtime')).equals(once)).toBe(true);
    expect(build(assemblies('System.Runtime'), assemblies('System.Runtime')).length).toBeLessThan(once.length * 1.05);
  });
});
