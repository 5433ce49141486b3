import { getOrAdd, groupBy } from '../../core/collections';
import type { LibraryAssembly } from '../library-assembly';
import type { TypeSymbol } from '../type-symbol';

/** The top-level types of libraries by their simple names. Of each framework it holds only the latest version. */
export class LibraryNames {
  private readonly libraries: readonly LibraryAssembly[];
  private readonly addresses = new Map<string, [LibraryAssembly, string][]>();

  constructor(
    libraries: readonly LibraryAssembly[],
    private readonly imported: ReadonlySet<string>,
  ) {
    const families = groupBy(libraries, ({ library, name }) =>
      library.isFramework ? name.replace(/\d/g, '') : library,
    );
    this.libraries = [...families.values()].map((versions) => versions.reduce(later));
    for (const view of this.libraries) {
      for (const namespace of view.library.namespaces().filter((each) => imported.has(each))) {
        for (const key of view.library.typeKeys(namespace)) {
          getOrAdd(this.addresses, key, () => []).push([view, namespace]);
        }
      }
    }
  }

  /** In the imported namespaces, and in the one that is written before the name. */
  typesNamed(name: string, qualifier: string): TypeSymbol[] {
    const found = this.addresses.get(name)?.flatMap(([view, namespace]) => view.ownType(namespace, name) ?? []) ?? [];
    if (this.imported.has(qualifier)) return found;
    return [...found, ...this.libraries.flatMap((view) => view.ownType(qualifier, name) ?? [])];
  }
}

function later(a: LibraryAssembly, b: LibraryAssembly): LibraryAssembly {
  const versionOf = ({ name }: LibraryAssembly): number =>
    // .NET Framework writes 4.7.2 as `net472`.
    parseFloat(/\d+\.\d+/.exec(name)?.[0] ?? `0.${name.replace(/\D/g, '')}`);
  return versionOf(b) > versionOf(a) ? b : a;
}
