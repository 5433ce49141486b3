import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../core/package-root';
import { askRoslyn, formatDiagnostic } from '../oracle/oracle';
import { warningsOf } from '../testing';
import { describeWithSdk } from '../testing/sdk';
import { generateFiles } from './generated-classes';
import { migrateFiles } from './migrate-files';

const FOLDER = join(packageRoot(), 'fixtures/fix');
const SEED = Number(process.env.MIGRATION_SEED ?? 14);
const FILE_COUNT = Number(process.env.MIGRATION_FILES ?? 60);
const NAMES = readdirSync(FOLDER).filter((name) => !name.endsWith('.fixed.cs'));

const read = (name) => readFileSync(join(FOLDER, name), 'utf8');
const fixedName = (name) => name.replace(/\.cs$/, '.fixed.cs');

/** The files after `--fix`, which must succeed and leave nothing for a second one. */
async function migrate(texts) {
  const { result, files } = await migrateFiles(texts);
  expect([...warningsOf(result), ...result.findings.map(({ message }) => message)]).toEqual([]);
  return Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, bytes.toString()]));
}

/** Each pair must compile without a warning, XML documentation included, and to the same members, attributes and IL. */
function expectSameCode(pairs, defineSets) {
  const sides = pairs.flatMap((pair) => defineSets.flatMap((defines) => pair.map((texts) => ({ texts, defines }))));
  const answers = askRoslyn(
    sides.map(({ texts, defines }, index) => ({
      id: `side${index}`,
      assemblyName: 'Proof',
      defines,
      nullable: 'enable',
      docs: true,
      unsafe: true,
      // Unoptimized, a classic method keeps its result in a local for the debugger, and a block's member does not.
      arguments: ['/optimize'],
      files: Object.entries(texts).map(([path, text]) => ({ path, text })),
    })),
    { dump: true },
  );
  expect(answers.flatMap(({ diagnostics }) => diagnostics.map(formatDiagnostic))).toEqual([]);
  for (let index = 0; index < answers.length; index += 2) {
    expect(answers[index].dump.length).toBeGreaterThan(1);
    expect(answers[index + 1].dump).toEqual(answers[index].dump);
  }
}

test.each(NAMES)('%s is rewritten as expected', async (name) => {
  expect((await migrate({ [name]: read(name) }))[name]).toBe(read(fixedName(name)));
});

describeWithSdk('the compiler sees no change', () => {
  test('in the fixtures', () => {
    expectSameCode(
      NAMES.map((name) => [{ [name]: read(name) }, { [name]: read(fixedName(name)) }]),
      [['DEBUG'], ['FEATURE']],
    );
  });

  test(`in generated classes (seed ${SEED})`, async () => {
    const before = Object.fromEntries(generateFiles(SEED, FILE_COUNT).map((text, index) => [`File${index}.cs`, text]));
    const after = await migrate(before);
    expect(Object.entries(after).filter(([, text]) => /(?<![@"])\bthis\b|[ \t]$/m.test(text))).toEqual([]);
    expectSameCode([[before, after]], [['DEBUG'], []]);
  });
});
