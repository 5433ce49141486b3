import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { applyEdits, type Edit } from '../core/edit';
import { InputError } from '../core/notice';

export interface SourceText {
  readonly text: string;
  readonly encoding: 'utf8' | 'utf16le' | 'utf16be' | 'latin1';
  readonly hasBom: boolean;
}

export function decodeSource(bytes: Uint8Array): SourceText {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const mark = buffer.length < 2 ? 0 : buffer.readUInt16BE(0);
  const encoding = mark === 0xfffe ? 'utf16le' : mark === 0xfeff ? 'utf16be' : isUtf8(buffer) ? 'utf8' : 'latin1';
  const text = encoding === 'utf16be' ? Buffer.from(buffer).swap16().toString('utf16le') : buffer.toString(encoding);
  const hasBom = text.startsWith('\uFEFF');
  return { text: hasBom ? text.slice(1) : text, encoding, hasBom };
}

export function readSource(path: string): SourceText {
  try {
    return decodeSource(readFileSync(path));
  } catch (error) {
    throw new InputError(`${path}: ${(error as Error).message}`);
  }
}

export function editBytes(original: Uint8Array, edits: readonly Edit[]): Uint8Array {
  const { text, encoding, hasBom } = decodeSource(original);
  const edited = (hasBom ? '\uFEFF' : '') + applyEdits(text, edits);
  return encoding === 'utf16be' ? Buffer.from(edited, 'utf16le').swap16() : Buffer.from(edited, encoding);
}

export function readBytes(path: string): Uint8Array {
  return readFileSync(path);
}
