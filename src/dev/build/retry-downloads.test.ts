import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { RETRY_DOWNLOADS } from '../install/commands';
import { scratchFolders } from '../scratch/scratch';

const scratch = scratchFolders();

/** Runs a command that fails with npm's error `code` the first `failures` times. */
function runFailing(code, failures, stream = 'stderr') {
  const script = `
    const fs = require('node:fs');
    fs.appendFileSync('tries', '.');
    if (fs.statSync('tries').size > ${failures}) console.log('installed');
    else { process.${stream}.write('npm error code ${code}\\n'); process.exitCode = 3; }`;
  const cwd = scratch();
  const [command, ...args] = [...RETRY_DOWNLOADS, process.execPath, '-e', script];
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: 'utf8' });
  return { status, stdout, stderr, tries: readFileSync(join(cwd, 'tries')).length };
}

test.each(['stderr', 'stdout'])('a lost connection on %s is tried again, and only the last output shows', (stream) => {
  expect(runFailing('ECONNRESET', 2, stream)).toMatchObject({ status: 0, stdout: 'installed\n', tries: 3 });
});

test('any other failure is final', () => {
  expect(runFailing('ENOENT', 1)).toEqual({ status: 3, stdout: '', stderr: 'npm error code ENOENT\n', tries: 1 });
});

test('a connection that stays lost fails with the error of npm', () => {
  const stderr = expect.stringContaining('npm error code ETIMEDOUT');
  expect(runFailing('ETIMEDOUT', 99)).toMatchObject({ status: 3, stderr, tries: 5 });
});
