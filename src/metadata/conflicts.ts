import { getOrAdd } from '../core/collections';
import type { TypeDeclaration } from '../declarations/model';
import type { AssemblyLibrary } from './assembly-library';
import type { FrameworkAssembly, FrameworkLibrary } from './framework-library';
import { hostsByName, type Library, type TypeAddress } from './library';
import { compareVersions } from './versions';

/** A framework, and which of its assemblies a compilation asks for. */
export interface FrameworkReference {
  readonly library: FrameworkLibrary;
  /** Absent when it asks for all. */
  readonly includes?: (assembly: FrameworkAssembly) => boolean;
}

/**
 * Follows the SDK: of assemblies with one name the highest version is compiled against, and a framework's on a tie.
 * A package that still repeats a framework's type, under another assembly name, loses that type.
 */
export function resolveConflicts(
  references: readonly FrameworkReference[],
  assemblies: readonly AssemblyLibrary[],
): Library[] {
  const packages = highestByName(assemblies);
  const outranked = new Set<string>();
  for (const { library } of packages.size > 0 ? references : []) {
    for (const { name, version } of library.assemblies) {
      const rival = packages.get(name.toLowerCase());
      if (rival && (compareVersions(rival.version, version) <= 0 || isDanglingFacade(rival, packages))) {
        outranked.add(name.toLowerCase());
      }
    }
  }
  for (const name of outranked) packages.delete(name);

  const frameworks = references.map(({ library, includes }) => {
    if (!includes && packages.size === 0) return library;
    // The SDK references the framework's assembly in place of one that lost, even if the project did not ask for it.
    return library.only((assembly) => {
      const name = assembly.name.toLowerCase();
      return outranked.has(name) || (!packages.has(name) && (includes?.(assembly) ?? true));
    });
  });
  return [
    ...frameworks,
    ...[...packages.values()].map((library) => frameworks.reduce<Library>(withoutRepeats, library)),
  ];
}

function highestByName(assemblies: readonly AssemblyLibrary[]): Map<string, AssemblyLibrary> {
  const highest = new Map<string, AssemblyLibrary>();
  for (const assembly of assemblies) {
    const rival = highest.get(assembly.name.toLowerCase());
    if (!rival || compareVersions(assembly.version, rival.version) > 0)
      highest.set(assembly.name.toLowerCase(), assembly);
  }
  return highest;
}

/** A facade whose forwards lead to no package would only take the framework's types away. */
function isDanglingFacade(assembly: AssemblyLibrary, packages: ReadonlyMap<string, AssemblyLibrary>): boolean {
  return assembly.namespaces().length === 0
    && !assembly.forwards().some((forward) => packages.has(forward.assembly.toLowerCase()));
}

const trimmed = new WeakMap<FrameworkLibrary, WeakMap<Library, Library>>();

function withoutRepeats(library: Library, framework: FrameworkLibrary): Library {
  return getOrAdd(getOrAdd(trimmed, framework, () => new WeakMap()), library, () => {
    const shared = new Set(framework.namespaces());
    const repeats = library
      .namespaces()
      .filter((namespace) => shared.has(namespace))
      .flatMap((namespace) =>
        library
          .typeKeys(namespace)
          .filter((key) => framework.declares(namespace, key))
          .map((key) => `${namespace} ${key}`),
      );
    return repeats.length === 0 ? library : new TrimmedLibrary(library, framework, new Set(repeats));
  });
}

/** A repeated static class stays only for the extension names that the framework's class lacks. */
class TrimmedLibrary implements Library {
  readonly isFramework = false;
  readonly name: string;
  readonly internalsVisibleTo: readonly string[];
  private readonly hosts: ReadonlyMap<string, readonly TypeAddress[]>;

  /** `hidden` holds the namespace and the key of each repeated type. */
  constructor(
    private readonly whole: Library,
    private readonly framework: Library,
    private readonly hidden: Set<string>,
  ) {
    this.name = whole.name;
    this.internalsVisibleTo = whole.internalsVisibleTo;
    const hosts = [...whole.extensionHosts()].flatMap(([name, addresses]) => {
      const rivals = framework.extensionHosts().get(name) ?? [];
      return addresses
        .filter(({ namespace, key }) => !rivals.some((rival) => rival.namespace === namespace && rival.key === key))
        .map((address) => ({ ...address, names: [name] }));
    });
    for (const { namespace, key } of hosts) hidden.delete(`${namespace} ${key}`);
    this.hosts = hostsByName(hosts);
  }

  get id(): string {
    return `${this.whole.id} less ${this.framework.id}`;
  }

  namespaces(): readonly string[] {
    return this.whole.namespaces();
  }

  typeKeys(namespace: string): readonly string[] {
    return this.whole.typeKeys(namespace).filter((key) => !this.hidden.has(`${namespace} ${key}`));
  }

  type(namespace: string, key: string): TypeDeclaration | undefined {
    return this.hidden.has(`${namespace} ${key}`) ? undefined : this.whole.type(namespace, key);
  }

  extensionHosts(): ReadonlyMap<string, readonly TypeAddress[]> {
    return this.hosts;
  }
}
