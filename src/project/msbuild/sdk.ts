import { homedir } from 'node:os';
import { basename, join, parse, sep } from 'node:path';
import { resolveWritten } from '../../core/paths';
import type { TargetFramework } from '../model/compilation';
import { isAtLeast, parseFramework, platformOf } from '../model/framework';
import { defaultLanguageVersion } from '../model/language-version';
import type { Evaluation } from './evaluation';
import { frameworkIdentifier } from './functions';
import { otherPlatformsItems, sdkItems } from './sdk-items';
import { escape, isUnknown, unescape, whollyUnknown } from './value';

// What the .NET SDK and MSBuild's common files do to properties, each step at the point where they do it.

/** An SDK that is installed with .NET. Any other comes from a package. The name is in lower case. */
export function isBaseSdk(name: string): boolean {
  return /^microsoft\.net\.sdk(\.(web|worker|razor|blazorwebassembly|webassembly|windowsdesktop|publish))?$/.test(name);
}

/** Before the project's own text. */
export function importProps(evaluation: Evaluation): void {
  const { properties, sdks } = evaluation;
  if (sdks.length > 0) properties.set('UsingMicrosoftNETSdk', 'true');
  if (sdks.includes('microsoft.net.sdk.web')) properties.set('UsingMicrosoftNETSdkWeb', 'true');
  if (sdks.includes('godot.net.sdk')) setUpGodot(evaluation);
  importNearest(evaluation, 'Directory.Build.props');
  useArtifactsFolder(evaluation);
  properties.setDefault('BaseIntermediateOutputPath', `obj${sep}`);
  properties.setDefault('MSBuildProjectExtensionsPath', properties.raw('BaseIntermediateOutputPath'));
  importRestored(evaluation, 'props');
  importNearest(evaluation, 'Directory.Packages.props');
  if (sdks.length === 0) return;
  const name = escape(parse(evaluation.path).name);
  properties.setDefault(
    'OutputType',
    sdks.some((sdk) => /\.(web|worker|blazorwebassembly)$/.test(sdk)) ? 'Exe' : 'Library',
  );
  properties.setDefault('Platform', 'AnyCPU');
  properties.setDefault('AssemblyName', name);
  properties.setDefault('RootNamespace', name.replaceAll(' ', '_'));
  properties.setDefault('NoWarn', '1701;1702');
  properties.append('DefineConstants', 'TRACE');
  evaluation.groups.push(() => sdkItems(evaluation));
}

function setUpGodot({ properties }: Evaluation): void {
  const temporary = ['.godot', 'mono', 'temp', ''].join(sep);
  properties.setDefault('BaseIntermediateOutputPath', `${temporary}obj${sep}`);
  properties.set('BaseOutputPath', `${temporary}bin${sep}`);
  properties.append('DefineConstants', properties.is('Configuration', 'debug') ? 'GODOT;TOOLS' : 'GODOT');
}

/** After the project's own text. */
export function importTargets(evaluation: Evaluation): void {
  const { properties, sdks } = evaluation;
  const framework = frameworkOf(evaluation);
  describeFramework(evaluation, framework);
  properties.setDefault('Language', 'C#');
  properties.setDefault('BaseOutputPath', `bin${sep}`);
  if (sdks.length > 0) {
    if (properties.is('DisableDiagnosticTracing', 'true')) {
      properties.set('DefineConstants', properties.raw('DefineConstants').replace(/(^|;)\s*TRACE\s*(?=;|$)/g, ''));
    }
    if (!properties.is('DisableImplicitConfigurationDefines', 'true'))
      properties.append('DefineConstants', properties.raw('Configuration').toUpperCase().replace(/[-. ]/g, '_'));
    evaluation.groups.push(() => otherPlatformsItems(evaluation));
  }
  importRestored(evaluation, 'targets');
  importNearest(evaluation, 'Directory.Build.targets');
}

/** The framework of an evaluation that has just one. */
export function frameworkOf({ properties, sdks }: Evaluation): TargetFramework | undefined {
  const name = properties.text('TargetFramework');
  const named = name ? parseFramework(name) : undefined;
  if (named && named.family !== 'unknown') return named;
  const version = properties.text('TargetFrameworkVersion')?.replace(/^v/i, '');
  if (!version)
    return named ?? (sdks.length === 0 && version === '' && name === '' ? parseFramework('net40') : undefined);
  const identifier = properties.text('TargetFrameworkIdentifier') || '.NETFramework';
  const spelled = parseFramework(`${identifier},Version=v${version}`);
  if (name) return { ...spelled, name };
  if (spelled.family === 'unknown')
    return { ...spelled, name: `${identifier.replace('.', '').toLowerCase()}${version}` };
  return {
    ...spelled,
    name: spelled.family === 'netframework' ? `net${spelled.version.join('')}` : spelled.family + version,
  };
}

function describeFramework({ properties }: Evaluation, framework: TargetFramework | undefined): void {
  const written = properties.raw('TargetFramework');
  if (isUnknown(written)) {
    for (const name of ['TargetFrameworkIdentifier', 'TargetFrameworkVersion'])
      properties.setDefault(name, whollyUnknown(written));
  }
  const identifier = framework && frameworkIdentifier(framework);
  if (!framework || !identifier) return;
  properties.setDefault('TargetFrameworkIdentifier', identifier);
  properties.setDefault('TargetFrameworkVersion', `v${framework.version.join('.')}`);
  properties.set('_TargetFrameworkVersionWithoutV', framework.version.join('.'));
  properties.setDefault('TargetFrameworkMoniker', `${identifier},Version=v${framework.version.join('.')}`);
  if (isAtLeast(framework, 'netcoreapp', 5))
    properties.setDefault('TargetPlatformIdentifier', platformOf(framework)?.name ?? '');
  // With an unread import the default may not apply, and `LangVersion` stays unset to show that.
  if (!properties.hasUnreadImport) properties.setDefault('LangVersion', defaultLanguageVersion(framework).toFixed(1));
}

/** `Directory.Build.props` is switched by `ImportDirectoryBuildProps`, and moved by `DirectoryBuildPropsPath`. */
function importNearest(evaluation: Evaluation, fileName: string): void {
  const { properties, folder, context } = evaluation;
  const stem = fileName.replaceAll('.', '');
  if (properties.is(`Import${stem}`, 'false')) return;
  const moved = properties.text(`${stem}Path`);
  const path = moved ? context.disk.find(resolveWritten(folder, moved)) : context.disk.findAbove(folder, fileName);
  if (!path) return;
  properties.setDefault(`${stem}Path`, escape(path));
  evaluation.importFile(path);
}

function useArtifactsFolder({ properties, path }: Evaluation): void {
  const anchor = properties.text('DirectoryBuildPropsPath');
  if (anchor && properties.is('UseArtifactsOutput', 'true'))
    properties.setDefault('ArtifactsPath', escape(join(anchor, '..', 'artifacts')));
  const artifacts = properties.raw('ArtifactsPath');
  if (!artifacts || properties.is('UseArtifactsOutput', 'false')) return;
  const name = properties.raw('ArtifactsProjectName') || escape(parse(path).name);
  properties.setDefault('BaseIntermediateOutputPath', [artifacts, 'obj', name, ''].join(sep));
  properties.setDefault('BaseOutputPath', [artifacts, 'bin', name, ''].join(sep));
}

/** A file that a restore writes for the project, if it is there. */
export function restoredFile({ properties, folder, context }: Evaluation, name: string): string | undefined {
  const written = properties.raw('MSBuildProjectExtensionsPath');
  if (isUnknown(written)) return undefined;
  const path = join(resolveWritten(folder, unescape(written).trim()), name);
  return context.disk.kindOf(path) === 'file' ? path : undefined;
}

/** Packages add usings, source files and symbols through these. */
function importRestored(evaluation: Evaluation, extension: string): void {
  const path = restoredFile(evaluation, `${basename(evaluation.path)}.nuget.g.${extension}`);
  if (!path) return;
  // On Windows, NuGet writes its folder in terms of this variable.
  if (process.platform === 'win32') evaluation.properties.setDefault('UserProfile', escape(homedir()));
  evaluation.importFromPackages(path);
}
