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
    public static List<IMethodSymbol> HandlersOf(ITypeSymbol type)
    {
        var handlers = new List<IMethodSymbol>();
        var signatures = new HashSet<string>();
        foreach (var method in Symbols.MethodsOf(type).Where(MayBeHandler))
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
        var methods = Symbols.MethodsOf(type).Where(method => !Symbols.IsFromFramework(method)).ToList();
        var names = Symbols.WithBases(type).Concat<ISymbol>(methods)
            .SelectMany(symbol => symbol.GetAttributes())
            .Where(attribute => attribute.AttributeClass is { } found && Symbols.IsFromTonic(found))
            .SelectMany(attribute => attribute.ConstructorArguments)
            .Where(argument => argument.Kind == TypedConstantKind.Primitive)
            .Select(argument => argument.Value as string)
            .ToList();
        return methods.Where(method => !method.IsGenericMethod && names.Contains(method.Name));
    }

    /// <summary>Tells it from the other methods of its class.</summary>
    public static string SignatureOf(IMethodSymbol method) =>
        $"{method.Name}({string.Join(", ", method.Parameters.Select(parameter => $"{parameter.RefKind} {TypeNames.Of(parameter.Type)}"))})";

    /// <summary>Tells it from the methods of every class. Its responses are found by this.</summary>
    public static string KeyOf(ITypeSymbol controller, IMethodSymbol method) => $"{TypeNames.Of(controller)}.{SignatureOf(method)}";

    /// <summary>The method, then those that it overrides.</summary>
    public static IEnumerable<IMethodSymbol> Overridden(IMethodSymbol method) =>
        method.OverriddenMethod is { } older ? Overridden(older).Prepend(method) : [method];

    private static bool MayBeHandler(IMethodSymbol method) =>
        method is { MethodKind: MethodKind.Ordinary, DeclaredAccessibility: Accessibility.Public }
        && !method.IsGenericMethod
        && !method.IsImplicitlyDeclared
        && !Symbols.IsFromFramework(method)
        && Overridden(method).Last().ContainingType.SpecialType != SpecialType.System_Object;
}
