import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolders } from '../scratch/scratch';
import { BIN } from '../testing/built-cli';
import { STEPS, surveyCheckout } from './checkout';
import { differenceOf, findingsToRead } from './findings';
import { describeCheckout, readingList, summaryTable } from './print';

const scratch = scratchFolders();
const FILES = {
  'App.csproj':
    '<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>',
  'Page.razor': '<p></p>',
  'Cat.cs': 'class Cat { }',
  'Dog.cs': `public class Dog { public void Bark() { } }
public static class DogExtensions
{
    public static void Bark(this Dog dog) { }
}
`,
};
const survey = (folder, options) =>
  surveyCheckout(folder, { bin: BIN, upgradeTo: 'net10.0', outputFolder: scratch(), timeoutSeconds: 120, ...options });
const standIn = (script) => join(scratch({ 'bin.js': script }), 'bin.js');
const printing = (report) => standIn(`console.log(JSON.stringify(${JSON.stringify(report)}))`);
const contentsOf = (folder) =>
  Object.fromEntries(Object.keys(FILES).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
const finding = (rule, level, startLine) => ({ rule, level, location: { path: 'A.cs', startLine, startColumn: 1 } });

test('runs every step, and leaves the checkout as it was', async () => {
  const folder = scratch(FILES);
  const result = await survey(folder, { steps: STEPS, otherBin: printing({ findings: [], notices: [] }) });
  expect(result).toMatchObject({ crashes: [], isCacheRight: true, upgrade: { version: 1 } });
  expect(summaryTable([result])).toMatch(/\| 2 \| 0 \| 1 \| \d \| 0 \| [\d.]+ s \| [\d.]+ \| \d \| 0 \| same \|$/);
  expect(describeCheckout(result)).toContain('only in this build: shadowed-extension (warning): 1');
  expect(describeCheckout(result)).toContain('not checked: 1 Razor file');
  expect(readingList(result)).toContain('    > public class Dog { public void Bark() { } }');
  expect(contentsOf(folder)).toEqual(FILES);
}, 120_000);

test.each([
  ['console.error("out of luck"); process.exit(2)', 'lint: exit code 2: out of luck'],
  ['console.log("{")', 'lint: no JSON report'],
  [`console.log('{"notices":[{"message":"ecslint has a bug (x)"}]}')`, 'lint: ecslint has a bug (x)'],
])('a crash is reported: %s', async (script, crash) => {
  expect((await survey(scratch(), { steps: ['lint'], bin: standIn(script) })).crashes).toEqual([crash]);
});

test('a run that does not end is a crash', async () => {
  const options = { steps: ['diff'], bin: standIn('setInterval(() => {}, 1000)'), timeoutSeconds: 0.1 };
  expect((await survey(scratch(), options)).crashes).toEqual(['diff: no end after 0.1 s']);
});

test('a cache that misses an edit is found out', async () => {
  const folder = scratch(FILES);
  const bin = standIn(`const isCold = process.argv.includes('--no-cache');
    console.log(isCold ? require('fs').readFileSync('Dog.cs', 'utf8') : ${JSON.stringify(FILES['Dog.cs'])})`);
  expect((await survey(folder, { steps: ['cache'], bin })).isCacheRight).toBe(false);
  expect(contentsOf(folder)).toEqual(FILES);
});

test('every error is to be read, and the same ten warnings of a rule in any order', () => {
  const many = (rule, level) => Array.from({ length: 30 }, (_, line) => finding(rule, level, line));
  const findings = [...many('a', 'error'), ...many('a', 'warning'), ...many('b', 'warning'), ...many('c', 'note')];
  expect(findingsToRead(findings)).toHaveLength(50);
  expect(findingsToRead(findings.toReversed()).toReversed()).toEqual(findingsToRead(findings));
});

test('a changed level is a difference, and changed wording is none', () => {
  const [kept, before, after] = [finding('a', 'note', 1), finding('a', 'error', 2), finding('a', 'warning', 2)];
  const reworded = { ...kept, message: 'Other words.' };
  expect(differenceOf([kept, before], [reworded, after])).toEqual({ added: [after], removed: [before] });
});
