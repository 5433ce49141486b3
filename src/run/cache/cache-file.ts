import { sep } from 'node:path';
import { crc32 } from 'node:zlib';
import type { FileRecord } from '../file-record';
import { type Summary, Variant } from '../variant';
import type { Snapshot, StoredCheck } from './snapshot';

// The layout: a checksum of the rest, the header's length, the header as JSON, then each variant's JSON in order.
const HEADER_START = 8;

/** Paths inside the root are stored without it, so that declarations stay usable when a checkout moves. */
type StoredFile = [
  path: string,
  hash: string,
  stamp: string | null,
  symbols: readonly string[],
  variants: [string, Summary, number][],
];

interface Header extends Omit<Snapshot, 'files' | 'checks'> {
  readonly build: string;
  readonly files: StoredFile[];
  readonly checks: [string, StoredCheck][];
}

const IN_ROOT = '\0';

export function encodeSnapshot(snapshot: Snapshot, root: string, build: string): Buffer {
  const chunks: Uint8Array[] = [];
  const files = [...snapshot.files].map(([path, { hash, stamp, symbols, variants }]): StoredFile => {
    for (const { json } of variants.values()) chunks.push(json);
    const name = path.startsWith(root + sep) ? IN_ROOT + path.slice(root.length) : path;
    return [
      name,
      hash,
      stamp ?? null,
      symbols,
      [...variants].map(([key, { summary, json }]) => [key, summary, json.length]),
    ];
  });
  const header = Buffer.from(
    JSON.stringify({ ...snapshot, build, files, checks: [...snapshot.checks] } satisfies Header),
  );
  const bytes = Buffer.concat([Buffer.alloc(HEADER_START), header, ...chunks]);
  bytes.writeUInt32LE(header.length, 4);
  bytes.writeUInt32LE(crc32(bytes.subarray(4)), 0);
  return bytes;
}

/** Undefined when the bytes are damaged, or come from another build of ecslint. */
export function decodeSnapshot(bytes: Buffer, root: string, build: string): Snapshot | undefined {
  if (bytes.length <= HEADER_START || bytes.readUInt32LE(0) !== crc32(bytes.subarray(4))) return undefined;
  let offset = HEADER_START + bytes.readUInt32LE(4);
  const header = JSON.parse(bytes.toString('utf8', HEADER_START, offset)) as Header;
  if (header.build !== build) return undefined;
  const files = new Map<string, FileRecord>();
  for (const [name, hash, stamp, symbols, stored] of header.files) {
    const variants = new Map(
      stored.map(([key, summary, length]) => [
        key,
        Variant.stored(summary, bytes.subarray(offset, (offset += length))),
      ]),
    );
    files.set(name.startsWith(IN_ROOT) ? root + name.slice(1) : name, {
      hash,
      stamp: stamp ?? undefined,
      symbols,
      variants,
    });
  }
  return { files, context: header.context, checks: new Map(header.checks), summaries: header.summaries };
}
