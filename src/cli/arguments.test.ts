import { parseArguments } from './arguments';

test('flags and paths mix in any order, and a switch takes no path', () => {
  const argv = [
    '--fix',
    'a.cs',
    '-f',
    'json',
    '--rule',
    'a=off',
    '007',
    '--rule=b=note',
    '--no-cache',
    '-j2',
    '--',
    '--odd.cs',
  ];
  expect(parseArguments(argv)).toEqual({
    paths: ['a.cs', '007', '--odd.cs'],
    flags: { fix: true, format: 'json', rule: ['a=off', 'b=note'], cache: false, jobs: '2' },
  });
});

test('the last of a repeated flag wins', () => {
  const argv = ['-f', 'json', '--format', 'sarif', '--no-config', '-c', 'x', '--color', '--no-color'];
  expect(parseArguments(argv).flags).toEqual({ format: 'sarif', config: 'x', color: false });
  expect(parseArguments(['-c', 'x', '--no-config']).flags).toEqual({ config: false });
});

test.each([
  ['--fromat json', 'unknown flag "--fromat". Did you mean "--format"?'],
  ['--lang-version 12', 'Did you mean "--language-version"?'],
  ['-z', 'unknown flag "-z". `ecslint --help` lists the flags.'],
  ['--format sariff', 'Did you mean "sarif"?'],
  ['--fail-on x', 'Use one of: error, warning, note, never.'],
  ['--output', '--output needs a value'],
  ['--output --fix', '--output needs a value'],
  ['--no-output', '--output needs a value'],
  ['--fix=yes', '--fix takes no value'],
  ['--jobs 0', 'not a whole number of 1 or more'],
  ['--prune-baseline --no-baseline', 'cannot be used with --no-baseline'],
  ['--write-baseline b --changed-since main', 'cannot be used with'],
  ['--diff -f sarif', 'both need standard output'],
  ['--stdin-filename a.cs --fix', 'cannot be fixed in place'],
  ['--stdin-filename a.cs b.cs', 'takes no other paths'],
  ['-', 'give --stdin-filename'],
])('%s is refused', (line, message) => {
  expect(() => parseArguments(line.split(' '))).toThrow(message);
});
