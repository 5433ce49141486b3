import { readSync } from 'node:fs';
import { sep } from 'node:path';
import { crc32 } from 'node:zlib';
import type { Memo } from '../core/reads';
import type { FileSummary } from '../declarations/model';
import type { FileRecord } from '../program/file-record';
import { type StoredJson, Variant } from '../program/variant';
import type { Layer } from './layers';

// The layout:
//   three numbers: a checksum of the next two parts, and their lengths
//   words: the groups of facts, then each variant's marks
//   the header, as JSON
//   each variant's declarations as JSON, with its checksum in the header; a run reads only those that it needs.
const PREAMBLE_SIZE = 12;
const WORD_SIZE = Uint32Array.BYTES_PER_ELEMENT;
/** Paths inside the root are stored without it, so that declarations stay usable when a checkout moves. */
const IN_ROOT = '*';

type StoredVariant = [key: string, Omit<FileSummary, 'marks'>, markCount: number, length: number, checksum: number];
type StoredFile = [
  path: string,
  hash: string,
  stamp: string | null,
  symbols: readonly string[],
  StoredVariant[],
  holders?: string,
];

interface Header extends Omit<Layer, 'files' | 'holders' | 'results' | 'groups'> {
  readonly build: string;
  readonly files: StoredFile[];
  /** Those that could not be read have no record. */
  readonly otherHolders: [string, string][];
  readonly results: [key: string, reads: readonly number[], value?: unknown][];
  readonly groupWords: number;
}

/** Which repository and which build of ecslint a file belongs to. */
export interface Owner {
  readonly root: string;
  readonly build: string;
}

/** A file that stays open while the run may want declarations from it. */
interface OpenFile {
  readonly descriptor: number;
  readonly size: number;
  onDamage(): void;
}

class JsonInFile implements StoredJson {
  constructor(
    private readonly file: OpenFile,
    private readonly offset: number,
    private readonly length: number,
    private readonly checksum: number,
  ) {}

  read(): Buffer | undefined {
    const bytes = readPart(this.file, this.offset, this.length);
    if (bytes && crc32(bytes) === this.checksum) return bytes;
    this.file.onDamage();
    return undefined;
  }
}

/** The parts of the file, in order. Undefined when declarations that it should copy are damaged. */
export function encodeLayer(layer: Layer, { root, build }: Owner): Uint8Array[] | undefined {
  const { groups, holders, results, ...rest } = layer;
  const words = [...groups];
  const groupWords = words.reduce((sum, { length }) => sum + length, 0);
  const jsons: Buffer[] = [];
  const files: StoredFile[] = [];
  for (const [path, { hash, stamp = null, symbols, variants }] of layer.files) {
    const stored: StoredVariant[] = [];
    for (const [
      key,
      {
        summary: { marks, ...summary },
        json,
      },
    ] of variants) {
      if (!json) return undefined;
      words.push(marks);
      jsons.push(json);
      stored.push([key, summary, marks.length, json.length, crc32(json)]);
    }
    const name = path.startsWith(root + sep) ? IN_ROOT + path.slice(root.length) : path;
    files.push([name, hash, stamp, symbols, stored, holders.get(path)]);
  }
  const header: Header = {
    ...rest,
    build,
    files,
    otherHolders: [...holders].filter(([path]) => !layer.files.has(path)),
    results: [...results].map(([key, { reads, value }]) => (value === undefined ? [key, reads] : [key, reads, value])),
    groupWords,
  };
  const wordBytes = Buffer.concat(words.map((each) => new Uint8Array(each.buffer, each.byteOffset, each.byteLength)));
  const headerBytes = Buffer.from(JSON.stringify(header));
  const preamble = Uint32Array.of(crc32(headerBytes, crc32(wordBytes)), wordBytes.length, headerBytes.length);
  return [new Uint8Array(preamble.buffer), wordBytes, headerBytes, ...jsons];
}

/** Undefined when the file is damaged, or comes from another build of ecslint. */
export function decodeLayer(file: OpenFile, { root, build }: Owner): Layer | undefined {
  const preamble = readPart(file, 0, PREAMBLE_SIZE);
  const [checksum, wordLength = 0, headerLength = 0] = preamble ? wordsOf(preamble, PREAMBLE_SIZE) : [];
  const bytes = readPart(file, PREAMBLE_SIZE, wordLength + headerLength);
  if (!bytes || headerLength === 0 || wordLength % WORD_SIZE !== 0 || crc32(bytes) !== checksum) return undefined;
  const header = JSON.parse(bytes.toString('utf8', wordLength)) as Header;
  if (header.build !== build) return undefined;

  const words = wordsOf(bytes, wordLength);
  const files = new Map<string, FileRecord>();
  const holders = new Map(header.otherHolders);
  let [word, offset] = [header.groupWords, PREAMBLE_SIZE + bytes.length];
  // Indexes, since taking so many arrays apart through iterators is slow in code that runs once.
  header.files.forEach((stored) => {
    const path = stored[0].startsWith(IN_ROOT) ? root + stored[0].slice(IN_ROOT.length) : stored[0];
    const variants = new Map<string, Variant>();
    stored[4].forEach(({ 0: key, 1: summary, 2: markCount, 3: length, 4: sum }) => {
      const marks = words.subarray(word, (word += markCount));
      variants.set(key, Variant.stored(Object.assign(summary, { marks }), new JsonInFile(file, offset, length, sum)));
      offset += length;
    });
    files.set(path, { hash: stored[1], stamp: stored[2] ?? undefined, symbols: stored[3], variants });
    if (stored[5]) holders.set(path, stored[5]);
  });
  const results = new Map<string, Memo<unknown>>();
  header.results.forEach(({ 0: key, 1: reads, 2: value }) => results.set(key, { value, reads }));
  const { id, basis, context, answers, summaries, projects } = header;
  const groups = [words.subarray(0, header.groupWords)];
  return { id, basis, context, answers, summaries, projects, files, holders, results, groups };
}

/** It starts a buffer of its own, so that words in it are aligned. */
function readPart({ descriptor, size }: OpenFile, offset: number, length: number): Buffer | undefined {
  if (offset + length > size) return undefined;
  const bytes = Buffer.allocUnsafeSlow(length);
  try {
    return readSync(descriptor, bytes, 0, length, offset) === length ? bytes : undefined;
  } catch {
    return undefined;
  }
}

function wordsOf(bytes: Buffer, length: number): Uint32Array {
  return new Uint32Array(bytes.buffer, 0, length / WORD_SIZE);
}
