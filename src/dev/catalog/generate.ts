// Regenerates the shipped catalog: `npm run catalog`.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../core/package-root';
import { CATALOG_PATH, packName } from '../../metadata/catalog-format';
import { REFERENCE_PACKS } from '../dotnet/packs';
import { PackReader } from '../dotnet/read-pack';
import { restorePacks } from '../dotnet/restore';
import { CatalogBuilder } from './catalog-builder';

const MAX_CATALOG_BYTES = 8_000_000;

const folderOf = restorePacks(REFERENCE_PACKS);
const reader = new PackReader();
const builder = new CatalogBuilder();
for (const pack of REFERENCE_PACKS) {
  const assemblies = reader.read(folderOf(pack), pack.folder);
  builder.addPack(pack.product, pack.version, assemblies);
  console.log(`${packName(pack.product, pack.version)}: ${assemblies.length} assemblies`);
}
const catalog = builder.build();
if (catalog.length > MAX_CATALOG_BYTES) {
  throw new Error(`the catalog would take ${catalog.length} bytes, and the limit is ${MAX_CATALOG_BYTES}`);
}
writeFileSync(join(packageRoot(), CATALOG_PATH), catalog);
console.log(`Wrote ${CATALOG_PATH}: ${catalog.length} bytes.`);
