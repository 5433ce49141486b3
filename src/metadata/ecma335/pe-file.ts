import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';
import { ByteReader, MetadataError } from './byte-reader';

const MAX_METADATA_MEGABYTES = 256;
const DOS_SIGNATURE = 0x5a4d;
const PE_SIGNATURE = 0x4550;
const PE32_PLUS = 0x20b;
const CLI_DIRECTORY = 14;
const SECTION_HEADER_SIZE = 40;

type ReadRange = (offset: number, length: number) => Buffer;

/** Reads only the metadata of a PE file, which is often a small part of it. */
export function readMetadataSection(path: string): Buffer {
  // Without O_NONBLOCK, opening a named pipe would wait for a writer.
  const file = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const stats = fstatSync(file);
    if (!stats.isFile()) throw new MetadataError('it is not a file');
    return findMetadata((offset, length) => {
      if (offset + length <= stats.size) {
        const bytes = Buffer.allocUnsafe(length);
        if (readSync(file, bytes, 0, length, offset) === length) return bytes;
      }
      throw new MetadataError('the file is cut short');
    });
  } finally {
    closeSync(file);
  }
}

function findMetadata(read: ReadRange): Buffer {
  if (read(0, 2).readUInt16LE(0) !== DOS_SIGNATURE) throw new MetadataError('it is not a PE file');
  const headerStart = read(0x3c, 4).readUInt32LE(0);
  const header = read(headerStart, 26);
  if (header.readUInt32LE(0) !== PE_SIGNATURE) throw new MetadataError('it is not a PE file');
  const optionalSize = header.readUInt16LE(20);
  const directoriesStart = header.readUInt16LE(24) === PE32_PLUS ? 112 : 96;
  const cliAddress = new ByteReader(read(headerStart + 24, optionalSize), directoriesStart + CLI_DIRECTORY * 8).u32();
  if (cliAddress === 0) throw new MetadataError('it holds native code only');

  const sections = read(headerStart + 24 + optionalSize, header.readUInt16LE(6) * SECTION_HEADER_SIZE);
  const cliHeader = read(fileOffset(sections, cliAddress), 16);
  const size = cliHeader.readUInt32LE(12);
  if (size > MAX_METADATA_MEGABYTES * 2 ** 20) {
    throw new MetadataError(`its metadata is larger than the limit of ${MAX_METADATA_MEGABYTES} MB`);
  }
  return read(fileOffset(sections, cliHeader.readUInt32LE(8)), size);
}

function fileOffset(sections: Buffer, address: number): number {
  for (let at = 0; at < sections.length; at += SECTION_HEADER_SIZE) {
    const within = address - sections.readUInt32LE(at + 12);
    if (within >= 0 && within < sections.readUInt32LE(at + 16)) return sections.readUInt32LE(at + 20) + within;
  }
  throw new MetadataError('an address lies outside every section');
}
