using Microsoft.CodeAnalysis;

namespace Tonic.Fluent.Generator.Glue;

/// <summary>The generic collections that the library closes as it runs, which a native app must have been compiled with.</summary>
internal static class ConcreteCollectionMap
{
    private const string Generic = "System.Collections.Generic";
    private const string Immutable = "System.Collections.Immutable";
    private const string ObjectModel = "System.Collections.ObjectModel";
    private const string List = $"{Generic}.List`1";
    private const string Dictionary = $"{Generic}.Dictionary`2";

    private static readonly string[] Contracts = [$"{Generic}.IEnumerable`1", $"{Generic}.ICollection`1", $"{Generic}.IDictionary`2"];

    // The same types as the library's ListFactory.Definitions.
    private static readonly string[] Lists =
    [
        List, $"{Generic}.IList`1", $"{Generic}.ICollection`1", $"{Generic}.IEnumerable`1", $"{Generic}.IReadOnlyList`1",
        $"{Generic}.IReadOnlyCollection`1",
    ];

    // What the library's CollectionFactories makes: its Implementations, and what the read-only classes wrap.
    private static readonly Dictionary<string, string> InForms = new()
    {
        [$"{Generic}.ISet`1"] = $"{Generic}.HashSet`1",
        [$"{Generic}.IReadOnlySet`1"] = $"{Generic}.HashSet`1",
        [$"{Generic}.IDictionary`2"] = Dictionary,
        [$"{Generic}.IReadOnlyDictionary`2"] = $"{ObjectModel}.ReadOnlyDictionary`2",
        [$"{ObjectModel}.ReadOnlyDictionary`2"] = Dictionary,
        [$"{ObjectModel}.ReadOnlyCollection`1"] = List,
        [$"{Immutable}.IImmutableSet`1"] = $"{Immutable}.ImmutableHashSet`1",
        [$"{Immutable}.IImmutableList`1"] = $"{Immutable}.ImmutableList`1",
        [$"{Immutable}.IImmutableQueue`1"] = $"{Immutable}.ImmutableQueue`1",
        [$"{Immutable}.IImmutableStack`1"] = $"{Immutable}.ImmutableStack`1",
        [$"{Immutable}.IImmutableDictionary`2"] = $"{Immutable}.ImmutableDictionary`2",
    };

    /// <summary>The interfaces through which a collection is read and filled; none for any other type.</summary>
    public static IEnumerable<INamedTypeSymbol> ContractsOf(INamedTypeSymbol type) =>
        type.AllInterfaces.Prepend(type).Where(each => Contracts.Any(contract => SymbolFacts.Is(each, contract)));

    /// <summary>The class that is made for a value of this type, if any.</summary>
    public static IEnumerable<INamedTypeSymbol> MadeFor(INamedTypeSymbol type, bool inForm, Compilation compilation)
    {
        var name = SymbolFacts.FullNameOf(type);
        var made = Lists.Contains(name) ? List : null;
        if (inForm && InForms.TryGetValue(name, out var forForms))
        {
            made = forForms;
        }

        return made is not null && compilation.GetTypeByMetadataName(made) is { } found ? [found.Construct([.. type.TypeArguments])] : [];
    }
}
