/// <summary>
/// Asks whether each extension member loses to its receiver's own members. The probe uses are bound speculatively
/// inside the member's own body, where its parameters are values of exactly the declared types, so errors elsewhere
/// in the compilation do not matter.
/// </summary>
static class Shadows
{
    public static IEnumerable<object> Of(Compilation compilation) => compilation.SyntaxTrees.SelectMany(tree =>
    {
        var model = compilation.GetSemanticModel(tree);
        return tree.GetRoot().DescendantNodes(node => node is not (BlockSyntax or ArrowExpressionClauseSyntax))
            .Where(node => node is BaseMethodDeclarationSyntax or PropertyDeclarationSyntax)
            .Select(node => Describe(model, node))
            .OfType<object>();
    });

    static object? Describe(SemanticModel model, SyntaxNode declaration)
    {
        if (model.GetDeclaredSymbol(declaration) is not { } member || !Targets.IsExtension(member)) return null;
        var body = declaration.DescendantNodes().FirstOrDefault(node => node is BlockSyntax or ArrowExpressionClauseSyntax);
        if (body is null) return new { Member = Targets.Of(member), Verdict = "unprobed" };
        var position = (body as ArrowExpressionClauseSyntax)?.Expression.SpanStart ?? body.SpanStart + 1;
        ISymbol? OwnWinner(string probe)
        {
            var found = model.GetSpeculativeSymbolInfo(
                position, SyntaxFactory.ParseExpression(probe), SpeculativeBindingOption.BindAsExpression);
            // An own member that blocks a property, or own overloads that tie, leave candidates and no symbol.
            var winner = found.Symbol ?? (found.CandidateSymbols.Any(Targets.IsExtension) ? null : found.CandidateSymbols.FirstOrDefault());
            return winner is null || Targets.IsExtension(winner) || Reach(winner) < Reach(member) ? null : winner;
        }
        var winners = Probes(member, withLambdas: false).Select(OwnWinner).ToList();
        var verdict = winners.Contains(null) ? "reachable"
            : Probes(member, withLambdas: true).Any(probe => OwnWinner(probe) is null) ? "reachable-by-lambda"
            : winners.Any(winner => IsHiddenInSomeClass(winner!, model.Compilation)) ? "reachable-through-class"
            : "shadowed";
        return new { Member = Targets.Of(member), Verdict = verdict, Winner = winners[^1] is { } own ? Targets.Of(own) : null };
    }

    /// <summary>A class that implements an interface's member explicitly or by default does not show it.</summary>
    static bool IsHiddenInSomeClass(ISymbol member, Compilation compilation) =>
        member.ContainingType is { TypeKind: TypeKind.Interface } owner
        && compilation.GetSymbolsWithName(_ => true, SymbolFilter.Type).OfType<INamedTypeSymbol>()
            .Where(type => type.TypeKind != TypeKind.Interface && type.AllInterfaces.Contains(owner, SymbolEqualityComparer.Default))
            .Select(type => type.FindImplementationForInterfaceMember(member))
            .Any(found => found is { DeclaredAccessibility: Accessibility.Private } or { ContainingType.TypeKind: TypeKind.Interface });

    /// <summary>How widely a member is seen. An own member must be seen wherever the extension is.</summary>
    static int Reach(ISymbol symbol) => symbol.DeclaredAccessibility switch
    {
        Accessibility.Private => 0,
        Accessibility.Public or Accessibility.NotApplicable when !Targets.IsExtension(symbol) => 2,
        Accessibility.Public when TypesAround(symbol).All(type => type.DeclaredAccessibility == Accessibility.Public) => 2,
        _ => 1,
    };

    static IEnumerable<INamedTypeSymbol> TypesAround(ISymbol member)
    {
        for (var type = member.ContainingType; type is not null; type = type.ContainingType) yield return type;
    }

    /// <summary>One use for each argument count that the member allows.</summary>
    static IEnumerable<string> Probes(ISymbol member, bool withLambdas)
    {
        var block = member.ContainingType.IsExtension ? member.ContainingType : null;
        var method = member as IMethodSymbol;
        var receiver = block?.ExtensionParameter ?? method!.Parameters[0];
        var target = block is not null && member.IsStatic ? FullName(receiver.Type) : $"@{receiver.Name}";
        if (method is null) return [$"{target}.@{member.Name}"];
        var parameters = method.Parameters.Skip(block is null ? 1 : 0).ToList();
        var arguments = parameters.Select(each => Argument(each, withLambdas)).ToList();
        if (method.DeclaringSyntaxReferences[0].GetSyntax() is OperatorDeclarationSyntax { OperatorToken.Text: var token })
            return [arguments.Count == 2 ? $"{arguments[0]} {token} {arguments[1]}"
                : member.IsStatic ? $"{token}{arguments[0]}" : $"{target} {token} {arguments.FirstOrDefault()}"];
        var typeParameters = (block?.TypeParameters ?? []).AddRange(method.TypeParameters);
        var typeArguments = typeParameters.All(each => Mentions(receiver.Type, each))
            ? ""
            : $"<{string.Join(", ", typeParameters.Select(FullName))}>";
        var required = parameters.Count(each => !each.IsOptional && !each.IsParams);
        return Enumerable.Range(required, parameters.Count - required + 1)
            .Select(count => $"{target}.@{member.Name}{typeArguments}({string.Join(", ", arguments.Take(count))})");
    }

    static string Argument(IParameterSymbol parameter, bool asLambda)
    {
        if (asLambda && parameter.RefKind == RefKind.None && InvokeOf(parameter.Type) is { } invoke)
        {
            var names = invoke.Parameters.Select(each => $"{Keyword(each)}__{each.Ordinal}");
            var body = invoke.ReturnsVoid ? "global::System.GC.Collect()" : $"default({FullName(invoke.ReturnType)})";
            return $"({string.Join(", ", names)}) => {body}";
        }
        return $"{(parameter.RefKind == RefKind.In ? "" : Keyword(parameter))}@{parameter.Name}";
    }

    static string Keyword(IParameterSymbol parameter) => parameter.RefKind switch
    {
        RefKind.None => "",
        RefKind.Out => "out ",
        RefKind.Ref => "ref ",
        _ => "in ",
    };

    static IMethodSymbol? InvokeOf(ITypeSymbol type) => type is INamedTypeSymbol { Name: "Expression", TypeArguments: [var inner] }
        ? InvokeOf(inner)
        : (type as INamedTypeSymbol)?.DelegateInvokeMethod;

    static bool Mentions(ITypeSymbol? type, ITypeParameterSymbol parameter) => type switch
    {
        IArrayTypeSymbol array => Mentions(array.ElementType, parameter),
        INamedTypeSymbol named => named.TypeArguments.Append(named.ContainingType).Any(each => Mentions(each, parameter)),
        _ => SymbolEqualityComparer.Default.Equals(type, parameter),
    };

    static string FullName(ITypeSymbol type) => type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);
}
