record Target(string Signature, bool IsExtension, string? Path, int? Offset);

/// <summary>Names members and types the way that ../signatures.ts does for ecslint's own symbols.</summary>
static class Targets
{
    public static bool IsExtension(ISymbol symbol) =>
        symbol is IMethodSymbol { IsExtensionMethod: true } || symbol.ContainingType is { IsExtension: true };

    public static Target Of(ISymbol used)
    {
        var symbol = ((used as IMethodSymbol)?.ReducedFrom ?? used).OriginalDefinition;
        var owner = symbol.ContainingType;
        var parameters = (symbol as IMethodSymbol)?.Parameters ?? [];
        var arity = (symbol as IMethodSymbol)?.Arity ?? 0;
        if (owner is { IsExtension: true })
        {
            if (owner.ExtensionParameter is { } receiver) parameters = parameters.Insert(0, receiver);
            arity += owner.Arity;
            owner = owner.ContainingType;
        }
        var name = symbol is IMethodSymbol { MethodKind: MethodKind.UserDefinedOperator } ? "operator" : symbol.Name;
        var types = parameters.Select(each => (each.RefKind == RefKind.None ? "" : "ref ") + TypeName(each.Type));
        var location = symbol.Locations.FirstOrDefault(each => each.IsInSource);
        return new(
            $"{(owner is null ? "" : QualifiedName(owner))}.{name}`{arity}({string.Join(", ", types)})",
            IsExtension(symbol), location?.SourceTree!.FilePath, location?.SourceSpan.Start);
    }

    public static string TypeName(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => $"{TypeName(array.ElementType)}[{new string(',', array.Rank - 1)}]",
        IPointerTypeSymbol pointer => $"{TypeName(pointer.PointedAtType)}*",
        IErrorTypeSymbol or IFunctionPointerTypeSymbol or { IsAnonymousType: true } => "?",
        INamedTypeSymbol { IsTupleType: true, TupleElements.Length: > 1 } tuple =>
            $"({string.Join(", ", tuple.TupleElements.Select(element => TypeName(element.Type)))})",
        INamedTypeSymbol named when ArgumentsOf(named).ToList() is [_, ..] arguments =>
            $"{QualifiedName(named)}<{string.Join(", ", arguments.Select(TypeName))}>",
        INamedTypeSymbol named => QualifiedName(named),
        IDynamicTypeSymbol => "System.Object",
        _ => type.Name,
    };

    static IEnumerable<ITypeSymbol> ArgumentsOf(INamedTypeSymbol? type) =>
        type is null ? [] : ArgumentsOf(type.ContainingType).Concat(type.TypeArguments);

    static string QualifiedName(ISymbol symbol) =>
        symbol.ContainingSymbol is null or INamespaceSymbol { IsGlobalNamespace: true }
            ? symbol.Name
            : $"{QualifiedName(symbol.ContainingSymbol)}.{symbol.Name}";
}
