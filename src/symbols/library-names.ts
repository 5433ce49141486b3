import { getOrAdd } from '../core/collections';
import type { Library, TypeAddress } from '../metadata/library';
import type { Solution } from './solution';

interface LibraryType extends TypeAddress {
  readonly library: Library;
}

const indexes = new WeakMap<Solution, LibraryNames>();

/** The top-level types of a solution's libraries, by their simple names. */
export class LibraryNames {
  readonly libraries: readonly Library[];
  readonly hasPackages: boolean;
  private readonly haveCommonTypes = new Map<string, boolean>();
  private inPackages?: ReadonlyMap<string, readonly LibraryType[]>;

  static of(solution: Solution): LibraryNames {
    return getOrAdd(indexes, solution, () => new LibraryNames(solution));
  }

  private constructor({ inputs }: Solution) {
    this.libraries = [...new Set(inputs.flatMap(({ libraries }) => libraries))];
    this.hasPackages = this.libraries.some(({ isFramework }) => !isFramework);
  }

  /** Of any arity. */
  typesNamed(name: string): LibraryType[] {
    const inFrameworks = this.libraries.flatMap(
      (library) => library.typesNamed?.(name).map((address) => ({ ...address, library })) ?? [],
    );
    return [...inFrameworks, ...this.packageTypesNamed(name)];
  }

  /** Whether a library may have a type that derives from types with each of these keys. Only frameworks can tell. */
  mayDeriveFromAll(baseKeys: readonly string[]): boolean {
    return getOrAdd(this.haveCommonTypes, baseKeys.toSorted().join(), () =>
      this.libraries.some((library) => library.typesDerivedFromAll?.(baseKeys).length !== 0),
    );
  }

  packageTypesNamed(name: string): readonly LibraryType[] {
    return (
      (this.inPackages ??= sharedIndexOf(this.libraries.filter(({ isFramework }) => !isFramework))).get(name) ?? []
    );
  }
}

/** By their first library. An editor's passes have the same packages, edit after edit. */
const lastIndexes = new WeakMap<Library, { libraries: readonly Library[]; index: Map<string, LibraryType[]> }>();

function sharedIndexOf(libraries: readonly Library[]): Map<string, LibraryType[]> {
  const [first] = libraries;
  const last = first && lastIndexes.get(first);
  if (last?.libraries.length === libraries.length && last.libraries.every((each, at) => each === libraries[at]))
    return last.index;
  const index = indexOf(libraries);
  if (first) lastIndexes.set(first, { libraries, index });
  return index;
}

function indexOf(libraries: readonly Library[]): Map<string, LibraryType[]> {
  const index = new Map<string, LibraryType[]>();
  for (const library of libraries) {
    for (const namespace of library.namespaces()) {
      for (const key of library.typeKeys(namespace))
        getOrAdd(index, key.split('`')[0]!, () => []).push({ library, namespace, key });
    }
  }
  return index;
}
