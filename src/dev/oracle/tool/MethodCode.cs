using System.Reflection.Emit;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

/// <summary>A method's IL as text, followed by that of the lambdas, local functions and state machines it uses.</summary>
class MethodCode(PEReader image)
{
    static readonly Dictionary<short, OpCode> Instructions = typeof(OpCodes).GetFields()
        .Select(field => (OpCode)field.GetValue(null)!).ToDictionary(code => code.Value);

    readonly MetadataReader metadata = image.GetMetadataReader();
    readonly TokenNames names = new(image.GetMetadataReader());

    public string[] Of(MethodDefinitionHandle handle)
    {
        var lines = Lines(handle).ToList();
        // The list grows while it is read.
        for (var index = 0; index < names.GeneratedMethods.Count; index++)
        {
            var generated = names.GeneratedMethods[index];
            if (generated != handle) lines.AddRange(Lines(generated).Prepend($".method {names.Of(generated)}"));
        }
        return [.. lines];
    }

    IEnumerable<string> Lines(MethodDefinitionHandle handle)
    {
        var method = metadata.GetMethodDefinition(handle);
        yield return $".flags {method.Attributes} {method.ImplAttributes}";
        if (method.RelativeVirtualAddress == 0) yield break;
        var body = image.GetMethodBody(method.RelativeVirtualAddress);
        if (!body.LocalSignature.IsNil) yield return $".locals {body.LocalVariablesInitialized} {names.Of(body.LocalSignature)}";
        foreach (var region in body.ExceptionRegions)
        {
            yield return $".try {region.TryOffset}+{region.TryLength} {region.Kind} {region.HandlerOffset}+{region.HandlerLength} "
                + (region.CatchType.IsNil ? "" : names.Of(region.CatchType));
        }
        var code = body.GetILReader();
        while (code.RemainingBytes > 0)
        {
            var first = code.ReadByte();
            var instruction = Instructions[first == 0xFE ? unchecked((short)(0xFE00 | code.ReadByte())) : first];
            yield return $"{instruction.Name} {Operand(instruction.OperandType, ref code)}".TrimEnd();
        }
    }

    string Operand(OperandType type, ref BlobReader code) => type switch
    {
        OperandType.InlineNone => "",
        OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => $"{code.ReadSByte()}",
        OperandType.InlineVar => $"{code.ReadUInt16()}",
        OperandType.InlineBrTarget or OperandType.InlineI or OperandType.ShortInlineR => $"{code.ReadInt32()}",
        OperandType.InlineI8 or OperandType.InlineR => $"{code.ReadInt64()}",
        OperandType.InlineSwitch => Convert.ToHexString(code.ReadBytes(4 * code.ReadInt32())),
        OperandType.InlineString =>
            SymbolDisplay.FormatLiteral(metadata.GetUserString(MetadataTokens.UserStringHandle(code.ReadInt32() & 0xFFFFFF)), true),
        _ => names.Of(MetadataTokens.EntityHandle(code.ReadInt32())),
    };
}
