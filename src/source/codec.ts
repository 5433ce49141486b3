import { isUtf8 } from 'node:buffer';

/** Translates without loss: encoding the decoded text gives the same bytes, whatever they were. */
export interface Codec {
  readonly name: string;
  decode(bytes: Buffer): string;
  /** A character that the encoding lacks becomes `?`. */
  encode(text: string): Buffer;
}

/** A byte that is part of no character decodes to a lone surrogate, this one plus its value, and encodes back. */
const STRAY_BYTE_BASE = 0xdc00;
export const STRAY_BYTE = /([\udc00-\udcff])/gu;
const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/**
 * A codec for an encoding that extends ASCII. `sequence` matches the bytes of one other character, written in Latin-1.
 * Those that `inner` would not give back exactly are kept as stray bytes.
 */
export function losslessCodec(inner: Codec, sequence: RegExp): Codec {
  const characters = new Map<string, string>();
  const characterOf = (written: string): string => {
    let character = characters.get(written);
    if (character === undefined) {
      const bytes = Buffer.from(written, 'latin1');
      character = inner.decode(bytes);
      if (!inner.encode(character).equals(bytes)) {
        character = String.fromCharCode(...Array.from(bytes, (byte) => STRAY_BYTE_BASE + byte));
      }
      characters.set(written, character);
    }
    return character;
  };
  return {
    name: inner.name,
    decode: (bytes) => bytes.toString('latin1').replace(sequence, characterOf),
    encode: (text) =>
      Buffer.concat(
        text
          .split(STRAY_BYTE)
          .map((part, index) =>
            index % 2 === 0 ? inner.encode(part) : Buffer.of(part.charCodeAt(0) - STRAY_BYTE_BASE),
          ),
      ),
  };
}

const VALID_UTF8: Codec = { name: 'utf8', decode: (bytes) => bytes.toString(), encode: (text) => Buffer.from(text) };
const DAMAGED_UTF8 = losslessCodec(VALID_UTF8, UTF8_SEQUENCE);

export const UTF8: Codec = {
  ...DAMAGED_UTF8,
  decode: (bytes) => (isUtf8(bytes) ? VALID_UTF8 : DAMAGED_UTF8).decode(bytes),
};

/** Its decoder takes whole code units only. */
export interface WideCodec extends Codec {
  readonly unitSize: number;
  readUnit(bytes: Buffer, offset: number): number;
}

const UTF16_LE: WideCodec = {
  name: 'utf16le',
  unitSize: 2,
  readUnit: (bytes, offset) => bytes.readUInt16LE(offset),
  decode: (bytes) => bytes.toString('utf16le'),
  encode: (text) => Buffer.from(text, 'utf16le'),
};

const UTF16_BE: WideCodec = {
  name: 'utf16be',
  unitSize: 2,
  readUnit: (bytes, offset) => bytes.readUInt16BE(offset),
  decode: (bytes) => UTF16_LE.decode(Buffer.from(bytes).swap16()),
  encode: (text) => UTF16_LE.encode(text).swap16(),
};

const UTF32_LE: WideCodec = {
  name: 'utf32le',
  unitSize: 4,
  readUnit: (bytes, offset) => bytes.readUInt32LE(offset),
  decode: (bytes) =>
    Array.from({ length: bytes.length / 4 }, (_, index) => String.fromCodePoint(bytes.readUInt32LE(index * 4))).join(
      '',
    ),
  encode(text) {
    const bytes = Buffer.alloc(text.length * 4);
    let length = 0;
    for (const character of text) length = bytes.writeUInt32LE(character.codePointAt(0) ?? 0, length);
    return bytes.subarray(0, length);
  },
};

const UTF32_BE: WideCodec = {
  name: 'utf32be',
  unitSize: 4,
  readUnit: (bytes, offset) => bytes.readUInt32BE(offset),
  decode: (bytes) => UTF32_LE.decode(Buffer.from(bytes).swap32()),
  encode: (text) => UTF32_LE.encode(text).swap32(),
};

/** UTF-32 is first, because its little-endian mark starts with that of UTF-16. */
export const WIDE_CODECS: readonly WideCodec[] = [UTF32_LE, UTF32_BE, UTF16_LE, UTF16_BE];
