using Microsoft.CodeAnalysis;

namespace Tonic.Fluent.Generator.Responses;

/// <summary>Writes types for <c>typeof</c> in a generated file.</summary>
internal sealed class TypeNames(Compilation compilation)
{
    /// <summary><c>object</c> for one that the file cannot name, or not without a warning.</summary>
    public string Of(ITypeSymbol? type) => type is null || type.TypeKind == TypeKind.Dynamic || !CanName(type)
        ? "object"
        : KnownTypes.NotNullable(type).ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    private static bool WarnsOfUse(ISymbol symbol) =>
        symbol.GetAttributes().Any(attribute => attribute.AttributeClass?.Name is "ObsoleteAttribute" or "ExperimentalAttribute");

    private bool CanName(ITypeSymbol type) => type switch
    {
        IDynamicTypeSymbol => true,
        IArrayTypeSymbol array => CanName(array.ElementType),
        { ContainingType: { } outer } when !CanName(outer) => false,
        INamedTypeSymbol named => IsVisible(named) && named.TypeArguments.All(CanName),
        _ => false,
    };

    private bool IsVisible(INamedTypeSymbol type)
    {
        if (type.TypeKind == TypeKind.Error || type.IsAnonymousType || type.IsFileLocal || WarnsOfUse(type))
        {
            return false;
        }

        var aliases = compilation.GetMetadataReference(type.ContainingAssembly)?.Properties.Aliases ?? [];
        var needsAlias = !aliases.IsEmpty && !aliases.Contains("global");
        return !needsAlias && compilation.IsSymbolAccessibleWithin(type.OriginalDefinition, compilation.Assembly);
    }
}
