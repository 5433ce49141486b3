// tree-sitter's binaries for Linux ask for the libstdc++ of GCC 13, which Debian 12, Ubuntu 22.04 and RHEL 9 lack. They
// want one function of it, `std::string::_M_replace_cold`, which runs only when a string is given a part of itself.
// The binding never does that, so the tool's copy marks the version as optional, and the loader accepts its absence.
import { createHash } from 'node:crypto';
import type { PackedFile } from './nupkg';

const BINDING = /^node_modules\/tree-sitter\/prebuilds\/linux-/;
/** `VER_FLG_WEAK`, in the `vna_flags` of an entry of the ELF section `.gnu.version_r`. */
const OPTIONAL = 2;

/**
 * By the SHA-256 of each binary that was examined: where the flags of its entry for GLIBCXX_3.4.31 are. That is four
 * bytes into the entry that `readelf -V` shows.
 */
const FLAGS_OFFSETS: Partial<Record<string, number>> = {
  '8bac0eef8899dd6e2feda111df061cb6bdbe92c0b3672ca3c7fe4df5cb176ea6': 0x5c20 + 0xc0 + 4,
  a54b5e77720ae26c3fc656fb2c764f8dae9a9ed7c7fe98f7f326577526e364ca: 0x5b88 + 0x90 + 4,
};

/** Any other file stays as it is. */
export function forOlderLinux(file: PackedFile): PackedFile {
  if (!BINDING.test(file.name)) return file;
  const offset = FLAGS_OFFSETS[createHash('sha256').update(file.bytes).digest('hex')];
  if (offset === undefined)
    throw new Error(`${file.name} is not one of the binaries in older-linux.ts. See what it needs of libstdc++.`);
  const bytes = Buffer.from(file.bytes);
  bytes.writeUInt16LE(OPTIONAL, offset);
  return { ...file, bytes };
}
