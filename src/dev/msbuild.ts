import { spawnSync } from 'node:child_process';
import { dirname } from 'node:path';
import { distinct } from '../core/collections';
import type { Compilation } from '../project/model';
import { parseSymbols } from '../project/symbols';

interface Answer {
  readonly Properties: Readonly<Record<string, string>>;
  readonly Items: Readonly<Record<string, readonly Readonly<Record<string, string>>[]>>;
}

export type ProjectFacts = Readonly<Record<string, string | readonly string[]>>;

/** Runs `dotnet msbuild -getProperty -getItem` in the Debug configuration. */
export function askMsbuild(
  project: string,
  properties: readonly string[],
  items: readonly string[],
  flags: readonly string[] = [],
): Answer {
  // With one name, MSBuild would print a bare value instead of JSON.
  const questions = [...properties, 'MSBuildProjectName', 'OS'].map((name) => `-getProperty:${name}`);
  const args = [
    'msbuild',
    project,
    '-nodeReuse:false',
    '-p:Configuration=Debug',
    ...flags,
    ...questions,
    ...items.map((type) => `-getItem:${type}`),
  ];
  const { stdout, stderr, status } = spawnSync('dotnet', args, {
    cwd: dirname(project),
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  if (status !== 0)
    throw new Error(`MSBuild cannot evaluate ${project}: ${/.*error.*/.exec(stdout + stderr)?.[0] ?? stderr}`);
  return JSON.parse(stdout.slice(stdout.indexOf('{'))) as Answer;
}

/** What MSBuild and ecslint each say about a compilation, in one form. */
export function compareWithMsbuild(compilation: Compilation): { msbuild: ProjectFacts; ecslint: ProjectFacts } {
  const { projectPath, framework, properties, items } = compilation;
  const flags = properties.targetframeworks ? [`-p:TargetFramework=${framework.name}`] : [];
  // The SDK adds the framework's symbols in a target.
  if (properties.usingmicrosoftnetsdk) flags.push('-t:AddImplicitDefineConstants');
  const types = ['Compile', 'Using', 'ProjectReference', 'InternalsVisibleTo', 'AssemblyAttribute'];
  const { Properties, Items } = askMsbuild(
    projectPath,
    ['AssemblyName', 'DefineConstants', 'LangVersion'],
    types,
    flags,
  );
  const sorted = (values: readonly string[]): string[] => distinct(values).sort();
  const paths = (type: string): string[] => sorted(Items[type]!.map((item) => item.FullPath!));
  const attributes = Items.AssemblyAttribute!.filter((item) => item.Identity!.includes('InternalsVisibleTo'));
  const friends = [
    ...Items.InternalsVisibleTo!.map((item) => item.Identity),
    ...attributes.map((item) => item._Parameter1),
  ];
  const version = (text: string): string => text.replace(/\.0$/, '');
  return {
    msbuild: {
      assemblyName: Properties.AssemblyName!,
      defines: sorted(parseSymbols(Properties.DefineConstants!)),
      languageVersion: version(Properties.LangVersion!),
      files: paths('Compile'),
      usings: sorted(
        Items.Using!.map((item) => `${item.Identity} ${item.Alias ?? ''} ${item.Static?.toLowerCase() === 'true'}`),
      ),
      projects: paths('ProjectReference'),
      friends: sorted(friends.map((name) => name!.split(',')[0]!)),
    },
    ecslint: {
      assemblyName: compilation.assemblyName,
      defines: sorted(compilation.defines),
      languageVersion: version(properties.langversion ?? ''),
      files: compilation.files,
      usings: sorted(
        compilation.globalUsings.map(({ target, alias, isStatic }) => `${target} ${alias ?? ''} ${isStatic === true}`),
      ),
      projects: sorted(items.projectreference!.map(({ include }) => include)),
      friends: sorted(compilation.internalsVisibleTo),
    },
  };
}
