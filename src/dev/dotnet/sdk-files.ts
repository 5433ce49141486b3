import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { getOrAdd } from '../../core/collections';
import { compareVersions, parseFramework } from '../../project/model/framework';
import { REFERENCE_PACKS, type ReferencePack } from './packs';
import { assemblyFiles } from './read-pack';
import { restorePacks } from './restore';

let sdk: string | undefined;
const assembliesByPack = new Map<ReferencePack, string[]>();

/** The folder of the newest installed SDK. */
export function sdkFolder(): string {
  if (sdk) return sdk;
  const listed = execFileSync('dotnet', ['--list-sdks'], { encoding: 'utf8' }).trim().split('\n').at(-1)!;
  const [, version, parent] = /^(\S+) \[(.+)\]/.exec(listed) ?? [];
  if (!version || !parent) throw new Error('The compiler oracle needs the .NET 10 SDK');
  return (sdk = join(parent, version));
}

/** The reference assemblies of a framework, or of a shared framework at its version. A missing pack is restored. */
export function referenceAssemblies(frameworkName: string, sharedFramework?: string): string[] {
  const { family, version } = parseFramework(frameworkName);
  const packs = REFERENCE_PACKS.filter(({ product }) => product === (sharedFramework ?? family));
  const pack = packs.findLast((each) => compareVersions(each.version, version) <= 0) ?? packs[0];
  if (!pack) throw new Error(`There is no reference pack for ${sharedFramework ?? frameworkName}`);
  return getOrAdd(assembliesByPack, pack, () => {
    const folder = installedFolderOf(pack) ?? join(restorePacks([pack])(pack), pack.folder);
    return [folder, join(folder, 'Facades')].filter((each) => existsSync(each)).flatMap(assemblyFiles);
  });
}

function installedFolderOf({ packageName, packageVersion, folder }: ReferencePack): string | undefined {
  const packages = process.env.NUGET_PACKAGES ?? join(homedir(), '.nuget', 'packages');
  const bundled = join(dirname(dirname(sdkFolder())), 'packs', packageName);
  const patches = existsSync(bundled) ? readdirSync(bundled) : [];
  return [join(packages, packageName.toLowerCase(), packageVersion), ...patches.map((each) => join(bundled, each))]
    .map((each) => join(each, folder))
    .find((each) => existsSync(each));
}
