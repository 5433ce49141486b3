import { isUtf8 } from 'node:buffer';
import type { Stats } from 'node:fs';
import { applyEdits, type Edit } from '../core/edit';
import { InputError } from '../core/notice';
import { readRegularFile } from '../core/regular-file';
import { guessCodePage } from './code-pages';
import { type Codec, STRAY_BYTE, UTF8, WIDE_CODECS, type WideCodec } from './codec';
import { MAX_FILE_BYTES } from './limits';

export interface SourceText {
  /** Without the byte order mark. */
  readonly text: string;
  /** `utf8`, `utf16le`, `utf16be`, `utf32le`, `utf32be`, or a code page such as `windows-1252`. */
  readonly encoding: string;
  readonly hasBom: boolean;
}

const BOM = '\uFEFF';
const UTF8_BOM = Buffer.from(BOM);
/** How many bytes at the start tell wide text and binary data from the rest. */
const SAMPLE_SIZE = 4096;
const CONTROL_CHARACTER = /[^\t-\r -\xff]/;
const LAST_CODE_POINT = 0x10ffff;
const READ_FAILURES: Readonly<Record<string, string>> = {
  ENOENT: 'the file does not exist',
  EACCES: 'permission to read it was denied',
  ELOOP: 'it is a loop of symbolic links',
};

/** Throws an `InputError` for bytes that are not text. */
export function decodeSource(bytes: Uint8Array): SourceText {
  const { text, codec, hasBom } = decode(bytes);
  return { text, encoding: codec.name, hasBom };
}

/** Throws an `InputError` that names the file when it is missing, unreadable or too large. `known` saves a `stat`. */
export function readBytes(path: string, known?: Stats): Uint8Array {
  try {
    return readRegularFile(path, MAX_FILE_BYTES, known);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(`${path}: ${READ_FAILURES[code] ?? message}`);
  }
}

export function readIfPossible(path: string): Uint8Array | undefined {
  try {
    return readBytes(path);
  } catch {
    return undefined;
  }
}

export function readSource(path: string): SourceText {
  const bytes = readBytes(path);
  try {
    return decodeSource(bytes);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
}

/**
 * Applies edits in the file's own encoding. Whatever text they leave or carry over keeps its bytes. Throws an
 * `InputError` if the encoding lacks a new character.
 */
export function editBytes(original: Uint8Array, edits: readonly Edit[]): Uint8Array {
  const { text, codec, hasBom } = decode(original);
  const edited = (hasBom ? BOM : '') + applyEdits(text, edits);
  const bytes = codec.encode(edited);
  if (codec.decode(bytes) === edited) return bytes;
  throw new InputError(`the new text cannot be written in the file's encoding (${codec.name})`);
}

function decode(input: Uint8Array): { text: string; codec: Codec; hasBom: boolean } {
  const bytes = Buffer.from(input.buffer, input.byteOffset, input.byteLength);
  const wide = wideCodecOf(bytes);
  if (isBinary(bytes, wide)) throw new InputError('it is a binary file, not text');
  if (wide && bytes.length % wide.unitSize !== 0) {
    throw new InputError(`it ends in the middle of a character (${wide.name})`);
  }
  const codec = wide ?? narrowCodecOf(bytes);
  // Leaving the mark out of the string lets the engine store ASCII text in one byte a character.
  const mark = codec === UTF8 ? UTF8_BOM : wide?.encode(BOM);
  const start = mark?.equals(bytes.subarray(0, mark.length)) ? mark.length : 0;
  return { text: codec.decode(bytes.subarray(start)), codec, hasBom: start > 0 };
}

/** Without a mark, UTF-16 and UTF-32 show in the zero bytes of their ASCII characters. */
function wideCodecOf(bytes: Buffer): WideCodec | undefined {
  const sample = bytes.subarray(0, SAMPLE_SIZE);
  if (bytes[0]! < 0xfe && !sample.includes(0)) return undefined;
  const possible = WIDE_CODECS.filter((codec) => bytes.length >= codec.unitSize && holdsCodePoints(codec, bytes));
  const marked = possible.find((codec) => codec.readUnit(bytes, 0) === BOM.charCodeAt(0));
  return (
    marked ??
    possible.find((codec) => {
      const units = unitsOf(codec, sample);
      return units.filter((unit) => unit >= 9 && unit < 0x7f).length * 4 >= units.length;
    })
  );
}

function holdsCodePoints(codec: WideCodec, bytes: Buffer): boolean {
  if (codec.unitSize === 2) return true;
  for (let offset = 0; offset + codec.unitSize <= bytes.length; offset += codec.unitSize) {
    const unit = codec.readUnit(bytes, offset);
    if (unit > LAST_CODE_POINT || (unit >= 0xd800 && unit <= 0xdfff)) return false;
  }
  return true;
}

function unitsOf(codec: WideCodec, bytes: Buffer): number[] {
  const length = Math.floor(bytes.length / codec.unitSize);
  return Array.from({ length }, (_, index) => codec.readUnit(bytes, index * codec.unitSize));
}

function narrowCodecOf(bytes: Buffer): Codec {
  if (isUtf8(bytes) || bytes.toString('utf8', 0, 3) === BOM) return UTF8;
  // UTF-8 into which someone pasted a few bytes of a code page is still UTF-8.
  const others = UTF8.decode(bytes).replace(/[\0-\x7f]+/g, '');
  return others.replace(STRAY_BYTE, '').length * 4 >= others.length * 3 ? UTF8 : guessCodePage(bytes);
}

/** Two NULs in a row are the compiler's own test. Compressed data has few of those, but many control characters. */
function isBinary(bytes: Buffer, wide: WideCodec | undefined): boolean {
  const sample = bytes.subarray(0, SAMPLE_SIZE);
  if (!wide && !CONTROL_CHARACTER.test(sample.toString('latin1'))) return false;
  const units = wide ? unitsOf(wide, sample) : sample;
  let controls = 0;
  for (let index = 0; index < units.length; index++) {
    const unit = units[index]!;
    if (unit >= 0x20 || (unit >= 0x09 && unit <= 0x0d)) continue;
    if (unit === 0 && units[index + 1] === 0) return true;
    controls++;
  }
  return controls > 2 && controls * 20 > units.length;
}
