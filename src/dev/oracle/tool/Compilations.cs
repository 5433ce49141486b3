using System.Reflection;
using System.Runtime.Loader;
using System.Text;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

/// <summary>Turns compiler command lines into compilations, sharing the assemblies that they read.</summary>
class Compilations
{
    readonly Dictionary<string, CSharpCompilation> byId = [];
    readonly Dictionary<string, MetadataReference> assemblies = [];

    public CSharpCompilation Add(Request request)
    {
        var line = CSharpCommandLineParser.Default.Parse(request.Arguments, request.Folder, sdkDirectory: null);
        if (line.Errors.FirstOrDefault(each => each.Severity == DiagnosticSeverity.Error) is { } error)
            throw new ArgumentException($"{request.Id}: {error}");
        var trees = line.SourceFiles.Select(file => new Source(file.Path, null)).Concat(request.Files)
            .Select(file => CSharpSyntaxTree.ParseText(TextOf(file), line.ParseOptions, file.Path));
        var references = line.MetadataReferences
            .Select(each => Read(Path.Combine(request.Folder, each.Reference), each.Properties))
            .Concat(request.References.Select(id => byId[id].ToMetadataReference()));
        var options = line.CompilationOptions
            .WithStrongNameProvider(new DesktopStrongNameProvider([request.Folder]))
            .WithAssemblyIdentityComparer(DesktopAssemblyIdentityComparer.Default);
        var compilation = CSharpCompilation.Create(line.CompilationName, trees, references, options);
        return byId[request.Id] = RunGenerators(compilation, line);
    }

    MetadataReference Read(string path, MetadataReferenceProperties properties)
    {
        if (!assemblies.TryGetValue(path, out var reference))
            assemblies[path] = reference = MetadataReference.CreateFromFile(path);
        return reference.WithProperties(properties);
    }

    static SourceText TextOf(Source source) =>
        SourceText.From(source.Text ?? File.ReadAllText(source.Path), Encoding.UTF8);

    static CSharpCompilation RunGenerators(CSharpCompilation compilation, CSharpCommandLineArguments line)
    {
        if (line.AnalyzerReferences.IsEmpty) return compilation;
        var loader = new Loader();
        var generators = line.AnalyzerReferences
            .Select(each => new AnalyzerFileReference(Path.GetFullPath(each.FilePath, line.BaseDirectory!), loader))
            .ToList()
            .SelectMany(each => each.GetGenerators(LanguageNames.CSharp));
        var configs = line.AnalyzerConfigPaths.Select(path => AnalyzerConfig.Parse(File.ReadAllText(path), path));
        var texts = line.AdditionalFiles.Select(file => new TextFile(file.Path));
        CSharpGeneratorDriver
            .Create(generators, texts, line.ParseOptions, new Configs(AnalyzerConfigSet.Create(configs.ToList())))
            .RunGeneratorsAndUpdateCompilation(compilation, out var generated, out _);
        return (CSharpCompilation)generated;
    }

    class Loader : AssemblyLoadContext, IAnalyzerAssemblyLoader
    {
        public void AddDependencyLocation(string path) => Resolving += (_, name) =>
            name.Name == Path.GetFileNameWithoutExtension(path) ? LoadFromPath(path) : null;

        public Assembly LoadFromPath(string path) => LoadFromAssemblyPath(path);
    }

    class TextFile(string path) : AdditionalText
    {
        public override string Path => path;

        public override SourceText GetText(System.Threading.CancellationToken token) => TextOf(new(path, null));
    }

    class Configs(AnalyzerConfigSet set) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions => new Options(set.GlobalConfigOptions);

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => For(tree.FilePath);

        public override AnalyzerConfigOptions GetOptions(AdditionalText text) => For(text.Path);

        Options For(string path) => new(set.GetOptionsForSourcePath(path));
    }

    class Options(AnalyzerConfigOptionsResult result) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, out string value) => result.AnalyzerOptions.TryGetValue(key, out value!);
    }
}
