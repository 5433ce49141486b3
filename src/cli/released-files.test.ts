import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../core/package-root';
import { scratchFolders } from '../dev/scratch/scratch';
import { ecslint } from '../dev/testing/built-cli';

const folder = scratchFolders()();
cpSync(join(packageRoot(), 'fixtures/released'), folder, { recursive: true });
const read = (name) => readFileSync(join(folder, name), 'utf8');
const printed = (...args) => JSON.parse(ecslint(folder, args).stdout);

/** Messages and fixes may be put better, but stay text. A finding may gain a fix. */
const REWORDED = ['message', 'advice', 'title', 'unsafeBecause', 'text'];
const report = JSON.parse(read('report.json'), (key, value) => {
  if (key === 'fixes' && value.length === 0) return expect.any(Array);
  return REWORDED.includes(key) ? expect.any(String) : value;
});

test('the configs of the first release mean the same', () => {
  expect(printed('-c', 'config.json', '--print-config', 'Zoo.cs')).toMatchObject(JSON.parse(read('settings.json')));
  const defaults = printed('--no-config', '--print-config', 'Zoo.cs');
  expect(printed('-c', 'init.json', '--print-config', 'Zoo.cs')).toEqual({ ...defaults, configFile: 'init.json' });
});

test('its baseline hides every finding, and loses no entry', () => {
  const before = read('baseline.json');
  const args = ['-c', 'config.json', '-f', 'json', '--baseline', 'baseline.json', '--prune-baseline'];
  expect(printed(...args)).toMatchObject({ findings: [], summary: { baselined: report.findings.length } });
  expect(read('baseline.json')).toBe(before);
});

test('the JSON report has all its fields, and SARIF its fingerprints', () => {
  expect(printed('-c', 'config.json', '-f', 'json')).toMatchObject(report);
  const [{ results }] = printed('-c', 'config.json', '-f', 'sarif').runs;
  expect(results.map(({ partialFingerprints }) => partialFingerprints['ecslint/v1'])).toEqual(
    report.findings.map(({ fingerprint }) => fingerprint),
  );
});
