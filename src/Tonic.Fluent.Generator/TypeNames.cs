using Microsoft.CodeAnalysis;

namespace Tonic.Fluent.Generator;

/// <summary>Writes a type as generated code names it, and tells whether it can.</summary>
internal static class TypeNames
{
    private static readonly SymbolDisplayFormat Format =
        SymbolDisplayFormat.FullyQualifiedFormat.AddMiscellaneousOptions(SymbolDisplayMiscellaneousOptions.ExpandValueTuple);

    /// <summary>With <c>object</c> for <c>dynamic</c>, which would have a call bound at run time.</summary>
    public static string Of(ITypeSymbol type) =>
        string.Concat(type.ToDisplayParts(Format).Select(part => part.Symbol is IDynamicTypeSymbol ? "object" : part.ToString()));

    /// <summary>The part of the type that code in another file cannot name; null if it can name it all.</summary>
    public static ITypeSymbol? HiddenPartOf(ITypeSymbol type, Compilation compilation) => type switch
    {
        IDynamicTypeSymbol => null,
        IArrayTypeSymbol array => HiddenPartOf(array.ElementType, compilation),
        INamedTypeSymbol named when IsVisible(named.OriginalDefinition, compilation) =>
            named.TypeArguments.Concat(named.ContainingType is { } outer ? [outer] : [])
                .Select(part => HiddenPartOf(part, compilation)).FirstOrDefault(hidden => hidden is not null),
        _ => type,
    };

    private static bool IsVisible(INamedTypeSymbol type, Compilation compilation) =>
        type is { TypeKind: not TypeKind.Error, IsAnonymousType: false, IsFileLocal: false, CanBeReferencedByName: true }
        && compilation.IsSymbolAccessibleWithin(type, compilation.Assembly)
        && !Symbols.IsObsoleteAsError(type)
        && !NeedsExternAlias(type.ContainingAssembly, compilation)
        && !IsBarredAsTypeArgument(type)
        && !HasNamesake(type, compilation);

    /// <summary>A project's own type wins over another assembly's of the same name, and those of two other assemblies clash.</summary>
    private static bool HasNamesake(INamedTypeSymbol type, Compilation compilation)
    {
        if (type.ContainingType is not null || SymbolEqualityComparer.Default.Equals(type.ContainingAssembly, compilation.Assembly))
        {
            return false;
        }

        return compilation.GetTypesByMetadataName(Symbols.FullNameOf(type))
            .Where(other => !SymbolEqualityComparer.Default.Equals(other, type) && !other.IsFileLocal)
            .Where(other => compilation.IsSymbolAccessibleWithin(other, compilation.Assembly))
            .Any(other => !NeedsExternAlias(other.ContainingAssembly, compilation));
    }

    private static bool IsBarredAsTypeArgument(INamedTypeSymbol type) => type.TypeKind == TypeKind.Interface
        && type.AllInterfaces.Prepend(type).SelectMany(each => each.GetMembers())
            .Any(member => member is { IsStatic: true, IsAbstract: true });

    private static bool NeedsExternAlias(IAssemblySymbol assembly, Compilation compilation) =>
        compilation.GetMetadataReference(assembly)?.Properties.Aliases is { IsEmpty: false } aliases && !aliases.Contains("global");
}
