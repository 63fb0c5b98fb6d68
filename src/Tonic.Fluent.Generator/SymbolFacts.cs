using Microsoft.CodeAnalysis;

namespace Tonic.Fluent.Generator;

/// <summary>Plain questions about symbols.</summary>
internal static class SymbolFacts
{
    private const string Tasks = "System.Threading.Tasks";

    private static readonly SymbolDisplayFormat Unescaped =
        new(typeQualificationStyle: SymbolDisplayTypeQualificationStyle.NameAndContainingTypesAndNamespaces);

    public static bool IsFromTonic(ISymbol symbol) => symbol.ContainingAssembly?.Name == "Tonic.Fluent";

    /// <summary>Whether it is part of .NET or ASP.NET Core.</summary>
    public static bool IsFromFramework(ISymbol symbol) =>
        symbol.ContainingAssembly?.Name is { } name && !symbol.Locations.Any(location => location.IsInSource)
        && (name.StartsWith("System.", StringComparison.Ordinal)
            || name.StartsWith("Microsoft.AspNetCore.", StringComparison.Ordinal)
            || name.StartsWith("Microsoft.Extensions.", StringComparison.Ordinal));

    /// <summary>The name that metadata has for a type that is not nested, such as <c>System.Nullable`1</c>.</summary>
    public static string FullNameOf(ITypeSymbol type) =>
        type.ContainingNamespace is { IsGlobalNamespace: false } space
            ? $"{space.ToDisplayString(Unescaped)}.{type.MetadataName}"
            : type.MetadataName;

    public static bool Is(ITypeSymbol? type, string fullName) =>
        type is { ContainingType: null } && fullName.EndsWith(type.MetadataName, StringComparison.Ordinal) && FullNameOf(type) == fullName;

    public static bool IsOrDerivesFrom(ITypeSymbol? type, string fullName) =>
        type is not null && WithBases(type).Any(each => Is(each, fullName));

    public static bool Implements(ITypeSymbol? type, string fullName) => type?.AllInterfaces.Any(each => Is(each, fullName)) == true;

    public static bool HasAttribute(ISymbol symbol, string fullName) =>
        symbol.GetAttributes().Any(attribute => Is(attribute.AttributeClass, fullName));

    /// <summary>Whether it has an attribute that implements this interface.</summary>
    public static bool HasMetadata(ISymbol symbol, string fullName) =>
        symbol.GetAttributes().Any(attribute => Implements(attribute.AttributeClass, fullName));

    /// <summary>Unlike a warning, this error cannot be turned off in generated code.</summary>
    public static bool IsObsoleteAsError(ISymbol symbol) => symbol.GetAttributes().Any(attribute =>
        Is(attribute.AttributeClass, "System.ObsoleteAttribute") && attribute.ConstructorArguments.Any(argument => argument.Value is true));

    public static bool CanBeOverridden(ISymbol member) =>
        (member.IsVirtual || member.IsOverride) && !member.IsSealed && !member.ContainingType.IsSealed;

    public static IEnumerable<ITypeSymbol> WithBases(ITypeSymbol type) =>
        type.BaseType is { } parent ? WithBases(parent).Prepend(type) : [type];

    /// <summary>Its own, then those of its base classes.</summary>
    public static IEnumerable<IMethodSymbol> MethodsOf(ITypeSymbol type) =>
        WithBases(type).SelectMany(each => each.GetMembers()).OfType<IMethodSymbol>();

    /// <summary>Its public instance properties, then those of its base classes.</summary>
    public static IEnumerable<IPropertySymbol> PropertiesOf(ITypeSymbol type) => WithBases(type)
        .SelectMany(each => each.GetMembers()).OfType<IPropertySymbol>()
        .Where(property => property is { DeclaredAccessibility: Accessibility.Public, IsStatic: false, IsIndexer: false });

    public static bool IsNullableValue(ITypeSymbol type) => type.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T;

    public static ITypeSymbol WithoutNullable(ITypeSymbol type) => IsNullableValue(type) ? ((INamedTypeSymbol)type).TypeArguments[0] : type;

    public static bool IsValueTask(ITypeSymbol type) => Is(type, $"{Tasks}.ValueTask") || Is(type, $"{Tasks}.ValueTask`1");

    /// <summary>Whether it is a <c>Task</c> or a <c>ValueTask</c>, with or without a result.</summary>
    public static bool IsTask(ITypeSymbol type) => Is(type, $"{Tasks}.Task") || Is(type, $"{Tasks}.Task`1") || IsValueTask(type);

    /// <summary>The <c>T</c> of a <c>Task&lt;T&gt;</c> or a <c>ValueTask&lt;T&gt;</c>; null for any other type.</summary>
    public static ITypeSymbol? ResultOfTask(ITypeSymbol? type) =>
        type is INamedTypeSymbol { Arity: 1 } task && IsTask(task) ? task.TypeArguments[0] : null;

    public static ITypeSymbol WithoutTask(ITypeSymbol type) => ResultOfTask(type) ?? type;
}
