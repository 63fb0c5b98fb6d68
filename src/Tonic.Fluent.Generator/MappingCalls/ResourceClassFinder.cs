using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Tonic.Fluent.Generator.MappingCalls;

/// <summary>The classes that <c>MapResources</c> may come upon. The library chooses among them, so one too many does no harm.</summary>
internal static class ResourceClassFinder
{
    /// <summary>Null unless the call plainly names this project's assembly.</summary>
    public static ITypeSymbol[]? ClassesFor(IInvocationOperation call)
    {
        var compilation = call.SemanticModel!.Compilation;
        var arguments = call.Arguments.OrderBy(argument => argument.Parameter!.Ordinal).Select(argument => argument.Value).ToArray();
        if (!IsThisAssembly(arguments[0], compilation))
        {
            return null;
        }

        var prefix = arguments[1].ConstantValue is { HasValue: true, Value: string { Length: > 0 } name } ? $"{name}." : "";
        return
        [
            .. TypesIn(compilation.Assembly.GlobalNamespace)
                .Where(type => type is { TypeKind: TypeKind.Class, IsGenericType: false, IsAbstract: false })
                .Where(type => HasUri(type) || type.GetMembers().Any(HasUri))
                .Where(type => $"{type.ContainingNamespace.ToDisplayString()}.".StartsWith(prefix, StringComparison.Ordinal)),
        ];
    }

    private static bool IsThisAssembly(IOperation value, Compilation compilation) => value switch
    {
        IPropertyReferenceOperation { Property.Name: "Assembly", Instance: ITypeOfOperation type } =>
            type.TypeOperand is INamedTypeSymbol named
            && SymbolEqualityComparer.Default.Equals(named.ContainingAssembly, compilation.Assembly),
        IInvocationOperation { TargetMethod: { Name: "GetExecutingAssembly", ContainingType.Name: "Assembly" } } => true,
        IInvocationOperation { TargetMethod: { Name: "GetEntryAssembly", ContainingType.Name: "Assembly" } } =>
            compilation.Options.OutputKind is OutputKind.ConsoleApplication or OutputKind.WindowsApplication,
        _ => false,
    };

    private static IEnumerable<INamedTypeSymbol> TypesIn(INamespaceOrTypeSymbol container)
    {
        var inner = container is INamespaceSymbol space ? space.GetMembers() : container.GetTypeMembers();
        var types = inner.SelectMany(TypesIn);
        return container is INamedTypeSymbol type ? types.Prepend(type) : types;
    }

    private static bool HasUri(ISymbol symbol) => SymbolFacts.HasAttribute(symbol, "Tonic.Fluent.UriAttribute");
}
