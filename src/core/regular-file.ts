import { closeSync, openSync, readFileSync, readSync, type Stats, statSync } from 'node:fs';

/** A file that cannot be used. The message is the cause, without the path. */
export class BadFile extends Error {}

/** Refuses pipes and devices, which could be read for ever. `known` saves a `stat`. */
export function readRegularFile(path: string, maxBytes: number, known?: Stats): Buffer {
  const status = known ?? statSync(path);
  if (!status.isFile()) throw new BadFile('it is not a regular file');
  if (status.size > maxBytes) throw new BadFile(`it is larger than the limit of ${maxBytes / 2 ** 20} MB`);
  return readExpecting(status.size, path) ?? readFileSync(path);
}

/** Spares the second `stat` of `readFileSync`. Undefined if the size proves to be another. */
function readExpecting(size: number, path: string): Buffer | undefined {
  const buffer = Buffer.allocUnsafe(size + 1);
  const descriptor = openSync(path, 'r');
  try {
    return readSync(descriptor, buffer, 0, buffer.length, null) === size ? buffer.subarray(0, size) : undefined;
  } finally {
    closeSync(descriptor);
  }
}
