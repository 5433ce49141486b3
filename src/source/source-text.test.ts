import { mkdtempSync, rmSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { encode } from 'iconv-lite';
import { MAX_FILE_BYTES } from './limits';
import { decodeSource, editBytes, readSource } from './source-text';

const UNICODE = 'class Größe { string 名前 = "😀"; }\r\n';

describe.each(['utf8', 'utf16le', 'utf16be', 'utf32le', 'utf32be'])('%s', (encoding) => {
  test.each([true, false])('with a mark: %s', (hasBom) => {
    const bytes = encode(UNICODE, encoding, { addBOM: hasBom });
    expect(decodeSource(bytes)).toEqual({ text: UNICODE, encoding, hasBom });
    const edited = editBytes(bytes, [{ start: 0, end: 5, text: 'struct' }]);
    expect([...edited]).toEqual([...encode(UNICODE.replace('class', 'struct'), encoding, { addBOM: hasBom })]);
  });
});

test.each([
  ['windows-1252', '// Müller’s Größe – “café”…\nclass A { }'],
  ['windows-1252', '// don’t, won’t\nvar s = "caf\\"é\\"";'],
  ['windows-1251', '// Это русский текст\nclass A { }'],
  ['shift_jis', 'var s = "表";'],
  ['shift_jis', '// これはソースです\nvar s = "性能";'],
  ['gbk', '// 这是中文注释，请勿修改\nvar s = "用户淺";'],
  ['big5', '// 這是中文的說明\nvar s = "成功";'],
  ['euc-kr', '// 한글 주석입니다\nclass A { }'],
])('%s: %s', (encoding, text) => {
  expect(decodeSource(encode(text, encoding))).toEqual({ text, encoding, hasBom: false });
});

test('UTF-8 with a stray byte is still UTF-8', () => {
  const bytes = Buffer.concat([Buffer.from('// äöüß '), Buffer.of(0xa9)]);
  expect(decodeSource(bytes)).toMatchObject({ text: '// äöüß \udca9', encoding: 'utf8' });
});

test('a character that Shift-JIS can write in two ways is carried over as it was', () => {
  const line = Buffer.concat([
    encode('// 日本語の表示', 'shift_jis'),
    Buffer.of(0xed, 0x40, 0xfa, 0x5c),
    Buffer.from('\n'),
  ]);
  const { text, encoding } = decodeSource(line);
  expect(encoding).toBe('shift_jis');
  expect([...editBytes(line, [{ start: 0, end: text.length, text: `  ${text}` }])]).toEqual([32, 32, ...line]);
});

test('any text keeps its bytes, outside an edit and carried over in one', () => {
  const piece = fc.oneof(
    fc.constantFrom('class A', '\r\n', '\\', '"', 'é表').map((text) => [...Buffer.from(text)]),
    fc.constantFrom('shift_jis', 'gbk', 'big5').map((page) => [...encode('中文日本', page)]),
    fc.array(fc.integer({ min: 0x80, max: 0xff }), { maxLength: 3 }),
  );
  fc.assert(
    fc.property(fc.constantFrom('//', '\uFEFF//'), fc.array(piece), (start, pieces) => {
      const bytes = Buffer.concat([Buffer.from(start), Buffer.from(pieces.flat())]);
      const { text } = decodeSource(bytes);
      const expected = [...bytes, ...Buffer.from(' x')];
      expect([...editBytes(bytes, [{ start: text.length, end: text.length, text: ' x' }])]).toEqual(expected);
      expect([...editBytes(bytes, [{ start: 0, end: text.length, text: `${text} x` }])]).toEqual(expected);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('new text that the code page lacks is refused', () => {
  const bytes = encode('// café', 'windows-1252');
  expect(() => editBytes(bytes, [{ start: 0, end: 0, text: '名' }])).toThrow('(windows-1252)');
});

test('an empty file is empty text', () => {
  expect(decodeSource(new Uint8Array())).toEqual({ text: '', encoding: 'utf8', hasBom: false });
});

describe('a file that cannot be read is named with the cause', () => {
  const folder = mkdtempSync(join(tmpdir(), 'ecslint-source-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const numbers = Array.from({ length: 5000 }, (_, index) => index ** 3).join();

  test.each([
    ['missing', () => undefined, 'the file does not exist'],
    ['loop', (path) => symlinkSync(path, path), 'it is a loop of symbolic links'],
    ['folder', (path) => symlinkSync(folder, path), 'it is not a regular file'],
    [
      'program',
      (path) => writeFileSync(path, Buffer.from('MZ\x90\0\x03\0\0\0\x04\0\0\0\0\0\0\0', 'latin1')),
      'it is a binary file',
    ],
    ['zeros', (path) => writeFileSync(path, Buffer.alloc(100)), 'it is a binary file'],
    ['compressed', (path) => writeFileSync(path, gzipSync(numbers).subarray(10)), 'it is a binary file'],
    [
      'cut',
      (path) => writeFileSync(path, encode(UNICODE, 'utf16').subarray(0, -1)),
      'it ends in the middle of a character',
    ],
    [
      'large',
      (path) => {
        writeFileSync(path, '');
        truncateSync(path, MAX_FILE_BYTES + 1);
      },
      'it is larger than the limit of 32 MB',
    ],
  ])('%s', (name, create, cause) => {
    const path = join(folder, `${name}.cs`);
    create(path);
    expect(() => readSource(path)).toThrow(`${path}: ${cause}`);
  });
});
