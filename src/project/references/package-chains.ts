import { nameOfFile } from '../csproj/read-references';
import type { Package } from '../model/package';
import type { Target } from '../model/target';

/** A package as a restore recorded it. */
export interface RestoredPackage extends Pick<Package, 'name' | 'version' | 'hasCentralVersion'> {
  /** Those that the compiler gets. */
  readonly files: readonly string[];
  /** The version range that it asks of each, by lower-case name. */
  readonly dependencies: ReadonlyMap<string, string>;
}

/** Says how each package comes in. `restored` is in breadth-first order, and `below` are the projects that pass theirs on. */
export function withChains(restored: readonly RestoredPackage[], top: Target, below: readonly Target[]): Package[] {
  const own = new Map(top.packages.map((link) => [link.name.toLowerCase(), link]));
  const inherited = new Map(
    below
      .toReversed()
      .flatMap(({ packages, compilation }) =>
        packages
          .filter(({ flows }) => flows)
          .map((link) => [link.name.toLowerCase(), { link, fromProject: compilation.assemblyName }] as const),
      ),
  );
  const versions = new Map(restored.map(({ name, version }) => [name.toLowerCase(), version]));
  const dependents = new Map<string, string>();
  for (const { name, dependencies } of restored)
    for (const key of dependencies.keys()) if (!dependents.has(key)) dependents.set(key, name);

  return restored.map(({ name, version, files, dependencies, hasCentralVersion }): Package => {
    const key = name.toLowerCase();
    const start = own.has(key) ? { link: own.get(key), fromProject: undefined } : inherited.get(key);
    const major = majorOf(version);
    const lagsBehind = [...dependencies].flatMap(([dependency, range]) =>
      majorOf(range) === major && majorOf(versions.get(dependency) ?? range) > major ? dependency : [],
    );
    return {
      name,
      version,
      assemblies: files.map((file) => nameOfFile(file).toLowerCase()),
      ...(start ? { referencedAt: start.link?.line, fromProject: start.fromProject } : { parent: dependents.get(key) }),
      ...((dependents.has(key) || inherited.has(key)) && { isNeededByOthers: true }),
      ...(lagsBehind.length > 0 && { lagsBehind }),
      hasCentralVersion,
    };
  });
}

/** Of a version, or of a range's lower end. */
function majorOf(version: string): number {
  return parseInt(version.replace(/^[[(]/, ''), 10);
}
