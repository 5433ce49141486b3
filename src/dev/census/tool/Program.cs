// Reads paths from standard input, and prints a line of JSON for each: what Roslyn's parser finds in the file.
// The arguments are the preprocessor symbols.
using System.Text.Json;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

var options = new CSharpParseOptions(LanguageVersion.Preview, DocumentationMode.None, preprocessorSymbols: args);
using var input = new StreamReader(Console.OpenStandardInput());
foreach (var path in input.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries))
{
    using var stream = File.OpenRead(path);
    var root = CSharpSyntaxTree.ParseText(SourceText.From(stream), options).GetRoot();
    var isValid = !root.GetDiagnostics().Any(each => each.Severity == DiagnosticSeverity.Error);
    var nodes = isValid ? root.DescendantNodes().ToList() : [];
    var declarations = nodes.SelectMany(Declarations);
    var expressions = nodes.Where(node => KindOf(node) != null)
        .Select(node => $"{KindOf(node)} {StartOf(node)} {node.Span.End}");
    Console.WriteLine(JsonSerializer.Serialize(new { path, isValid, declarations, expressions }));
}

// Each is its kind, its span, where its name starts, its type, and its parameters' types.
static IEnumerable<string> Declarations(SyntaxNode node)
{
    IEnumerable<string> One(
        string kind, SyntaxToken name, TypeSyntax? type = null, BaseParameterListSyntax? list = null)
    {
        var isThis = list?.Parameters.FirstOrDefault()?.Modifiers.Any(SyntaxKind.ThisKeyword) == true;
        var isExtension = isThis && kind == "method" || node.Parent is ExtensionBlockDeclarationSyntax;
        var parameters = string.Join(",", list?.Parameters.Select(each => Text(each.Type)) ?? []);
        var prefix = isExtension ? "extension-" : "";
        return [$"{prefix}{kind} {node.SpanStart} {node.Span.End} {name.SpanStart} {Text(type)}({parameters})"];
    }

    return node switch
    {
        ExtensionBlockDeclarationSyntax x => One("block", x.Keyword, x.ParameterList?.Parameters[0].Type),
        EnumDeclarationSyntax x => One("enum", x.Identifier),
        TypeDeclarationSyntax { Keyword.Text: "union" } x => One("type", x.Identifier),
        TypeDeclarationSyntax x => One("type", x.Identifier, null, x.ParameterList),
        DelegateDeclarationSyntax x => One("type", x.Identifier),
        EnumMemberDeclarationSyntax x => One("field", x.Identifier),
        MethodDeclarationSyntax x => One("method", x.Identifier, x.ReturnType, x.ParameterList),
        PropertyDeclarationSyntax x => One("property", x.Identifier, x.Type),
        IndexerDeclarationSyntax x => One("indexer", x.ThisKeyword, x.Type, x.ParameterList),
        EventDeclarationSyntax x => One("event", x.Identifier, x.Type),
        OperatorDeclarationSyntax x => One("operator", x.OperatorToken, x.ReturnType, x.ParameterList),
        ConversionOperatorDeclarationSyntax x => One("conversion", x.OperatorKeyword, x.Type, x.ParameterList),
        ConstructorDeclarationSyntax x => One("constructor", x.Identifier, null, x.ParameterList),
        DestructorDeclarationSyntax x => One("destructor", x.Identifier),
        BaseFieldDeclarationSyntax x => x.Declaration.Variables.SelectMany(each =>
            One(x is FieldDeclarationSyntax ? "field" : "event", each.Identifier, x.Declaration.Type)),
        _ => [],
    };
}

static string Text(TypeSyntax? type) => type switch
{
    null or PredefinedTypeSyntax { Keyword.Text: "void" } => "",
    RefTypeSyntax reference => Text(reference.Type),
    _ => string.Concat(type.DescendantTokens().Select(token => token.Text)),
};

// The nodes whose extent depends on precedence, or on a choice between two readings.
static string? KindOf(SyntaxNode node) => node switch
{
    BinaryExpressionSyntax when node.IsKind(SyntaxKind.AsExpression) => "as",
    IsPatternExpressionSyntax or BinaryExpressionSyntax { RawKind: (int)SyntaxKind.IsExpression } => "is",
    BinaryExpressionSyntax => "binary",
    MemberAccessExpressionSyntax or MemberBindingExpressionSyntax => "access",
    ElementAccessExpressionSyntax or ElementBindingExpressionSyntax => "access",
    InvocationExpressionSyntax => "invocation",
    // To the grammar, `var (a, b) = c;` is a declaration.
    AssignmentExpressionSyntax { Left: DeclarationExpressionSyntax } => null,
    AssignmentExpressionSyntax { Parent.Parent: not WithExpressionSyntax } => "assignment",
    ConditionalExpressionSyntax => "conditional",
    CastExpressionSyntax => "cast",
    PrefixUnaryExpressionSyntax => "prefix",
    PostfixUnaryExpressionSyntax => "postfix",
    AwaitExpressionSyntax => "await",
    LambdaExpressionSyntax => "lambda",
    RangeExpressionSyntax => "range",
    SwitchExpressionSyntax => "switch",
    WithExpressionSyntax => "with",
    QueryExpressionSyntax => "query",
    CollectionExpressionSyntax => "collection",
    SpreadElementSyntax => "spread",
    ObjectCreationExpressionSyntax => "new",
    GenericNameSyntax => "generic",
    UnaryPatternSyntax => "not",
    BinaryPatternSyntax => "patterns",
    DeclarationPatternSyntax => "declaration-pattern",
    LocalDeclarationStatementSyntax => "local",
    LocalFunctionStatementSyntax => "function",
    _ => null,
};

// Roslyn puts all that follows a `?.` below it, where the grammar has one chain that starts at the receiver.
static int StartOf(SyntaxNode node)
{
    if (node.GetFirstToken().Parent is not (MemberBindingExpressionSyntax
        or BracketedArgumentListSyntax { Parent: ElementBindingExpressionSyntax })) return node.SpanStart;
    return StartOf(node.Ancestors().OfType<ConditionalAccessExpressionSyntax>()
        .First(access => access.WhenNotNull.SpanStart == node.SpanStart));
}
