import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../core/package-root';
import { runAction } from '../action/action';
import { scratchFolders } from '../scratch/scratch';
import { ecslint } from '../testing/built-cli';
import { CLASH } from '../testing/clash';
import { attempt, cloneWorkingTree, RETRY_DOWNLOADS, succeed } from './commands';

const scratch = scratchFolders();
const NO_COMPILER = { CC: '/no/compiler', CXX: '/no/compiler' };
const SAMPLE = JSON.parse(readFileSync(join(packageRoot(), 'package.json'), 'utf8'))
  .scripts.sample.split(' ')
  .slice(2);
const clone = scratch();
let tarball;
let expected;

beforeAll(() => {
  cloneWorkingTree(clone);
  const folder = scratch();
  const packed = succeed(clone, [...RETRY_DOWNLOADS, 'npm', 'pack', '--pack-destination', folder]);
  tarball = join(folder, packed.trim().split('\n').at(-1));
  expected = ecslint(clone, SAMPLE).stdout;
  expect(expected).toContain('shadowed-extension');
});

function install(scope, source, flags, env) {
  const folder = scratch({ 'package.json': '{}' });
  const where = scope === 'global' ? ['-g', '--prefix', folder] : [];
  succeed(folder, [...RETRY_DOWNLOADS, 'npm', 'install', '--no-audit', ...where, ...flags, source], env);
  return { folder, bin: join(folder, scope === 'global' ? 'bin' : 'node_modules/.bin', 'ecslint') };
}

function expectToWork(bin, env) {
  const run = attempt(clone, [bin, '--cache-dir', scratch(), ...SAMPLE], env);
  expect(run).toEqual({ status: 0, stdout: expected, stderr: '' });
}

test('the tarball, locally: both back ends, the API, the rule pages and the schema', () => {
  const { folder, bin } = install('local', tarball, []);
  for (const ECSLINT_PARSER of ['native', 'wasm']) expectToWork(bin, { ECSLINT_PARSER });
  const script =
    'require("ecslint").lint({ cwd: process.argv[1], cache: false }).then((r) => console.log(r.summary.warnings))';
  expect(succeed(folder, ['node', '-e', script, scratch(CLASH)])).toBe('1\n');
  expect(succeed(folder, [bin, '--explain', 'ECSL002'])).toContain('```csharp');
  succeed(folder, [bin, '--init']);
  const [, schema] = /"\$schema": "(.*)"/.exec(readFileSync(join(folder, '.ecslintrc'), 'utf8'));
  expect(existsSync(join(folder, schema))).toBe(true);
});

// Compiling the native parser is slow, so only the test above does it.
test.each([
  ['the tarball with -g', 'global', () => tarball, []],
  ['the tarball with --ignore-scripts', 'local', () => tarball, ['--ignore-scripts']],
  ['a git URL', 'local', () => `git+file://${clone}`, []],
  ['a git URL with -g', 'global', () => `git+file://${clone}`, []],
  [
    "a git URL with newer pre-commit's command",
    'global',
    () => `git+file://${clone}`,
    ['--allow-git=root', '--install-links'],
  ],
])('%s, without a compiler', (_, scope, source, flags) => {
  expectToWork(install(scope, source(), flags, NO_COMPILER).bin);
});

test('the action installs itself in a fresh clone', () => {
  const fresh = scratch();
  cloneWorkingTree(fresh);
  expect(runAction(fresh, scratch(CLASH), {})).toMatchObject({
    status: 1,
    outputs: expect.stringContaining('sarif-file='),
  });
});
