// A .NET tool in the form of SDK 10: one package that users name, which points to one package for each runtime.
import { readFileSync } from 'node:fs';
import { entryPointOf, launcherFiles } from './launcher';
import { nodeLicence } from './node-download';
import { type NuGetPackage, type PackedFile, xmlFile } from './nupkg';
import { forOlderLinux } from './older-linux';
import { programFiles, programLicences } from './program-files';
import { NODE_VERSION, type Runtime, RUNTIMES } from './runtimes';

const ID = 'ecslint';
const LICENCE_FILE = 'LICENSES.txt';

/** It lists every runtime, so that packages that were made one at a time add up to a feed. */
export function pointerPackage(): NuGetPackage {
  const packages = RUNTIMES.map(({ id }) => `<RuntimeIdentifierPackage RuntimeIdentifier="${id}" Id="${ID}.${id}" />`);
  const settings = toolSettings(`<Commands><Command Name="${ID}" /></Commands>
  <RuntimeIdentifierPackages>
    ${packages.join('\n    ')}
  </RuntimeIdentifierPackages>`);
  return { id: ID, type: 'DotnetTool', files: below('tools/any/any', [settings]) };
}

export async function runtimePackage(runtime: Runtime): Promise<NuGetPackage> {
  const command = `<Command Name="${ID}" EntryPoint="${entryPointOf(runtime)}" Runner="executable" />`;
  const tool = [
    toolSettings(`<Commands>${command}</Commands>`),
    ...(await launcherFiles(runtime)),
    ...programFiles(runtime).map(forOlderLinux),
  ];
  return {
    id: `${ID}.${runtime.id}`,
    type: 'DotnetToolRidPackage',
    licenceFile: LICENCE_FILE,
    files: [licencesOf(runtime), ...below(`tools/any/${runtime.id}`, tool)],
  };
}

function licencesOf(runtime: Runtime): PackedFile {
  const node = `Node.js ${NODE_VERSION}\n\n${readFileSync(nodeLicence(runtime), 'utf8')}`;
  return { name: LICENCE_FILE, bytes: Buffer.from([...programLicences(), node].join(`\n${'-'.repeat(80)}\n\n`)) };
}

function toolSettings(content: string): PackedFile {
  return xmlFile('DotnetToolSettings.xml', `<DotNetCliTool Version="2">\n  ${content}\n</DotNetCliTool>`);
}

function below(folder: string, files: readonly PackedFile[]): PackedFile[] {
  return files.map((file) => ({ ...file, name: `${folder}/${file.name}` }));
}
