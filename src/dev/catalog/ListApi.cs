// Lists the visible API of the assemblies in a folder as System.Reflection.Metadata reads it, one declaration a line.
// reference-pack.test.ts compares these lines with what ecslint reads.
using System;
using System.Collections.Generic;
using System.Collections.Immutable;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;

using var output = new StreamWriter(Console.OpenStandardOutput()) { NewLine = "\n" };
foreach (var path in Directory.GetFiles(args[0], "*.dll"))
{
    using var image = new PEReader(File.OpenRead(path));
    foreach (var line in new Api(image.GetMetadataReader()).Lines()) output.WriteLine(line);
}

record Scope(string[] OfType, string[] OfMethod);

class Api(MetadataReader reader)
{
    readonly TypeNames names = new();

    public IEnumerable<string> Lines()
    {
        var assembly = reader.GetAssemblyDefinition();
        var name = reader.GetString(assembly.Name);
        var exported = reader.ExportedTypes.Select(reader.GetExportedType);
        var forwards = exported.Where(type => type.IsForwarder).Select(type =>
            $"forward {reader.GetString(type.Namespace)}.{reader.GetString(type.Name)} "
            + reader.GetString(reader.GetAssemblyReference((AssemblyReferenceHandle)type.Implementation).Name));
        var types = reader.TypeDefinitions.Where(IsVisible).SelectMany(TypeLines);
        return forwards.Concat(types).Append($"version {assembly.Version}").Select(line => $"{name}: {line}");
    }

    bool IsVisible(TypeDefinitionHandle handle)
    {
        var type = reader.GetTypeDefinition(handle);
        return TypeAccess(type) != null && (!type.IsNested || IsVisible(type.GetDeclaringType()));
    }

    static string TypeAccess(TypeDefinition type) => (type.Attributes & TypeAttributes.VisibilityMask) switch
    {
        TypeAttributes.Public or TypeAttributes.NestedPublic => "Public",
        TypeAttributes.NestedFamily => "Protected",
        TypeAttributes.NestedFamORAssem => "Protected Internal",
        _ => null,
    };

    static string MemberAccess(int attributes) => (MethodAttributes)(attributes & 7) switch
    {
        MethodAttributes.Public => "Public",
        MethodAttributes.Family => "Protected",
        MethodAttributes.FamORAssem => "Protected Internal",
        _ => null,
    };

    IEnumerable<string> TypeLines(TypeDefinitionHandle handle)
    {
        var type = reader.GetTypeDefinition(handle);
        var name = names.GetTypeFromDefinition(reader, handle, 0);
        var scope = new Scope(Names(type.GetGenericParameters()), []);
        var baseType = type.BaseType.IsNil ? "object" : Text(type.BaseType, scope);
        var kind = type.Attributes.HasFlag(TypeAttributes.Interface) ? "interface" : baseType switch
        {
            "System.Enum" => "enum",
            "System.ValueType" when name != "System.Enum" => "struct",
            "System.MulticastDelegate" => "delegate",
            _ => "class",
        };
        var bases = type.GetInterfaceImplementations().Select(each => reader.GetInterfaceImplementation(each).Interface)
            .Where(each => each.Kind != HandleKind.TypeDefinition || IsVisible((TypeDefinitionHandle)each))
            .Select(each => Text(each, scope));
        var fields = type.GetFields().Select(reader.GetFieldDefinition).ToList();
        if (kind == "class" && baseType != "object") bases = bases.Prepend(baseType);
        if (kind == "enum") bases = [fields.Single(IsEnumValue).DecodeSignature(names, scope)];
        var modifiers = (kind, type.Attributes & (TypeAttributes.Abstract | TypeAttributes.Sealed)) switch
        {
            ("class", 0) => "",
            ("class", TypeAttributes.Abstract) => " Abstract",
            ("class", TypeAttributes.Sealed) => " Sealed",
            ("class", _) => " Static",
            ("struct", _) => (Has(type.GetCustomAttributes(), "IsReadOnly") ? " Readonly" : "")
                + (Has(type.GetCustomAttributes(), "IsByRefLike") ? " Ref" : ""),
            _ => "",
        };
        var inherited = type.IsNested
            ? reader.GetTypeDefinition(type.GetDeclaringType()).GetGenericParameters().Count
            : 0;
        var generics = Generics(type.GetGenericParameters().Skip(inherited), scope);
        var members = fields.Where(field => !IsEnumValue(field)).Select(field => Field(field, scope, kind))
            .Concat(Members(type, scope, kind)).Where(line => line != null);
        return members.Prepend($"{TypeAccess(type)}{modifiers} {kind} <{generics}> : {string.Join(", ", bases)}")
            .Select(line => $"{name}: {line}");
    }

    static bool IsEnumValue(FieldDefinition field) => field.Attributes.HasFlag(FieldAttributes.RTSpecialName);

    string Field(FieldDefinition field, Scope scope, string ownerKind)
    {
        if (MemberAccess((int)field.Attributes) is not { } modifiers) return null;
        if (field.Attributes.HasFlag(FieldAttributes.Static)) modifiers += " Static";
        if (field.Attributes.HasFlag(FieldAttributes.Literal) || Has(field.GetCustomAttributes(), "DecimalConstant"))
            modifiers += " Const";
        else if (field.Attributes.HasFlag(FieldAttributes.InitOnly)) modifiers += " Readonly";
        var type = ownerKind == "enum" ? "" : field.DecodeSignature(names, scope);
        var line = $"{modifiers} field {reader.GetString(field.Name)} <> () {type}";
        if (field.GetDefaultValue().IsNil) return line;
        var constant = reader.GetConstant(field.GetDefaultValue());
        var value = reader.GetBlobReader(constant.Value).ReadConstant(constant.TypeCode);
        return constant.TypeCode is >= ConstantTypeCode.SByte and <= ConstantTypeCode.UInt64
            ? FormattableString.Invariant($"{line} = {value}")
            : line;
    }

    IEnumerable<string> Members(TypeDefinition type, Scope scope, string ownerKind)
    {
        var accessors = new HashSet<MethodDefinitionHandle>();
        foreach (var property in type.GetProperties().Select(reader.GetPropertyDefinition))
        {
            var pair = property.GetAccessors();
            var signature = property.DecodeSignature(names, scope);
            var count = signature.ParameterTypes.Length;
            if (count > 0 && !IsDefaultMember(type, property)) continue;
            var visible = new[] { pair.Getter, pair.Setter }.Where(IsVisible).ToList();
            accessors.UnionWith(visible);
            if (visible.Count == 0) continue;
            var method = visible.Select(reader.GetMethodDefinition).MaxBy(each => (int)each.Attributes & 7);
            var settable = IsVisible(pair.Setter) ? " Settable" : "";
            var head = count > 0 ? "indexer this[]" : $"property {reader.GetString(property.Name)}";
            var parameters = string.Join(", ", Parameters(method, scope).Take(count));
            yield return $"{Modifiers(method, ownerKind)}{settable} {head} <> ({parameters}) {signature.ReturnType}";
        }
        foreach (var @event in type.GetEvents().Select(reader.GetEventDefinition))
        {
            var pair = @event.GetAccessors();
            accessors.UnionWith([pair.Adder, pair.Remover]);
            if (!IsVisible(pair.Adder)) continue;
            var modifiers = Modifiers(reader.GetMethodDefinition(pair.Adder), ownerKind);
            yield return $"{modifiers} event {reader.GetString(@event.Name)} <> () {Text(@event.Type, scope)}";
        }
        foreach (var method in type.GetMethods().Except(accessors).Where(IsVisible).Select(reader.GetMethodDefinition))
        {
            var name = reader.GetString(method.Name);
            if (ownerKind == "delegate" && name != "Invoke") continue;
            var inner = scope with { OfMethod = Names(method.GetGenericParameters()) };
            var head = name switch
            {
                ".ctor" => "constructor .ctor",
                "Finalize" => "destructor .dtor",
                "op_Implicit" or "op_Explicit" => $"conversion {name}",
                "op_CheckedExplicit" => "conversion op_Explicit",
                _ when name.StartsWith("op_") && method.Attributes.HasFlag(MethodAttributes.SpecialName) => "operator",
                _ => $"method {name}",
            };
            yield return $"{Modifiers(method, ownerKind)} {head} <{Generics(method.GetGenericParameters(), inner)}> "
                + $"({string.Join(", ", Parameters(method, inner))}) {method.DecodeSignature(names, inner).ReturnType}";
        }
    }

    bool IsVisible(MethodDefinitionHandle method) =>
        !method.IsNil && MemberAccess((int)reader.GetMethodDefinition(method).Attributes) != null;

    bool IsDefaultMember(TypeDefinition type, PropertyDefinition property) =>
        Find(type.GetCustomAttributes(), "DefaultMember").Any(attribute =>
        {
            var value = reader.GetBlobReader(attribute.Value);
            value.ReadUInt16();
            return value.ReadSerializedString() == reader.GetString(property.Name);
        });

    static string Modifiers(MethodDefinition method, string ownerKind)
    {
        bool Is(MethodAttributes flag) => method.Attributes.HasFlag(flag);
        var text = MemberAccess((int)method.Attributes);
        if (Is(MethodAttributes.Static)) text += " Static";
        if (Is(MethodAttributes.Abstract)) text += " Abstract";
        if (!Is(MethodAttributes.Virtual) || ownerKind == "delegate") return text;
        if (!Is(MethodAttributes.NewSlot) && ownerKind != "interface")
            return text + (Is(MethodAttributes.Final) ? " Override Sealed" : " Override");
        return Is(MethodAttributes.Final) || Is(MethodAttributes.Abstract) ? text : text + " Virtual";
    }

    IEnumerable<string> Parameters(MethodDefinition method, Scope scope)
    {
        var rows = method.GetParameters().Select(reader.GetParameter).ToDictionary(row => row.SequenceNumber);
        return method.DecodeSignature(names, scope).ParameterTypes.Select((type, index) =>
        {
            var row = rows[index + 1];
            var attributes = row.GetCustomAttributes();
            if ((row.Attributes & (ParameterAttributes.In | ParameterAttributes.Out)) == ParameterAttributes.Out)
                type = Regex.Replace(type, "^ref ", "out ");
            else if (Has(attributes, "IsReadOnly")) type = "in" + type["ref".Length..];
            else if (Has(attributes, "RequiresLocation")) type = "ref readonly" + type["ref".Length..];
            if (Has(attributes, "ParamArray") || Has(attributes, "ParamCollection")) type = "params " + type;
            if (index == 0 && Has(method.GetCustomAttributes(), "Extension")) type = "this " + type;
            var optional = row.Attributes.HasFlag(ParameterAttributes.Optional) ? "?" : "";
            return $"{type} @{reader.GetString(row.Name)}{optional}";
        });
    }

    string Generics(IEnumerable<GenericParameterHandle> handles, Scope scope) =>
        string.Join("; ", handles.Select(reader.GetGenericParameter).Select(parameter =>
        {
            bool Is(GenericParameterAttributes flag) => parameter.Attributes.HasFlag(flag);
            var isStruct = Is(GenericParameterAttributes.NotNullableValueTypeConstraint);
            string[] parts =
            [
                Is(GenericParameterAttributes.Covariant) ? "out" : null,
                Is(GenericParameterAttributes.Contravariant) ? "in" : null,
                reader.GetString(parameter.Name),
                Is(GenericParameterAttributes.ReferenceTypeConstraint) ? "class" : null,
                !isStruct ? null : Has(parameter.GetCustomAttributes(), "IsUnmanaged") ? "unmanaged" : "struct",
                .. parameter.GetConstraints()
                    .Select(each => Text(reader.GetGenericParameterConstraint(each).Type, scope))
                    .Where(type => !isStruct || type != "System.ValueType"),
                Is(GenericParameterAttributes.DefaultConstructorConstraint) && !isStruct ? "new()" : null,
                Is(GenericParameterAttributes.AllowByRefLike) ? "allows ref struct" : null,
            ];
            return string.Join(" ", parts.Where(part => part != null));
        }));

    string[] Names(GenericParameterHandleCollection handles) =>
        [.. handles.Select(handle => reader.GetString(reader.GetGenericParameter(handle).Name))];

    bool Has(CustomAttributeHandleCollection handles, string name) => Find(handles, name).Any();

    IEnumerable<CustomAttribute> Find(CustomAttributeHandleCollection handles, string name) =>
        handles.Select(reader.GetCustomAttribute).Where(attribute =>
        {
            var type = attribute.Constructor.Kind == HandleKind.MemberReference
                ? reader.GetMemberReference((MemberReferenceHandle)attribute.Constructor).Parent
                : reader.GetMethodDefinition((MethodDefinitionHandle)attribute.Constructor).GetDeclaringType();
            return Text(type, null).EndsWith($".{name}Attribute");
        });

    string Text(EntityHandle type, Scope scope) => type.Kind switch
    {
        HandleKind.TypeDefinition => names.GetTypeFromDefinition(reader, (TypeDefinitionHandle)type, 0),
        HandleKind.TypeReference => names.GetTypeFromReference(reader, (TypeReferenceHandle)type, 0),
        _ => names.GetTypeFromSpecification(reader, scope, (TypeSpecificationHandle)type, 0),
    };
}

class TypeNames : ISignatureTypeProvider<string, Scope>
{
    static readonly Dictionary<string, string> Keywords =
        ("Void=void Boolean=bool Char=char SByte=sbyte Byte=byte Int16=short UInt16=ushort Int32=int UInt32=uint "
        + "Int64=long UInt64=ulong Single=float Double=double Decimal=decimal String=string Object=object "
        + "IntPtr=nint UIntPtr=nuint").Split(' ').Select(pair => pair.Split('='))
        .ToDictionary(pair => "System." + pair[0], pair => pair[1]);

    static string Join(string outer, string name) => Keywords.GetValueOrDefault($"{outer}.{name}", $"{outer}.{name}");

    public string GetPrimitiveType(PrimitiveTypeCode code) => Join("System", code.ToString());

    public string GetTypeFromDefinition(MetadataReader reader, TypeDefinitionHandle handle, byte kind)
    {
        var type = reader.GetTypeDefinition(handle);
        var outer = type.IsNested
            ? GetTypeFromDefinition(reader, type.GetDeclaringType(), 0)
            : reader.GetString(type.Namespace);
        return Join(outer, reader.GetString(type.Name));
    }

    public string GetTypeFromReference(MetadataReader reader, TypeReferenceHandle handle, byte kind)
    {
        var type = reader.GetTypeReference(handle);
        var outer = type.ResolutionScope.Kind == HandleKind.TypeReference
            ? GetTypeFromReference(reader, (TypeReferenceHandle)type.ResolutionScope, 0)
            : reader.GetString(type.Namespace);
        return Join(outer, reader.GetString(type.Name));
    }

    public string GetTypeFromSpecification(
        MetadataReader reader, Scope scope, TypeSpecificationHandle handle, byte kind) =>
        reader.GetTypeSpecification(handle).DecodeSignature(this, scope);

    public string GetGenericInstantiation(string type, ImmutableArray<string> arguments)
    {
        if (Regex.IsMatch(type, @"^System\.ValueTuple`[2-7]$")) return $"({string.Join(",", arguments)})";
        if (type == "System.ValueTuple`8"
            && Regex.Match(arguments[7], @"^(?:\(|System\.ValueTuple<(?=\w+>$))(.*).$") is { Success: true } rest)
            return $"({string.Join(",", arguments[..7])},{rest.Groups[1]})";
        var taken = 0;
        return Regex.Replace(type, @"`(\d+)", arity =>
            $"<{string.Join(",", arguments[taken..(taken += int.Parse(arity.Groups[1].Value))])}>");
    }

    public string GetSZArrayType(string element) => ArrayOf(element, 1);
    public string GetArrayType(string element, ArrayShape shape) => ArrayOf(element, shape.Rank);
    public string GetByReferenceType(string type) => "ref " + type;
    public string GetPointerType(string type) => type + "*";
    public string GetPinnedType(string type) => type;
    public string GetModifiedType(string modifier, string type, bool isRequired) => type;
    public string GetFunctionPointerType(MethodSignature<string> signature) => "delegate*";
    public string GetGenericTypeParameter(Scope scope, int index) => scope.OfType[index];
    public string GetGenericMethodParameter(Scope scope, int index) => scope.OfMethod[index];

    static string ArrayOf(string element, int rank) =>
        element.Insert(element.TrimEnd('[', ',', ']').Length, $"[{new string(',', rank - 1)}]");
}
