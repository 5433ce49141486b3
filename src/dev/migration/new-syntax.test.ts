import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { RULES } from '../../../rules';
import { filesOf, lintFolder, parseFixture, warningsOf, withFolder } from '../testing';
import { compilerErrorsOf } from '../testing/compiler-errors';
import { describeWithSdk } from '../testing/sdk';
import { generateSolution } from './generated-uses';

const SEED = Number(process.env.MIGRATION_SEED ?? 14);
const CASE_COUNT = Number(process.env.MIGRATION_FILES ?? 12);
const NEW_FORMS = ['prefer-extension-property', 'static-helper-class', 'shadowed-extension'];

const commentsIn = (files) =>
  Object.values(files)
    .join()
    .match(/A remark|Plainly|Section|Asks|The answer/g)
    .sort();

describeWithSdk(`fixes that change a member's form, seed ${SEED}`, () => {
  test('compile, keep the comments, fix as many findings as announced, and leave nothing for a second run', async () => {
    const fixture = parseFixture('generated', generateSolution(SEED, CASE_COUNT));
    const before = filesOf(fixture);
    const after = await withFolder(before, async (folder) => {
      const settings = { only: [...NEW_FORMS, 'migratable-extension-class'] };
      const fixable = ({ findings }) => findings.filter(({ fixes }) => fixes.length > 0);
      const announced = fixable(await lintFolder(RULES, folder, { settings }));
      for (const name of NEW_FORMS)
        expect(announced.filter(({ rule }) => rule === name).length).toBeGreaterThan(CASE_COUNT / 2);

      const result = await lintFolder(RULES, folder, { settings, fix: 'write', unsafeFixes: true });
      expect(warningsOf(result)).toEqual([]);
      expect(result.fixed.findingCount).toBe(announced.length);
      expect(fixable(result)).toEqual([]);
      return Object.fromEntries(Object.keys(before).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
    });
    expect(await compilerErrorsOf([before, after].map((files) => ({ fixture, files })))).toEqual([[], []]);
    expect(commentsIn(after)).toEqual(commentsIn(before));
  }, 120_000);
});
