using Microsoft.CodeAnalysis;

namespace Tonic.Fluent.Generator;

/// <summary>Writes a type as generated code names it.</summary>
internal static class TypeNameWriter
{
    private static readonly SymbolDisplayFormat Format =
        SymbolDisplayFormat.FullyQualifiedFormat.AddMiscellaneousOptions(SymbolDisplayMiscellaneousOptions.ExpandValueTuple);

    /// <summary>With <c>object</c> for <c>dynamic</c>, which would have a call bound at run time.</summary>
    public static string Of(ITypeSymbol type) =>
        string.Concat(type.ToDisplayParts(Format).Select(part => part.Symbol is IDynamicTypeSymbol ? "object" : part.ToString()));
}
