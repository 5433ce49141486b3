import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { RULES } from '../../rules';
import { applyEdits } from '../core/edit';
import { LineMap } from '../core/line-map';
import { packageRoot } from '../core/package-root';
import { scratchFolders } from '../dev/scratch/scratch';
import { BIN, cleanEnvironment, ecslint } from '../dev/testing/built-cli';
import { CLASH, SILENT_DOG } from '../dev/testing/clash';
import { FORMAT_NAMES } from '../report/format';
import { FLAGS } from './flags';

const scratch = scratchFolders();
const clash = scratch(CLASH);
const read = (folder, name) => readFileSync(join(folder, name), 'utf8');

describe('exit codes', () => {
  test.each([
    [[], 1],
    [['--fail-on', 'error'], 0],
    [['--fail-on', 'never', '--rule', 'ECSL002=error'], 0],
    [['--rule', 'shadowed-extension=off'], 0],
    [['--rule', 'shadowed-extension=off', '--fail-on', 'note'], 1],
    [['--ignore', 'Tricks.cs'], 0],
  ])('%j gives %i', (args, status) => {
    expect(ecslint(clash, args)).toMatchObject({ status, stderr: '' });
  });

  test.each([
    [['missing'], 'missing'],
    [['--rule', 'shadowd-extension=off'], 'Did you mean "shadowed-extension"?'],
    [['--rule', 'ECSL002'], 'is not NAME=LEVEL'],
    [['--config', 'missing.json'], 'error: missing.json: the config file does not exist'],
    [['--framework', 'nett8'], 'nett8'],
    [['--upgrade-to', 'ten'], 'ten'],
    [['--output', 'Dog.cs'], 'refusing to overwrite Dog.cs'],
    [['--output', 'Dog.cs/report.sarif'], 'cannot write the report'],
    [['--explain', 'ECSL0002'], 'Did you mean "ECSL002"?'],
  ])('%j gives 2 and the cause', (args, cause) => {
    const { status, stdout, stderr } = ecslint(clash, args);
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toContain(cause);
    expect(stderr).not.toContain('bug in ecslint');
  });

  test('a folder with no C# gives 2', () => {
    expect(ecslint(scratch({ 'notes.txt': '' }), []).status).toBe(2);
  });

  test('a closed pipe changes nothing', () => {
    const classes = Array.from(
      { length: 600 },
      (_, n) => `static class E${n} { public static void M${n}(this int x) { } }`,
    );
    const cwd = scratch({ ...CLASH, 'Many.cs': classes.join('\n') });
    const script = '"$0" "$1" --no-cache --all-notes | head -c 1; exit "${PIPESTATUS[0]}"';
    const options = { cwd, env: cleanEnvironment(), encoding: 'utf8' };
    expect(spawnSync('bash', ['-c', script, process.execPath, BIN], options)).toMatchObject({ status: 1, stderr: '' });
  });
});

describe('output', () => {
  test.each(FORMAT_NAMES)('%s is the same in a file, with text on the terminal', (format) => {
    const output = join(scratch(), 'new/report');
    const printed = ecslint(clash, ['--format', format]).stdout;
    expect(printed).toContain('shadowed-extension');
    expect(ecslint(clash, ['--format', format, '--output', output]).stdout).toContain('1 warning, 1 note in 2 files');
    expect(readFileSync(output, 'utf8')).toBe(printed);
  });

  test("the file's extension picks the format", () => {
    const folder = scratch(CLASH);
    ecslint(folder, ['-o', 'report.sarif']);
    expect(JSON.parse(read(folder, 'report.sarif')).version).toBe('2.1.0');
  });

  test('--quiet leaves out notes, unless they fail the run', () => {
    expect(ecslint(clash, ['-q']).stdout).not.toContain('note');
    expect(ecslint(clash, ['-q', '--fail-on', 'note']).stdout).toContain('note');
  });

  test('--statistics', () => {
    expect(ecslint(clash, ['--statistics']).stdout).toMatch(
      /^1 +warning +ECSL002 +shadowed-extension\n1 +note +ECSL003 /,
    );
  });

  test('standard input stands in for a file', () => {
    const lint = (input) => ecslint(clash, ['--stdin-filename', 'Tricks.cs', '-f', 'concise'], { input });
    expect(lint(`\n\n${CLASH['Tricks.cs']}`).stdout).toContain('Tricks.cs:5:24: warning');
    expect(lint('class Other { }')).toMatchObject({ status: 0, stdout: '' });
  });
});

describe('fixes', () => {
  const tricks =
    '\ufeff// 😀\r\nstatic class A\r\n{\r\n\t/* 😀 */ public static int One(this int x) => x;\r\n}\r\n\r\n' +
    'static class B\r\n{\r\n\tpublic static int Two(this string x) => 2;\r\n}';
  const files = { ...CLASH, 'Dog.cs': SILENT_DOG, 'Tricks.cs': tricks };
  const fixed = () => {
    const folder = scratch(files);
    expect(ecslint(folder, ['--fix'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Fixed 2 findings in 1 file.'),
    });
    return read(folder, 'Tricks.cs');
  };

  test('those in the SARIF give the bytes of --fix', () => {
    const lines = new LineMap(tricks.slice(1));
    const [{ results }] = JSON.parse(ecslint(scratch(files), ['-f', 'sarif']).stdout).runs;
    const edits = results
      .flatMap(({ fixes }) => fixes[0].artifactChanges[0].replacements)
      .map(({ deletedRegion: region, insertedContent }) => ({
        start: lines.lineStart(region.startLine) + region.startColumn,
        end: lines.lineStart(region.endLine) + region.endColumn,
        text: insertedContent.text,
      }));
    expect(applyEdits(tricks, edits)).toBe(fixed());
  });

  test('--diff writes nothing, and its patch gives the bytes of --fix', () => {
    const cwd = scratch(files);
    const { stdout, stderr } = ecslint(cwd, ['--diff']);
    expect(stderr).toContain('The patch fixes 2 findings in 1 file.');
    expect(read(cwd, 'Tricks.cs')).toBe(tricks);
    expect(spawnSync('git', ['apply'], { cwd, input: stdout, env: cleanEnvironment() }).status).toBe(0);
    expect(read(cwd, 'Tricks.cs')).toBe(fixed());
  });

  test('one that cannot be written gives 2', () => {
    const cwd = scratch(files);
    const noRoom = 'trap "" XFSZ; ulimit -f 0; exec "$0" "$1" --no-cache --fix';
    const run = spawnSync('bash', ['-c', noRoom, process.execPath, BIN], {
      cwd,
      env: cleanEnvironment(),
      encoding: 'utf8',
    });
    expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining('Tricks.cs') });
    expect(read(cwd, 'Tricks.cs')).toBe(tricks);
  });
});

describe('config files', () => {
  const mark = 'require("fs").writeFileSync("ran", ""); module.exports = { failOn: "never" };';

  test("no code of the repository's runs", () => {
    const scripts = ['.ecslintrc.js', 'ecslint.config.cjs', '.config/config.js', '.config/config.cjs', 'imported.js'];
    const meta = '{ "cosmiconfig": { "searchPlaces": ["imported.js"] } }';
    for (const more of [
      {},
      { '.ecslintrc': '$import: imported.js' },
      { '.config/ecslintrc': '{}', 'package.json': meta },
    ]) {
      const folder = scratch({ ...CLASH, ...Object.fromEntries(scripts.map((name) => [name, mark])), ...more });
      expect(ecslint(folder, []).status).toBe('.ecslintrc' in more ? 2 : 1);
      expect(existsSync(join(folder, 'ran'))).toBe(false);
    }
  });

  test.each([
    ['rules.cjs', mark],
    ['rules.mjs', 'export default await Promise.resolve({ failOn: "never" });'],
  ])('%s runs when --config names it', (name, script) => {
    expect(ecslint(scratch({ ...CLASH, [name]: script }), ['--config', name])).toMatchObject({ status: 0, stderr: '' });
  });

  test('--init writes a config that changes nothing, once', () => {
    const folder = scratch(CLASH);
    const settings = () => JSON.parse(ecslint(folder, ['--print-config', 'Dog.cs']).stdout);
    const before = settings();
    expect(ecslint(folder, ['--init']).status).toBe(0);
    expect(settings()).toEqual({ ...before, configFile: '.ecslintrc' });
    expect(ecslint(folder, ['--init'])).toMatchObject({ status: 2, stderr: expect.stringContaining('already here') });
  });

  test('.ecslintrc.example loads, and shows every key of the schema', () => {
    const example = read(packageRoot(), '.ecslintrc.example');
    const { stdout } = ecslint(packageRoot(), ['-c', '.ecslintrc.example', '--print-config', 'tests/A.Legacy.cs']);
    expect(JSON.parse(stdout)).toMatchObject({ ignored: true, rules: { 'shadowed-extension': { level: 'note' } } });
    const schema = JSON.parse(read(packageRoot(), 'dist/config.schema.json'));
    expect([...example.matchAll(/^ {2}(?:\/\/ )?"(.+?)":/gm)].map(([, key]) => key)).toEqual(
      Object.keys(schema.properties),
    );
  });
});

describe('help', () => {
  test('--list-rules fits 80 columns, and keeps every word', () => {
    const { stdout } = ecslint(clash, ['--list-rules'], { env: { COLUMNS: '80' } });
    expect(stdout.split('\n').filter((line) => line.length > 80)).toEqual([]);
    for (const { summary } of RULES) expect(stdout.replace(/\s+/g, ' ')).toContain(summary);
  });

  test('--help names every flag', () => {
    const { stdout } = ecslint(clash, ['--help']);
    for (const name of FLAGS.keys()) expect(stdout).toMatch(new RegExp(`--(no-)?${name}\\b`));
  });

  test('--version', () => {
    expect(ecslint(clash, ['--version']).stdout).toBe(`${JSON.parse(read(packageRoot(), 'package.json')).version}\n`);
  });

  test('--list-rules', () => {
    const { stdout } = ecslint(clash, ['--list-rules']);
    for (const { code, name } of RULES) expect(stdout).toContain(`${code}  ${name}`);
    expect(JSON.parse(ecslint(clash, ['--list-rules', '-f', 'json']).stdout)).toHaveLength(RULES.length);
  });

  test('--explain shows the page', () => {
    expect(ecslint(clash, ['--explain', 'ecsl002']).stdout).toContain('```csharp');
  });
});
