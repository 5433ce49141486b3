/// <summary>What each name after a dot and each operator binds to.</summary>
static class Uses
{
    static readonly string[] AmbiguityCodes = ["CS0121", "CS0229", "CS0034", "CS0035", "CS9339", "CS9342"];
    static readonly string[] FrameworkPacks = [".App.Ref", "NETStandard.Library", "NETFramework.ReferenceAssemblies"];
    static readonly SyntaxKind[] NotOverloadable =
    [
        SyntaxKind.SimpleAssignmentExpression, SyntaxKind.CoalesceAssignmentExpression, SyntaxKind.CoalesceExpression,
        SyntaxKind.IsExpression, SyntaxKind.AsExpression, SyntaxKind.IndexExpression, SyntaxKind.AddressOfExpression,
        SyntaxKind.PointerIndirectionExpression, SyntaxKind.SuppressNullableWarningExpression,
    ];

    public static IEnumerable<object> Of(Compilation compilation, List<Diagnostic> diagnostics, bool withSimpleCalls)
    {
        var errors = diagnostics.Where(each => each.DefaultSeverity == DiagnosticSeverity.Error)
            .ToLookup(each => each.Location.SourceTree);
        return compilation.SyntaxTrees.SelectMany(tree =>
        {
            var model = compilation.GetSemanticModel(tree);
            return tree.GetRoot().DescendantNodes()
                .Where(node => withSimpleCalls || node is not SimpleNameSyntax)
                .Select(node => Describe(model, node, errors[tree])).OfType<object>();
        });
    }

    static object? Describe(SemanticModel model, SyntaxNode node, IEnumerable<Diagnostic> errorsInFile)
    {
        var token = node switch
        {
            MemberAccessExpressionSyntax access => access.Name.Identifier,
            MemberBindingExpressionSyntax binding => binding.Name.Identifier,
            SimpleNameSyntax { Parent: InvocationExpressionSyntax } name => name.Identifier,
            BinaryExpressionSyntax binary => binary.OperatorToken,
            PrefixUnaryExpressionSyntax unary => unary.OperatorToken,
            PostfixUnaryExpressionSyntax unary => unary.OperatorToken,
            AssignmentExpressionSyntax assignment => assignment.OperatorToken,
            _ => default,
        };
        if (token.RawKind == 0 || NotOverloadable.Contains(node.Kind())) return null;
        if (errorsInFile.Any(each => each.Id == Crashes.Code && each.Location.SourceSpan.Contains(node.Span)))
            return new { Path = node.SyntaxTree.FilePath, Offset = token.SpanStart, Verdict = "crashed", node.Span.Start, node.Span.End };
        var isName = token.IsKind(SyntaxKind.IdentifierToken);
        var whole = isName && node.Parent is InvocationExpressionSyntax call && call.Expression == node ? call : node;
        var symbol = model.GetSymbolInfo(node).Symbol;
        var start = node is MemberBindingExpressionSyntax
            ? node.Ancestors().OfType<ConditionalAccessExpressionSyntax>().First(each => each.OperatorToken.SpanStart < node.SpanStart)
            : node;
        var span = Microsoft.CodeAnalysis.Text.TextSpan.FromBounds(start.SpanStart, whole.Span.End);
        var errors = errorsInFile.Where(each => span.Contains(each.Location.SourceSpan)).ToList();
        if (symbol is INamespaceOrTypeSymbol || (symbol is null && errors.Count == 0)) return null;
        var isAmbiguous = errors.Any(each => AmbiguityCodes.Contains(each.Id) && IsAbout(each, token, node, whole));
        var isPredefined = symbol is IMethodSymbol { MethodKind: MethodKind.BuiltinOperator };
        var type = model.GetTypeInfo(whole).Type;
        return new
        {
            Path = node.SyntaxTree.FilePath,
            Offset = token.SpanStart,
            Verdict = isAmbiguous ? "ambiguous" : symbol is null ? "none" : "bound",
            Target = symbol is null || isPredefined ? null : Targets.Of(symbol),
            Type = type is null || errors.Count > 0 ? null : Targets.TypeName(type),
            Errors = errors.Count > 0 ? errors.Select(each => each.Id) : null,
            Origin = OriginOf(token),
            span.Start,
            span.End,
            IsOfFramework = symbol is not null && IsOfFramework(symbol, model.Compilation),
            IsInExpressionTree = node.Ancestors().Any(each => IsExpressionTree(each, node, model)),
        };
    }

    static bool IsOfFramework(ISymbol symbol, Compilation compilation) =>
        symbol.ContainingAssembly is { } assembly
        && compilation.GetMetadataReference(assembly) is PortableExecutableReference { FilePath: { } path }
        && FrameworkPacks.Any(pack => path.Contains(pack, StringComparison.OrdinalIgnoreCase));

    static bool IsExpressionTree(SyntaxNode outer, SyntaxNode use, SemanticModel model) => outer switch
    {
        LambdaExpressionSyntax => model.GetTypeInfo(outer).ConvertedType?.Name is "Expression" or "LambdaExpression",
        QueryExpressionSyntax query =>
            query.Body.Contains(use) && model.GetTypeInfo(query).Type?.Name is "IQueryable" or "IOrderedQueryable",
        _ => false,
    };

    /// <summary>The place in another file that a <c>#line</c> directive gives the token.</summary>
    static object? OriginOf(SyntaxToken token)
    {
        var mapped = token.GetLocation().GetMappedLineSpan();
        if (!mapped.HasMappedPath || token.SyntaxTree!.GetLineVisibility(token.SpanStart) == LineVisibility.Hidden) return null;
        return new { mapped.Path, Line = mapped.StartLinePosition.Line + 1, Column = mapped.StartLinePosition.Character + 1, token.Text };
    }

    static bool IsAbout(Diagnostic error, SyntaxToken token, SyntaxNode node, SyntaxNode whole)
    {
        var span = error.Location.SourceSpan;
        return span.Start == token.SpanStart || span == node.Span || span == whole.Span;
    }
}
