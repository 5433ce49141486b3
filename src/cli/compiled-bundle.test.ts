import { readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolders } from '../dev/scratch/scratch';
import { loadBundle } from './compiled-bundle';

const scratch = scratchFolders();

function cachedBundle() {
  const folder = scratch({ 'bundle.js': '(function (module, exports) { exports.answer = 1; })' });
  const path = join(folder, 'bundle.js');
  const first = loadBundle(path, require);
  expect(first).toMatchObject({ wasCached: false, exports: { answer: 1 } });
  first.saveCache();
  return { path, folder };
}

test('a second start uses the cache', () => {
  expect(loadBundle(cachedBundle().path, require)).toMatchObject({ wasCached: true, exports: { answer: 1 } });
});

test('a changed bundle of the same length does not', () => {
  const { path } = cachedBundle();
  writeFileSync(path, '(function (module, exports) { exports.answer = 2; })');
  utimesSync(path, 1, 1);
  expect(loadBundle(path, require)).toMatchObject({ wasCached: false, exports: { answer: 2 } });
});

test.each([
  ['replaced', () => 'damaged'],
  ['empty', () => ''],
  ['cut off', (bytes) => bytes.subarray(0, -16)],
  ['overwritten past its header', (bytes) => bytes.fill(0xff, 64)],
])('a cache that is %s is not used, and is written again', (_, damage) => {
  const { path, folder } = cachedBundle();
  const name = readdirSync(folder).find((each) => each.endsWith('.cache'));
  writeFileSync(join(folder, name), damage(readFileSync(join(folder, name))));
  const bundle = loadBundle(path, require);
  expect(bundle).toMatchObject({ wasCached: false, exports: { answer: 1 } });
  bundle.saveCache();
  expect(loadBundle(path, require).wasCached).toBe(true);
});
