import { readdirSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolders } from '../dev/scratch';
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

test('a damaged cache does not change the result', () => {
  const { path, folder } = cachedBundle();
  writeFileSync(
    join(
      folder,
      readdirSync(folder).find((name) => name.endsWith('.cache')),
    ),
    'damaged',
  );
  expect(loadBundle(path, require).exports.answer).toBe(1);
});
