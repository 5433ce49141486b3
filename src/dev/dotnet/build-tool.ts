import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../core/package-root';
import { publishFolder } from '../scratch/publish-folder';
import { referenceAssemblies, sdkFolder } from './sdk-files';

const ROSLYN_ASSEMBLIES = ['Microsoft.CodeAnalysis.dll', 'Microsoft.CodeAnalysis.CSharp.dll'];

/** Runs `dotnet`, and throws with what it printed when it fails. */
export function dotnet(args: readonly string[], cwd?: string): string {
  const { status, stdout, stderr, error } = spawnSync('dotnet', args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 30 });
  if (status !== 0) throw new Error(`dotnet ${args[0]} failed: ${error?.message ?? stdout + stderr}`);
  return stdout;
}

/** The path of the compiled tool. It is built once for each SDK and each state of its sources. */
export function builtTool(): string {
  const sourceFolder = join(packageRoot(), 'src', 'dev', 'oracle', 'tool');
  const sources = readdirSync(sourceFolder)
    .filter((name) => name.endsWith('.cs'))
    .map((name) => join(sourceFolder, name));
  const hash = sources.reduce((sum, path) => sum.update(readFileSync(path)), createHash('sha256').update(sdkFolder()));
  const folder = join(packageRoot(), 'node_modules', '.cache', 'ecslint-oracle', hash.digest('hex').slice(0, 16));
  publishFolder(folder, (draft) => build(sources, draft));
  return join(folder, 'oracle.dll');
}

function build(sources: readonly string[], folder: string): void {
  const roslyn = join(sdkFolder(), 'Roslyn', 'bincore');
  for (const name of ROSLYN_ASSEMBLIES) copyFileSync(join(roslyn, name), join(folder, name));
  const config = JSON.parse(readFileSync(join(roslyn, 'csc.runtimeconfig.json'), 'utf8')) as { runtimeOptions: object };
  const configProperties = { 'System.GC.Concurrent': false, 'System.Runtime.TieredPGO': false };
  const runtimeOptions = { ...config.runtimeOptions, configProperties };
  writeFileSync(join(folder, 'oracle.runtimeconfig.json'), JSON.stringify({ runtimeOptions }));
  const references = [...referenceAssemblies('net10.0'), ...ROSLYN_ASSEMBLIES].map((path) => `/reference:"${path}"`);
  writeFileSync(join(folder, 'references.rsp'), references.join('\n'));
  const options = ['/nologo', '/optimize', '/nullable', '/warnaserror', '/nowarn:1701', '/out:oracle.dll'];
  dotnet([join(roslyn, 'csc.dll'), ...options, '@references.rsp', ...sources], folder);
}
