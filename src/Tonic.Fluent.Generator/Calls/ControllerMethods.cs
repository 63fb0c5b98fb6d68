using Microsoft.CodeAnalysis;

namespace Tonic.Fluent.Generator.Calls;

/// <summary>The methods of a class that the library may call. It chooses among them, so that the rules for names stay there.</summary>
internal static class ControllerMethods
{
    private const string Controller = "Tonic.Fluent.IController";

    public static bool IsIController(ITypeSymbol type) => Symbols.Is(type, Controller) || Symbols.Implements(type, Controller);

    /// <summary>The class's <c>IController.ExecuteAsync</c>; null if it has none.</summary>
    public static IMethodSymbol? ExecuteOf(ITypeSymbol type)
    {
        var declared = type.AllInterfaces.FirstOrDefault(each => Symbols.Is(each, Controller))?.GetMembers("ExecuteAsync")[0];
        if (declared is null || type.FindImplementationForInterfaceMember(declared) is not IMethodSymbol implementation)
        {
            return null;
        }

        return Symbols.MethodsOf(type).FirstOrDefault(method => Overridden(method).Contains(implementation, SymbolEqualityComparer.Default))
            ?? implementation;
    }

    /// <summary>The app's public methods, without those that a subclass overrides or hides.</summary>
    public static IEnumerable<IMethodSymbol> HandlersOf(ITypeSymbol type)
    {
        var seen = new HashSet<string>();
        return Symbols.MethodsOf(type)
            .Where(method => method is { MethodKind: MethodKind.Ordinary, DeclaredAccessibility: Accessibility.Public })
            .Where(method => !method.IsGenericMethod && !method.IsImplicitlyDeclared && !Symbols.IsFrameworks(method))
            .Where(method => Overridden(method).Last().ContainingType.SpecialType != SpecialType.System_Object)
            .Where(method => seen.Add(SignatureOf(method)));
    }

    /// <summary>Those whose name stands in an attribute, as in <c>[Before(nameof(Guard))]</c>. Their parameters are bound too.</summary>
    public static IEnumerable<IMethodSymbol> NamedByAttributes(ITypeSymbol type)
    {
        var methods = Symbols.MethodsOf(type).Where(method => !Symbols.IsFrameworks(method)).ToList();
        var names = Symbols.WithBases(type).Concat<ISymbol>(methods)
            .SelectMany(symbol => symbol.GetAttributes())
            .Where(attribute => attribute.AttributeClass is { } found && Symbols.IsTonics(found))
            .SelectMany(attribute => attribute.ConstructorArguments)
            .Where(argument => argument.Kind == TypedConstantKind.Primitive)
            .Select(argument => argument.Value as string)
            .ToList();
        return methods.Where(method => !method.IsGenericMethod && names.Contains(method.Name));
    }

    /// <summary>Tells it from the other methods of its class.</summary>
    public static string SignatureOf(IMethodSymbol method) =>
        $"{method.Name}({string.Join(", ", method.Parameters.Select(parameter => $"{parameter.RefKind} {TypeNames.Of(parameter.Type)}"))})";

    /// <summary>The method, then those that it overrides.</summary>
    public static IEnumerable<IMethodSymbol> Overridden(IMethodSymbol method) =>
        method.OverriddenMethod is { } older ? Overridden(older).Prepend(method) : [method];
}
