import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { applyEdits, type Edit } from '../core/edit';
import { InputError } from '../core/notice';
import { decode, encode, guessCodePage } from './encodings';

export interface SourceText {
  /** Without the byte order mark. */
  readonly text: string;
  readonly encoding: string;
  readonly hasBom: boolean;
}

/** The largest generated files in real repositories are a third of this. */
export const MAX_FILE_BYTES = 32 * 1024 * 1024;
const SNIFFED_BYTES = 1024;
const MARKS: readonly (readonly [string, Buffer])[] = [
  ['utf8', Buffer.from([0xef, 0xbb, 0xbf])],
  ['utf32le', Buffer.from([0xff, 0xfe, 0, 0])],
  ['utf32be', Buffer.from([0, 0, 0xfe, 0xff])],
  ['utf16le', Buffer.from([0xff, 0xfe])],
  ['utf16be', Buffer.from([0xfe, 0xff])],
];
const READ_FAILURES: Readonly<Record<string, string>> = {
  ENOENT: 'the file does not exist', EACCES: 'permission to read it was denied', ELOOP: 'it is a loop of symbolic links',
};

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

function markOf(buffer: Buffer): readonly [string, Buffer] | undefined {
  return MARKS.find(([, mark]) => mark.equals(buffer.subarray(0, mark.length)));
}

/** Source is mostly ASCII, so in UTF-16 most of every second byte is zero. */
function unmarkedUtf16(buffer: Buffer): string | undefined {
  const sample = buffer.subarray(0, SNIFFED_BYTES);
  if (!sample.includes(0)) return undefined;
  const [even, odd] = [0, 1].map((parity) => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length) as [number, number];
  if (Math.max(even, odd) < sample.length / 4 || Math.min(even, odd) > sample.length / 20) return undefined;
  return odd > even ? 'utf16le' : 'utf16be';
}

/** Throws an `InputError` for bytes that are not text. */
export function decodeSource(bytes: Uint8Array): SourceText {
  const [marked, mark] = markOf(asBuffer(bytes)) ?? [];
  const body = asBuffer(bytes).subarray(mark?.length ?? 0);
  let encoding = marked ?? unmarkedUtf16(body) ?? 'utf8';
  if (encoding === 'utf8' && !isUtf8(body)) encoding = guessCodePage(body);
  if (/^utf(16|32)/.test(encoding) && body.length % 2 !== 0) throw new InputError(`it ends in the middle of a character (${encoding})`);
  const text = decode(body, encoding);
  // The compiler's own test for a binary file is two NUL characters in a row.
  // eslint-disable-next-line no-control-regex
  if (text.includes('\0\0') || (text.slice(0, SNIFFED_BYTES).match(/[\0-\x08\x0e-\x19]/g)?.length ?? 0) > 8) {
    throw new InputError('it is a binary file, not text');
  }
  return { text, encoding, hasBom: mark !== undefined };
}

/** Throws an `InputError` that names the file when it is missing, unreadable or too large. */
export function readBytes(path: string): Uint8Array {
  try {
    const status = statSync(path);
    if (!status.isFile()) throw new Error('it is not a regular file');
    if (status.size > MAX_FILE_BYTES) throw new Error(`it is larger than the limit of ${MAX_FILE_BYTES / 1024 / 1024} MB`);
    return readFileSync(path);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(`${path}: ${READ_FAILURES[code] ?? message}`);
  }
}

export function readSource(path: string): SourceText {
  const bytes = readBytes(path);
  try {
    return decodeSource(bytes);
  } catch (error) {
    throw new InputError(`${path}: ${(error as Error).message}`);
  }
}

/** Applies edits in the file's own encoding. Throws an `InputError` rather than change a byte outside them. */
export function editBytes(original: Uint8Array, edits: readonly Edit[]): Uint8Array {
  const { text, encoding } = decodeSource(original);
  const mark = markOf(asBuffer(original))?.[1] ?? Buffer.alloc(0);
  const edited = applyEdits(text, edits);
  const bytes = encode(edited, encoding);
  const isExact = encode(text, encoding).equals(original.subarray(mark.length)) && decode(bytes, encoding) === edited;
  if (!isExact) throw new InputError(`the new text cannot be written in the file's encoding (${encoding})`);
  return Buffer.concat([mark, bytes]);
}
