import type Iconv from 'iconv-lite';
import { loadPackage } from '../core/load-package';

const BUILT_IN = ['utf8', 'utf16le', 'latin1'];

function iconv(): typeof Iconv {
  return loadPackage('iconv-lite');
}

export function decode(bytes: Buffer, encoding: string): string {
  return BUILT_IN.includes(encoding) ? bytes.toString(encoding as BufferEncoding) : iconv().decode(bytes, encoding, { stripBOM: false });
}

export function encode(text: string, encoding: string): Buffer {
  return BUILT_IN.includes(encoding) ? Buffer.from(text, encoding as BufferEncoding) : iconv().encode(text, encoding, { addBOM: false });
}

/**
 * A file does not say which code page it is in. The guess always gives the same bytes back, so a wrong one only shows
 * other letters. It matters that double-byte pages are told apart, since their second bytes can look like `\`.
 */
export function guessCodePage(bytes: Buffer): string {
  const raw = bytes.toString('latin1');
  const runs = raw.match(/[\x80-\xff]+/g) ?? [];
  const isSparse = runs.filter(({ length }) => length > 2).length * 4 < runs.length;
  const readAs = (encoding: string): string | undefined => {
    const text = decode(bytes, encoding);
    return !text.includes('\uFFFD') && encode(text, encoding).equals(bytes) ? text : undefined;
  };
  if (/\x82[\x9f-\xf1]|\x83[\x40-\x96]/.test(raw) && /[\u3040-\u30ff]/.test(readAs('shift_jis') ?? '')) return 'shift_jis';
  const candidates = isSparse ? ['windows-1252', 'gbk', 'big5'] : ['gbk', 'big5', 'shift_jis', 'windows-1251', 'windows-1252'];
  return candidates.find((encoding) => readAs(encoding) !== undefined) ?? 'latin1';
}
