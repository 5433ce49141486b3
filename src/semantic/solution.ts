import { getOrAdd } from '../core/collections';
import type { Library } from '../metadata/library';
import { LibraryAssembly } from './library-assembly';
import { SourceAssembly } from './source-assembly';
import { type CompilationInput, SourceIndex } from './source-index';

export type { CompilationInput };

/**
 * The symbols of all compilations that have the same libraries. A project is seen again in the world of each project
 * that references it, so that `string` is one type on both sides. Symbols of different worlds are never identical.
 */
class World {
  private readonly libraries: LibraryAssembly[] = [];
  private readonly sources = new Map<SourceIndex, SourceAssembly>();

  constructor(libraries: readonly Library[], private readonly indexes: ReadonlyMap<string, SourceIndex>) {
    for (const library of libraries) this.libraries.push(new LibraryAssembly(library, this.libraries));
  }

  assemblyOf(index: SourceIndex): SourceAssembly {
    return getOrAdd(this.sources, index, () => new SourceAssembly(index, () => [
      ...index.input.compilation.references.flatMap((id) => this.indexes.get(id) ?? []).map((each) => this.assemblyOf(each)),
      ...this.libraries,
    ]));
  }
}

export class Solution {
  /** One for each compilation, in the order given. */
  readonly assemblies: readonly SourceAssembly[];

  constructor(readonly inputs: readonly CompilationInput[]) {
    const indexes = new Map(inputs.map((input) => [input.compilation.id, new SourceIndex(input)]));
    const worlds = new Map<string, World>();
    this.assemblies = [...indexes.values()].map((index) => {
      const { libraries } = index.input;
      const key = libraries.map(({ id }) => id).join('\n');
      return getOrAdd(worlds, key, () => new World(libraries, indexes)).assemblyOf(index);
    });
  }
}
