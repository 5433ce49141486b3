import { readBytes } from './text';

const HEADER_BYTES = 12;
const STAT_BYTES = 40;
const HAS_MORE_FLAGS = 0x4000;

/** The files in a git index and the folders that hold them, relative to the work tree. Empty if it cannot be read. */
export function readTrackedPaths(indexPath: string, hashBytes: number): Set<string> {
  const paths = new Set<string>();
  try {
    for (const path of indexEntries(readBytes(indexPath), hashBytes)) {
      for (let part = path; part !== '' && !paths.has(part); part = part.slice(0, Math.max(part.lastIndexOf('/'), 0))) {
        paths.add(part);
      }
    }
  } catch {
    // A repository with nothing staged has no index. With a damaged one, the ignore rules decide alone.
  }
  return paths;
}

function indexEntries(index: Buffer, hashBytes: number): string[] {
  if (index.toString('latin1', 0, 4) !== 'DIRC') return [];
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
  return paths;
}
