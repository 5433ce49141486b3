import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { packageRoot } from '../../core/package-root';
import { runAction } from '../action/action';
import { scratchFolders } from '../scratch/scratch';
import { ecslint } from '../testing/built-cli';
import { CLASH, SILENT_DOG } from '../testing/clash';
import { attempt, cloneWorkingTree, RETRY_DOWNLOADS, succeed, USER_PATH } from './commands';
import { printed } from './printed';
import { linkToolchain, NEWEST, OLDEST } from './toolchains';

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

test('the tarball, locally: both back ends, the API, the rule pages, the schema and the licences', () => {
  const { folder, bin } = install('local', tarball, []);
  for (const ECSLINT_PARSER of ['native', 'wasm']) expectToWork(bin, { ECSLINT_PARSER });
  const script =
    'require("ecslint").lint({ cwd: process.argv[1], cache: false }).then((r) => console.log(r.summary.warnings))';
  expect(succeed(folder, ['node', '-e', script, scratch(CLASH)])).toBe('1\n');
  expect(succeed(folder, [bin, '--explain', 'ECSL002'])).toContain('```csharp');
  succeed(folder, [bin, '--init']);
  const [, schema] = /"\$schema": "(.*)"/.exec(readFileSync(join(folder, '.ecslintrc'), 'utf8'));
  expect(existsSync(join(folder, schema))).toBe(true);
  const licences = readFileSync(join(folder, 'node_modules/ecslint/dist/THIRD-PARTY-LICENSES.txt'), 'utf8');
  expect(licences).toContain('catalog-data/frameworks.bin');
});

// Compiling the native parser is slow, so only the test above does it.
test.each([
  ['the tarball with --ignore-scripts', 'local', () => tarball, ['--ignore-scripts']],
  ['a git URL with -g, but without --install-links', 'global', () => `git+file://${clone}`, ['--allow-git=root']],
])('%s, without a compiler', (_, scope, source, flags) => {
  expectToWork(install(scope, source(), flags, NO_COMPILER).bin);
});

const printedGitInstall = (scope, url) =>
  printed('docs/install.md', `npm install ${scope} --allow-git`, { 'file:///path/to/ecslint': url });

describe.each([OLDEST, NEWEST])('as the docs print it, on Node.js $node and npm $npm', (toolchain) => {
  const commands = scratch();
  const env = {
    ...NO_COMPILER,
    PATH: `${commands}:${USER_PATH}`,
    XDG_CACHE_HOME: scratch(),
    npm_config_audit: 'false',
  };
  const type = (cwd, command, more) => succeed(cwd, [...RETRY_DOWNLOADS, 'sh', '-c', command], { ...env, ...more });

  function expectGlobalInstallToWork(cwd, command) {
    const prefix = scratch();
    type(cwd, command, { npm_config_prefix: prefix });
    expectToWork(join(prefix, 'bin/ecslint'), env);
  }

  beforeAll(() => {
    linkToolchain(toolchain, commands);
    expect(type(commands, 'node -v && npm -v')).toBe(`v${toolchain.node}\n${toolchain.npm}\n`);
  });

  // This is also the command of pre-commit 4.6.2.
  test('a clone, for all projects', () => {
    expectGlobalInstallToWork(scratch(), printedGitInstall('-g', `file://${clone}`));
  });

  test('a clone, into one repository, where npx fixes', () => {
    const folder = scratch({ ...CLASH, 'Dog.cs': SILENT_DOG, 'package.json': '{}' });
    type(folder, printedGitInstall('--save-dev', `file://${clone}`));
    type(folder, printed('docs/install.md', 'npx --no'));
    expect(readFileSync(join(folder, 'Tricks.cs'), 'utf8')).toContain('extension(Dog dog)');
  });

  test('the tarball', () => {
    expectGlobalInstallToWork(dirname(tarball), printed('docs/install.md', 'npm install -g ./'));
  });
});

test.each(['README.md', 'docs/ci.md'])('%s installs from git with the flags that were tried', (page) => {
  const upToUrl = (command) => command.replace(/"?git\+.*/, '');
  expect(upToUrl(printed(page, 'npm install -g'))).toBe(upToUrl(printedGitInstall('-g', '')));
});

test('the action installs itself in a fresh clone', () => {
  const fresh = scratch();
  cloneWorkingTree(fresh);
  expect(runAction(fresh, scratch(CLASH), {})).toMatchObject({
    status: 1,
    outputs: expect.stringContaining('sarif-file='),
  });
});
