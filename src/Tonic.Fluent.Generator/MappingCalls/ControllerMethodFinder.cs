using Microsoft.CodeAnalysis;

namespace Tonic.Fluent.Generator.MappingCalls;

/// <summary>The methods of a class that the library may call. It chooses among them, so that the rules for names stay there.</summary>
internal static class ControllerMethodFinder
{
    private const string Controller = "Tonic.Fluent.IController";

    public static bool IsIController(ITypeSymbol type) => SymbolFacts.Is(type, Controller) || SymbolFacts.Implements(type, Controller);

    /// <summary>The class's <c>IController.ExecuteAsync</c>; null if it has none.</summary>
    public static IMethodSymbol? ExecuteOf(ITypeSymbol type)
    {
        var declared = type.AllInterfaces.FirstOrDefault(each => SymbolFacts.Is(each, Controller))?.GetMembers("ExecuteAsync")[0];
        if (declared is null || type.FindImplementationForInterfaceMember(declared) is not IMethodSymbol implementation)
        {
            return null;
        }

        return SymbolFacts.MethodsOf(type)
            .FirstOrDefault(method => Overridden(method).Contains(implementation, SymbolEqualityComparer.Default))
            ?? implementation;
    }

    /// <summary>The app's public methods, without those that a subclass overrides or hides.</summary>
    public static List<IMethodSymbol> HandlersOf(ITypeSymbol type)
    {
        var handlers = new List<IMethodSymbol>();
        var signatures = new HashSet<string>();
        foreach (var method in SymbolFacts.MethodsOf(type).Where(MayBeHandler))
        {
            if (signatures.Add(SignatureOf(method)))
            {
                handlers.Add(method);
            }
        }

        return handlers;
    }

    /// <summary>Those whose name stands in an attribute, as in <c>[Before(nameof(Guard))]</c>. Their parameters are bound too.</summary>
    public static IEnumerable<IMethodSymbol> NamedByAttributes(ITypeSymbol type)
    {
        var methods = SymbolFacts.MethodsOf(type).Where(method => !SymbolFacts.IsFromFramework(method)).ToList();
        var names = SymbolFacts.WithBases(type).Concat<ISymbol>(methods)
            .SelectMany(symbol => symbol.GetAttributes())
            .Where(attribute => attribute.AttributeClass is { } found && SymbolFacts.IsFromTonic(found))
            .SelectMany(attribute => attribute.ConstructorArguments)
            .Where(argument => argument.Kind == TypedConstantKind.Primitive)
            .Select(argument => argument.Value as string)
            .ToList();
        return methods.Where(method => !method.IsGenericMethod && names.Contains(method.Name));
    }

    /// <summary>Tells it from the other methods of its class.</summary>
    public static string SignatureOf(IMethodSymbol method) =>
        $"{method.Name}({string.Join(", ", method.Parameters.Select(SignatureOf))})";

    private static string SignatureOf(IParameterSymbol parameter) => $"{parameter.RefKind} {TypeNameWriter.Of(parameter.Type)}";

    /// <summary>Tells it from the methods of every class. Its responses are found by this.</summary>
    public static string KeyOf(ITypeSymbol controller, IMethodSymbol method) => $"{TypeNameWriter.Of(controller)}.{SignatureOf(method)}";

    /// <summary>The method, then those that it overrides.</summary>
    public static IEnumerable<IMethodSymbol> Overridden(IMethodSymbol method) =>
        method.OverriddenMethod is { } older ? Overridden(older).Prepend(method) : [method];

    private static bool MayBeHandler(IMethodSymbol method) =>
        method is { MethodKind: MethodKind.Ordinary, DeclaredAccessibility: Accessibility.Public }
        && !method.IsGenericMethod
        && !method.IsImplicitlyDeclared
        && !SymbolFacts.IsFromFramework(method)
        && Overridden(method).Last().ContainingType.SpecialType != SpecialType.System_Object;
}
