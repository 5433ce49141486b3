import { hashOfText } from '../core/facts';
import type { MemberDeclaration, TypeDeclaration } from '../declarations/model';

// The catalog is one file of chunks, each deflated alone so that it can be read alone:
//   preamble -> root -> a PackChunk -> a namespace's chunk -> a TypeChunk, and root -> a name chunk or a chunk of derived types.
// Namespaces and types are stored once for all packs. docs/internals/catalog.md has the details.

export const CATALOG_PATH = 'src/metadata/catalog-data/frameworks.bin';

/** Ends in the format's version. */
export const CATALOG_MAGIC = 'ecslint-catalog3';

/** After the magic come the sizes of the deflate dictionary and of the root, which follow in that order. */
export const PREAMBLE_SIZE = CATALOG_MAGIC.length + 8;

/** Offsets count from the end of the root. */
export type ChunkRange = readonly [offset: number, length: number];

export interface CatalogRoot {
  /** A hash of every chunk. */
  readonly digest: string;
  /** Those of one product are in rising order of version. */
  readonly packs: readonly PackEntry[];
  /** A name chunk for each of the numbers that `nameBucketOf` gives. */
  readonly names: readonly ChunkRange[];
  /** The same for chunks of derived types. */
  readonly derivedTypes: readonly ChunkRange[];
}

/**
 * A chunk of derived types has lines as a namespace's has. The key is a `typeKey`, and this lists what derives from a
 * type with that key, however indirectly and in any pack. A nested type stands as `Outer+Inner`.
 */
export type DerivedEntry = readonly (readonly [namespace: string, ...keys: string[]])[];

/** A name chunk has lines as a namespace's has. The key is a simple name, and this lists its types in any pack. */
export type NameEntry = readonly (readonly [namespace: string, arity: number])[];

export const NAME_BUCKETS = 32;

export function nameBucketOf(name: string): number {
  return (hashOfText(name) >>> 0) % NAME_BUCKETS;
}

export interface PackEntry {
  /** A framework family, or the name of a shared framework. */
  readonly product: string;
  readonly version: readonly number[];
  /** The character that stands for the pack in a `Placement`. */
  readonly mark: string;
  readonly chunk: ChunkRange;
}

/** Assemblies are numbered across the whole catalog. */
export type AssemblyEntry = readonly [
  number: number,
  name: string,
  version: readonly number[],
  profiles?: readonly string[],
];

export interface PackChunk {
  readonly assemblies: readonly AssemblyEntry[];
  readonly namespaces: readonly (readonly [name: string, chunk: ChunkRange, assemblies: readonly number[]])[];
  readonly hosts: readonly (readonly [assembly: number, namespace: string, key: string, names: readonly string[]])[];
}

/** In these packs, this assembly declares this variant of a type. */
export type Placement = readonly [packMarks: string, assembly: number, variant: number];

/**
 * A namespace's chunk is text, so that one type is found without parsing the rest. Each type has a line end, its key, a
 * tab and this in JSON. A last line end follows.
 */
export type TypeEntry = readonly [chunk: ChunkRange, placements: readonly Placement[]];

/** A type with the numbers of its members. */
export interface StoredType extends Omit<TypeDeclaration, 'members' | 'nested'> {
  readonly members: readonly number[];
  readonly nested?: readonly StoredType[];
}

/** Every version of one top-level type. Each number of a list is the step from the number before it, or from -1. */
export interface TypeChunk {
  readonly members: readonly MemberDeclaration[];
  readonly variants: readonly StoredType[];
}

/** `net472`, `netcoreapp3.1`, `net8.0`, `Microsoft.AspNetCore.App 8.0`. */
export function packName(product: string, version: readonly number[]): string {
  const [major = 0, minor = 0, patch] = version;
  if (product === 'netframework') return `net${major}${minor}${patch || ''}`;
  if (product === 'netcoreapp' && major >= 5) return `net${major}.${minor}`;
  return `${product}${product.includes('.') ? ' ' : ''}${major}.${minor}`;
}
