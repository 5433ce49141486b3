import { existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { compareText, getOrAdd } from '../../core/collections';
import { openAssembly } from '../../metadata/assembly-library';
import { FrameworkLibrary } from '../../metadata/framework-library';
import { LibraryLoader } from '../../metadata/libraries';
import { nameOfFile } from '../../project/csproj/read-references';
import type { Compilation } from '../../project/model/compilation';
import { parseFramework } from '../../project/model/framework';
import { defaultLanguageVersion } from '../../project/model/language-version';
import { sdkFolder } from '../dotnet/sdk-files';
import type { CommandLine, CompilerReference } from './command-line';
import { type Difference, doubtAbout, type Subject } from './difference';

const FRAMEWORK_FILE =
  /[\\/](netstandard\.library|microsoft\.netcore\.app|microsoft\.netframework\.referenceassemblies|microsoft\.net\.build\.extensions)/i;
/** What the SDK adds to .NET Framework 4.6.1 to 4.7.1 for .NET Standard. The catalog does not have these. */
const SHIM_FILE = /microsoft\.net\.build\.extensions/i;

export interface Comparison {
  /** The project's path and its framework. */
  readonly name: string;
  readonly wrong: readonly Difference[];
  /** Differences that ecslint records as a guess or as an unresolved reference. */
  readonly guessed: readonly (Difference & { readonly reason: string })[];
}

/** Compares each command line with ecslint's compilation. `unbuilt` are the compilations that have none. */
export function compareInputs(
  commandLines: readonly CommandLine[],
  compilations: readonly Compilation[],
): { comparisons: Comparison[]; unbuilt: Compilation[] } {
  const model = new Model(compilations);
  const unbuilt = new Set(model.built);
  const comparisons = commandLines.map((line): Comparison => {
    const name = `${line.projectPath} ${line.framework}`.trim();
    const compilation = model.find(line.projectPath, line.framework);
    if (compilation) unbuilt.delete(compilation);
    const differences: Difference[] = compilation
      ? model.differences(line, compilation)
      : [{ subject: 'compilation', value: line.framework, onlyIn: 'compiler' }];
    const doubters = compilation ? [compilation] : model.built.filter((each) => each.projectPath === line.projectPath);
    const judged = differences.map((difference) => ({
      difference,
      reason: doubters.map((each) => doubtAbout(difference, each) ?? model.standIn(difference, each)).find(Boolean),
    }));
    return {
      name,
      wrong: judged.flatMap(({ difference, reason }) => (reason ? [] : difference)),
      guessed: judged.flatMap(({ difference, reason }) => (reason ? { ...difference, reason } : [])),
    };
  });
  return { comparisons: comparisons.sort((a, b) => compareText(a.name, b.name)), unbuilt: [...unbuilt] };
}

export function describeDifference({ subject, value, onlyIn }: Difference): string {
  return `${onlyIn === 'compiler' ? 'missing' : 'extra'} ${subject} ${value}`;
}

/** Values, each with the names that it goes by. */
type Values = readonly (string | readonly [value: string, ...names: string[]])[];

class Model {
  /** The compilations that MSBuild builds. */
  readonly built: readonly Compilation[];
  private readonly loader = new LibraryLoader();

  constructor(private readonly compilations: readonly Compilation[]) {
    this.built = compilations.filter(({ kind }) => kind === 'project');
  }

  find(path: string, framework: string): Compilation | undefined {
    return this.built.find((each) => each.projectPath === path && [each.framework.name, ''].includes(framework));
  }

  differences(line: CommandLine, compilation: Compilation): Difference[] {
    const written = line.writtenFiles.map((path) => readFileSync(path, 'utf8')).join('\n');
    const captured = (pattern: RegExp): string[] => [...written.matchAll(pattern)].map(([, text = '']) => text);
    const usings = compilation.globalUsings.map(
      ({ target, alias, isStatic }) => `${isStatic ? 'static ' : ''}${alias ? `${alias} = ` : ''}${target}`,
    );
    const visible = line.references.filter(({ isGlobal }) => isGlobal);
    return [
      ...differ('assembly name', [line.assemblyName], [compilation.assemblyName]),
      ...differ('language version', [`${languageNumber(line)}`], [`${compilation.languageVersion.number}`]),
      ...differ('symbol', line.symbols, compilation.defines),
      ...differ('file', line.files, compilation.files),
      ...differ(
        'using',
        captured(/^global using (.*);/gm).map((text) => text.replace('global::', '')),
        usings.map((text) => text.replace('global::', '')),
      ),
      ...differ('friend', captured(/InternalsVisibleTo(?:Attribute)?\(@?"([^",]+)/g), compilation.internalsVisibleTo),
      ...this.projectDifferences(visible, compilation),
      ...this.assemblyDifferences(
        visible.filter(({ project }) => !project),
        compilation,
      ),
    ];
  }

  /** Where the catalog lacks a framework, ecslint says that it took another's assemblies. */
  standIn({ subject, value }: Difference, compilation: Compilation): string | undefined {
    const isOfFramework =
      subject === 'framework assembly' || (subject === 'assembly' && /^(System|Microsoft)\./.test(value));
    const library = isOfFramework && this.loader.librariesFor(compilation).find(({ isApproximate }) => isApproximate);
    return library ? `the API of ${library.name} is not known` : undefined;
  }

  private projectDifferences(references: readonly CompilerReference[], compilation: Compilation): Difference[] {
    const theirs = references.flatMap(({ name, project }): Values => {
      if (!project) return [];
      const framework = this.find(project.path, project.framework)?.framework.name ?? project.framework;
      return [[`${project.path} ${framework}`, name, nameOfFile(project.path)]];
    });
    const ours = this.compilations
      .filter(({ id }) => compilation.references.includes(id))
      .map(({ projectPath, framework, assemblyName }) => [`${projectPath} ${framework.name}`, assemblyName] as const);
    return differ('project', theirs, ours);
  }

  private assemblyDifferences(all: readonly CompilerReference[], compilation: Compilation): Difference[] {
    const references = all.filter((each) => !isFacade(each));
    const facadeNames = new Set(all.filter(isFacade).map(({ name }) => name));
    const libraries = this.loader.librariesFor(compilation);
    const frameworks = libraries.filter((library) => library instanceof FrameworkLibrary);
    const isOfFramework = ({ path, sharedFramework }: CompilerReference): boolean =>
      sharedFramework !== '' || FRAMEWORK_FILE.test(path);
    // ecslint lists the assemblies of a platform, such as Windows 10, as unresolved under the framework's name.
    const named = ({ name, packageName, sharedFramework }: CompilerReference) =>
      [
        name,
        name,
        packageName,
        /^$|\.App\b/.test(sharedFramework) ? sharedFramework : compilation.framework.name,
      ] as const;
    const known = frameworks.flatMap((library) => library.referencedAssemblies.map(({ name }) => name));
    const isCompared = ({ path, name }: CompilerReference): boolean => !SHIM_FILE.test(path) || known.includes(name);
    return [
      ...differ(
        'assembly',
        references.filter((each) => !isOfFramework(each)).map(named),
        libraries
          .filter((each) => !each.isFramework && !facadeNames.has(each.name))
          .map(({ name }) => [name, name] as const),
      ),
      ...differ(
        'framework assembly',
        references.filter((each) => isOfFramework(each) && isCompared(each)).map(named),
        known.map((name) => [name, name] as const),
      ),
    ];
  }
}

const facades = new Map<string, boolean>();

/** A facade only forwards to the assemblies that have the types. */
function isFacade({ path }: CompilerReference): boolean {
  return getOrAdd(
    facades,
    path,
    () => existsSync(path) && openAssembly(path, { onDamage() {}, ignoresFriends: true }).namespaces().length === 0,
  );
}

function differ(subject: Subject, compiler: Values, ecslint: Values): Difference[] {
  const byValue = (values: Values): Map<string, string[]> =>
    new Map(values.map((each) => (typeof each === 'string' ? [each, []] : [each[0], each.slice(1)])));
  const sides = { compiler: byValue(compiler), ecslint: byValue(ecslint) };
  const only = (onlyIn: Difference['onlyIn'], other: ReadonlyMap<string, unknown>): Difference[] =>
    [...sides[onlyIn]].flatMap(([value, names]) => (other.has(value) ? [] : { subject, value, onlyIn, names }));
  return [...only('compiler', sides.ecslint), ...only('ecslint', sides.compiler)];
}

/** A word such as `latest` means the version that came with the installed SDK. */
function languageNumber({ languageVersion }: CommandLine): number {
  const installed = (): number => defaultLanguageVersion(parseFramework(`net${parseInt(basename(sdkFolder()), 10)}.0`));
  return Number(languageVersion.replace(/^iso-/i, '')) || installed();
}
