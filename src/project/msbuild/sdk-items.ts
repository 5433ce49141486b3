import { isInside, resolveWritten } from '../../core/paths';
import type { Element } from '../files/xml';
import type { TargetFramework } from '../model/compilation';
import { isAtLeast, platformOf } from '../model/framework';
import type { Evaluation } from './evaluation';
import { frameworkOf } from './sdk';
import { escape, knownEntries, splitList, isUnknown } from './value';

export const BASE_USINGS = [
  'System',
  'System.Collections.Generic',
  'System.IO',
  'System.Linq',
  'System.Net.Http',
  'System.Threading',
  'System.Threading.Tasks',
];
const extensions = (...names: string[]): string[] => names.map((name) => `Microsoft.Extensions.${name}`);
const HOST_USINGS = extensions('Configuration', 'DependencyInjection', 'Hosting', 'Logging');
const USINGS_BY_SDK = new Map([
  [
    'microsoft.net.sdk.web',
    [
      'System.Net.Http.Json',
      ...['Builder', 'Hosting', 'Http', 'Routing'].map((name) => `Microsoft.AspNetCore.${name}`),
      ...HOST_USINGS,
    ],
  ],
  ['microsoft.net.sdk.worker', HOST_USINGS],
  ['microsoft.net.sdk.blazorwebassembly', extensions('Configuration', 'DependencyInjection', 'Logging')],
]);
const SDKS_WITHOUT_CODE = ['microsoft.build.notargets', 'microsoft.build.traversal'];
const SDK_WITH_WEB_ASSETS = /^microsoft\.net\.sdk\.(web|razor|(blazor)?webassembly)$/;
const RAZOR_SDK = /^microsoft\.net\.sdk\.(web|razor|blazorwebassembly)$/;
const WEB_ASSETS = ['wwwroot/**', '**/jspm_packages/**', '**/bower_components/**'];
/** The folders below `Platforms` that are not named as the platform is. */
const PLATFORM_FOLDERS: Readonly<Record<string, string>> = { browserwasm: 'WebAssembly' };

export function compilesNothing({ sdks }: Evaluation): boolean {
  return sdks.some((sdk) => SDKS_WITHOUT_CODE.includes(sdk));
}

export function hasRazorSdk({ sdks }: Evaluation): boolean {
  return sdks.some((sdk) => RAZOR_SDK.test(sdk));
}

/** The items that the SDK adds between `Directory.Build.props` and the project's own text. */
export function sdkItems(evaluation: Evaluation): Element[] {
  const framework = frameworkOf(evaluation);
  const named = (type: string, names: string[]): Element[] => names.map((name) => item(type, { Include: name }));
  return [
    ...defaultSources(evaluation),
    ...defaultRazorFiles(evaluation),
    ...named('Using', implicitUsings(evaluation, framework)),
    ...named('FrameworkReference', framework ? sharedFrameworks(evaluation, framework) : []),
    ...named('Reference', framework ? frameworkAssemblies(evaluation, framework) : []),
  ];
}

function item(name: string, attributes: Element['attributes']): Element {
  return { name, attributes, children: [], text: '' };
}

/** A single project of MAUI or Uno compiles `Platforms/X` only for X. */
export function otherPlatformsItems(evaluation: Evaluation): Element[] {
  const { properties } = evaluation;
  const framework = frameworkOf(evaluation);
  if (!framework || !(properties.is('SingleProject', 'true') || properties.is('UnoSingleProject', 'true'))) return [];
  const root = (properties.text('PlatformsProjectFolder') || 'Platforms').replace(/[\\/]$/, '');
  const platform = platformOf(framework)?.name;
  const own =
    platform && (properties.text(`${platform}ProjectFolder`) || `${root}/${PLATFORM_FOLDERS[platform] ?? platform}`);
  const folderOf = (written: string): string => resolveWritten(evaluation.folder, written);
  const others = evaluation.context.globs
    .filesOf({ base: folderOf(root), rest: /\.cs$/i, depth: Infinity })
    ?.filter((file) => !own || !isInside(file.toLowerCase(), folderOf(own).toLowerCase()));
  return (others ?? []).map((file) => item('Compile', { Remove: escape(file) }));
}

function defaultSources(evaluation: Evaluation): Element[] {
  return defaultItems('Compile', '**/*.cs', evaluation);
}

function defaultRazorFiles(evaluation: Evaluation): Element[] {
  return hasRazorSdk(evaluation) ? defaultItems('Content', '**/*.razor;**/*.cshtml', evaluation) : [];
}

function defaultItems(type: string, pattern: string, { properties, sdks }: Evaluation): Element[] {
  if (properties.is('EnableDefaultItems', 'false') || properties.is(`EnableDefault${type}Items`, 'false')) return [];
  const outputs = ['BaseOutputPath', 'BaseIntermediateOutputPath'].map((name) => `${properties.raw(name).trim()}/**`);
  const lists = ['DefaultItemExcludes', 'DefaultExcludesInProjectFolder', 'DefaultItemExcludesInProjectFolder'];
  const excludes = [...lists.flatMap((name) => splitList(properties.raw(name))), ...outputs, '**/.*/**'];
  if (sdks.some((sdk) => SDK_WITH_WEB_ASSETS.test(sdk))) excludes.push(...WEB_ASSETS);
  return [item(type, { Include: pattern, Exclude: excludes.filter((exclude) => !isUnknown(exclude)).join(';') })];
}

function implicitUsings({ properties, sdks }: Evaluation, framework: TargetFramework | undefined): string[] {
  if (!properties.is('ImplicitUsings', 'true', 'enable')) return [];
  const dropped = framework?.family === 'netframework' ? ['System.Net.Http'] : [];
  if (properties.is('UseWPF', 'true')) dropped.push('System.IO', 'System.Net.Http');
  return [
    ...BASE_USINGS.filter((name) => !dropped.includes(name)),
    ...sdks.flatMap((sdk) => USINGS_BY_SDK.get(sdk) ?? []),
    ...(properties.is('UseWindowsForms', 'true') ? ['System.Drawing', 'System.Windows.Forms'] : []),
  ];
}

function sharedFrameworks({ properties, sdks }: Evaluation, framework: TargetFramework): string[] {
  if (!isAtLeast(framework, 'netcoreapp', 3) || properties.is('DisableImplicitFrameworkReferences', 'true')) return [];
  const profiles = ['WPF', 'WindowsForms'].filter((profile) => properties.is(`Use${profile}`, 'true'));
  const desktop = profiles.length > 1 ? [''] : profiles.map((profile) => `.${profile}`);
  return [
    ...(sdks.includes('microsoft.net.sdk.web') ? ['Microsoft.AspNetCore.App'] : []),
    ...desktop.map((profile) => `Microsoft.WindowsDesktop.App${profile}`),
  ];
}

function frameworkAssemblies({ properties }: Evaluation, framework: TargetFramework): string[] {
  if (framework.family !== 'netframework' || properties.is('DisableImplicitFrameworkReferences', 'true')) return [];
  const when = (condition: boolean, names: string): string[] => (condition ? knownEntries(names) : []);
  return [
    ...when(true, 'System;System.Data;System.Drawing;System.Xml'),
    ...when(isAtLeast(framework, 'netframework', 3, 5), 'System.Core;System.Runtime.Serialization;System.Xml.Linq'),
    ...when(isAtLeast(framework, 'netframework', 4), 'System.Numerics'),
    ...when(isAtLeast(framework, 'netframework', 4, 5), 'System.IO.Compression.FileSystem'),
    ...when(properties.is('UseWindowsForms', 'true'), 'System.Windows.Forms'),
    ...when(properties.is('UseWPF', 'true'), 'PresentationCore;PresentationFramework;WindowsBase;System.Xaml'),
  ];
}
