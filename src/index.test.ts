import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from './core/package-root';
import { scratchFolders } from './dev/scratch/scratch';
import { ecslint } from './dev/testing/built-cli';
import { CLASH } from './dev/testing/clash';

const scratch = scratchFolders();

/** A project that has the built package installed. */
function project(files) {
  const folder = scratch({ ...CLASH, ...files });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(packageRoot(), join(folder, 'node_modules/ecslint'), 'junction');
  return folder;
}

function evaluate(expression) {
  const cwd = project({
    'use.mjs': `import { InputError, lint } from 'ecslint'; console.log(JSON.stringify(await ${expression}));`,
  });
  const { stdout, stderr } = spawnSync(process.execPath, ['use.mjs'], { cwd, encoding: 'utf8' });
  expect(stderr).toBe('');
  return { cwd, value: JSON.parse(stdout) };
}

test('lint() gives what --format json prints, and the exit code', () => {
  const { cwd, value } = evaluate('lint({ cache: false })');
  expect(value).toEqual({ ...JSON.parse(ecslint(cwd, ['-f', 'json']).stdout), exitCode: 1 });
});

test('it takes a config object, levels and unsaved text', () => {
  const source = JSON.stringify({ path: 'Tricks.cs', text: `\n${CLASH['Tricks.cs']}` });
  const { value } = evaluate(
    `lint({ cache: false, config: { rules: { ECSL003: 'off' } }, rules: { ECSL002: 'error' }, source: ${source} })`,
  );
  expect(value.findings).toMatchObject([{ level: 'error', location: { path: 'Tricks.cs', startLine: 4 } }]);
});

test('it fixes', () => {
  const { cwd, value } = evaluate("lint({ cache: false, fix: 'safe' })");
  expect(value.fixed).toEqual({ findings: 1, failed: 0, files: ['Tricks.cs'] });
  expect(readFileSync(join(cwd, 'Tricks.cs'), 'utf8')).toContain('extension(Dog dog)');
});

test.each(["{ paths: ['missing'] }", '{ paths: [] }', '{ config: { rule: {} } }', "{ fix: 'false' }", '{ jobs: 0 }'])(
  '%s is an InputError',
  (options) => {
    expect(evaluate(`lint(${options}).catch((error) => error instanceof InputError)`).value).toBe(true);
  },
);

test('its types stand alone, and catch a mistake', () => {
  const cwd = project({
    'use.mts': `import { lint, type LintFinding } from 'ecslint';
      export const findings: readonly LintFinding[] = (await lint({ config: { preset: 'strict' } })).findings;
      await lint({ fix: 'all' });`,
  });
  const tsc = [
    require.resolve('typescript/bin/tsc'),
    '--noEmit',
    '--strict',
    '--module',
    'nodenext',
    '--lib',
    'es2022',
    'use.mts',
  ];
  const { stdout } = spawnSync(process.execPath, tsc, { cwd, encoding: 'utf8' });
  expect(stdout.match(/^.*: error /gm)).toEqual(['use.mts(3,20): error ']);
});
