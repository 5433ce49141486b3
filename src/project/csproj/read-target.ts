import { parse } from 'node:path';
import { distinct } from '../../core/collections';
import { isCSharpFile } from '../../core/paths';
import type { UsingDirective } from '../../core/using-directive';
import { listNames } from '../../core/wording';
import type { Compilation, ProjectItem, TargetFramework } from '../model/compilation';
import {
  defaultLanguageVersion,
  languageGuesses,
  type LanguageSetting,
  parseLanguageVersion,
  plainVersion,
} from '../model/language-version';
import { frameworkSymbols, parseSymbols, platformGuesses } from '../model/preprocessor-symbols';
import type { Target } from '../model/target';
import type { Evaluation } from '../msbuild/evaluation';
import type { Item } from '../msbuild/item-list';
import { Items } from '../msbuild/items';
import { restoredFile } from '../msbuild/sdk';
import { compilesNothing } from '../msbuild/sdk-items';
import { causesOf, isUnknown, knownEntries, unescape } from '../msbuild/value';
import { guessesOf } from './evaluated-guesses';
import { dataFilesOf, generatedFilesOf } from './file-roles';
import { withPackageSourcesFor } from './package-sources';
import { razorFilesOf } from './razor-items';
import { metadataText, readReferences } from './read-references';

const EXPOSED_ITEMS = [
  'projectreference',
  'analyzer',
  'additionalfiles',
  'editorconfigfiles',
  'globalanalyzerconfigfiles',
];
const CHECKED_ITEMS = ['Compile', 'Using', 'ProjectReference', 'PackageReference', 'Reference', 'InternalsVisibleTo'];
const CHECKED_PROPERTIES = [
  'DefineConstants',
  'LangVersion',
  'AssemblyName',
  'ImplicitUsings',
  'EnableDefaultCompileItems',
];

/** `frameworks` are all those of the project. */
export function readTarget(
  evaluation: Evaluation,
  framework: TargetFramework,
  frameworks: readonly TargetFramework[],
  sdk: Compilation['sdk'],
): Target {
  const { properties, path, sdks } = evaluation;
  const items = new Items(evaluation);
  const certain = (type: string): Item[] => items.of(type).items.filter(({ truth }) => truth === true);
  const { references, links, packageItems } = readReferences(evaluation, items, framework);
  const sources = items.of('compile');
  const doubtfulFiles = sources.items.filter(({ truth }) => truth !== true).map(({ include }) => include);
  const isSdkStyle = sdks.length > 0;
  const hasFrameworkSymbols =
    (isSdkStyle || properties.raw('TargetFramework') !== '') &&
    !properties.is('DisableImplicitFrameworkDefines', 'true');
  const constants = properties.raw('DefineConstants');
  const language = languageVersionOf(evaluation, framework, frameworks, sdk);
  const defines = distinct([
    ...knownEntries(constants).flatMap(parseSymbols),
    ...(hasFrameworkSymbols ? frameworkSymbols(framework) : []),
  ]);
  const compiled = compilesNothing(evaluation) ? [] : certain('compile');
  const generatedFiles = generatedFilesOf(evaluation, compiled);
  noteUnknowns(evaluation, items);
  return {
    compilation: {
      id: `${path}|${framework.name}`,
      projectPath: path,
      kind: 'project',
      assemblyName: properties.text('AssemblyName') || parse(path).name,
      framework,
      languageVersion: plainVersion(language),
      defines,
      guesses: [...languageGuesses(language), ...platformGuesses(framework), ...guessesOf(evaluation, items, defines)],
      files: [
        ...withPackageSourcesFor(framework, sourceFiles(evaluation, compiled), evaluation),
        ...razorFilesOf(evaluation, items, framework),
      ].sort(),
      ...(generatedFiles.length > 0 && { generatedFiles }),
      globalUsings: isSdkStyle ? usingsOf(certain('using')) : [],
      internalsVisibleTo: friendsOf(evaluation, certain('internalsvisibleto'), certain('assemblyattribute')),
      isPackage:
        !properties.is('IsPackable', 'false') &&
        (properties.raw('PackageId') !== '' ||
          properties.is('GeneratePackageOnBuild', 'true') ||
          properties.is('IsPackable', 'true')),
      ...references,
      ...exposedProperties(evaluation),
      items: {
        packagereference: packageItems.map(exposedItem),
        ...Object.fromEntries(EXPOSED_ITEMS.map((type) => [type, items.of(type).items.map(exposedItem)])),
      },
      ...(sdk && { sdk }),
    },
    ...links,
    isTransitive: isSdkStyle && !properties.is('DisableTransitiveProjectReferences', 'true'),
    assetsFile: restoredFile(evaluation, 'project.assets.json'),
    hasUnreadImport: properties.hasUnreadImport,
    unknownSdks: evaluation.unknownSdks,
    droppedFiles: [...sources.dropped, ...doubtfulFiles, ...dataFilesOf(evaluation, items)],
  };
}

function sourceFiles({ context: { disk, tree, notices }, path }: Evaluation, items: readonly Item[]): string[] {
  const exists = (file: string): boolean => {
    if (disk.find(file) !== undefined) return true;
    notices.add('detail', `The source file ${file} does not exist.`, path);
    return false;
  };
  const files = items
    .map(({ include }) => tree.originalOf(include))
    .filter((file) => tree.sources.has(file) || (isCSharpFile(file) && exists(file)));
  return distinct(files);
}

function languageVersionOf(
  { properties }: Evaluation,
  framework: TargetFramework,
  frameworks: readonly TargetFramework[],
  sdk: Compilation['sdk'],
): LanguageSetting {
  const setting = properties.text('LangVersion');
  if (setting) return parseLanguageVersion(setting, frameworks, sdk);
  const number = defaultLanguageVersion(framework);
  if (setting === undefined)
    return { number, uncertainBecause: `LangVersion depends on ${causesOf(properties.raw('LangVersion')).join(', ')}` };
  return properties.hasUnreadImport
    ? { number, uncertainBecause: 'LangVersion may be set by an import that cannot be read' }
    : { number };
}

function usingsOf(items: readonly Item[]): UsingDirective[] {
  const usings = items.flatMap((item): UsingDirective[] => {
    const [alias, isStatic] = [metadataText(item, 'alias'), metadataText(item, 'static')];
    if (alias === undefined || isStatic === undefined) return [];
    return [
      {
        target: item.include,
        isGlobal: true,
        ...(alias && { alias }),
        ...(isStatic.toLowerCase() === 'true' && { isStatic: true }),
      },
    ];
  });
  return [...new Map(usings.map((using) => [JSON.stringify(using), using])).values()];
}

/** They count only where the SDK writes the assembly's attributes. */
function friendsOf({ properties, sdks }: Evaluation, items: readonly Item[], attributes: readonly Item[]): string[] {
  if (sdks.length === 0 || properties.is('GenerateAssemblyInfo', 'false')) return [];
  const friends = properties.is('GenerateInternalsVisibleToAttributes', 'false') ? [] : items;
  const fromAttributes = attributes
    .filter(({ include }) => /\bInternalsVisibleTo(Attribute)?$/.test(include))
    .map(({ metadata }) => unescape(metadata._parameter1 ?? ''));
  const names = [...friends.map(({ include }) => include), ...fromAttributes].map((name) => name.split(',')[0]!.trim());
  return distinct(names.filter((name) => name !== '' && !isUnknown(name)));
}

function exposedItem({ include, metadata }: Item): ProjectItem {
  const known = Object.entries(metadata).filter(([, value]) => !isUnknown(value));
  return { include, metadata: Object.fromEntries(known.map(([name, value]) => [name, unescape(value).trim()])) };
}

function exposedProperties({ properties: { values } }: Evaluation): Pick<Compilation, 'properties' | 'knownEntries'> {
  const properties: Record<string, string | null> = {};
  const entries: Record<string, string[]> = {};
  values.forEach((value, name) => {
    properties[name] = isUnknown(value) ? null : unescape(value).trim();
    if (isUnknown(value)) entries[name] = knownEntries(value);
  });
  return { properties, knownEntries: entries };
}

function noteUnknowns({ properties, context: { notices }, path }: Evaluation, items: Items): void {
  const note = (subject: string, value: string): void => {
    if (isUnknown(value))
      notices.add('detail', `${subject} cannot be evaluated because of ${listNames(causesOf(value))}.`, path);
  };
  for (const name of CHECKED_PROPERTIES) note(name, properties.raw(name));
  for (const type of CHECKED_ITEMS) {
    const list = items.of(type.toLowerCase());
    note(`Some ${type} items`, [list.doubt, ...distinct(list.items.map(({ truth }) => truth))].join(';'));
  }
}
