import { compareVersions } from '../project/model/framework';
import type { AssemblyLibrary } from './assembly-library';
import type { FrameworkAssembly, FrameworkLibrary } from './framework-library';
import type { Library } from './library';
import { withoutRepeats } from './trimmed-library';

/** A framework, and which of its assemblies a compilation asks for. */
export interface FrameworkReference {
  readonly library: FrameworkLibrary;
  /** Absent when it asks for all. */
  readonly includes?: (assembly: FrameworkAssembly) => boolean;
}

/**
 * Follows the SDK: of assemblies with one name the highest version is compiled against, and a framework's on a tie.
 * A package may still repeat a framework's type under another assembly name. Unless `isExact` says that the compiler
 * is known to see just these frameworks, and so both copies, the package loses what it repeats.
 */
export function resolveConflicts(
  references: readonly FrameworkReference[],
  assemblies: readonly AssemblyLibrary[],
  isExact: boolean,
): Library[] {
  const packages = highestByName(assemblies);
  const outranked = new Set<string>();
  for (const { library } of packages.size > 0 ? references : []) {
    for (const { name, version } of library.assemblies) {
      const packaged = packages.get(name.toLowerCase());
      if (packaged && (compareVersions(packaged.version, version) <= 0 || isDanglingFacade(packaged, packages))) {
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
    ...[...packages.values()].map((library) =>
      isExact ? library : frameworks.reduce<Library>(withoutRepeats, library),
    ),
  ];
}

function highestByName(assemblies: readonly AssemblyLibrary[]): Map<string, AssemblyLibrary> {
  const highest = new Map<string, AssemblyLibrary>();
  for (const assembly of assemblies) {
    const namesake = highest.get(assembly.name.toLowerCase());
    if (!namesake || compareVersions(assembly.version, namesake.version) > 0)
      highest.set(assembly.name.toLowerCase(), assembly);
  }
  return highest;
}

/** A facade whose forwards lead to no package would only take the framework's types away. */
function isDanglingFacade(assembly: AssemblyLibrary, packages: ReadonlyMap<string, AssemblyLibrary>): boolean {
  return (
    assembly.namespaces().length === 0 &&
    !assembly.forwards().some((forward) => packages.has(forward.assembly.toLowerCase()))
  );
}
