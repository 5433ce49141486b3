/** The bytes are not a well-formed assembly. The message gives the cause. */
export class MetadataError extends Error {
  override readonly name = 'MetadataError';
}

/** A cursor over little-endian data that refuses to leave its range. */
export class ByteReader {
  constructor(
    private readonly bytes: Buffer,
    public position: number = 0,
    private readonly end: number = bytes.length,
  ) {}

  get isAtEnd(): boolean {
    return this.position >= this.end;
  }

  /** Returns the position before the move. */
  skip(length: number): number {
    const start = this.position;
    if (start + length > this.end) throw new MetadataError('a record is cut short');
    this.position += length;
    return start;
  }

  take(length: number): Buffer {
    return this.bytes.subarray(this.skip(length), this.position);
  }

  peek(): number | undefined {
    return this.isAtEnd ? undefined : this.bytes[this.position];
  }

  u8(): number {
    return this.bytes[this.skip(1)]!;
  }

  u16(): number {
    return this.bytes.readUInt16LE(this.skip(2));
  }

  u32(): number {
    return this.bytes.readUInt32LE(this.skip(4));
  }

  /** An unsigned integer of one, two or four bytes (ECMA-335 II.23.2). */
  compressed(): number {
    const first = this.u8();
    if (first < 0x80) return first;
    if (first < 0xc0) return ((first & 0x3f) << 8) | this.u8();
    if (first < 0xe0) return ((first & 0x1f) << 24) | (this.u8() << 16) | (this.u8() << 8) | this.u8();
    throw new MetadataError('a compressed integer is malformed');
  }

  /** Each item must consume a byte, so that a false count soon fails. */
  list<T>(count: number, readItem: () => T): T[] {
    const items: T[] = [];
    while (items.length < count) items.push(readItem());
    return items;
  }
}
