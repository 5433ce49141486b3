import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { REFERENCE_PACKS } from '../dotnet/packs';

test('the notice names each package that the catalog is made from', () => {
  const words = readFileSync(join(__dirname, 'catalog-notice.txt'), 'utf8').split(/[\s,]+/);
  const names = REFERENCE_PACKS.map(({ packageName }) => packageName.replace(/\.net\d+$/, '.net*'));
  expect(names.filter((name) => !words.includes(name))).toEqual([]);
});
