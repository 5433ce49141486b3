import type { UsingDirective } from '../../core/using-directive';
import type { Guess } from './guess';
import type { Package } from './package';

export interface TargetFramework {
  /** As users write it: `net8.0-windows`, `net472`. */
  readonly name: string;
  /** .NET 5 and later are `netcoreapp`. */
  readonly family: 'netcoreapp' | 'netstandard' | 'netframework' | 'unknown';
  readonly version: readonly number[];
}

export interface LanguageVersion {
  /** 7.3, 12, 14. */
  readonly number: number;
  /**
   * Set when `LangVersion` floats with the installed SDK. It is the newest C# of the SDK that `global.json` or else the
   * framework implies, where `number` is the newest that it may be.
   */
  readonly implied?: number;
}

export interface ProjectItem {
  /** Absolute for items that are files. */
  readonly include: string;
  /** Keys are in lower case. */
  readonly metadata: Readonly<Record<string, string>>;
}

export type BuildSettings = Pick<Compilation, 'properties' | 'knownEntries' | 'items'>;

/** One project at one target framework: what the compiler is given. Plain data; paths are absolute. */
export interface Compilation {
  /** Unique within a workspace. */
  readonly id: string;
  /** The project file, file-based app or assembly definition; for files outside any project, a folder above them. */
  readonly projectPath: string;
  readonly kind: 'project' | 'app' | 'unity' | 'loose';
  readonly assemblyName: string;
  readonly framework: TargetFramework;
  readonly languageVersion: LanguageVersion;
  readonly defines: readonly string[];
  /** Sorted. */
  readonly files: readonly string[];
  /** Those of `files` that the project marks as a tool's output. */
  readonly generatedFiles?: readonly string[];
  /** All that is assumed of it. Everything else is what the compiler gets. */
  readonly guesses: readonly Guess[];
  /** The analyzer settings of the project's other builds, where they differ. */
  readonly otherSettings?: readonly BuildSettings[];
  /** Implicit usings and `<Using>` items. */
  readonly globalUsings: readonly UsingDirective[];
  /** Ids of every compilation whose types are visible, transitive references included. Never cyclic. */
  readonly references: readonly string[];
  /** Shared frameworks beyond the base one, such as `Microsoft.AspNetCore.App`. */
  readonly frameworkReferences: readonly string[];
  /** For .NET Framework: the framework assemblies that are referenced. Absent when all are, or when it is not known. */
  readonly frameworkAssemblies?: readonly string[];
  /** Assemblies from restored packages and `HintPath`s. */
  readonly assemblyFiles: readonly string[];
  /** Absent without a restore. */
  readonly packages?: readonly Package[];
  /** Names of packages, assemblies and projects that are referenced, also transitively, but cannot be read. */
  readonly unresolvedReferences: readonly string[];
  /** Assembly names from `<InternalsVisibleTo>` and `<AssemblyAttribute>` items, without keys. */
  readonly internalsVisibleTo: readonly string[];
  /** It has `PackageId`, `GeneratePackageOnBuild` or an explicit `IsPackable`. */
  readonly isPackage: boolean;
  /** Evaluated properties by lower-case name. `null` is a value that could not be evaluated. */
  readonly properties: Readonly<Record<string, string | null>>;
  /** For the properties that are `null`: the entries of the list, such as `NoWarn`, that are known all the same. */
  readonly knownEntries?: Readonly<Record<string, readonly string[]>>;
  /**
   * `PackageReference` (global ones too), `ProjectReference`, `Analyzer`, `AdditionalFiles` and analyzer config items,
   * by lower-case type. Those whose condition cannot be evaluated are included.
   */
  readonly items: Readonly<Record<string, readonly ProjectItem[]>>;
  /** The nearest `global.json`'s SDK. */
  readonly sdk?: { readonly version: string; readonly rollForward?: string };
}

/** Whether a `ProjectReference` hands its project to the compiler as an analyzer or a source generator. */
export function isAnalyzerReference({ metadata }: Pick<ProjectItem, 'metadata'>): boolean {
  return /analyzer/i.test(metadata.outputitemtype ?? '');
}
