import { getOrAdd, groupBy } from '../../core/collections';
import { ByteReader, MetadataError } from './byte-reader';
import { SCHEMA, type ColumnType, type Handle, type TableName, type Targets } from './schema';

const METADATA_SIGNATURE = 0x424a5342;
const MAX_NAME_BYTES = 4096;
const WIDE_HEAP_BIT = { string: 1, guid: 2, blob: 4 } as const;
const EXTRA_DATA_BIT = 0x40;
const TABLE_NAMES = Object.keys(SCHEMA) as TableName[];
const POINTER_TABLES: readonly TableName[] = ['FieldPtr', 'MethodPtr', 'ParamPtr', 'EventPtr', 'PropertyPtr'];

interface Heaps {
  readonly strings: Buffer;
  readonly blobs: Buffer;
}

interface Column {
  readonly offset: number;
  readonly width: number;
  readonly targets: Targets;
}

type RowCounts = Readonly<Record<TableName, number>>;

/** One table, read in place. */
export class MetadataTable<Name extends string> {
  readonly count: number;
  private readonly columns = {} as Record<Name, Column>;
  private readonly rowSize: number = 0;
  private readonly bytes: Buffer;
  private readonly indexes = new Map<Name, Map<number, number[]>>();
  private readonly risingColumns = new Map<Name, boolean>();

  constructor(
    private readonly name: TableName,
    stream: ByteReader,
    readonly heaps: Heaps,
    private readonly counts: RowCounts,
    heapSizes: number,
    private readonly isSorted: boolean,
  ) {
    for (const [column, type] of Object.entries<ColumnType>(SCHEMA[name])) {
      const width = columnWidth(type, counts, heapSizes);
      this.columns[column as Name] = { offset: this.rowSize, width, targets: typeof type === 'object' ? type : [] };
      this.rowSize += width;
    }
    this.count = counts[name];
    this.bytes = stream.take(this.count * this.rowSize);
  }

  rows(): number[] {
    return range(1, this.count + 1);
  }

  value(row: number, column: Name): number {
    if (!(row >= 1 && row <= this.count)) throw new MetadataError(`the ${this.name} table has no row ${row}`);
    return this.cell(row, this.columns[column]);
  }

  text(row: number, column: Name): string {
    const start = this.value(row, column);
    const { strings } = this.heaps;
    let end = start;
    while (strings[end]) end++;
    if (end >= strings.length) throw new MetadataError('a name lies outside the string heap');
    if (end - start > MAX_NAME_BYTES) throw new MetadataError(`a name is longer than ${MAX_NAME_BYTES} bytes`);
    return strings.toString('utf8', start, end);
  }

  blob(row: number, column: Name): ByteReader {
    const header = new ByteReader(this.heaps.blobs, this.value(row, column));
    const start = header.skip(header.compressed());
    return new ByteReader(this.heaps.blobs, start, header.position);
  }

  handle(row: number, column: Name): Handle {
    return decodeHandle(this.value(row, column), this.columns[column].targets);
  }

  /** The rows of another table that this row owns: from its own pointer up to that of the next row. */
  run(row: number, column: Name): number[] {
    const limit = this.counts[this.columns[column].targets[0]!] + 1;
    if (!getOrAdd(this.risingColumns, column, () => this.risesTo(column, limit))) {
      throw new MetadataError(`the ${this.name} table's lists are out of order`);
    }
    const start = this.value(row, column);
    return start === 0 ? [] : range(start, row < this.count ? this.value(row + 1, column) : limit);
  }

  /** The last row whose run starts at or before a row of the other table. */
  runOwner(column: Name, owned: number): number {
    return this.firstRowFrom(column, owned + 1) - 1;
  }

  /** The rows that point at `target`. If the table is sorted, it must be by this column. */
  pointingAt(column: Name, target: Handle): readonly number[] {
    const { targets } = this.columns[column];
    const key = (target.row << tagBits(targets)) + targets.indexOf(target.table);
    if (!this.isSorted) return this.indexBy(column).get(key) ?? [];
    const rows: number[] = [];
    for (let row = this.firstRowFrom(column, key); row <= this.count && this.value(row, column) === key; row++) {
      rows.push(row);
    }
    return rows;
  }

  indexBy(column: Name): ReadonlyMap<number, readonly number[]> {
    return getOrAdd(this.indexes, column, () => groupBy(this.rows(), (row) => this.value(row, column)));
  }

  private cell(row: number, { offset, width }: Column): number {
    const { bytes } = this;
    const at = (row - 1) * this.rowSize + offset;
    const low = bytes[at]! | (bytes[at + 1]! << 8);
    return width === 2 ? low : (low | (bytes[at + 2]! << 16) | (bytes[at + 3]! << 24)) >>> 0;
  }

  /** Runs that overlapped would let a small file hold a quadratic number of members. */
  private risesTo(column: Name, limit: number): boolean {
    let later = limit;
    for (let row = this.count; row >= 1; row--) {
      const start = this.value(row, column);
      if (start > later) return false;
      later = start;
    }
    return true;
  }

  private firstRowFrom(column: Name, key: number): number {
    const searched = this.columns[column];
    let low = 1;
    let high = this.count + 1;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.cell(middle, searched) < key) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

export type Tables = { readonly [Name in TableName]: MetadataTable<keyof (typeof SCHEMA)[Name] & string> };

export function readTables(metadata: Buffer): Tables {
  const streams = readStreams(metadata);
  const tableStream = streams.get('#~') ?? streams.get('#-');
  const strings = streams.get('#Strings');
  if (!tableStream || !strings) throw new MetadataError('its metadata has no tables');
  const heaps = { strings, blobs: streams.get('#Blob') ?? Buffer.alloc(1) };

  const stream = new ByteReader(tableStream, 6);
  const heapSizes = stream.u16() & 0xff;
  const present = stream.take(8);
  const sorted = stream.take(8);
  const counts = {} as Record<TableName, number>;
  for (let number = 0; number < 64; number++) {
    const count = hasBit(present, number) ? stream.u32() : 0;
    const name = TABLE_NAMES[number];
    if (name) counts[name] = count;
  }
  if (heapSizes & EXTRA_DATA_BIT) stream.skip(4);
  if (POINTER_TABLES.some((name) => counts[name] > 0)) throw new MetadataError('it is an edit-and-continue image');

  const tables = TABLE_NAMES.map((name, number) => [
    name,
    new MetadataTable(name, stream, heaps, counts, heapSizes, hasBit(sorted, number)),
  ]);
  return Object.fromEntries(tables) as Tables;
}

export function decodeHandle(value: number, targets: Targets): Handle {
  const bits = tagBits(targets);
  const table = targets[value & ((1 << bits) - 1)];
  if (!table) throw new MetadataError('a row points into no table');
  return { table, row: value >>> bits };
}

function readStreams(metadata: Buffer): Map<string, Buffer> {
  const root = new ByteReader(metadata);
  if (root.u32() !== METADATA_SIGNATURE) throw new MetadataError('its metadata has the wrong signature');
  root.skip(8);
  const versionLength = root.u32();
  root.skip(versionLength + 2);
  const streams = root.list(root.u16(), (): [string, Buffer] => {
    const bytes = new ByteReader(metadata, root.u32()).take(root.u32());
    const nameStart = root.position;
    while (root.u8() !== 0);
    const name = metadata.toString('latin1', nameStart, root.position - 1);
    root.skip(-root.position & 3);
    return [name, bytes];
  });
  return new Map(streams);
}

function columnWidth(type: ColumnType, counts: RowCounts, heapSizes: number): number {
  if (typeof type === 'number') return type;
  if (typeof type === 'string') return heapSizes & WIDE_HEAP_BIT[type] ? 4 : 2;
  const narrowLimit = 1 << (16 - tagBits(type));
  return type.some((table) => table && counts[table] >= narrowLimit) ? 4 : 2;
}

function tagBits(targets: Targets): number {
  return 32 - Math.clz32(targets.length - 1);
}

function hasBit(mask: Buffer, bit: number): boolean {
  return (mask[bit >> 3]! & (1 << (bit & 7))) !== 0;
}

function range(start: number, end: number): number[] {
  const numbers: number[] = [];
  for (let number = start; number < end; number++) numbers.push(number);
  return numbers;
}
