import { dirname, parse } from 'node:path';
import { isCSharpFile, resolveWritten } from '../../core/paths';
import { DEFAULT_FRAMEWORK } from '../csproj/frameworks-of-project';
import type { Disk } from '../files/disk';
import type { Element } from '../files/xml';
import { escape } from '../msbuild/value';
import type { AppDirective } from './file-header';

export interface PlacedDirective extends AppDirective {
  /** The file that it stands in, which its paths start from. */
  readonly file: string;
}

/** The project that the .NET 10 SDK makes up for a file-based app. */
export function appProject(path: string, directives: readonly PlacedDirective[], disk: Disk): Element {
  const argumentsOf = (kind: string): string[] =>
    directives.filter((directive) => directive.kind === kind).map(({ argument }) => argument);
  const named = argumentsOf('sdk').map((sdk) => split(sdk, '@')[0]);
  const imports = (file: string): Element[] =>
    (named.length > 0 ? named : ['Microsoft.NET.Sdk']).map((sdk) => element('Import', { Project: file, Sdk: sdk }));
  return element('Project', {}, [
    propertyGroup(
      Object.entries({
        AssemblyName: escape(parse(path).name),
        FileBasedProgram: 'true',
        EntryPointFilePath: escape(path),
        EnableDefaultCompileItems: 'false',
        OutputType: 'Exe',
        TargetFramework: DEFAULT_FRAMEWORK,
        ImplicitUsings: 'enable',
        Nullable: 'enable',
        PublishAot: 'true',
      }),
    ),
    ...imports('Sdk.props'),
    propertyGroup(argumentsOf('property').map((property) => split(property, '='))),
    element('ItemGroup', {}, [
      ...directives.flatMap((directive) => itemsOf(directive, disk)),
      element('Compile', { Include: escape(path) }),
    ]),
    ...imports('Sdk.targets'),
  ]);
}

function itemsOf({ kind, argument, file }: PlacedDirective, disk: Disk): Element[] {
  const path = argument.startsWith('$(') ? argument : resolveWritten(escape(dirname(file)), argument);
  switch (kind) {
    case 'package': {
      const [name, version] = split(argument, '@');
      return [element('PackageReference', { Include: name, ...(version && { Version: version }) })];
    }
    case 'project':
    case 'ref':
      return [
        element('ProjectReference', { Include: projectIn(resolveWritten(dirname(file), argument), disk) ?? path }),
      ];
    case 'include':
      if (/\.dll$/i.test(path)) return [element('Reference', { Include: path })];
      return isCSharpFile(path) ? [element('Compile', { Include: path })] : [];
    case 'exclude':
      return [element('Compile', { Remove: path })];
    default:
      return [];
  }
}

/** A folder stands for the project in it. */
function projectIn(folder: string, disk: Disk): string | undefined {
  const name = [...disk.list(folder).entries.keys()].find((each) => /\.\w*proj$/i.test(each));
  return name && escape(resolveWritten(folder, name));
}

function split(text: string, separator: string): [name: string, value: string] {
  const [name = '', ...rest] = text.split(separator);
  return [name.trim(), rest.join(separator).trim()];
}

function propertyGroup(properties: readonly (readonly [string, string])[]): Element {
  const children = properties.map(([name, text]) => ({ ...element(name), text }));
  return element('PropertyGroup', {}, children);
}

function element(name: string, attributes: Element['attributes'] = {}, children: readonly Element[] = []): Element {
  return { name, attributes, children, text: '' };
}
