import { basename } from 'node:path';
import { distinct } from '../../core/collections';
import { resolveWritten } from '../../core/paths';
import type { Compilation, TargetFramework } from '../model/compilation';
import { platformOf } from '../model/framework';
import type { PackageLink, ProjectLink, Target } from '../model/target';
import type { Evaluation } from '../msbuild/evaluation';
import type { Item } from '../msbuild/item-list';
import type { Items } from '../msbuild/items';
import { restoredFile } from '../msbuild/sdk';
import { causesOf, isUnknown, unescape } from '../msbuild/value';
import { lineOfPackage } from './package-lines';

const FRAMEWORK_ASSEMBLY = /^(mscorlib|netstandard|System(\..+)?|Microsoft\.(CSharp|VisualBasic))$/i;
const DESKTOP_ASSEMBLY = /^(WindowsBase|Presentation(Core|Framework)|UIAutomation\w+|Accessibility)$/i;
/** A restore adds these files, which hold what the catalog of frameworks holds already. */
const STANDARD_LIBRARY = /[\\/]netstandard\.library[\\/]/i;

interface References {
  readonly references: Pick<
    Compilation,
    'frameworkReferences' | 'frameworkAssemblies' | 'assemblyFiles' | 'unresolvedReferences'
  >;
  readonly links: Pick<Target, 'projects' | 'packages' | 'flowingFrameworks'>;
  readonly packageItems: readonly Item[];
}

/** Undefined when unknown. */
export function metadataText({ metadata }: Item, name: string): string | undefined {
  const value = metadata[name] ?? '';
  return isUnknown(value) ? undefined : unescape(value).trim();
}

/** The references that a project names itself. */
export function readReferences(evaluation: Evaluation, items: Items, framework: TargetFramework): References {
  const unresolved = ['projectreference', 'packagereference', 'reference'].flatMap((type) =>
    causesOf(items.of(type).doubt ?? ''),
  );
  unresolved.push(...evaluation.missingParts, ...items.of('comreference').items.map(({ include }) => include));
  const platform = platformOf(framework);
  if (platform && platform.name !== 'browser' && (platform.name !== 'windows' || platform.version.startsWith('10')))
    unresolved.push(framework.name);

  const projects = items.of('projectreference').items.flatMap((item) => projectLink(item, evaluation) ?? []);
  const packageItems = withVersions(items.of('packagereference').items, items);
  const isRestored = packageItems.length > 0 && restoredFile(evaluation, 'project.assets.json') !== undefined;
  const packages = packageItems
    .filter(hasCompileAssets)
    .map((item): PackageLink => ({
      name: item.include,
      version: metadataText(item, 'version') || undefined,
      isVisible: isInGlobalAlias(item),
      flows: flows(item),
      isDoubtful: item.truth !== true,
      ...(isRestored && { line: lineOfPackage(evaluation, item.include, metadataText(item, 'version')) }),
    }));

  const shared = items
    .of('frameworkreference')
    .items.filter(({ include }) => include.toLowerCase() !== 'microsoft.netcore.app');
  unresolved.push(...shared.filter(({ truth }) => truth !== true).map(({ include }) => include));
  const frameworks = shared.filter(({ truth }) => truth === true);
  const { files, names, missing } = readAssemblies(evaluation, items.of('reference').items, framework);
  return {
    references: {
      frameworkReferences: frameworks.map(({ include }) => include),
      ...(framework.family === 'netframework' && { frameworkAssemblies: names }),
      assemblyFiles: files,
      unresolvedReferences: [...unresolved, ...missing],
    },
    links: { projects, packages, flowingFrameworks: frameworks.filter(flows).map(({ include }) => include) },
    packageItems: [...packageItems, ...items.of('globalpackagereference').items],
  };
}

export function nameOfFile(path: string): string {
  return basename(path.replaceAll('\\', '/')).replace(/\.(\w*proj|dll|exe)$/i, '');
}

/** Undefined for a reference that only orders the build. */
function projectLink(item: Item, evaluation: Evaluation): ProjectLink | undefined {
  const isResource =
    isAspireHost(evaluation) && metadataText(item, 'isaspireprojectresource')?.toLowerCase() !== 'false';
  const isOutputUsed = metadataText(item, 'referenceoutputassembly')?.toLowerCase();
  if (isOutputUsed === 'false' || (isResource && isOutputUsed === '')) return undefined;
  const isShallow = !hasCompileAssets(item) || (isResource && !metadataText(item, 'excludeassets'));
  const isAnyUnknown = (...names: string[]): boolean => names.some((name) => metadataText(item, name) === undefined);
  const settings = ['settargetframework', 'additionalproperties'].map((name) => metadataText(item, name)).join(';');
  return {
    path: evaluation.context.tree.originalOf(item.include),
    isVisible: isInGlobalAlias(item),
    flows: flows(item) && !isShallow,
    isFlowDoubtful: isAnyUnknown('privateassets', 'includeassets', 'excludeassets'),
    isShallow,
    isPrivate: /(^|;)\s*all\s*(;|$)/i.test(metadataText(item, 'privateassets') ?? ''),
    isDoubtful: item.truth !== true || isAnyUnknown('referenceoutputassembly', 'aliases'),
    framework: /(?:^|;)\s*TargetFramework\s*=\s*([^;\s]+)/i.exec(settings)?.[1],
  };
}

/** A host starts the projects that it references, and is not compiled against them. */
function isAspireHost({ properties, sdks, unknownSdks }: Evaluation): boolean {
  if (properties.raw('IsAspireHost') !== '') return properties.is('IsAspireHost', 'true');
  return [...sdks, ...unknownSdks].some((sdk) => sdk.toLowerCase() === 'aspire.apphost.sdk');
}

function withVersions(packages: readonly Item[], items: Items): Item[] {
  const central = items.named('packageversion', new Set(packages.map(({ include }) => include.toLowerCase())));
  return packages.map((item) => {
    const version =
      item.metadata.versionoverride ||
      item.metadata.version ||
      central.get(item.include.toLowerCase())?.metadata.version;
    return version ? { ...item, metadata: { ...item.metadata, version } } : item;
  });
}

function namesCompileAssets(item: Item, name: string): boolean {
  return /(^|;)\s*(all|compile)\s*(;|$)/i.test(metadataText(item, name) ?? '');
}

function hasCompileAssets(item: Item): boolean {
  return (
    !namesCompileAssets(item, 'excludeassets') &&
    (!metadataText(item, 'includeassets') || namesCompileAssets(item, 'includeassets'))
  );
}

function flows(item: Item): boolean {
  return !namesCompileAssets(item, 'privateassets') && hasCompileAssets(item);
}

function isInGlobalAlias(item: Item): boolean {
  return /^$|(^|[,;])\s*global\s*([,;]|$)/.test(metadataText(item, 'aliases') ?? 'unknown');
}

function readAssemblies(
  { folder, context: { disk }, sdks }: Evaluation,
  items: readonly Item[],
  framework: TargetFramework,
): { files: string[]; names: string[]; missing: string[] } {
  const files: string[] = [];
  // MSBuild adds this one to every old-style project.
  const names = sdks.length === 0 ? ['System.Core'] : [];
  const missing: string[] = [];
  for (const item of items.filter((each) => isInGlobalAlias(each) && !STANDARD_LIBRARY.test(each.include))) {
    const isPath = /\.(dll|exe)$/i.test(item.include);
    const name = isPath ? nameOfFile(item.include) : item.include.split(',')[0]!.trim();
    const hint = isPath ? metadataText(item, 'hintpath') || item.include : metadataText(item, 'hintpath');
    const file = hint ? disk.find(resolveWritten(folder, hint)) : undefined;
    if (item.truth !== true) missing.push(name);
    else if (file && disk.kindOf(file) === 'file') files.push(file);
    else {
      if (framework.family === 'netframework') names.push(name);
      if (hint !== '' || !(FRAMEWORK_ASSEMBLY.test(name) || DESKTOP_ASSEMBLY.test(name))) missing.push(name);
    }
  }
  return { files, names: distinct(names), missing };
}
