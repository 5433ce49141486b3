using System.Reflection.Metadata;
using System.Text.RegularExpressions;

/// <summary>Names metadata tokens, and notes the compiler-generated methods that they lead to.</summary>
class TokenNames(MetadataReader metadata) : ISignatureTypeProvider<string, object?>
{
    static readonly Regex Ordinals = new(
        @"(?<=>[a-z]__(DisplayClass)?|<>9__|>g__\w+\||<>f__Anonymous[A-Za-z]+)\d+|(?<=<)\d+(?=>__)|<\w*>O__\d+_\d+");

    public List<MethodDefinitionHandle> GeneratedMethods { get; } = [];

    /// <summary>Drops from generated names the number that depends on where a member stands in its type.</summary>
    public static string WithoutOrdinals(string name) => Ordinals.Replace(name, "#");

    public string Of(EntityHandle handle)
    {
        switch (handle.Kind)
        {
            case HandleKind.TypeDefinition: return GetTypeFromDefinition(metadata, (TypeDefinitionHandle)handle, 0);
            case HandleKind.TypeReference: return GetTypeFromReference(metadata, (TypeReferenceHandle)handle, 0);
            case HandleKind.TypeSpecification: return GetTypeFromSpecification(metadata, null, (TypeSpecificationHandle)handle, 0);
            case HandleKind.FieldDefinition:
                var field = metadata.GetFieldDefinition((FieldDefinitionHandle)handle);
                return $"{Of(field.GetDeclaringType())}::{Name(field.Name)} {field.DecodeSignature(this, null)}";
            case HandleKind.MethodDefinition:
                var method = metadata.GetMethodDefinition((MethodDefinitionHandle)handle);
                if (Name(method.Name).StartsWith('<')) Note((MethodDefinitionHandle)handle);
                return $"{Of(method.GetDeclaringType())}::{Name(method.Name)}{GetFunctionPointerType(method.DecodeSignature(this, null))}";
            case HandleKind.MethodSpecification:
                var instance = metadata.GetMethodSpecification((MethodSpecificationHandle)handle);
                return GetGenericInstantiation(Of(instance.Method), instance.DecodeSignature(this, null));
            case HandleKind.MemberReference: return OfReference(metadata.GetMemberReference((MemberReferenceHandle)handle));
            default:
                var signature = metadata.GetStandaloneSignature((StandaloneSignatureHandle)handle);
                return signature.GetKind() == StandaloneSignatureKind.Method
                    ? GetFunctionPointerType(signature.DecodeMethodSignature(this, null))
                    : string.Join(", ", signature.DecodeLocalSignature(this, null));
        }
    }

    string OfReference(MemberReference member)
    {
        var name = $"{Of(member.Parent)}::{Name(member.Name)}";
        if (member.GetKind() == MemberReferenceKind.Field) return $"{name} {member.DecodeFieldSignature(this, null)}";
        if (Name(member.Name).StartsWith('<') && GenericDefinitionOf(member.Parent) is { } type)
            NoteMethods(type, method => metadata.GetString(method.Name) == metadata.GetString(member.Name));
        return name + GetFunctionPointerType(member.DecodeMethodSignature(this, null));
    }

    TypeDefinition? GenericDefinitionOf(EntityHandle type)
    {
        if (type.Kind != HandleKind.TypeSpecification) return null;
        var signature = metadata.GetBlobReader(metadata.GetTypeSpecification((TypeSpecificationHandle)type).Signature);
        if (signature.ReadSignatureTypeCode() != SignatureTypeCode.GenericTypeInstance) return null;
        signature.ReadSignatureTypeCode();
        var definition = signature.ReadTypeHandle();
        return definition.Kind == HandleKind.TypeDefinition ? metadata.GetTypeDefinition((TypeDefinitionHandle)definition) : null;
    }

    void NoteMethods(TypeDefinition type, Func<MethodDefinition, bool> isUsed)
    {
        foreach (var method in type.GetMethods().Where(each => isUsed(metadata.GetMethodDefinition(each)))) Note(method);
    }

    void Note(MethodDefinitionHandle method)
    {
        if (!GeneratedMethods.Contains(method)) GeneratedMethods.Add(method);
    }

    string Name(StringHandle name) => WithoutOrdinals(metadata.GetString(name));

    public string GetTypeFromDefinition(MetadataReader reader, TypeDefinitionHandle handle, byte kind)
    {
        var type = metadata.GetTypeDefinition(handle);
        var isStateMachine = Regex.IsMatch(Name(type.Name), @">d(__#)?(`\d+)?$");
        if (isStateMachine) NoteMethods(type, _ => true);
        return $"{(type.IsNested ? Of(type.GetDeclaringType()) : Name(type.Namespace))}.{Name(type.Name)}";
    }

    public string GetTypeFromReference(MetadataReader reader, TypeReferenceHandle handle, byte kind)
    {
        var type = metadata.GetTypeReference(handle);
        var isNested = type.ResolutionScope.Kind == HandleKind.TypeReference;
        return $"{(isNested ? Of(type.ResolutionScope) : Name(type.Namespace))}.{Name(type.Name)}";
    }

    public string GetTypeFromSpecification(MetadataReader reader, object? context, TypeSpecificationHandle handle, byte kind) =>
        metadata.GetTypeSpecification(handle).DecodeSignature(this, null);

    public string GetFunctionPointerType(MethodSignature<string> signature) =>
        $"`{signature.GenericParameterCount}({string.Join(", ", signature.ParameterTypes)}) {signature.ReturnType}";

    public string GetGenericInstantiation(string generic, ImmutableArray<string> arguments) => $"{generic}<{string.Join(", ", arguments)}>";
    public string GetPrimitiveType(PrimitiveTypeCode code) => code.ToString();
    public string GetSZArrayType(string element) => $"{element}[]";
    public string GetArrayType(string element, ArrayShape shape) => $"{element}[{shape.Rank}]";
    public string GetByReferenceType(string element) => $"{element}&";
    public string GetPointerType(string element) => $"{element}*";
    public string GetPinnedType(string element) => $"pinned {element}";
    public string GetGenericMethodParameter(object? context, int index) => $"!!{index}";
    public string GetGenericTypeParameter(object? context, int index) => $"!{index}";
    public string GetModifiedType(string modifier, string type, bool isRequired) => $"{type} {(isRequired ? "modreq" : "modopt")}({modifier})";
}
