import type Iconv from 'iconv-lite';
import { getOrAdd } from '../core/collections';
import { loadPackage } from '../core/load-package';
import { type Codec, losslessCodec } from './codec';

/** The patterns match bytes that are written in Latin-1. */
interface CodePage {
  readonly name: string;
  /** One character outside ASCII. */
  readonly sequence: RegExp;
}

interface DoubleBytePage extends CodePage {
  /** The characters that everyday text is made of. */
  readonly common: RegExp;
  /** The characters that are one byte long. */
  readonly single?: RegExp;
}

const HIGH_BYTE = /[\x80-\xff]/g;
const WESTERN: CodePage = { name: 'windows-1252', sequence: HIGH_BYTE };
const CYRILLIC: CodePage = { name: 'windows-1251', sequence: HIGH_BYTE };

/** Of two pages that fit equally well, the first wins. Korean's common range lies within that of Chinese. */
const DOUBLE_BYTE_PAGES: readonly DoubleBytePage[] = [
  {
    name: 'shift_jis',
    sequence: /[\x81-\x9f\xe0-\xfc][\x40-\x7e\x80-\xfc]|[\x80-\xff]/g,
    common: /^[\x81-\x83\x88-\x98][^]/,
    single: /[\xa1-\xdf]/,
  },
  { name: 'euc-kr', sequence: /[\x81-\xfe][A-Za-z\x81-\xfe]|[\x80-\xff]/g, common: /[\xa1\xb0-\xc8][\xa1-\xfe]/ },
  { name: 'gbk', sequence: /[\x81-\xfe][\x40-\x7e\x80-\xfe]|[\x80-\xff]/g, common: /[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]/ },
  { name: 'big5', sequence: /[\x81-\xfe][\x40-\x7e\xa1-\xfe]|[\x80-\xff]/g, common: /^[\xa1\xa4-\xc6][^]/ },
];

/** One in this many characters may be broken, as when an editor cut a line in the middle of one. */
const CHARACTERS_PER_FAULT = 50;
const codecs = new Map<CodePage, Codec>();

/**
 * The likeliest legacy code page. A wrong guess changes how other letters than ASCII's are shown, and no byte.
 * What matters is to know a double-byte page, where a character's second byte can be that of a backslash.
 */
export function guessCodePage(bytes: Buffer): Codec {
  const written = bytes.toString('latin1');
  const fits = DOUBLE_BYTE_PAGES.map((page) => fitOf(page, written));
  const best = Math.max(...fits);
  const page = best > 0.5 ? DOUBLE_BYTE_PAGES[fits.indexOf(best)]! : singleBytePage(written);
  return getOrAdd(codecs, page, () => codecOf(page));
}

/** The share of the characters that are common in the page, or 0 if the text breaks its rules. */
function fitOf({ sequence, common, single }: DoubleBytePage, written: string): number {
  let [total, usual, faults] = [0, 0, 0];
  for (const { 0: character, index } of written.matchAll(sequence)) {
    total++;
    if (character.length === 1 && !single?.test(character)) faults++;
    // An accent or an apostrophe inside a Western word also makes a pair with the letter after it.
    else if (common.test(character) && !/^[A-Za-z][^][a-z]/.test(written.slice(index - 1, index + 2))) usual++;
  }
  return total === 0 || faults * CHARACTERS_PER_FAULT > total ? 0 : usual / total;
}

/** Western words have an accent here and there; Cyrillic ones have no ASCII at all. */
function singleBytePage(written: string): CodePage {
  const inWords = written.match(/[\xc0-\xff]{3,}/g)?.join('').length ?? 0;
  return inWords * 2 > (written.match(HIGH_BYTE)?.length ?? 0) ? CYRILLIC : WESTERN;
}

function codecOf({ name, sequence }: CodePage): Codec {
  const iconv = loadPackage<typeof Iconv>('iconv-lite');
  const decode = (bytes: Buffer): string => iconv.decode(bytes, name).replaceAll('\ufffd', '?');
  return losslessCodec({ name, decode, encode: (text) => iconv.encode(text, name) }, sequence);
}
