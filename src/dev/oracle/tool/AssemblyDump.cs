using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using static Microsoft.CodeAnalysis.SymbolDisplayParameterOptions;

record DumpedMember(string Signature, string[] Attributes, string[] Body);

/// <summary>The types and members of an emitted assembly, without the marker types of extension blocks.</summary>
static class AssemblyDump
{
    static readonly SymbolDisplayFormat Format = new(
        typeQualificationStyle: SymbolDisplayTypeQualificationStyle.NameAndContainingTypesAndNamespaces,
        genericsOptions: SymbolDisplayGenericsOptions.IncludeTypeParameters | SymbolDisplayGenericsOptions.IncludeVariance,
        memberOptions: SymbolDisplayMemberOptions.IncludeAccessibility | SymbolDisplayMemberOptions.IncludeModifiers
            | SymbolDisplayMemberOptions.IncludeType | SymbolDisplayMemberOptions.IncludeRef
            | SymbolDisplayMemberOptions.IncludeContainingType | SymbolDisplayMemberOptions.IncludeParameters
            | SymbolDisplayMemberOptions.IncludeConstantValue | SymbolDisplayMemberOptions.IncludeExplicitInterface,
        extensionMethodStyle: SymbolDisplayExtensionMethodStyle.StaticMethod,
        parameterOptions: IncludeExtensionThis | IncludeModifiers | IncludeType | IncludeName | IncludeDefaultValue,
        miscellaneousOptions: SymbolDisplayMiscellaneousOptions.UseSpecialTypes
            | SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier);

    public static List<DumpedMember> Of(byte[] image, IEnumerable<MetadataReference> references)
    {
        var reference = MetadataReference.CreateFromImage(image);
        var options = new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, metadataImportOptions: MetadataImportOptions.All);
        var host = CSharpCompilation.Create("DumpHost", [], references.Append(reference), options);
        var assembly = (IAssemblySymbol)host.GetAssemblyOrModuleSymbol(reference)!;
        using var reader = new PEReader(ImmutableArray.Create(image));
        return [.. Within(assembly.GlobalNamespace).Select(member => Describe(member, reader))
            .OrderBy(member => member.Signature, StringComparer.Ordinal)];
    }

    // What the compiler adds is dumped with the methods that use it.
    static IEnumerable<ISymbol> Within(INamespaceOrTypeSymbol container) => container.GetMembers()
        .Where(member => !member.Name.StartsWith('<') || member.Name == "<Main>$")
        .Where(member => member is not INamedTypeSymbol type || !(type.IsExtension || IsEmbedded(type)))
        .SelectMany(member => member switch
        {
            INamespaceSymbol inner => Within(inner),
            INamedTypeSymbol type => Within(type).Prepend(type),
            _ => [member],
        });

    static bool IsEmbedded(INamedTypeSymbol type) =>
        type.GetAttributes().Any(each => each.AttributeClass?.Name == "EmbeddedAttribute");

    static DumpedMember Describe(ISymbol member, PEReader reader)
    {
        var attributes = AttributesOf("", member.GetAttributes());
        string[] body = [];
        if (member is IMethodSymbol method)
        {
            attributes = attributes
                .Concat(AttributesOf("return: ", method.GetReturnTypeAttributes()))
                .Concat(method.TypeParameters.Concat<ISymbol>(method.Parameters)
                    .SelectMany(each => AttributesOf($"{each.Name}: ", each.GetAttributes())));
            if (method.MetadataToken != 0)
                body = new MethodCode(reader).Of((MethodDefinitionHandle)MetadataTokens.EntityHandle(method.MetadataToken));
        }
        return new(member.ToDisplayString(Format) + ConstraintsOf(member), [.. attributes.Order(StringComparer.Ordinal)], body);
    }

    static string ConstraintsOf(ISymbol member) => string.Concat(TypeParametersOf(member).Select(each =>
    {
        string?[] constraints =
        [
            each.HasReferenceTypeConstraint ? $"class{(each.ReferenceTypeConstraintNullableAnnotation == NullableAnnotation.Annotated ? "?" : "")}" : null,
            each.HasUnmanagedTypeConstraint ? "unmanaged" : each.HasValueTypeConstraint ? "struct" : null,
            each.HasNotNullConstraint ? "notnull" : null,
            .. each.ConstraintTypes.Select(type => type.ToDisplayString(Format)),
            each.HasConstructorConstraint ? "new()" : null,
            each.AllowsRefLikeType ? "allows ref struct" : null,
        ];
        return constraints.Any(text => text is not null) ? $" where {each.Name} : {string.Join(", ", constraints.OfType<string>())}" : "";
    }));

    // The method that a block member compiles to loses the nullability of its type parameters. Callers see the member's.
    static IEnumerable<ITypeParameterSymbol> TypeParametersOf(ISymbol member)
    {
        if (member is not IMethodSymbol { IsGenericMethod: true } method) return (member as INamedTypeSymbol)?.TypeParameters ?? [];
        var declared = method.ContainingType.GetTypeMembers().Where(type => type.IsExtension)
            .SelectMany(block => block.GetMembers(method.Name).OfType<IMethodSymbol>())
            .FirstOrDefault(each => each.AssociatedExtensionImplementation?.OriginalDefinition.MetadataToken == method.MetadataToken);
        return declared?.ContainingType.TypeParameters.AddRange(declared.TypeParameters) ?? method.TypeParameters;
    }

    // Nullability is in the signature; the attributes that encode it move between a type and its members.
    static IEnumerable<string> AttributesOf(string target, ImmutableArray<AttributeData> attributes) => attributes
        .Where(each => each.AttributeClass?.Name is not ("NullableAttribute" or "NullableContextAttribute"))
        .Select(each => target + TokenNames.WithoutOrdinals(each.ToString()!));
}
