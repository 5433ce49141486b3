/** Well-known packages that give the compiler no assembly to reference: analyzers, build tasks and test runners. */
const WITHOUT_API = new RegExp(
  `^(?:${[
    String.raw`Microsoft\.SourceLink\..+`,
    String.raw`Microsoft\.NETFramework\.ReferenceAssemblies(\..+)?`,
    String.raw`NETStandard\.Library`,
    String.raw`Microsoft\.NETCore\.(App|Platforms|Targets)`,
    String.raw`Microsoft\.Net\.Compilers(\.Toolset)?`,
    String.raw`Microsoft\.CodeAnalysis\.(\w*Analyzers|CSharp\.CodeStyle)`,
    String.raw`Microsoft\.VisualStudio\.(Threading\.Analyzers|Azure\.Containers\.Tools\.Targets)`,
    String.raw`Microsoft\.(DotNet\.(ApiCompat\.Task|PackageValidation)|NET\.ILLink\.Tasks)`,
    String.raw`(StyleCop|Roslynator(\.\w+)?|xunit|NUnit|MSTest|FluentAssertions|Moq)\.Analyzers(\.Unstable)?`,
    String.raw`NSubstitute\.Analyzers\.CSharp|SonarAnalyzer\.CSharp|Meziantou\.Analyzer|DotNetAnalyzers\..+`,
    String.raw`IDisposableAnalyzers|SerilogAnalyzer|SmartAnalyzers\.MultithreadingAnalyzer|AsyncFixer`,
    String.raw`coverlet\.(collector|msbuild)|xunit\.runner\.(visualstudio|console)`,
    String.raw`NUnit3TestAdapter|MSTest\.TestAdapter`,
    String.raw`MinVer|Nerdbank\.GitVersioning|GitVersion\.MsBuild|DotNet\.ReproducibleBuilds(\.Isolated)?`,
  ].join('|')})$`,
  'i',
);

export function hasNoApi(packageName: string): boolean {
  return WITHOUT_API.test(packageName);
}
