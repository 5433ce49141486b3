/// <summary>Roslyn itself throws on some wrong code. That costs the member that holds it, and no more.</summary>
static class Crashes
{
    public const string Code = "CRASH";

    static readonly DiagnosticDescriptor Crash =
        new(Code, "Crash", "The compiler throws {0}", "Oracle", DiagnosticSeverity.Error, isEnabledByDefault: true);

    public static IEnumerable<Diagnostic> DiagnosticsOf(Compilation compilation)
    {
        try
        {
            return compilation.GetDiagnostics();
        }
        catch (Exception)
        {
            var inBodies = compilation.SyntaxTrees.SelectMany(tree => tree.GetRoot().DescendantNodes())
                .Where(node => node is BaseMethodDeclarationSyntax or BasePropertyDeclarationSyntax
                    or BaseFieldDeclarationSyntax or GlobalStatementSyntax)
                .SelectMany(member => InBodyOf(member, compilation))
                .ToList();
            if (inBodies.All(each => each.Id != Code)) throw;
            return [.. compilation.GetParseDiagnostics(), .. compilation.GetDeclarationDiagnostics(), .. inBodies];
        }
    }

    static IEnumerable<Diagnostic> InBodyOf(SyntaxNode member, Compilation compilation)
    {
        try
        {
            return compilation.GetSemanticModel(member.SyntaxTree).GetMethodBodyDiagnostics(member.Span);
        }
        catch (Exception exception)
        {
            return [Diagnostic.Create(Crash, member.GetLocation(), exception.GetType().Name)];
        }
    }
}
