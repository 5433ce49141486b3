import { dirname, join } from 'node:path';
import { readBytes } from './text';

const HEADER_BYTES = 12;
const STAT_BYTES = 40;
const HAS_MORE_FLAGS = 0x4000;

/** The files in a git index and the folders that hold them, relative to the work tree. Empty if it cannot be read. */
export function readTrackedPaths(indexPath: string, hashBytes: number): Set<string> {
  const paths = new Set<string>();
  try {
    for (const path of trackedFiles(indexPath, hashBytes)) {
      for (let part = path; part !== '' && !paths.has(part); part = part.slice(0, Math.max(part.lastIndexOf('/'), 0))) {
        paths.add(part);
      }
    }
  } catch {
    // A repository with nothing staged has no index. With a damaged one, the ignore rules decide alone.
  }
  return paths;
}

/** A split index holds only the changes to a shared one, which its `link` extension names. */
function trackedFiles(indexPath: string, hashBytes: number): string[] {
  const { paths, extensions } = parseIndex(readBytes(indexPath), hashBytes);
  const link = findExtension(extensions, 'link');
  const sharedId = link?.toString('hex', 0, hashBytes) ?? '';
  if (!link || /^0*$/.test(sharedId)) return paths;
  const shared = parseIndex(readBytes(join(dirname(indexPath), `sharedindex.${sharedId}`)), hashBytes).paths;
  const deleted = setBitsOf(link.subarray(hashBytes), shared.length);
  return [...shared.filter((_, position) => !deleted.has(position)), ...paths];
}

/** Each extension is a name of four letters, a length and that many bytes. */
function findExtension(extensions: Buffer, name: string): Buffer | undefined {
  for (let start = 0; start + 8 <= extensions.length;) {
    const end = start + 8 + extensions.readUInt32BE(start + 4);
    if (extensions.toString('latin1', start, start + 4) === name) return extensions.subarray(start + 8, end);
    start = end;
  }
  return undefined;
}

/** Reads git's EWAH bitmap: each marker word gives a run of equal words, and how many literal words follow. */
function setBitsOf(bitmap: Buffer, bitCount: number): Set<number> {
  const bits = new Set<number>();
  const end = bitmap.length === 0 ? 0 : 8 + 8 * bitmap.readUInt32BE(4);
  for (let offset = 8, position = 0; offset < end && position < bitCount;) {
    const marker = bitmap.readBigUInt64BE(offset);
    offset += 8;
    const runEnd = Math.min(position + 64 * Number((marker >> 1n) & 0xffffffffn), bitCount);
    for (; position < runEnd; position++) if (marker & 1n) bits.add(position);
    for (let literals = Number(marker >> 33n); literals > 0; literals--, offset += 8) {
      const word = bitmap.readBigUInt64BE(offset);
      for (let bit = 0n; bit < 64n; bit++, position++) if ((word >> bit) & 1n) bits.add(position);
    }
  }
  return bits;
}

function parseIndex(index: Buffer, hashBytes: number): { paths: string[]; extensions: Buffer } {
  if (index.toString('latin1', 0, 4) !== 'DIRC') return { paths: [], extensions: Buffer.alloc(0) };
  const isCompressed = index.readUInt32BE(4) === 4;
  const paths: string[] = [];
  let previous = Buffer.alloc(0);
  let start = HEADER_BYTES;
  for (let left = index.readUInt32BE(8); left > 0; left--) {
    let offset = start + STAT_BYTES + hashBytes;
    offset += index.readUInt16BE(offset) & HAS_MORE_FLAGS ? 4 : 2;
    let dropped = 0;
    if (isCompressed) {
      // Each name says how many bytes of the one before it to drop.
      for (dropped = index[offset]! & 0x7f; index[offset++]! & 0x80;)
        dropped = ((dropped + 1) << 7) | (index[offset]! & 0x7f);
    }
    const end = index.indexOf(0, offset);
    if (end < 0) break;
    if (isCompressed)
      previous = Buffer.concat([previous.subarray(0, previous.length - dropped), index.subarray(offset, end)]);
    paths.push(isCompressed ? previous.toString() : index.toString('utf8', offset, end));
    start = isCompressed ? end + 1 : start + ((end - start + 8) & ~7);
  }
  return { paths, extensions: index.subarray(start, -hashBytes) };
}
