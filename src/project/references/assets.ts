import { join } from 'node:path';
import { getOrAdd } from '../../core/collections';
import { asObject, asString, asStrings, causeOf, parseJson, type JsonObject } from '../files/text';
import type { TargetFramework } from '../model/compilation';
import { nearestFramework, parseFramework, platformOf } from '../model/framework';
import { hasNoApi } from '../model/packages-without-api';
import type { Target } from '../model/target';
import type { Context } from '../msbuild/context';
import type { RestoredPackage } from './package-chains';

interface PackageAssets {
  readonly files: string[];
  /** Nearest first. */
  readonly packages: RestoredPackage[];
  readonly frameworkReferences: string[];
  readonly frameworkAssemblies: string[];
  /** The lower-case names of packages for which the restore took a project. */
  readonly projects: string[];
  /** Packages that are not restored, or not in the version that the project now asks for. */
  readonly missing: string[];
}

/** What one restore found for one framework. Maps are by lower-case package name. */
interface Restored {
  readonly framework: TargetFramework;
  readonly requests: ReadonlyMap<string, JsonObject>;
  readonly packages: ReadonlyMap<string, { readonly id: string; readonly entry: JsonObject }>;
  readonly pruned: ReadonlySet<string>;
  /** The packages that a `PackageVersion` names. Absent unless versions are managed centrally. */
  readonly centralVersions?: ReadonlySet<string>;
  readonly assets: JsonObject;
}

/** Lists the assemblies of restored packages, from `project.assets.json`. */
export class RestoredPackages {
  private readonly restores = new Map<string, Restored[]>();
  private readonly files = new Map<string, string[] | undefined>();

  constructor(
    private readonly context: Context,
    private readonly isUpgrade: boolean,
  ) {}

  /** Starts from today's references, so a stale file neither hides a new package nor keeps an old one. */
  resolve(target: Target, inherited: readonly string[]): PackageAssets {
    const result: PackageAssets = {
      files: [],
      packages: [],
      frameworkReferences: [],
      frameworkAssemblies: [],
      projects: [],
      missing: [],
    };
    const restored = this.restoreFor(target);
    const wanted = new Map<string, string>();
    const hidden = new Set(target.packages.filter(({ isVisible }) => !isVisible).map(({ name }) => name.toLowerCase()));
    const outdated = new Set<string>();
    for (const { name, version, isDoubtful } of target.packages) {
      const request = restored?.requests.get(name.toLowerCase());
      if (request && isOtherVersion(request, version)) outdated.add(name.toLowerCase());
      if (request || !restored || !isDoubtful) wanted.set(name.toLowerCase(), name);
    }
    for (const name of inherited) wanted.set(name.toLowerCase(), name);
    for (const [key, request] of restored?.requests ?? []) {
      const isIncluded = /all|compile/i.test(asString(request.include) ?? 'all');
      if (isIncluded && (target.hasUnreadImport || request.autoReferenced === true) && !hasNoApi(key))
        wanted.set(key, key);
    }
    if (restored && !isSameFramework(restored.framework, target.compilation.framework))
      for (const key of packagesInStep(restored)) if (!wanted.has(key)) wanted.set(key, key);

    for (const [key, name] of wanted) {
      const found = outdated.has(key) ? undefined : restored?.packages.get(key);
      const files = restored && found && this.filesOf(found.id, found.entry, restored.assets);
      // NuGet leaves out the packages that the framework has made redundant.
      const isPruned = !found && restored?.pruned.has(key) === true;
      if (!files && !isPruned && !hasNoApi(name)) result.missing.push(name);
      if (!found) continue;
      if (found.entry.type === 'project' && assembliesOf(found.entry).length > 0) result.projects.push(key);
      const compiled = files && !hidden.has(key) ? files : [];
      result.files.push(...compiled);
      if (found.entry.type === 'package')
        result.packages.push(packageOf(found.id, found.entry, compiled, restored?.centralVersions?.has(key)));
      result.frameworkReferences.push(...asStrings(found.entry.frameworkReferences));
      result.frameworkAssemblies.push(...asStrings(found.entry.frameworkAssemblies));
      for (const dependency of Object.keys(asObject(found.entry.dependencies))) {
        const dependencyKey = dependency.toLowerCase();
        if (restored?.packages.has(dependencyKey) && dependencyKey !== 'netstandard.library')
          wanted.set(dependencyKey, dependency);
      }
    }
    return result;
  }

  private restoreFor({ assetsFile, compilation: { framework } }: Target): Restored | undefined {
    if (!assetsFile) return undefined;
    const restores = getOrAdd(this.restores, assetsFile, () => this.read(assetsFile));
    const same = restores.find((restored) => isSameFramework(restored.framework, framework));
    // No restore exists for a framework that is yet to come. Today's packages are the best forecast.
    return same ?? (this.isUpgrade ? (nearestFramework(framework, restores) ?? restores.at(-1)) : undefined);
  }

  private read(path: string): Restored[] {
    let assets: JsonObject;
    try {
      assets = parseJson(this.context.disk.readText(path));
    } catch (error) {
      this.context.notices.add(
        'warning',
        `The file was skipped, so the types of packages are unknown: ${causeOf(error)}.`,
        path,
      );
      return [];
    }
    const targets = Object.entries(asObject(assets.targets)).filter(([name]) => !name.includes('/'));
    return Object.entries(asObject(asObject(assets.project).frameworks)).map(([name, settings]) => {
      const framework = parseFramework(name);
      const [, libraries] =
        targets.find(([other]) => other === name) ??
        targets.find(([other]) => isSameFramework(parseFramework(other), framework)) ??
        [];
      const packages = Object.entries(asObject(libraries)).map(([id, entry]) => ({ id, entry: asObject(entry) }));
      const { dependencies, packagesToPrune, centralPackageVersions } = asObject(settings);
      const isCentral = asObject(asObject(assets.project).restore).centralPackageVersionsManagementEnabled === true;
      return {
        framework,
        requests: new Map(
          Object.entries(asObject(dependencies)).map(([key, request]) => [key.toLowerCase(), asObject(request)]),
        ),
        packages: new Map(packages.map((found) => [found.id.split('/')[0]!.toLowerCase(), found])),
        pruned: lowerCaseKeys(packagesToPrune),
        ...(isCentral && { centralVersions: lowerCaseKeys(centralPackageVersions) }),
        assets,
      };
    });
  }

  /** Undefined when the package is no longer in its folder. */
  private filesOf(id: string, entry: JsonObject, assets: JsonObject): string[] | undefined {
    const folders = Object.keys(asObject(assets.packageFolders));
    const paths = entry.type === 'package' ? assembliesOf(entry) : [];
    if (paths.length === 0) return paths;
    return getOrAdd(this.files, [id, ...folders, ...paths].join('\n'), () => {
      const packagePath = asString(asObject(asObject(assets.libraries)[id]).path) ?? id.toLowerCase();
      const candidates = folders.map((folder) => paths.map((path) => join(folder, packagePath, path)));
      return candidates.find((files) => files.every((file) => this.context.disk.kindOf(file) === 'file'));
    });
  }
}

function lowerCaseKeys(value: unknown): Set<string> {
  return new Set(Object.keys(asObject(value)).map((key) => key.toLowerCase()));
}

function packageOf(id: string, entry: JsonObject, files: string[], hasCentralVersion?: boolean): RestoredPackage {
  const [name = id, version = ''] = id.split('/');
  const dependencies = Object.entries(asObject(entry.dependencies)).map(
    ([dependency, range]) => [dependency.toLowerCase(), asString(range) ?? ''] as const,
  );
  return { name, version, files, dependencies: new Map(dependencies), hasCentralVersion };
}

function assembliesOf(entry: JsonObject): string[] {
  return Object.keys(asObject(entry.compile)).filter((path) => /\.(dll|exe|winmd)$/i.test(path));
}

function isSameFramework(a: TargetFramework, b: TargetFramework): boolean {
  if (a.family === 'unknown') return a.name.toLowerCase() === b.name.toLowerCase();
  return a.family === b.family && a.version.join() === b.version.join() && platformOf(a)?.name === platformOf(b)?.name;
}

/** Packages that are numbered like .NET itself are often listed once for each framework. An upgrade adds its own list. */
function packagesInStep({ framework, packages }: Restored): string[] {
  if (framework.family !== 'netcoreapp') return [];
  return [...packages]
    .filter(([, { id, entry }]) => entry.type === 'package' && id.includes(`/${framework.version[0]}.`))
    .map(([key]) => key);
}

/** NuGet records a plain `1.2` as `[1.2.0, )`. Ranges and floating versions are taken to match. */
function isOtherVersion(request: JsonObject, version: string | undefined): boolean {
  const recorded = /^\[([^,]+), \)$/.exec(asString(request.version) ?? '')?.[1];
  if (!recorded || !version || !/^\d[\w.+-]*$/.test(version)) return false;
  const normal = (text: string): string =>
    text
      .toLowerCase()
      .replace(/\+.*/, '')
      .replace(/^[\d.]+/, (numbers) =>
        numbers
          .split('.')
          .map(Number)
          .join('.')
          .replace(/(\.0)+$/, ''),
      );
  return normal(recorded) !== normal(version);
}
