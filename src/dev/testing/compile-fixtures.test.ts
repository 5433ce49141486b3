import { RULES } from '../../../rules';
import { applyEachFix, describeFix, lintFixture } from './check-fixture';
import { compilerErrorsOf } from './compiler-errors';
import { filesOf } from './fixture';
import { examplesOf, fixturesOf } from './rule-inputs';
import { describeWithSdk } from './sdk';

const describeError = (fixture, { path, line, code, message }) =>
  `${fixture.name}:${fixture.files.get(path)?.[line - 1]?.number ?? path}: unexpected ${code}: ${message}`;

function compareWithMarks({ fixture, compilerErrors }, errors) {
  // An example lists its errors without their lines.
  const marks =
    compilerErrors?.map((code) => ({ code, number: 1 })) ??
    [...fixture.files].flatMap(([path, lines]) =>
      lines.flatMap(({ compilerErrors: codes, number }, index) =>
        codes.map((code) => ({ code, path, line: index + 1, number })),
      ),
    );
  const matches = (mark, error) =>
    mark.code === error.code && (!mark.path || (mark.path === error.path && mark.line === error.line));
  return [
    ...errors
      .filter((error) => !marks.some((mark) => matches(mark, error)))
      .map((error) => describeError(fixture, error)),
    ...marks
      .filter((mark) => !errors.some((error) => matches(mark, error)))
      .map(({ code, number }) => `${fixture.name}:${number}: missing ${code}`),
  ];
}

/** A fix moves lines, so errors are compared by their number. */
function newErrors(before, after) {
  const count = (errors, code) => errors.filter((error) => error.code === code).length;
  return after.filter(({ code }) => count(after, code) > count(before, code));
}

describeWithSdk('the compiler', () => {
  const rules = RULES.filter(({ name }) => (process.env.RULE ?? name) === name);
  const inputs = rules.flatMap((rule) =>
    [...fixturesOf(rule.name).map((fixture) => ({ fixture })), ...examplesOf(rule.name)].map((input) => ({
      ...input,
      rule,
    })),
  );
  const errorsOf = new Map();

  beforeAll(async () => {
    for (const input of inputs) {
      input.files = filesOf(input.fixture);
      input.fixes = applyEachFix(input.fixture, await lintFixture(input.rule, input.fixture)).map((fixed) => ({
        ...fixed,
        fixture: input.fixture,
      }));
    }
    const layouts = inputs.flatMap((input) => [input, ...input.fixes]);
    (await compilerErrorsOf(layouts)).forEach((errors, index) => errorsOf.set(layouts[index], errors));
  });

  test.each(rules)('gives the marked errors for $name, and none more after a fix', (rule) => {
    const own = inputs.filter((input) => input.rule === rule);
    expect(own).not.toEqual([]);
    expect(
      own.flatMap((input) => [
        ...compareWithMarks(input, errorsOf.get(input)),
        ...input.fixes.flatMap((fixed) =>
          newErrors(errorsOf.get(input), errorsOf.get(fixed)).map(
            ({ code, message }) => `${describeFix(input.fixture, fixed)}: ${code}: ${message}`,
          ),
        ),
      ]),
    ).toEqual([]);
  });
});
