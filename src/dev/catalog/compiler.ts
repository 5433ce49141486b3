import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { dotnet } from '../dotnet/build-tool';
import { referenceAssemblies, sdkFolder } from '../dotnet/sdk-files';

/** The folder of the reference assemblies for net10.0. */
export function referencePack(): string {
  return dirname(referenceAssemblies('net10.0')[0]!);
}

/** Compiles one file against net10.0 with the bare compiler, which is several times quicker than a build. */
export function compile(source: string, output: string, options: readonly string[] = []): string {
  const responseFile = `${output}.rsp`;
  writeFileSync(
    responseFile,
    referenceAssemblies('net10.0')
      .map((path) => `"-r:${path}"`)
      .join('\n'),
  );
  const flags = ['-nologo', '-noconfig', '-unsafe', '-deterministic', '-target:library', `-out:${output}`, ...options];
  dotnet([join(sdkFolder(), 'Roslyn', 'bincore', 'csc.dll'), ...flags, `@${responseFile}`, source]);
  return output;
}

/** Compiles a program into `folder`, runs it and gives what it prints. */
export function runProgram(source: string, folder: string, programArguments: readonly string[]): string {
  const program = compile(source, join(folder, 'program.dll'), ['-target:exe']);
  const runtimeOptions = { framework: { name: 'Microsoft.NETCore.App', version: '10.0.0' } };
  writeFileSync(join(folder, 'program.runtimeconfig.json'), JSON.stringify({ runtimeOptions }));
  return dotnet([program, ...programArguments]);
}
