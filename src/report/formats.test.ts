import { MadeUpRun } from '../dev/testing/run-results';
import { FORMAT_NAMES, formatReport } from './format';

const run = new MadeUpRun({ 'src/A.cs': 'class A\n{ void Bark() { } }', 'Dog.cs': 'class Dog { }' });
const bark = run.at('src/A.cs', 'Bark');
const finding = run.finding(bark, {
  related: [{ location: run.at('Dog.cs', 'Dog'), message: 'Dog' }],
  fixes: [{ title: 'Rename', edits: [{ start: bark.start, end: bark.end, text: 'Yap' }] }],
});
const inSubfolder = run.result([finding], { cwd: '/repo/src' });
const format = (name, result = inSubfolder) => formatReport(name, result, { version: '1.2.3' });

test('concise paths start at the working folder', async () => {
  expect(await format('concise')).toBe('A.cs:2:8: warning: It is wrong. [some-rule]\n');
});

test('msbuild has absolute paths, and notes are not warnings', async () => {
  expect(await format('msbuild', run.result([finding, { ...finding, level: 'note' }]))).toBe(
    '/repo/src/A.cs(2,8): warning ECSL900: It is wrong. Mend it. (some-rule)\n' +
      '/repo/src/A.cs(2,8): info ECSL900: It is wrong. Mend it. (some-rule)\n',
  );
});

test('github paths start at the repository', async () => {
  expect(await format('github')).toBe(
    '::warning title=some-rule (ECSL900),file=src/A.cs,line=2,endLine=2,col=8,endColumn=12' +
      '::src/A.cs:2:8: It is wrong. Mend it.%0ADog: Dog.cs:1\n',
  );
});

test('github lists as text what it cannot annotate', async () => {
  const notes = Array.from({ length: 13 }, () => ({ ...finding, level: 'note' }));
  const output = await format('github', run.result([...notes, finding]));
  expect([/^::notice /gm, /^::warning /gm, /^src.*: note: /gm].map((line) => output.match(line).length)).toEqual([
    10, 1, 3,
  ]);
  expect(output).toContain('3 findings');
});

test('gitlab', async () => {
  expect(JSON.parse(await format('gitlab'))).toEqual([
    {
      description: 'It is wrong. Mend it.',
      check_name: 'some-rule',
      fingerprint: 'f1',
      severity: 'major',
      location: { path: 'src/A.cs', lines: { begin: 2, end: 2 } },
    },
  ]);
});

test('json', async () => {
  const region = { startLine: 2, startColumn: 8, endLine: 2, endColumn: 12 };
  const dog = { path: '../Dog.cs', startLine: 1, startColumn: 7, endLine: 1, endColumn: 10 };
  expect(JSON.parse(await format('json'))).toEqual({
    version: 1,
    unchecked: { razorFiles: [], files: [], partsOfFiles: [], projects: [], others: 0, unknownSdks: [] },
    failures: [],
    findings: [
      {
        rule: 'some-rule',
        code: 'ECSL900',
        level: 'warning',
        message: 'It is wrong.',
        advice: 'Mend it.',
        location: { path: 'A.cs', ...region },
        related: [{ message: 'Dog', location: dog }],
        fixes: [{ title: 'Rename', applicability: 'safe', edits: [{ ...region, text: 'Yap' }] }],
        fingerprint: 'f1',
      },
    ],
    notices: [],
    summary: { files: 2, projects: 1, errors: 0, warnings: 1, notes: 0, suppressed: 0, baselined: 0 },
  });
});

describe("users' text stays text", () => {
  const tricky = '::error::a,b%0A \x1b[2J\x9b\u202e ##[group]x ##vso[task.x]y\r\n::warning::z\u2028';
  const name = `${tricky}.cs`;
  const odd = new MadeUpRun({ [name]: `Bark /* ${tricky} */` });
  const location = odd.at(name, 'Bark');
  const words = {
    message: tricky,
    advice: tricky,
    related: [{ location, message: tricky }],
    fixes: [{ title: tricky, edits: [] }],
  };
  const result = odd.result([odd.finding(location, words)], { notices: [{ kind: 'summary', message: tricky }] });

  test.each(FORMAT_NAMES)('%s', async (formatName) => {
    const output = await format(formatName, result);
    expect(output).not.toMatch(/[^\n -~]|##(vso)?\[/);
    expect(output.match(/^\s*::/gm) ?? []).toHaveLength(formatName === 'github' ? 1 : 0);
  });

  test('and JSON still holds it exactly', async () => {
    const [{ message, location: place }] = JSON.parse(await format('json', result)).findings;
    expect([message, place.path]).toEqual([tricky, name]);
  });

  test('and a path cannot add a property to an annotation', async () => {
    expect(await format('github', result)).toContain('file=%3A%3Aerror%3A%3Aa%2Cb%250A ');
  });
});
