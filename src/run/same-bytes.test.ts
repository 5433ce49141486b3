import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { RULES } from '../../rules';
import { scratchFolders } from '../dev/scratch/scratch';
import { lintFolder } from '../dev/testing';
import { BIN, cleanEnvironment } from '../dev/testing/built-cli';
import { applyChanges, solutionHistories } from '../dev/testing/changing-solution';
import { toLintReport } from '../report/json';

const scratch = scratchFolders();
const seed = Number(process.env.SEED ?? 1);
const scale = Number(process.env.SCALE ?? 1);

async function print(cwd, ...flags) {
  const args = [BIN, '--preset', 'strict', '--format', 'json', '--verbose', '--fail-on', 'never', ...flags];
  return promisify(execFile)(process.execPath, args, { cwd, env: cleanEnvironment(), maxBuffer: 2 ** 28 });
}

test('cached and cold runs agree after every change', async () => {
  const rulesSeen = new Set();
  const views = fc.infiniteStream(fc.constantFrom({}, {}, {}, { paths: ['Lib'] }, { paths: ['Lib/Anchor.cs'] }));
  await fc.assert(
    fc.asyncProperty(
      solutionHistories(15),
      views,
      fc.constantFrom(undefined, undefined, 'net10.0'),
      async (history, view, upgradeTo) => {
        const [folder, cacheDir] = [scratch(), scratch()];
        for (const changes of history) {
          applyChanges(folder, changes);
          const options = { ...view.next().value, upgradeTo };
          const cold = toLintReport(await lintFolder(RULES, folder, options));
          expect(
            JSON.stringify(
              toLintReport(await lintFolder(RULES, folder, { ...options, cache: true, cacheDir })),
              null,
              1,
            ),
          ).toBe(JSON.stringify(cold, null, 1));
          for (const { rule } of cold.findings) rulesSeen.add(rule);
        }
      },
    ),
    { seed, numRuns: 6 * scale, endOnFailure: true },
  );
  expect([...rulesSeen]).toEqual(
    expect.arrayContaining(['ambiguous-extension', 'shadowed-extension', 'migratable-extension-class']),
  );
});

test('cached, cold, serial and parallel runs print the same bytes, also when two share the cache', async () => {
  await fc.assert(
    fc.asyncProperty(solutionHistories(3), async (history) => {
      const [folder, cacheDir] = [scratch(), scratch()];
      for (const changes of history) {
        applyChanges(folder, changes);
        const [serial, ...others] = await Promise.all([
          print(folder, '--no-cache', '--jobs', '1'),
          print(folder, '--no-cache', '--jobs', '3'),
          print(folder, '--cache-dir', cacheDir, '--jobs', '1'),
          print(folder, '--cache-dir', cacheDir, '--jobs', '2'),
        ]);
        for (const other of others) expect(other).toEqual(serial);
      }
    }),
    { seed, numRuns: 2 * scale, endOnFailure: true },
  );
});

test('workers change nothing in a folder that is large enough for them to take part', async () => {
  const text = (id) =>
    `class T${id} { public void M() { } }\nstatic class E${id} { public static void M(this T${id} self) { } }\n`;
  const odd = ['class Broken {', '\0\0\0\x01', '// é \u{1F600}\nclass É { }'];
  const folder = scratch(
    Object.fromEntries(Array.from({ length: 1500 }, (_, id) => [`F${id}.cs`, id % 100 === 0 ? odd[id % 3] : text(id)])),
  );
  expect(await print(folder, '--no-cache', '--jobs', '3')).toEqual(await print(folder, '--no-cache', '--jobs', '1'));
});
