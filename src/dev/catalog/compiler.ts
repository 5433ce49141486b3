import { execFileSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { assemblyFiles } from './read-pack';

export interface InstalledSdk {
  readonly compiler: string;
  /** The folder of the reference assemblies for net10.0. */
  readonly referencePack: string;
}

let installed: InstalledSdk | undefined;

export function installedSdk(): InstalledSdk {
  if (installed) return installed;
  const sdks = execFileSync('dotnet', ['--list-sdks'], { encoding: 'utf8' });
  const [, version, folder] = [...sdks.matchAll(/^(10\.\S+) \[(.+)\]/gm)].at(-1) ?? [];
  if (!version || !folder) throw new Error('the .NET 10 SDK is not installed');
  const packs = join(dirname(folder), 'packs', 'Microsoft.NETCore.App.Ref');
  const pack = readdirSync(packs).findLast((name) => name.startsWith('10.'))!;
  return (installed = {
    compiler: join(folder, version, 'Roslyn', 'bincore', 'csc.dll'),
    referencePack: join(packs, pack, 'ref', 'net10.0'),
  });
}

/** Compiles one file against net10.0 with the bare compiler, which is several times quicker than a build. */
export function compile(source: string, output: string, options: readonly string[] = []): string {
  const { compiler, referencePack } = installedSdk();
  const responseFile = `${output}.rsp`;
  writeFileSync(responseFile, assemblyFiles(referencePack).map((path) => `"-r:${path}"`).join('\n'));
  const flags = ['-nologo', '-noconfig', '-unsafe', '-deterministic', '-target:library', `-out:${output}`, ...options];
  try {
    execFileSync('dotnet', [compiler, ...flags, `@${responseFile}`, source], { encoding: 'utf8' });
  } catch (cause) {
    throw new Error(`${basename(source)} does not compile:\n${(cause as { stdout: string }).stdout}`, { cause });
  }
  return output;
}

/** Compiles a program into `folder`, runs it and gives what it prints. */
export function runProgram(source: string, folder: string, programArguments: readonly string[]): string {
  const program = compile(source, join(folder, 'program.dll'), ['-target:exe']);
  const runtimeOptions = { framework: { name: 'Microsoft.NETCore.App', version: '10.0.0' } };
  writeFileSync(join(folder, 'program.runtimeconfig.json'), JSON.stringify({ runtimeOptions }));
  return execFileSync('dotnet', [program, ...programArguments], { encoding: 'utf8', maxBuffer: 2 ** 28 });
}
