import { createHash } from 'node:crypto';
import { deflateRawSync } from 'node:zlib';
import { compareText, getOrAdd, groupBy, innerMap } from '../../core/collections';
import {
  type AssemblyEntry,
  CATALOG_MAGIC,
  type CatalogRoot,
  type ChunkRange,
  NAME_BUCKETS,
  nameBucketOf,
  type NameEntry,
  type PackChunk,
  PREAMBLE_SIZE,
  type TypeEntry,
} from '../../metadata/catalog-format';
import type { PackAssembly } from '../dotnet/read-pack';
import { Ancestry } from './ancestry';
import { buildDictionary } from './dictionary';
import { TypeVersions } from './type-versions';

const FIRST_MARK = '0'.charCodeAt(0);

interface CollectedPack extends Omit<PackChunk, 'namespaces'> {
  readonly product: string;
  readonly version: readonly number[];
  readonly mark: string;
  readonly assembliesByNamespace: ReadonlyMap<string, readonly number[]>;
}

/** The same packs in the same order give the same bytes. */
export class CatalogBuilder {
  private readonly packs: CollectedPack[] = [];
  private readonly assemblyNumbers = new Map<string, number>();
  private readonly namespaces = new Map<string, Map<string, TypeVersions>>();
  private readonly ancestry = new Ancestry();

  addPack(product: string, version: readonly number[], packAssemblies: readonly PackAssembly[]): void {
    const mark = String.fromCharCode(FIRST_MARK + this.packs.length);
    const assemblies: AssemblyEntry[] = [];
    const hosts: PackChunk['hosts'][number][] = [];
    const assembliesByNamespace = new Map<string, number[]>();
    for (const { library, profiles } of packAssemblies) {
      const number = getOrAdd(this.assemblyNumbers, library.name, () => this.assemblyNumbers.size);
      assemblies.push(
        profiles ? [number, library.name, library.version, profiles] : [number, library.name, library.version],
      );
      for (const { namespace, key, names } of library.hosts) hosts.push([number, namespace, key, names]);
      for (const namespace of library.namespaces()) {
        getOrAdd(assembliesByNamespace, namespace, (): number[] => []).push(number);
        const types = innerMap(this.namespaces, namespace);
        for (const key of library.typeKeys(namespace)) {
          const type = library.type(namespace, key);
          if (!type) throw new Error(`${library.name} lists ${namespace}.${key}, which cannot be read`);
          getOrAdd(types, key, () => new TypeVersions()).add(type, mark, number);
          this.ancestry.add(namespace, type);
        }
      }
    }
    this.packs.push({ product, version, mark, assemblies, hosts, assembliesByNamespace });
  }

  build(): Buffer {
    const allTypes = [...this.namespaces.values()].flatMap((types) => [...types.values()]);
    const writer = new ChunkWriter(buildDictionary(allTypes.map(({ json }) => json)));
    const ranges = new Map(sortedByKey(this.namespaces).map(([name, types]) => [name, writeNamespace(writer, types)]));
    const packs = this.packs.map(({ product, version, mark, assemblies, hosts, assembliesByNamespace }) => {
      const namespaces = sortedByKey(assembliesByNamespace).flatMap(([name, owners]) => {
        const range = ranges.get(name);
        return range ? [[name, range, owners] as const] : [];
      });
      const chunk = writer.write(JSON.stringify({ assemblies, namespaces, hosts } satisfies PackChunk));
      return { product, version, mark, chunk };
    });
    const names = writeNames(writer, this.namespaces);
    return writer.finish({ packs, names, derivedTypes: writeBuckets(writer, this.ancestry.entries()) });
  }
}

function writeNamespace(writer: ChunkWriter, versionsByKey: ReadonlyMap<string, TypeVersions>): ChunkRange {
  const entries = sortedByKey(versionsByKey).map(
    ([key, { json, placements }]) => [key, [writer.write(json), placements] satisfies TypeEntry] as const,
  );
  return writeDirectory(writer, entries);
}

function writeNames(writer: ChunkWriter, namespaces: ReadonlyMap<string, ReadonlyMap<string, unknown>>): ChunkRange[] {
  const entries = new Map<string, NameEntry[number][]>();
  for (const [namespace, keys] of sortedByKey(namespaces)) {
    for (const [key] of sortedByKey(keys)) {
      const [name = key, arity = 0] = key.split('`');
      getOrAdd(entries, name, () => []).push([namespace, Number(arity)]);
    }
  }
  return writeBuckets(writer, entries);
}

function writeBuckets(writer: ChunkWriter, entries: ReadonlyMap<string, unknown>): ChunkRange[] {
  const buckets = groupBy(sortedByKey(entries), ([name]) => nameBucketOf(name));
  return Array.from({ length: NAME_BUCKETS }, (_, number) => writeDirectory(writer, buckets.get(number) ?? []));
}

function writeDirectory(writer: ChunkWriter, entries: readonly (readonly [key: string, entry: unknown])[]): ChunkRange {
  return writer.write(`${entries.map(([key, entry]) => `\n${key}\t${JSON.stringify(entry)}`).join('')}\n`);
}

function sortedByKey<T>(map: ReadonlyMap<string, T>): [string, T][] {
  return [...map].sort(([a], [b]) => compareText(a, b));
}

class ChunkWriter {
  private size = 0;
  private readonly chunks: Buffer[] = [];
  private readonly hash = createHash('sha256');

  constructor(private readonly dictionary: Buffer) {}

  write(text: string): ChunkRange {
    const bytes = this.deflate(text);
    this.hash.update(text);
    this.chunks.push(bytes);
    this.size += bytes.length;
    return [this.size - bytes.length, bytes.length];
  }

  finish(parts: Omit<CatalogRoot, 'digest'>): Buffer {
    const root = this.deflate(
      JSON.stringify({ digest: this.hash.digest('hex').slice(0, 16), ...parts } satisfies CatalogRoot),
    );
    const preamble = Buffer.alloc(PREAMBLE_SIZE);
    preamble.write(CATALOG_MAGIC, 'latin1');
    preamble.writeUInt32LE(this.dictionary.length, CATALOG_MAGIC.length);
    preamble.writeUInt32LE(root.length, CATALOG_MAGIC.length + 4);
    return Buffer.concat([preamble, this.dictionary, root, ...this.chunks]);
  }

  private deflate(text: string): Buffer {
    // The copy lets go of the much larger buffer that zlib wrote into.
    return Buffer.from(deflateRawSync(text, { dictionary: this.dictionary, level: 9 }));
  }
}
