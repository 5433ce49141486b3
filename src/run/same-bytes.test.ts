import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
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
  // Without this, the main thread would check so little code alone.
  const env = { ...cleanEnvironment(), ECSLINT_EQUAL_SHARES: '1' };
  return promisify(execFile)(process.execPath, args, { cwd, env, maxBuffer: 2 ** 28 });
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
  const conditional = (id) => `#if NET10_0\n${text(id)}#endif\n`;
  const folder = scratch(
    Object.fromEntries(
      Array.from({ length: 1500 }, (_, id) => [
        `F${id}.cs`,
        id % 100 === 0 ? odd[id % 3] : id % 7 === 0 ? conditional(id) : text(id),
      ]),
    ),
  );
  expect(await print(folder, '--no-cache', '--jobs', '3')).toEqual(await print(folder, '--no-cache', '--jobs', '1'));
});

const shadowed = (name) => `class ${name} { public void M() { } }
static class ${name}Extensions { public static void M(this ${name} self) { } }\n`;

test("what another thread checked is cached, and outdated by an edit to the main thread's files", async () => {
  const folder = scratch({
    'A.cs': 'class Dog { }',
    'Z.cs': 'static class Z { public static void Sit(this Dog dog) { } }',
  });
  const cached = () => print(folder, '--cache-dir', cacheDir, '--jobs', '2', '--only', 'shadowed-extension');
  const cacheDir = scratch();
  expect(JSON.parse((await cached()).stdout).findings).toEqual([]);
  writeFileSync(join(folder, 'A.cs'), 'class Dog { public void Sit() { } }');
  expect(JSON.parse((await cached()).stdout).findings).toHaveLength(1);
});

test("the warnings that another thread's files lead to are printed, and a script that is the config runs once", async () => {
  const folder = scratch({
    'config.cjs': "console.error('the config ran'); module.exports = { rules: { 'shadowed-extension': 'error' } };",
    'A.cs': shadowed('A'),
    'B.cs': shadowed('B'),
    'Late/.editorconfig': '[*.cs]\ndotnet_diagnostic.ECSL002.severity = loud\n',
    'Late/Y.cs': shadowed('Y'),
    'Late/Z.cs': `static class One { public static int N(this int x) => 0; }
      static class Two { public static int N(this int x) => 0; }
      class Z { void Broken() { 1.N() + ; } }`,
  });
  const [serial, parallel] = await Promise.all(
    ['1', '2'].map((jobs) => print(folder, '--no-cache', '--config', 'config.cjs', '--jobs', jobs)),
  );
  expect(parallel).toEqual(serial);
  expect(parallel.stdout).toMatch(/loud[^]*line 3 starts a member that does not parse/);
  expect(parallel.stderr.match(/the config ran/g)).toHaveLength(1);
});
