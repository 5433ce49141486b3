import { readdirSync, readFileSync, realpathSync, statSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { packageRoot } from '../../core/package-root';
import { thisMachine } from '../pack/runtimes';
import { scratchFolders, writeFiles } from '../scratch/scratch';
import { ecslint } from '../testing/built-cli';
import { CLASH } from '../testing/clash';
import { attempt, succeed } from './commands';
import { printed, printedFile } from './printed';
import { ONE_SOUND_WORKER, WORKER_PROBE } from './worker-probe';

const scratch = scratchFolders();
const FEED = join(scratch(), 'feed');
const home = join(scratch({ 'my home/probe.cjs': WORKER_PROBE }), 'my home');
const commands = scratch();
// A home of its own keeps NuGet from taking a package of the same version from an earlier run.
const env = {
  HOME: home,
  DOTNET_CLI_HOME: home,
  NUGET_PACKAGES: join(home, 'packages'),
  XDG_CACHE_HOME: join(home, 'cache'),
  PATH: `${home}/.dotnet/tools:${commands}`,
};

function type(cwd, command, more = {}) {
  return attempt(cwd, ['/bin/sh', '-c', command], { ...env, ...more });
}

function expectToPass(cwd, command) {
  return succeed(cwd, ['/bin/sh', '-c', command], env);
}

beforeAll(() => {
  const pack = printed('docs/install.md', 'npm run pack:dotnet', { FEED });
  succeed(packageRoot(), ['sh', '-c', `${pack} --runtime ${thisMachine().id}`]);

  const dotnetFolder = dirname(realpathSync(succeed(home, ['sh', '-c', 'command -v dotnet']).trim()));
  for (const name of readdirSync('/usr/bin').filter((each) => !/^(node|nodejs|ecslint|dotnet|dnx)$/.test(each)))
    symlinkSync(join('/usr/bin', name), join(commands, name));
  for (const name of ['dotnet', 'dnx']) symlinkSync(join(dotnetFolder, name), join(commands, name));
  expect(type(home, 'command -v node').status).not.toBe(0);

  expectToPass(dirname(FEED), printed('README.md', 'dotnet tool install'));
});

test('the README installs as the manual does', () => {
  expect(printed('README.md', 'dotnet tool install')).toBe(
    printed('docs/install.md', 'dotnet tool install -g', { FEED: 'feed' }),
  );
});

test('installed for all projects, it prints what the checkout does, with workers and then from the cache', () => {
  const sample = join(packageRoot(), 'fixtures/sample');
  const { stdout } = ecslint(sample, ['--preset', 'strict', '--upgrade-to', 'net10.0']);
  const lint = 'ecslint --preset strict --upgrade-to net10.0 --jobs 2';
  const probe = { NODE_OPTIONS: `--require "${home}/probe.cjs"` };
  const cache = join(home, 'cache/ecslint');
  // A run that cannot use the cache writes this file anew.
  const writtenAt = () =>
    statSync(
      join(
        cache,
        readdirSync(cache).find((name) => name.endsWith('-cache')),
      ),
    ).mtimeMs;

  expect(stdout).toContain('shadowed-extension');
  expect(type(sample, lint, probe)).toEqual({ status: 1, stdout, stderr: expect.stringContaining(ONE_SOUND_WORKER) });
  const first = writtenAt();
  expect(type(sample, lint)).toEqual({ status: 1, stdout, stderr: '' });
  expect(writtenAt()).toEqual(first);
});

test('it has the rule pages, both parsers, the code pages and the licences', () => {
  const page = readFileSync(join(packageRoot(), 'docs/rules/shadowed-extension.md'), 'utf8');
  expect(expectToPass(home, 'ecslint --explain ECSL002')).toBe(page);

  const folder = scratch({
    ...CLASH,
    'Tricks.cs': Buffer.from(CLASH['Tricks.cs'].replace('{ }', '{ } // \xcf\xb8\xf1\xe8\xea'), 'latin1'),
  });
  expect(type(folder, 'ecslint', { ECSLINT_PARSER: 'wasm' }).stdout).toContain('// Пёсик');
  const native = type(folder, 'ecslint --no-cache', { ECSLINT_PARSER: 'native' });
  expect(native).toEqual({ status: 1, stdout: expect.stringContaining('// Пёсик'), stderr: '' });

  const tool = dirname(realpathSync(join(home, '.dotnet/tools/ecslint')));
  const licences = readFileSync(join(tool, '../../../LICENSES.txt'), 'utf8');
  for (const name of ['Node.js', 'zod', ...readdirSync(join(tool, 'node_modules'))])
    expect(licences).toMatch(new RegExp(`^${name} \\d`, 'm'));
  expect(licences).toContain('Node.js is licensed for use as follows');
  expect(licences).toContain('catalog-data/frameworks.bin');
});

test('from a tool manifest, it fixes', () => {
  const folder = scratch({ ...CLASH, 'Dog.cs': 'class Dog { }' });
  expectToPass(folder, printed('docs/install.md', 'dotnet tool install --local', { FEED }));
  expectToPass(folder, `${printed('docs/install.md', 'dotnet ecslint')} --fix`);
  expect(readFileSync(join(folder, 'Tricks.cs'), 'utf8')).toContain('extension(Dog dog)');
});

test('dnx runs it', () => {
  const run = type(scratch(CLASH), printed('docs/install.md', 'dnx ', { FEED }), { NUGET_PACKAGES: scratch() });
  expect(run).toMatchObject({ status: 1, stdout: expect.stringContaining('warning shadowed-extension') });
});

test("Azure Pipelines' step fails on a finding, and leaves the report", () => {
  const staging = scratch();
  const step = printed('docs/ci.md', 'dotnet dnx', {
    '$(ECSLINT_FEED)': FEED,
    '$(Build.ArtifactStagingDirectory)': staging,
  });
  expect(type(scratch(CLASH), step).status).toBe(1);
  expect(JSON.parse(readFileSync(join(staging, 'ecslint.sarif'), 'utf8')).runs[0].results).not.toEqual([]);
});

describe('the MSBuild recipe', () => {
  const folder = scratch();
  const project = (frameworks, more = '') =>
    `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>${frameworks}</PropertyGroup>${more}</Project>`;
  const build = () => type(folder, 'dotnet build App -m:1 --disable-build-servers -tl:off -v:q --source .');
  // MSBuild prints each diagnostic again at the end, so only its count tells of repeats.
  const diagnosticsOf = ({ stdout }) =>
    [...new Set(stdout.split('\n'))].filter((line) => /: (warning|error) /.test(line));

  beforeAll(() => {
    const one = '<TargetFramework>net10.0</TargetFramework>';
    const two = '<TargetFrameworks>net10.0;net10.0-windows</TargetFrameworks>';
    writeFiles(folder, {
      'Directory.Build.targets': printedFile('docs/ci.md', 'xml'),
      'Empty/Empty.csproj': project(one),
      'App/App.csproj': project(two, '<ItemGroup><ProjectReference Include="../Empty/Empty.csproj" /></ItemGroup>'),
      'App/Dog.cs': CLASH['Dog.cs'],
      'App/Tricks.cs': CLASH['Tricks.cs'],
    });
  });

  test('warns once for two frameworks, and passes a project without C#', () => {
    const run = build();
    expect(diagnosticsOf(run)).toEqual([expect.stringContaining(`${folder}/App/Tricks.cs(3,24): warning ECSL002: `)]);
    expect(run).toMatchObject({ status: 0, stdout: expect.stringContaining(' 1 Warning(s)') });
  });

  test('fails the build on an error', () => {
    writeFiles(folder, { '.ecslintrc': '{ "rules": { "shadowed-extension": "error" } }' });
    expect(build()).toMatchObject({ status: 1, stdout: expect.stringContaining('Tricks.cs(3,24): error ECSL002: ') });
  });
});
