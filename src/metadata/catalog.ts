import { join } from 'node:path';
import { getOrAdd } from '../core/collections';
import { packageRoot } from '../core/package-root';
import type { TargetFramework } from '../project/model/compilation';
import { compareVersions } from '../project/model/framework';
import { CatalogFile } from './catalog-file';
import { CATALOG_PATH, packName, type PackEntry } from './catalog-format';
import { FrameworkLibrary, type PackChoice } from './framework-library';

let catalog: CatalogFile | undefined;
const libraries = new Map<string, FrameworkLibrary | undefined>();

/** The base class library of a framework. Undefined for a family that the catalog does not have. */
export function frameworkLibrary(framework: TargetFramework): FrameworkLibrary | undefined {
  return productLibrary(framework.family, framework.version);
}

/** A shared framework such as `Microsoft.AspNetCore.App`, at the version of the base one. */
export function sharedFrameworkLibrary(name: string, framework: TargetFramework): FrameworkLibrary | undefined {
  return framework.family === 'netcoreapp' ? productLibrary(name, framework.version) : undefined;
}

function productLibrary(product: string, version: readonly number[]): FrameworkLibrary | undefined {
  return getOrAdd(libraries, `${product.toLowerCase()} ${version.join('.')}`, () => {
    catalog ??= new CatalogFile(join(packageRoot(), CATALOG_PATH));
    const packs = catalog.root.packs.filter((pack) => pack.product.toLowerCase() === product.toLowerCase());
    const pack = packs.findLast((each) => compareVersions(each.version, version) <= 0) ?? packs[0];
    return (
      pack && new FrameworkLibrary(catalog, { pack, fit: fitOf(pack, version), name: packName(pack.product, version) })
    );
  });
}

function fitOf(pack: PackEntry, version: readonly number[]): PackChoice['fit'] {
  const order = compareVersions(pack.version, version);
  return order === 0 ? 'exact' : order < 0 ? 'lower' : 'later';
}
