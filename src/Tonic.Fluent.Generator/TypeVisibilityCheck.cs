using Microsoft.CodeAnalysis;

namespace Tonic.Fluent.Generator;

/// <summary>Tells whether generated code, which is in another file, can name a type.</summary>
internal static class TypeVisibilityCheck
{
    public static bool CanName(ITypeSymbol type, Compilation compilation) => HiddenPartOf(type, compilation) is null;

    /// <summary>Why it cannot be named, with the remedy; null if it can.</summary>
    public static string? WhyHidden(ITypeSymbol type, Compilation compilation) => HiddenPartOf(type, compilation) switch
    {
        null => null,
        ITypeParameterSymbol parameter => $"{parameter.Name} is a type parameter. Map the handler where its types are known",
        { IsAnonymousType: true } => "it has an anonymous type. Declare a record",
        var part when SymbolFacts.IsObsoleteAsError(part) => $"{part.Name} is obsolete as an error. Use another type",
        var part when !IsAccessible(part, compilation) =>
            $"{part.ToDisplayString()} cannot be named from another file. Make it internal or public",
        var part => $"generated code cannot use {part.ToDisplayString()} by its name alone. Use another type",
    };

    /// <summary>The part of the type that code in another file cannot name; null if it can name it all.</summary>
    private static ITypeSymbol? HiddenPartOf(ITypeSymbol type, Compilation compilation) => type switch
    {
        IDynamicTypeSymbol => null,
        IArrayTypeSymbol array => HiddenPartOf(array.ElementType, compilation),
        INamedTypeSymbol named when IsVisible(named.OriginalDefinition, compilation) =>
            named.TypeArguments.Concat(named.ContainingType is { } outer ? [outer] : [])
                .Select(part => HiddenPartOf(part, compilation)).FirstOrDefault(hidden => hidden is not null),
        _ => type,
    };

    private static bool IsVisible(INamedTypeSymbol type, Compilation compilation) =>
        type is { TypeKind: not TypeKind.Error, IsAnonymousType: false, CanBeReferencedByName: true }
        && IsAccessible(type, compilation)
        && !SymbolFacts.IsObsoleteAsError(type)
        && !NeedsExternAlias(type.ContainingAssembly, compilation)
        && !IsBarredAsTypeArgument(type)
        && !HasNamesake(type, compilation);

    private static bool IsAccessible(ITypeSymbol type, Compilation compilation) =>
        type is not INamedTypeSymbol { IsFileLocal: true } && compilation.IsSymbolAccessibleWithin(type, compilation.Assembly);

    /// <summary>A project's own type wins over another assembly's of the same name, and those of two other assemblies clash.</summary>
    private static bool HasNamesake(INamedTypeSymbol type, Compilation compilation)
    {
        if (type.ContainingType is not null || SymbolEqualityComparer.Default.Equals(type.ContainingAssembly, compilation.Assembly))
        {
            return false;
        }

        return compilation.GetTypesByMetadataName(SymbolFacts.FullNameOf(type))
            .Where(other => !SymbolEqualityComparer.Default.Equals(other, type) && IsAccessible(other, compilation))
            .Any(other => !NeedsExternAlias(other.ContainingAssembly, compilation));
    }

    private static bool IsBarredAsTypeArgument(INamedTypeSymbol type) => type.TypeKind == TypeKind.Interface
        && type.AllInterfaces.Prepend(type).SelectMany(each => each.GetMembers())
            .Any(member => member is { IsStatic: true, IsAbstract: true });

    private static bool NeedsExternAlias(IAssemblySymbol assembly, Compilation compilation) =>
        compilation.GetMetadataReference(assembly)?.Properties.Aliases is { IsEmpty: false } aliases && !aliases.Contains("global");
}
