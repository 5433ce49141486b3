import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { applyEdits } from '../../core/edit';
import { scratchFolders } from '../scratch/scratch';
import { warningsOf } from '../testing';
import { KEEP_ORDER, migrateFiles, projectFile } from './migrate-files';

const folderWith = scratchFolders();
const CLASSIC = 'static class A\n{\n    // Coût\n    static int Half(this int n) => n / 2;\n}\n';
const MOVED =
  'static class A\n{\n    extension(int n)\n    {\n        // Coût\n        int Half() => n / 2;\n    }\n}\n';
const crlf = (text) => text.replaceAll('\n', '\r\n');
const fixed = async (text, more = {}, options = {}) =>
  (await migrateFiles({ 'A.cs': text, ...more }, options)).files['A.cs'];
const withBytes = (text, bytes) => Buffer.from(text.replace('û', bytes), 'latin1');

test.each([
  ['UTF-8 with a byte order mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['CRLF', (text) => Buffer.from(crlf(text))],
  ['CR', (text) => Buffer.from(text.replaceAll('\n', '\r'))],
  ['UTF-16LE', (text) => Buffer.from(`\ufeff${crlf(text)}`, 'utf16le')],
  ['UTF-16BE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ['Windows-1252, with bytes that it leaves undefined', (text) => withBytes(crlf(text), '\xfb\x81\x8d\x85\x9d')],
  ['Shift JIS', (text) => withBytes(text, '\x95\x5c\x8e\xa6')],
  ['UTF-8 with a byte order mark and a stray byte', (text) => withBytes(`\xef\xbb\xbf${text}`, '\xfb')],
])('--fix and --diff keep %s', async (_, encode) => {
  const written = await migrateFiles({ 'A.cs': encode(CLASSIC) });
  expect(warningsOf(written.result)).toEqual([]);
  expect(written.files['A.cs'].toString('latin1')).toBe(encode(MOVED).toString('latin1'));

  const { result, files } = await migrateFiles({ 'A.cs': encode(CLASSIC) }, { fix: 'diff' });
  expect(files['A.cs']).toEqual(encode(CLASSIC));
  const cwd = folderWith(files);
  execFileSync('git', ['apply'], { cwd, input: result.fixed.patch, stdio: 'pipe' });
  expect(readFileSync(join(cwd, 'A.cs'))).toEqual(encode(MOVED));
});

test("a finding's edits give the text that --fix writes", async () => {
  const { result } = await migrateFiles({ 'A.cs': CLASSIC }, { fix: undefined });
  expect(applyEdits(CLASSIC, result.findings[0].fixes[0].edits)).toBe(MOVED);
});

test('moves methods in a file that has no code under some symbols', async () => {
  const inDebug = (text) => `#if DEBUG\n${text}#endif\n`;
  expect((await fixed(inDebug(CLASSIC))).toString()).toBe(inDebug(MOVED));
});

test('moves methods in a file that has a directive and members that the compiler adds', async () => {
  const rest = 'delegate void Bell();\n#if DEBUG\nrecord Note(int Pitch);\n#endif\n';
  expect((await fixed(CLASSIC + rest)).toString()).toBe(MOVED + rest);
});

test.each([
  ['a header', '// Generated from A.lathe by the Lathe tool.\n', {}],
  ['a template beside it', '', { 'A.tt': '<#@ output extension=".cs" #>' }],
])('leaves a file alone that %s marks as generated, unless .editorconfig denies that', async (_, header, more) => {
  expect((await fixed(header + CLASSIC, more)).toString()).toBe(header + CLASSIC);
  const denied = { ...more, '.editorconfig': '[A.cs]\ngenerated_code = false\n' };
  expect((await fixed(header + CLASSIC, denied)).toString()).toBe(header + MOVED);
});

test('.editorconfig decides the brace, and the indentation where the file shows none', async () => {
  const config = '[*.cs]\nindent_style = tab\ncsharp_new_line_before_open_brace = methods\n';
  const text = await fixed('static class A\n{\nstatic int Half(this int n) => n / 2;\n}\n', {
    '.editorconfig': config,
  });
  expect(text.toString()).toBe('static class A\n{\nextension(int n) {\n\tint Half() => n / 2;\n}\n}\n');
});

describe('a method that alone would upset the build', () => {
  const text = (...members) => `static class A\n{\n${members.join('\n\n').replace(/^(?=.)/gm, '    ')}\n}\n`;
  const CLASS = text(
    'static int A1(this int n) => n;',
    'static int A2(this int n) => 0;',
    'static int A3(this int n) => n;',
  );
  const strict = { 'Project.csproj': projectFile('<AnalysisMode>Minimum</AnalysisMode>') };
  const block = (...members) => `extension(int n)\n{\n${members.map((member) => `    ${member}`).join('\n\n')}\n}`;

  test('stays while the others move', async () => {
    expect((await fixed(CLASS, strict)).toString()).toBe(
      text(block('int A1() => n;', 'int A3() => n;'), 'static int A2(this int n) => 0;'),
    );
  });

  test('parts them with keepOrder', async () => {
    expect((await fixed(CLASS, strict, KEEP_ORDER)).toString()).toBe(
      text(block('int A1() => n;'), 'static int A2(this int n) => 0;', block('int A3() => n;')),
    );
  });

  test('joins them with --unsafe-fixes', async () => {
    expect((await fixed(CLASS, strict, { unsafeFixes: true })).toString()).toBe(
      text(block('int A1() => n;', 'int A3() => n;', 'int A2() => 0;')),
    );
    expect((await fixed(CLASS, strict, { ...KEEP_ORDER, unsafeFixes: true })).toString()).toBe(
      text(block('int A1() => n;', 'int A2() => 0;', 'int A3() => n;')),
    );
  });
});
