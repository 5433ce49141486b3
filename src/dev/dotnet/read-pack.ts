import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { compareText } from '../../core/collections';
import { openAssembly, type AssemblyLibrary, type AssemblyOptions } from '../../metadata/assembly-library';

/** Native helpers that ship among the .NET Framework's reference assemblies. */
const NOT_AN_ASSEMBLY = /^System\.EnterpriseServices\.(Thunk|Wrapper)\.dll$/;

export interface PackAssembly {
  readonly library: AssemblyLibrary;
  readonly profiles?: readonly string[];
}

/** Reads packs in turn. A shared framework must come after the base framework that it builds on. */
export class PackReader {
  private readonly publicTypes = new Set<string>();

  /** Facades are included: they declare nothing, but their versions settle conflicts with packages. */
  read(packageFolder: string, assemblyFolder: string): PackAssembly[] {
    const profiles = readProfiles(join(packageFolder, 'data', 'FrameworkList.xml'));
    const folder = join(packageFolder, assemblyFolder);
    const facades = join(folder, 'Facades');
    return [...assemblyFiles(folder), ...(existsSync(facades) ? assemblyFiles(facades) : [])].map((path) => {
      const library = openStrictly(path, (namespace, key) => this.publicTypes.has(`${namespace} ${key}`));
      for (const namespace of library.namespaces()) {
        for (const key of library.typeKeys(namespace)) this.publicTypes.add(`${namespace} ${key}`);
      }
      return { library, profiles: profiles.get(library.name) };
    });
  }
}

export function assemblyFiles(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => name.endsWith('.dll') && !NOT_AN_ASSEMBLY.test(name))
    .sort(compareText)
    .map((name) => join(folder, name));
}

/** Reads the public API, and throws on any damage. */
export function openStrictly(path: string, isPublicElsewhere?: AssemblyOptions['isPublicElsewhere']): AssemblyLibrary {
  const onDamage = (cause: Error): never => {
    throw new Error(`${path}: ${cause.message}`, { cause });
  };
  return openAssembly(path, { ignoresFriends: true, onDamage, isPublicElsewhere });
}

function readProfiles(listPath: string): Map<string | undefined, string[] | undefined> {
  const files = existsSync(listPath) ? (parseXml(readFileSync(listPath, 'utf8')).root?.children ?? []) : [];
  return new Map(
    files
      .filter((file) => file instanceof XmlElement)
      .map(({ attributes }) => [attributes.AssemblyName, attributes.Profile?.split(';')]),
  );
}
