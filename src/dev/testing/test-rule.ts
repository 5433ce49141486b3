import assert from 'node:assert/strict';
import type { Rule } from '../../lint/rule';
import { checkFixes, compareWithMarks, lintFixture, warningsOf } from './check-fixture';
import { type Fixture, parseFixture } from './fixture';
import { examplesOf, fixturesOf } from './rule-inputs';

declare const describe: (name: string, body: () => void) => void;
declare const test: (name: string, body: () => void | Promise<void>) => void;

/** Declares a test for each of a rule's fixtures and for each example on its page. */
export function testRule(rule: Rule): void {
  describe(rule.name, () => {
    const fixtures = fixturesOf(rule.name);
    const examples = examplesOf(rule.name);

    test('has fixtures, and a page with a wrong and a right example', () => {
      assert.ok(fixtures.length > 0, `fixtures/${rule.name} holds no fixture`);
      assert.deepEqual(new Set(examples.map(({ kind }) => kind)), new Set(['wrong', 'right']));
    });
    for (const fixture of fixtures) test(fixture.name, () => assertMarks(rule, fixture));
    for (const { kind, fixture } of examples) {
      test(`${fixture.name} is ${kind}`, async () => {
        const result = await lintFixture(rule, fixture);
        const messages = result.findings.map(({ message }) => `unexpected: ${message}`);
        const verdict = kind === 'right' ? messages : messages.length === 0 ? ['nothing is reported'] : [];
        assertNone([...warningsOf(result), ...verdict, ...(await checkFixes(rule, fixture, result))]);
      });
    }
  });
}

/** Fails unless the rule's findings are exactly those marked in a fixture or its text, and their fixes work. */
export async function assertMarks(rule: Rule, source: Fixture | string): Promise<void> {
  const fixture = typeof source === 'string' ? parseFixture('fixture', source) : source;
  const result = await lintFixture(rule, fixture);
  assertNone([
    ...warningsOf(result),
    ...compareWithMarks(fixture, result),
    ...(await checkFixes(rule, fixture, result)),
  ]);
}

function assertNone(problems: readonly string[]): void {
  if (problems.length > 0) throw new Error(problems.join('\n'));
}
