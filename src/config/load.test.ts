import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../core/notice';
import { scratchFolders } from '../dev/scratch/scratch';
import { loadSettings } from './load';

const scratch = scratchFolders();
const words = { summary: 'Summary', description: 'Description', help: 'Help', fix: 'none' };
const shadowed = { ...words, name: 'shadowed-extension', code: 'ECSL002', level: 'warning', preset: 'recommended' };
const unmarked = {
  ...words,
  name: 'unmarked-enum',
  code: 'ECSL005',
  level: 'note',
  preset: 'strict',
  options: { names: { description: 'Names', default: ['A'] }, limit: { description: 'Limit', default: 3 } },
};

async function load(files, { cwd = '.', ...input } = {}) {
  const root = scratch({ '.git/HEAD': '', ...files });
  const settings = await loadSettings({ cwd: join(root, cwd), rules: [shadowed, unmarked], ...input });
  const at = (path) => join(root, path);
  return { settings, at, level: (rule, path = 'A.cs') => settings.ruleSetting(rule, at(path)).level };
}

const rc = (config) => ({ '.ecslintrc': JSON.stringify(config) });
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

describe('finding and reading the file', () => {
  test('without one, the recommended preset applies', async () => {
    const { settings, level } = await load({});
    expect([level(shadowed), level(unmarked), settings.failOn('/A.cs')]).toEqual(['warning', 'off', 'warning']);
    expect([settings.mayBeEnabled(shadowed), settings.mayBeEnabled(unmarked)]).toEqual([true, false]);
  });

  test.each([
    ['.ecslintrc', '// Why.\n{ "preset": "strict", /* and */ }'],
    ['.ecslintrc', '\ufeff{\r\n\t"preset": "strict"\r\n}'],
    ['.ecslintrc', utf16('{ "preset": "strict" }')],
    ['.ecslintrc', utf16('preset: strict').swap16()],
    ['.ecslintrc', Buffer.from('# Gr\xf6\xdfe\npreset: strict', 'latin1')],
    ['.ecslintrc', 'preset: strict\nignore:\n# - old/\nrules:\n  ECSL002: off'],
    ['.ecslintrc', '{ preset: strict }'],
    ['.ecslintrc.json', '{ "preset": "strict" }'],
    ['.ecslintrc.yml', '\ufeffpreset: strict'],
    ['.config/ecslintrc.yaml', 'preset: strict'],
    ['package.json', '{ "ecslint": { "preset": "strict" } }'],
    ['package.json', utf16('{ "ecslint": { "preset": "strict" } }')],
  ])('%s, form %#', async (name, content) => {
    const { settings, at, level } = await load({ [name]: content });
    expect([settings.configFile, level(unmarked)]).toEqual([at(name), 'note']);
  });

  test.each(['', '// Nothing yet.', '# Nothing yet.'])('%j is an empty config', async (content) => {
    const { settings, at } = await load({ '.ecslintrc': content });
    expect(settings.configFile).toBe(at('.ecslintrc'));
  });

  test('a package.json that only depends on ecslint is not a config', async () => {
    const { level } = await load({
      'package.json': '{ "devDependencies": { "ecslint": "1" } }',
      ...rc({ preset: 'strict' }),
    });
    expect(level(unmarked)).toBe('note');
  });

  test('the search starts at what is linted, climbs, and stops at the repository', async () => {
    const files = { '.ecslintrc': '', 'a/.ecslintrc': '', 'a/b/B.cs': '', 'c/C.cs': '', 'inner/.git': '' };
    const found = async (input) => {
      const { settings, at } = await load(files, input);
      return settings.configFile?.slice(at('').length + 1);
    };
    expect(await found({ paths: ['a/b/B.cs'] })).toBe('a/.ecslintrc');
    expect(await found({ paths: ['a/b/B.cs', 'c'] })).toBe('.ecslintrc');
    expect(await found({ cwd: 'c' })).toBe('.ecslintrc');
    expect(await found({ cwd: 'inner' })).toBeUndefined();
    expect(await found({ configFile: false })).toBeUndefined();
  });

  test('a script that nobody named is not run, and the user is told', async () => {
    const script = 'require("fs").writeFileSync(__filename + ".ran", ""); module.exports = {};';
    const names = ['.ecslintrc.js', '.ecslintrc.cjs', 'ecslint.config.js', '.config/ecslintrc.js'];
    const { settings, at } = await load(Object.fromEntries(names.map((name) => [name, script])));
    expect(names.filter((name) => existsSync(at(`${name}.ran`)))).toEqual([]);
    expect(settings.notices.map(({ path }) => path).sort()).toEqual(names.map(at).sort());
  });
});

describe('faults name the file and the cause', () => {
  const laughs = [...'abcdefghij'].map(
    (key, index, keys) => `${key}: &${key} [${Array(9).fill(index ? `*${keys[index - 1]}` : 'x')}]`,
  );
  test.each([
    ['{ "rule": {} }', 'unknown key "rule". Did you mean "rules"?'],
    ['{ "exclude": [] }', 'Did you mean "ignore"?'],
    ['{ "$import": "./evil.js" }', 'unknown key "$import"'],
    [
      '{ "rules": { "shadow-extension": "off" } }',
      'rules: unknown rule "shadow-extension". Did you mean "shadowed-extension"?',
    ],
    ['{ "rules": { "qqqqqqqqqqqq": "off" } }', '--list-rules'],
    ['{ "rules": { "ECSL002": "warn" } }', 'rules.shadowed-extension: unknown level "warn". Did you mean "warning"?'],
    ['{ "rules": { "ECSL002": { "severity": "off" } } }', 'Did you mean "level"?'],
    ['{ "rules": { "ECSL005": { "options": { "name": [] } } } }', 'unknown option "name". Did you mean "names"?'],
    ['{ "rules": { "ECSL005": { "options": { "limit": "3" } } } }', 'options.limit: expected a number.'],
    ['{ "overrides": [{ "rules": {} }] }', 'overrides[0].files: expected a list.'],
    ['{ "ignore": "old" }', 'ignore: expected a list.'],
    ['{ "defines": ["A;B"] }', 'defines[0]: expected one preprocessor symbol'],
    ['{ "languageVersion": "new" }', 'expected a C# version'],
    ['[]', 'expected an object'],
    ['{\n  "preset": "strict"\n  "rules": {}\n}', ':3:3: not valid JSON: comma expected'],
    ['rules:\n  a: [', 'not valid YAML'],
    ['a: !!js/function "function () {}"', 'not valid YAML'],
    [laughs.join('\n'), 'at most 100000 values'],
    [`ignore: ['${'*a'.repeat(25)}']`, 'may have * at most 5 times'],
    [`ignore: ['${'**/a/'.repeat(25)}']`, 'may have ** at most 5 times'],
    [`ignore: ['${'{a,b}'.repeat(40)}']`, 'at most 1000 alternatives'],
    [`ignore: [${'a'.repeat(70_000)}]`, 'at most 4000 characters'],
    ['a: &a [*a]', 'at most 20 levels'],
    [`{ "a": ${'['.repeat(100_000)}`, 'at most 20 levels'],
    [`#${'x'.repeat(1_000_001)}`, 'at most 1000000 characters'],
  ])('case %#', async (content, message) => {
    const error = await load({ '.ecslintrc': content }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain('.ecslintrc');
    expect(error.message).toContain(message);
  });

  test.each([
    [{ configFile: 'missing.json' }, 'missing.json: the config file does not exist'],
    [{ ruleLevels: { shadowed: 'off' } }, 'Did you mean "shadowed-extension"?'],
    [{ ruleLevels: { ECSL002: 'none' } }, 'Did you mean "off"?'],
    [{ defines: ['A=1'] }, '"A=1" is not a preprocessor symbol'],
    [{ languageVersion: 'new' }, '"new" is not a C# version'],
  ])('%j', async (input, message) => {
    await expect(load({}, input)).rejects.toThrow(message);
  });
});

describe('levels and options', () => {
  test('later layers win', async () => {
    const files = {
      ...rc({ rules: { ecsl002: 'error' }, overrides: [{ files: 'tests', rules: { ECSL002: 'note' } }] }),
      'tests/old/.editorconfig': '[*.cs]\ndotnet_diagnostic.ECSL002.severity = none',
    };
    const paths = ['A.cs', 'tests/A.cs', 'tests/old/A.cs'];
    const { level } = await load(files);
    expect(paths.map((path) => level(shadowed, path))).toEqual(['error', 'note', 'off']);
    const flagged = await load(files, { ruleLevels: { ECSL002: 'warning' } });
    expect(paths.map((path) => flagged.level(shadowed, path))).toEqual(['warning', 'warning', 'warning']);
  });

  test('options merge over their defaults, and a level alone keeps them', async () => {
    const overrides = [{ files: ['B.cs'], rules: { ECSL005: 'error' } }];
    const { settings, at } = await load(rc({ rules: { ECSL005: { options: { limit: 9 } } }, overrides }));
    expect(settings.ruleSetting(unmarked, at('B.cs'))).toEqual({ level: 'error', options: { names: ['A'], limit: 9 } });
    expect(settings.mayBeEnabled(unmarked)).toBe(true);
  });

  test('flags win over the file, and lists add up', async () => {
    const config = { defines: ['A'], framework: 'net8.0', languageVersion: 7.3, failOn: 'note' };
    const { settings, at } = await load(rc(config), { defines: ['B'], failOn: 'never' });
    expect(settings).toMatchObject({ defines: ['A', 'B'], framework: 'net8.0', languageVersion: '7.3' });
    expect(settings.failOn(at('A.cs'))).toBe('never');
  });
});

describe('patterns', () => {
  test.each([
    [['old'], 'src/old/A.cs', true],
    [['old/'], 'older/A.cs', false],
    [['/old'], 'src/old/A.cs', false],
    [['./src\\old\\'], 'src/old/A.cs', true],
    [['src/*.cs'], 'src/old/A.cs', false],
    [['*.{g,gen}.cs'], '.hidden/A.gen.cs', true],
    [['Copy (2)', 'C++'], 'Copy (2)/A.cs', true],
    [['Copy (2)', 'C++'], 'C++/A.cs', true],
    [['caf\u00e9'], 'cafe\u0301/A.cs', true],
    [['old', '!Keep.cs'], 'old/Keep.cs', false],
    [['*.cs'], '../Linked.cs', true],
    [['src/*.cs'], '../src/A.cs', false],
    [['../common'], '../common/A.cs', true],
  ])('%j on %s', async (ignore, path, isIgnored) => {
    const { settings, at } = await load(rc({ ignore }));
    expect(settings.isIgnored(at(path))).toBe(isIgnored);
  });

  test('those of a file in .config start at the folder above', async () => {
    const { settings, at } = await load({ '.config/ecslintrc': 'ignore: [/old]' });
    expect(settings.isIgnored(at('old/A.cs'))).toBe(true);
  });
});

describe('.editorconfig and .globalconfig', () => {
  const key = 'dotnet_diagnostic.ECSL002.severity';
  test.each([
    [{ '.editorconfig': `[*.cs]\n${key} = error` }, 'error'],
    [{ '.editorconfig': `[*.{cs,vb}]\r\n${key.toUpperCase()}=Suggestion # why` }, 'note'],
    [{ '.editorconfig': utf16(`root = true\nnot a property\n= x\n[*]\nempty =\n${key}: silent`) }, 'off'],
    [{ '.editorconfig': '[*]\ndotnet_diagnostic.shadowed-extension.severity = none' }, 'off'],
    [{ '.editorconfig': `[*.vb]\n${key} = none` }, 'warning'],
    [{ '.editorconfig': `[src/**.cs]\n${key} = none` }, 'off'],
    [{ '.editorconfig': `[*]\n${key} = none`, 'src/.editorconfig': `[*]\n${key} = default` }, 'warning'],
    [{ '.editorconfig': `[*]\n${key} = none`, 'src/.editorconfig': 'root = true' }, 'warning'],
    [{ '.globalconfig': `is_global = true\n${key} = error` }, 'error'],
    [{ '.globalconfig': `${key} = error`, '.editorconfig': `[*]\n${key} = none` }, 'off'],
    [{ '.globalconfig': `global_level = 200\n${key} = error`, 'src/.globalconfig': `${key} = none` }, 'error'],
  ])('case %#', async (files, expected) => {
    expect((await load(files)).level(shadowed, 'src/A.cs')).toBe(expected);
  });

  test.each([
    ['*.{cs}', 'A.cs', true],
    ['{*.cs}', 'src/A.cs', true],
    ['{src}/**.{cs}', 'src/deep/A.cs', true],
    ['*.{vb,{cs}}', 'A.cs', true],
    ['*.{{cs,vb}}', 'A.cs', true],
    ['A{}.cs', 'A.cs', true],
    ['A{1..3}.{cs}', 'A2.cs', true],
    ['A\\{x\\}.cs', 'Ax.cs', false],
    ['*.{vb}', 'A.cs', false],
  ])('the section [%s] on %s', async (section, path, matches) => {
    for (const folder of ['plain', 'odd [1] {a,b} {c} (2) +(x)']) {
      const { level } = await load({ [`${folder}/.editorconfig`]: `[${section}]\n${key} = error` });
      expect(level(shadowed, `${folder}/${path}`)).toBe(matches ? 'error' : 'warning');
    }
  });

  test('a global config that a project names applies to its sources alone', async () => {
    const files = { 'eng/all.globalconfig': `is_global = true\n${key} = error`, 'eng/plain.ini': `${key} = none` };
    const { settings, at, level } = await load(files);
    settings.addGlobalConfigs([...Object.keys(files), 'missing'].map(at), [at('A.cs')]);
    expect([level(shadowed, 'A.cs'), level(shadowed, 'B.cs')]).toEqual(['error', 'warning']);
  });

  test('a section past a limit is skipped with a warning, and a long ordinary one is not', async () => {
    const many = Array.from({ length: 60 }, (_, index) => `**/*.x${index}`);
    const content = `[{${many},*.cs}]\n${key} = error\n[{1..99999999}]\n${key} = none`;
    const { settings, level } = await load({ '.editorconfig': content });
    expect(level(shadowed)).toBe('error');
    expect(settings.notices).toMatchObject([{ message: expect.stringContaining('line 3: the section was skipped') }]);
  });

  test('an unknown severity changes nothing, with a warning', async () => {
    const { settings, level } = await load({ '.editorconfig': `[*]\n${key} = off` });
    expect(level(shadowed)).toBe('warning');
    expect(settings.notices).toMatchObject([{ message: 'line 2: unknown severity "off". Did you mean "none"?' }]);
  });

  test('the sources of a file are those that apply to it', async () => {
    const { settings, at } = await load({ '.editorconfig': '[*]\na = outer', 'x/.globalconfig': 'b = inner' });
    expect(settings.editorConfigSources(at('x/A.cs'))).toMatch(/outer.*inner/);
    expect(settings.editorConfigSources(at('A.cs'))).not.toContain('inner');
  });

  test('a subfolder can turn a rule on', async () => {
    const { settings, at } = await load({ 'api/.editorconfig': '[*]\ndotnet_diagnostic.ECSL005.severity = warning' });
    expect(settings.mayBeEnabled(unmarked, [at('A.cs')])).toBe(false);
    expect(settings.mayBeEnabled(unmarked, [at('A.cs'), at('api/B.cs')])).toBe(true);
  });

  test('other properties are passed on as written', async () => {
    const { settings, at } = await load({
      '.editorconfig': '[*]\nIndent_Size = 2\nx = All:Warning\ny = 1\n[*.cs]\ny = unset',
    });
    expect(Object.fromEntries(settings.editorConfig(at('A.cs')))).toEqual({
      indent_size: '2',
      tab_width: '2',
      x: 'All:Warning',
    });
  });
});
