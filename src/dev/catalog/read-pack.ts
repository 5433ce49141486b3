import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { compareText } from '../../core/collections';
import { openAssembly, type AssemblyLibrary } from '../../metadata/assembly-library';

/** Native helpers that ship among the .NET Framework's reference assemblies. */
const NOT_AN_ASSEMBLY = /^System\.EnterpriseServices\.(Thunk|Wrapper)\.dll$/;

export interface PackAssembly {
  readonly library: AssemblyLibrary;
  readonly profiles?: readonly string[];
}

/** Facades are included: they declare nothing, but their versions settle conflicts with packages. */
export function readPack(packageFolder: string, assemblyFolder: string): PackAssembly[] {
  const profiles = readProfiles(join(packageFolder, 'data', 'FrameworkList.xml'));
  const folders = [join(packageFolder, assemblyFolder), join(packageFolder, assemblyFolder, 'Facades')];
  return folders.filter((folder, index) => index === 0 || existsSync(folder)).flatMap(assemblyFiles).map((path) => {
    const library = openStrictly(path);
    return { library, profiles: profiles.get(library.name) };
  });
}

export function assemblyFiles(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => name.endsWith('.dll') && !NOT_AN_ASSEMBLY.test(name))
    .sort(compareText)
    .map((name) => join(folder, name));
}

/** Reads the public API, and throws on any damage. */
export function openStrictly(path: string): AssemblyLibrary {
  const onDamage = (cause: Error): never => {
    throw new Error(`${path}: ${cause.message}`, { cause });
  };
  return openAssembly(path, { ignoresFriends: true, onDamage });
}

function readProfiles(listPath: string): Map<string | undefined, string[] | undefined> {
  const files = existsSync(listPath) ? parseXml(readFileSync(listPath, 'utf8')).root!.children : [];
  return new Map(files
    .filter((file) => file instanceof XmlElement)
    .map(({ attributes }) => [attributes.AssemblyName, attributes.Profile?.split(';')]));
}
