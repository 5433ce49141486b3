import { RULES } from '../../rules';
import { bodyOf } from '../binding/bodies';
import * as extract from '../declarations/extract';
import { scratchFolders } from '../dev/scratch/scratch';
import { CLASH } from '../dev/testing/clash';
import { probeRule } from '../dev/testing/probe-rules';
import { main } from './main';

jest.mock('../declarations/extract', () => {
  const actual = jest.requireActual('../declarations/extract');
  return { ...actual, extractDeclarations: jest.fn(actual.extractDeclarations) };
});

const scratch = scratchFolders();
const project = (framework) => CLASH['App.csproj'].replace('net10.0', framework);
const CLEAN = { '.git/HEAD': '', 'App/App.csproj': project('net10.0'), 'App/Fine.cs': 'class Fine { }' };
const BROKEN_FILE = { 'App/Cut.cs': 'class Cut { void M( }' };
const BROKEN_PROJECT = { 'Odd/Odd.csproj': '<Project', 'Odd/Odd.cs': 'class Odd { }' };
const RAZOR = { 'App/Page.razor': '<p/>', 'App/View.cshtml': '<p/>' };
const readsBodies = probeRule({ checkFile: (file) => file.members.forEach((member) => bodyOf(member)) });

async function lint(files, args = [], rules = [...RULES, readsBodies]) {
  const printed = { stdout: '', stderr: '' };
  const to = (name) => ({ write: (text) => void (printed[name] += text) });
  const terminal = { cwd: scratch(files), env: {}, stdout: to('stdout'), stderr: to('stderr') };
  const status = await main(rules, ['--no-cache', '--jobs=1', ...args], terminal);
  return { status, ...printed };
}

describe('what was not checked', () => {
  test.each([
    ['2 Razor files', RAZOR, { razorFiles: ['App/Page.razor', 'App/View.cshtml'] }],
    ['1 skipped file', BROKEN_FILE, { files: ['App/Cut.cs'] }],
    ['parts of 1 file', { 'App/Half.cs': 'class Half { void M() { int = = ; } }' }, { partsOfFiles: ['App/Half.cs'] }],
    ['1 skipped project', BROKEN_PROJECT, { projects: ['Odd/Odd.csproj'] }],
    ['1 other input (see the warnings)', { 'Directory.Build.props': '<Project' }, { others: 1 }],
  ])('%s: said, and fails only with --fail-on-skipped', async (words, files, unchecked) => {
    const line = `Not checked: ${words}.`;
    expect(await lint({ ...CLEAN, ...files })).toMatchObject({ status: 0, stdout: expect.stringContaining(line) });
    const { status, stdout, stderr } = await lint({ ...CLEAN, ...files }, ['--fail-on-skipped', '-f', 'json']);
    expect([status, stderr]).toEqual([2, expect.stringContaining(line)]);
    expect(JSON.parse(stdout)).toMatchObject({ unchecked, failures: ['skipped-input'] });
  });

  test('SARIF and GitHub say it too', async () => {
    const [invocation] = JSON.parse((await lint({ ...CLEAN, ...RAZOR }, ['-f', 'sarif'])).stdout).runs[0].invocations;
    expect(invocation).toEqual({
      executionSuccessful: true,
      toolExecutionNotifications: [{ level: 'note', message: { text: 'Not checked: 2 Razor files.' } }],
    });
    const { stdout } = await lint({ ...CLEAN, ...RAZOR }, ['-f', 'github']);
    expect(stdout).toBe('::notice title=ecslint::Not checked: 2 Razor files.\n');
  });

  test('what is ignored, or outside the paths, is not missed', async () => {
    const files = { ...CLEAN, ...RAZOR, ...BROKEN_FILE };
    const clear = { status: 0, stdout: 'No findings in 1 file of 1 project.\n' };
    expect(await lint({ ...files, ...BROKEN_PROJECT }, ['--fail-on-skipped', 'App/Fine.cs'])).toMatchObject(clear);
    const ignoring = ['--fail-on-skipped', '--ignore', '{*.razor,*.cshtml,Cut.cs,Odd}'];
    expect(await lint({ ...files, ...BROKEN_PROJECT }, ignoring)).toMatchObject(clear);
  });

  test('an unknown SDK is named, and skips no input', async () => {
    const files = { ...CLEAN, 'App/App.csproj': project('net10.0').replace('Microsoft.NET.Sdk', 'Pets.Sdk/1.0.0') };
    const words = /The SDK Pets.Sdk is unknown, so what it adds to 1 project was not checked/;
    expect(await lint(files, ['--fail-on-skipped'])).toMatchObject({ status: 0, stdout: expect.stringMatching(words) });
  });
});

describe('a run that checks nothing', () => {
  const LEFT_OUT = {
    '.ecslintrc': 'ignore: [Old.cs]',
    'Left/Left.csproj': project('net10.0'),
    'Left/Old.cs': 'class Old { }',
    'Left/Form.Designer.cs': 'class Form { }',
    'Left/obj/Out.cs': 'class Out { }',
  };
  test.each([
    [['App/Cut.cs'], 2],
    [['Odd/Odd.cs'], 2],
    [['Left'], 2],
    [['Left/Old.cs', 'App/Cut.cs'], 2],
    [['Left/Old.cs', 'Left/Form.Designer.cs', 'Left/obj/Out.cs'], 0],
    [['Left/Left.csproj'], 0],
  ])('on %j gives %i', async (paths, status) => {
    const run = await lint({ ...CLEAN, ...BROKEN_FILE, ...BROKEN_PROJECT, ...LEFT_OUT }, ['--fail-on=never', ...paths]);
    expect(run).toMatchObject({ status, stdout: expect.stringMatching(/^No file was checked/) });
    expect(run.stderr.includes('error: no C# file could be checked')).toBe(status === 2);
  });
});

describe('an internal error gives 2', () => {
  const crash = () => {
    throw new TypeError('oops');
  };

  test.each(['checkFile', 'checkSolution'])('in %s, and the other findings stand', async (step) => {
    const { status, stdout } = await lint(
      CLASH,
      ['-f', 'sarif', '--fail-on=never'],
      [...RULES, probeRule({ [step]: crash })],
    );
    const [{ invocations, results }] = JSON.parse(stdout).runs;
    expect([status, invocations[0].executionSuccessful, results.length]).toEqual([2, false, 2]);
    expect(invocations[0].toolExecutionNotifications).toContainEqual(
      expect.objectContaining({ level: 'error', message: { text: expect.stringContaining('oops') } }),
    );
  });

  test('in reading a file, also one that only supplies declarations', async () => {
    extract.extractDeclarations.mockImplementationOnce(crash);
    expect(await lint({ ...CLEAN, 'App/A.cs': 'class A { }' }, ['App/Fine.cs'])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/A.cs.*oops.*a bug in ecslint left code unchecked/s),
    });
  });
});

describe('an upgrade', () => {
  const files = { ...CLEAN, 'Lib/Lib.csproj': project('net8.0'), 'Lib/Lib.cs': 'class Lib { }' };
  test.each([
    [['net10'], 'Compared 1 project before and after the upgrade to net10.0. It does not change 1 other project.'],
    [['NET10', 'Lib'], 'Compared 1 project before and after the upgrade to net10.0.\n'],
    [['10', 'App'], 'The upgrade to net10.0 changes no project, so nothing was compared.'],
    [['net48'], 'The upgrade to net48 changes no project'],
    [['net10.0', '--rule=upgrade-rebinding=off'], 'Compared 0 projects'],
  ])('to %j says how much it compared', async (args, words) => {
    expect(await lint(files, ['--upgrade-to', ...args])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(words),
    });
  });

  test('counts files outside any project', async () => {
    const args = ['--framework=net8', '--upgrade-to=net9', '-f', 'json'];
    const { upgrade } = JSON.parse((await lint({ 'A.cs': 'class A { }' }, args)).stdout);
    expect(upgrade).toMatchObject({ framework: 'net9.0', comparedProjects: 0, comparedLooseFiles: 1 });
  });
});

test('a folder of nothing but generated code is no failure', async () => {
  const files = { 'App.csproj': project('net10.0'), 'Made.g.cs': 'class Made { }' };
  expect(await lint(files)).toMatchObject({ status: 0, stderr: '' });
  expect((await lint({ ...files, 'Cut.cs': 'class Cut { void M( }' })).status).toBe(2);
});
