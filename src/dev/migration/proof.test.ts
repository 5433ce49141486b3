import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../core/package-root';
import { askRoslyn, formatDiagnostic } from '../oracle/oracle';
import { warningsOf } from '../testing';
import { describeWithSdk } from '../testing/sdk';
import { generateFiles } from './generated-classes';
import { KEEP_ORDER, migrateFiles } from './migrate-files';

const FOLDER = join(packageRoot(), 'fixtures/fix');
const SEED = Number(process.env.MIGRATION_SEED ?? 14);
const FILE_COUNT = Number(process.env.MIGRATION_FILES ?? 60);
const NAMES = readdirSync(FOLDER).filter((name) => !name.endsWith('.fixed.cs'));

const read = (name) => readFileSync(join(FOLDER, name), 'utf8');
const generated = (count) =>
  Object.fromEntries(generateFiles(SEED, count).map((text, index) => [`File${index}.cs`, text]));
const fixedName = (name) => name.replace(/\.cs$/, '.fixed.cs');

/** The files after `--fix`, which must succeed and leave nothing for a second one. */
async function migrate(texts, options = {}) {
  const { result, files } = await migrateFiles(texts, options);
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

describe(`generated classes (seed ${SEED})`, () => {
  const before = generated(FILE_COUNT);
  const methodsOf = (text) => text.split('class Caller')[0].match(/(?<= )M\d+(?=[<(])/g);

  test('get no header twice in a section, and describe each in one block', async () => {
    const after = Object.values(await migrate(before));
    expect(after.some((text) => methodsOf(text).join() !== methodsOf(text).sort().join())).toBe(true);
    for (const text of after) {
      const body = text.replaceAll('\r', '').split('class Caller')[0];
      // A comment inside a signature goes above a block of its own, and one below a method keeps it in place.
      const sections = body.split(
        /^\s*(?:#(?:(?:end)?region|pragma|nullable|if !?DEBUG\n(?!\s*(?:\[Debugger|return|=>|internal const)))|\/\/ A heading|\/\* before|\/\/ after)|^#endif\n(?=\n|.*extension|\s*\/\/\/)/m,
      );
      for (const section of sections) {
        const headers = [...section.matchAll(/^\s*(extension[<(][^{]*)\{\n(?!\s*internal int Property)/gm)]
          .map(([, header]) => header.replace(/\s+/g, ' '))
          .filter((header) => header !== 'extension(int source) ');
        expect({ text, headers }).toEqual({ text, headers: [...new Set(headers)] });
      }
      if (/#nullable|^#if !?DEBUG\n\s*\/\/\//m.test(body)) continue;
      const described = [...body.matchAll(/<\/(?:type)?param>\n\s*(extension[<(][^{]*)/g)].map(([, header]) =>
        header.replace(/\s+/g, ' '),
      );
      expect({ text, described }).toEqual({ text, described: [...new Set(described)] });
    }
  });

  test('keep their order with keepOrder', async () => {
    const some = generated(20);
    const after = await migrate(some, KEEP_ORDER);
    expect(Object.values(after).map(methodsOf)).toEqual(Object.values(some).map(methodsOf));
  });
});

describeWithSdk('the compiler sees no change', () => {
  test('in the fixtures', () => {
    expectSameCode(
      NAMES.map((name) => [{ [name]: read(name) }, { [name]: read(fixedName(name)) }]),
      [['DEBUG'], ['FEATURE']],
    );
  });

  test(`in generated classes (seed ${SEED})`, async () => {
    const before = generated(FILE_COUNT);
    const after = await migrate(before);
    expect(Object.entries(after).filter(([, text]) => /(?<![@"])\bthis\b|[ \t]$/m.test(text))).toEqual([]);
    expectSameCode([[before, after]], [['DEBUG'], []]);
  });
});
