import { dirname } from 'node:path';
import type { Rule } from '../../lint/rule';
import type { Compilation } from '../../project/model/compilation';
import { dotnet } from '../dotnet/build-tool';
import { analyzeProject } from './analyze-folder';
import { compareUses, type Comparison } from './compare-uses';
import type { CommandLine } from './model';
import { askRoslyn, formatDiagnostic } from './oracle';
import { usesInRazorFiles } from './razor-uses';

interface ProjectComparison {
  readonly compilation: Compilation;
  readonly comparisons: readonly Comparison[];
  /** The project compiles, so each of these is false. */
  readonly errorFindingCount: number;
}

/** Compares every use in a project that has been built, at each of its frameworks. */
export async function compareProject(projectPath: string, rules: readonly Rule[]): Promise<ProjectComparison[]> {
  const { assemblies, findings } = await analyzeProject(projectPath, rules);
  return assemblies.map((assembly) => {
    const { compilation } = assembly;
    const { diagnostics, uses } = askRoslyn([commandLineOf(compilation)], { uses: true })[0]!;
    const error = diagnostics.find(({ severity }) => severity === 'error');
    if (error) throw new Error(`${projectPath} does not compile; build it first. ${formatDiagnostic(error)}`);
    const errorFindings = findings.filter(
      ({ level, location }) => level === 'error' && compilation.files.includes(location.path),
    );
    return {
      compilation,
      comparisons: compareUses([...(uses ?? []), ...usesInRazorFiles(uses ?? [], assembly)], assembly, errorFindings),
      errorFindingCount: errorFindings.length,
    };
  });
}

/** What MSBuild would pass to csc, so that no mistake of ecslint's project reader can hide in the comparison. */
export function commandLineOf({ id, projectPath, framework }: Compilation): CommandLine {
  const properties = {
    TargetFramework: framework.name,
    DesignTimeBuild: true,
    BuildProjectReferences: false,
    SkipCompilerExecution: true,
    ProvideCommandLineArgs: true,
    // An output that never exists keeps MSBuild from skipping the compiler's target as up to date.
    NonExistentFile: '__NonExistentSubDir__/__NonExistentFile__',
  };
  const folder = dirname(projectPath);
  const flags = Object.entries(properties).map(([name, value]) => `-p:${name}=${value}`);
  const printed = dotnet(
    ['msbuild', projectPath, '-nodeReuse:false', '-t:Compile', '-getItem:CscCommandLineArgs', ...flags],
    folder,
  );
  const { Items } = JSON.parse(printed) as { Items: { CscCommandLineArgs: { Identity: string }[] } };
  return { id, folder, commandLine: [...Items.CscCommandLineArgs.map(({ Identity }) => Identity), '/warnaserror-'] };
}
