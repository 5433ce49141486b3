import { openSync, readSync } from 'node:fs';
import { inflateRawSync } from 'node:zlib';
import { distinct, getOrAdd } from '../core/collections';
import { InputError } from '../core/notice';
import { type TypeDeclaration, typeKey } from '../declarations/model';
import {
  CATALOG_MAGIC,
  type CatalogRoot,
  type ChunkRange,
  type DerivedEntry,
  nameBucketOf,
  type NameEntry,
  type PackChunk,
  type PackEntry,
  PREAMBLE_SIZE,
  type StoredType,
  type TypeChunk,
  type TypeEntry,
} from './catalog-format';
import type { TypeAddress } from './library';

/** The types that a namespace has in any pack. */
export type NamespaceDirectory = Directory<TypeEntry>;

/** A chunk with a line for each key. Only the entries that are asked for are parsed. */
class Directory<Entry> {
  private readonly entries = new Map<string, Entry | undefined>();

  constructor(private readonly text: string) {}

  keys(): string[] {
    return this.text.match(/(?<=\n)[^\t]+/g) ?? [];
  }

  get(key: string): Entry | undefined {
    return getOrAdd(this.entries, key, () => {
      const line = this.text.indexOf(`\n${key}\t`);
      if (line < 0) return undefined;
      const start = line + key.length + 2;
      return JSON.parse(this.text.slice(start, this.text.indexOf('\n', start))) as Entry;
    });
  }
}

/** Reads and remembers chunks. The file stays open for the life of the process. */
export class CatalogFile {
  readonly root: CatalogRoot;
  private readonly file: number;
  private readonly dictionary: Buffer;
  private readonly chunksStart: number;
  private readonly packs = new Map<PackEntry, PackChunk>();
  private readonly namespaces = new Map<number, NamespaceDirectory>();
  private readonly names = new Map<ChunkRange, Directory<NameEntry>>();
  private readonly derived = new Map<ChunkRange, Directory<DerivedEntry>>();
  private readonly commonTypes = new Map<string, readonly TypeAddress[]>();
  private readonly typeChunks = new Map<TypeEntry, TypeChunk>();
  private readonly types = new Map<StoredType, TypeDeclaration>();

  constructor(private readonly path: string) {
    this.file = this.guarded(() => openSync(path, 'r'));
    const preamble = this.read(0, PREAMBLE_SIZE);
    if (preamble.toString('latin1', 0, CATALOG_MAGIC.length) !== CATALOG_MAGIC)
      throw this.damage('it has another format');
    this.dictionary = this.read(PREAMBLE_SIZE, preamble.readUInt32LE(CATALOG_MAGIC.length));
    const rootLength = preamble.readUInt32LE(CATALOG_MAGIC.length + 4);
    this.chunksStart = PREAMBLE_SIZE + this.dictionary.length + rootLength;
    this.root = this.chunk([-rootLength, rootLength]);
  }

  pack(entry: PackEntry): PackChunk {
    return getOrAdd(this.packs, entry, () => this.chunk<PackChunk>(entry.chunk));
  }

  namespace(range: ChunkRange): NamespaceDirectory {
    return getOrAdd(this.namespaces, range[0], () => new Directory(this.text(range)));
  }

  /** In any pack, and of any arity. */
  typesNamed(name: string): TypeAddress[] {
    const range = this.root.names[nameBucketOf(name)]!;
    const types = getOrAdd(this.names, range, () => new Directory<NameEntry>(this.text(range))).get(name) ?? [];
    return types.map(([namespace, arity]) => ({ namespace, key: typeKey(name, arity) }));
  }

  /** What derives from each of the types with these keys, in any pack. A nested type stands as the type around it. */
  typesDerivedFromAll(baseKeys: readonly string[]): readonly TypeAddress[] {
    return getOrAdd(this.commonTypes, distinct(baseKeys).sort().join(), () => this.findCommonTypes(distinct(baseKeys)));
  }

  private findCommonTypes(baseKeys: readonly string[]): TypeAddress[] {
    const [first = [], ...others] = baseKeys.map((baseKey) => {
      const range = this.root.derivedTypes[nameBucketOf(baseKey)]!;
      const entry = getOrAdd(this.derived, range, () => new Directory<DerivedEntry>(this.text(range))).get(baseKey);
      return entry?.flatMap(([namespace, ...keys]) => keys.map((key) => `${namespace} ${key}`)) ?? [];
    });
    const sets = others.map((types) => new Set(types));
    const common = first.filter((type) => sets.every((set) => set.has(type)));
    return distinct(common.map((type) => type.replace(/\+.*/, ''))).map((type) => {
      const [namespace = '', key = ''] = type.split(' ');
      return { namespace, key };
    });
  }

  /** Packs in which a type is the same share one object. */
  type(entry: TypeEntry, variant: number): TypeDeclaration {
    const chunk = getOrAdd(this.typeChunks, entry, () => this.chunk<TypeChunk>(entry[0]));
    const stored = chunk.variants[variant]!;
    return getOrAdd(this.types, stored, () => withMembers(stored, chunk));
  }

  private chunk<T>(range: ChunkRange): T {
    const text = this.text(range);
    return this.guarded(() => JSON.parse(text) as T);
  }

  private text([offset, length]: ChunkRange): string {
    const bytes = this.read(this.chunksStart + offset, length);
    return this.guarded(() => inflateRawSync(bytes, { dictionary: this.dictionary }).toString());
  }

  private read(offset: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    if (this.guarded(() => readSync(this.file, bytes, 0, length, offset)) < length)
      throw this.damage('it is cut short');
    return bytes;
  }

  private guarded<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw this.damage((error as Error).message);
    }
  }

  private damage(cause: string): InputError {
    return new InputError(`${this.path}: the framework catalog cannot be read (${cause}). Reinstall ecslint.`);
  }
}

function withMembers(stored: StoredType, chunk: TypeChunk): TypeDeclaration {
  const { nested, ...rest } = stored;
  let number = -1;
  const members = stored.members.map((step) => chunk.members[(number += step)]!);
  return { ...rest, members, ...(nested && { nested: nested.map((type) => withMembers(type, chunk)) }) };
}
