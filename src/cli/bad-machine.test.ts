import { spawnSync } from 'node:child_process';
import { lstatSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolders } from '../dev/scratch/scratch';
import { BIN, cleanEnvironment, ecslint } from '../dev/testing/built-cli';
import { CLASH } from '../dev/testing/clash';

const scratch = scratchFolders();
const inShell = (cwd, script, ...args) =>
  spawnSync('bash', ['-c', script, process.execPath, BIN, '--no-cache', ...args], {
    cwd,
    env: cleanEnvironment(),
    encoding: 'utf8',
  });
const contentsOf = (folder) => readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]);

test.each([[['--init']], [['-o', 'new.sarif']], [['-o', 'old.sarif']], [['--write-baseline', 'new.json']]])(
  '%j leaves all as it was on a full disk',
  (args) => {
    const folder = scratch({ ...CLASH, 'old.sarif': 'The last report.' });
    const before = contentsOf(folder);
    const run = inShell(folder, 'trap "" XFSZ; ulimit -f 0; exec "$0" "$@"', ...args);
    expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining('EFBIG') });
    expect(contentsOf(folder)).toEqual(before);
  },
);

test('--output writes through a symbolic link, and to an open stream', () => {
  const folder = scratch({ ...CLASH, 'real.txt': '' });
  symlinkSync('real.txt', join(folder, 'link.txt'));
  ecslint(folder, ['-o', 'link.txt']);
  expect(lstatSync(join(folder, 'link.txt')).isSymbolicLink()).toBe(true);
  expect(readFileSync(join(folder, 'real.txt'), 'utf8')).toContain('shadowed-extension');
  inShell(folder, '{ "$0" "$@"; echo later >&3; } 3>> log.txt', '-o', '/dev/fd/3');
  expect(readFileSync(join(folder, 'log.txt'), 'utf8')).toMatch(/shadowed-extension.*later/s);
});

test.each([
  ['18.20.4', 2],
  ['20.18.3', 2],
  ['20.19.0', 0],
  ['21.7.3', 2],
  ['22.2.0', 2],
  ['22.3.0', 0],
  ['24.0.0', 0],
])('Node %s gives %i', (version, status) => {
  const cwd = scratch({ 'pose.js': `Object.defineProperty(process.versions, 'node', { value: '${version}' });` });
  const run = spawnSync(process.execPath, ['-r', './pose.js', BIN, '--version'], { cwd, encoding: 'utf8' });
  const refusal = `ecslint: error: this is Node.js ${version}. ecslint needs 20.19, or 22.3 or later.\n`;
  expect(run).toMatchObject({ status, stderr: status === 0 ? '' : refusal });
});

test('a damaged installation gives 2, and no stack', () => {
  const cwd = scratch({ 'bin/ecslint.js': readFileSync(BIN), 'dist/launch.js': 'const cut = (' });
  const run = spawnSync(process.execPath, ['bin/ecslint.js'], { cwd, encoding: 'utf8' });
  expect(run).toMatchObject({ status: 2, stderr: expect.stringMatching(/^ecslint: error: .*does not start.*\n$/) });
});
