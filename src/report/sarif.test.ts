import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { scratchFolders } from '../dev/scratch/scratch';
import { MadeUpRun } from '../dev/testing/run-results';
import { sarifFaults } from '../dev/testing/sarif-multitool';
import { formatSarif } from './sarif';

const scratch = scratchFolders();
const name = 'my src/Ünï #1%.cs';
const run = new MadeUpRun({ [name]: '// 😀\r/* 😀 */ void Bark() { }', 'Dog.cs': 'class Dog { }' });
const bark = run.at(name, 'Bark');
const edits = [{ start: bark.start, end: bark.start, text: 'Loud' }];
const findings = [
  run.finding(bark, {
    message: 'extension(int[] x) { } holds [a](b) and {0}.',
    related: [{ location: run.at('Dog.cs', 'Dog'), message: 'M(int[])' }],
    fixes: [{ title: 'Rename', edits }],
  }),
  run.finding(bark, {
    level: 'note',
    fixes: [{ title: 'Rename', edits, unsafeBecause: 'it is public' }],
    frameworks: ['net8.0'],
  }),
  run.finding(bark, {
    level: 'error',
    fixes: [
      { title: 'One', edits },
      { title: 'Other', edits },
    ],
  }),
];
const notices = [
  { kind: 'warning', path: '/repo/Bad.cs', message: 'does not parse' },
  { kind: 'detail', message: 'unknown property' },
];
const sarif = formatSarif(run.result(findings, { cwd: '/repo/my src', notices }), { version: '1.2.3' });
const [log] = JSON.parse(sarif).runs;

test('the Multitool accepts it, and would reject a broken one', () => {
  expect(sarifFaults(sarif, scratch())).toEqual([]);
  const broken = JSON.parse(sarif);
  delete broken.runs[0].results[0].locations;
  expect(sarifFaults(JSON.stringify(broken), scratch())).toContainEqual(expect.stringContaining('error GH'));
});

test('locations are encoded, start at the repository and count UTF-16 units', () => {
  expect(log.columnKind).toBe('utf16CodeUnits');
  expect(log.results[0].locations[0].physicalLocation).toEqual({
    artifactLocation: { uri: 'my%20src/%C3%9Cn%C3%AF%20%231%25.cs', uriBaseId: '%SRCROOT%' },
    region: { startLine: 2, startColumn: 15, endLine: 2, endColumn: 19 },
  });
});

test('a message links to related locations, and has no other link or placeholder', () => {
  expect(log.results[0].message.text).toBe(
    'extension(int\\[\\] x) {{ }} holds \\[a\\](b) and {{0}}. Mend it. See [M(int\\[\\])](1).',
  );
});

test('only a safe single fix goes without a label', () => {
  const fixes = log.results.flatMap((result) => result.fixes);
  expect(fixes.map(({ description, properties }) => [description.text, properties.applicability])).toEqual([
    ['Rename', 'safe'],
    ['Unsafe: Rename', 'unsafe'],
    ['Choose one: One', 'choice'],
    ['Choose one: Other', 'choice'],
  ]);
});

test('a skipped file is a notification', () => {
  expect(log.invocations[0].toolExecutionNotifications).toMatchObject([
    { level: 'warning', message: { text: 'Bad.cs: does not parse' } },
  ]);
});

describe("past GitHub's limits the most severe results stay, and the rest are counted", () => {
  const noise = (index) => createHash('sha512').update(String(index)).digest('hex');
  const notes = Array.from({ length: 200 }, (_, index) => run.finding(bark, { level: 'note', message: noise(index) }));
  test.each([
    { results: 50, gzipBytes: 1e7 },
    { results: 25_000, gzipBytes: 6000 },
  ])('%j', (limits) => {
    const heard = [];
    const options = { version: '1', onNotice: ({ message }) => heard.push(message) };
    const output = formatSarif(run.result([...notes, findings[2]]), options, limits);
    const [{ results, invocations }] = JSON.parse(output).runs;
    expect(results.length).toBeLessThanOrEqual(limits.results);
    expect(results.length).toBeGreaterThan(10);
    expect(gzipSync(output).length).toBeLessThanOrEqual(limits.gzipBytes);
    expect(results.at(-1).level).toBe('error');
    expect(heard).toEqual([expect.stringContaining(`left ${201 - results.length} findings out`)]);
    expect(invocations[0].toolExecutionNotifications[0].message.text).toBe(heard[0]);
  });
});
