import { stripVTControlCharacters } from 'node:util';
import { MadeUpRun } from '../dev/testing/run-results';
import { formatStatistics } from './statistics';
import { formatText } from './text';

const run = new MadeUpRun({
  'src/A.cs': 'class A\r\n{\r\n\tvoid Bark(this Dog dog) { }\r\n}',
  'Dog.cs': 'class Dog { void Bark() { } }',
  'Wide.cs': 'int 名前\t= 値;',
  'Long.cs': `${'a'.repeat(500)} Target ${'b'.repeat(500)}`,
});
const bark = run.at('src/A.cs', 'Bark');
const text = (findings, options = {}, fields = {}) =>
  formatText(run.result(findings, fields), { version: '1', ...options });

test('a finding shows its place, excerpt, other party, next step and fix', () => {
  const finding = run.finding(bark, {
    related: [{ location: run.at('Dog.cs', 'Bark'), message: 'Dog.Bark()' }],
    fixes: [{ title: 'Drop it', edits: [], unsafeBecause: 'it is public' }],
    frameworks: ['net8.0'],
  });
  const notices = [{ kind: 'summary', message: 'Assumed net10.0.' }];
  expect(text([finding], {}, { notices, suppressedCount: 2, baselinedCount: 3 })).toBe(`\
src/A.cs:3:7: warning some-rule (ECSL900)
  It is wrong. Only for net8.0.
    3 | void Bark(this Dog dog) { }
      |      ^^^^
  see: Dog.cs:1:18: Dog.Bark()
    1 | class Dog { void Bark() { } }
  try: Mend it.
  fix: Drop it (--unsafe-fixes)
       Unsafe: it is public.

1 warning in 4 files of 1 project (2 suppressed, 3 in the baseline).
--unsafe-fixes applies 1 fix that needs review. Add --diff to preview.
Assumed net10.0.
`);
});

test('an upgrade report opens with what stops compiling, then what changes, and shows a cause once', () => {
  const findings = [
    run.finding(bark, { level: 'error', message: 'Today.' }),
    run.finding(bark, { upgradeEffect: 'changes', message: 'Moves.', cause: 'span' }),
    ...Array.from({ length: 6 }, () =>
      run.finding(bark, { upgradeEffect: 'breaks', message: 'Ties.', cause: 'package' }),
    ),
  ];
  expect(text(findings).match(/^(Will|Found).*|(?<=^ {2})\w+\.$/gm)).toEqual([
    'Will stop compiling: 6 uses',
    'Ties.',
    'Will change silently: 1 use',
    'Moves.',
    'Found with or without the upgrade',
    'Today.',
  ]);
  expect(text(findings)).toMatch(/all: 6 uses in 1 file have this cause\. Also at .* and 2 more places;/);
});

test('a clean run is one line', () => {
  expect(text([])).toBe('No findings in 4 files of 1 project.\n');
});

test('hundreds of notes do not bury a warning', () => {
  const notes = Array.from({ length: 1200 }, () => run.finding(bark, { level: 'note' }));
  const findings = [run.finding(bark, { level: 'error' }), run.finding(bark), ...notes];
  const levels = (output) => [...output.matchAll(/^src.*: (\w+) some-rule/gm)].map(([, level]) => level);
  expect(levels(text(findings))).toEqual(['note', 'note', 'warning', 'error']);
  expect(text(findings)).toContain('... and 1,198 more some-rule notes. --all-notes shows them.');
  expect(text(findings)).toContain('1 error, 1 warning, 1,200 notes');
  expect(levels(text(findings, { allNotes: true }))).toHaveLength(1202);
  expect(formatStatistics(run.result(findings), {})).toMatch(/^ {3}1 {2}error .*\n {3}1 {2}warning .*\n1200 {2}note /);
});

test('the mark lines up under wide characters and tabs', () => {
  expect(text([run.finding(run.at('Wide.cs', '値'))])).toContain(`| int 名前    = 値;\n      | ${' '.repeat(14)}^^\n`);
});

test('a long line is cut around the finding', () => {
  const [, , source, mark] = text([run.finding(run.at('Long.cs', 'Target'))], { columns: 80 }).split('\n');
  expect(source.length).toBeLessThanOrEqual(80);
  expect(source).toMatch(/\| \.\.\.a+ Target b+\.\.\.$/);
  expect(mark.indexOf('^')).toBe(source.indexOf('Target'));
});

test('colour changes nothing but the colour', () => {
  const findings = [run.finding(bark)];
  expect(text(findings, { color: true })).toContain('\x1b[33m');
  expect(stripVTControlCharacters(text(findings, { color: true }))).toBe(text(findings));
});

test('prose wraps to the terminal', () => {
  const output = text([run.finding(bark, { message: 'word '.repeat(40).trim() })], { columns: 60 });
  expect(Math.max(...output.split('\n').map((line) => line.length))).toBeLessThanOrEqual(60);
  expect(output.match(/word/g)).toHaveLength(40);
});

describe('findings that point at each other', () => {
  const [dog, wide] = [run.at('Dog.cs', 'Bark'), run.at('Wide.cs', '値')];
  const pointing = (location, others, fields = {}) =>
    run.finding(location, { related: others.map((other) => ({ location: other, message: 'Other' })), ...fields });
  const places = (output) => [...output.matchAll(/^(\S+\.cs):.* some-rule/gm)].map(([, path]) => path);

  test('are shown once, and counted at both places', () => {
    const output = text([pointing(dog, [bark]), pointing(bark, [dog])]);
    expect(places(output)).toEqual(['Dog.cs']);
    expect(output).toContain('see: src/A.cs:3:7: Other (reported there too)');
    expect(output).toContain('the totals include 1 finding on the other side.\n\n2 warnings');
  });

  test('are shown once as a group of three', () => {
    const findings = [pointing(dog, [wide, bark]), pointing(wide, [dog, bark]), pointing(bark, [dog, wide])];
    expect(places(text(findings))).toEqual(['Dog.cs']);
  });

  test.each([
    ['names a further place', () => pointing(bark, [dog, wide])],
    ['does not point back', () => pointing(bark, [])],
    ['is more severe', () => pointing(bark, [dog], { level: 'error' })],
    ['has a fix', () => pointing(bark, [dog], { fixes: [{ title: 'Drop it', edits: [] }] })],
  ])('are both shown when the second %s', (_, second) => {
    expect(places(text([pointing(dog, [bark]), second()]))).toEqual(['Dog.cs', 'src/A.cs']);
  });
});

test.each([false, true])('at 80 columns, no line is left for the terminal to break (colour: %s)', (color) => {
  const path = 'src/Some Company.Some Product/Infrastructure/Extensions/Tricks.cs';
  const long = new MadeUpRun({ [path]: 'class A { void Bark() { } }' });
  const related = [
    { location: long.at(path, 'A'), message: 'Tricks.Bark(Dog, IReadOnlyList<string>, CancellationToken)' },
  ];
  const fixes = (unsafeBecause) => [{ title: 'Move it', edits: [], unsafeBecause }];
  const findings = [undefined, 'it is public'].map((why) =>
    long.finding(long.at(path, 'Bark'), { related, fixes: fixes(why) }),
  );
  const result = long.result(findings, {
    suppressedCount: 1200,
    baselinedCount: 3400,
    fileCount: 21000,
    projectCount: 300,
  });
  const print = (columns) => stripVTControlCharacters(formatText(result, { version: '1', color, columns }));
  expect(
    print(80)
      .split('\n')
      .filter((line) => line.length > 80),
  ).toEqual([]);
  expect(print(80).split(/\s+/)).toEqual(print(undefined).split(/\s+/));
  expect(print(80)).toContain(`${path}:1:16:\n  warning some-rule`);
});
