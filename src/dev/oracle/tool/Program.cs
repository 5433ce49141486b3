// Answers a batch of questions with Roslyn: Program REQUEST.json ANSWER.json. The shapes are those of ../model.ts.
global using System;
global using System.Collections.Generic;
global using System.Collections.Immutable;
global using System.IO;
global using System.Linq;
global using Microsoft.CodeAnalysis;
global using Microsoft.CodeAnalysis.CSharp;
global using Microsoft.CodeAnalysis.CSharp.Syntax;
using System.Text.Json;
using System.Text.Json.Serialization;

var json = new JsonSerializerOptions(JsonSerializerDefaults.Web)
{
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
};
var compilations = new Compilations();
var requests = JsonSerializer.Deserialize<Request[]>(File.ReadAllBytes(args[0]), json)!;
using var output = File.Create(args[1]);
JsonSerializer.Serialize(output, requests.Select(Answer), json);

object Answer(Request request)
{
    var compilation = compilations.Add(request);
    using var image = new MemoryStream();
    var emitted = request.Dump ? compilation.Emit(image) : null;
    var diagnostics = (emitted?.Diagnostics ?? (request.Shadows ? [] : Crashes.DiagnosticsOf(compilation)))
        .Where(each => each.Severity >= DiagnosticSeverity.Warning && !each.IsSuppressed)
        .ToList();
    return new
    {
        request.Id,
        Diagnostics = diagnostics.Select(Describe),
        Uses = request.Uses ? Uses.Of(compilation, diagnostics, request.SimpleCalls) : null,
        Dump = emitted is { Success: true } ? AssemblyDump.Of(image.ToArray(), compilation.References) : null,
        Shadows = request.Shadows ? Shadows.Of(compilation) : null,
    };
}

static object Describe(Diagnostic diagnostic) => new
{
    Code = diagnostic.Id,
    Severity = diagnostic.Severity == DiagnosticSeverity.Error ? "error" : "warning",
    Message = diagnostic.GetMessage(System.Globalization.CultureInfo.InvariantCulture),
    Path = diagnostic.Location.SourceTree?.FilePath,
    Line = diagnostic.Location.GetLineSpan().StartLinePosition.Line + 1,
    diagnostic.Location.SourceSpan.Start,
    diagnostic.Location.SourceSpan.End,
};

record Source(string Path, string? Text);

record Request(
    string Id, string Folder, string[] Arguments, Source[] Files, string[] References,
    bool Uses, bool SimpleCalls, bool Dump, bool Shadows);
