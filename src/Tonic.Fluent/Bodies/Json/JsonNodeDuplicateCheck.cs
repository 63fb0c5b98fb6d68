using System.Collections;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;

namespace Tonic.Fluent.Bodies.Json;

/// <summary>
/// A <see cref="JsonObject"/> takes in a repeated member, and throws when it is first looked into. This looks into each one that a
/// body holds, so that the client gets a 400 and the handler no exception.
/// </summary>
internal sealed class JsonNodeDuplicateCheck(JsonSerializerOptions options)
{
    private static readonly ConditionalWeakTable<JsonTypeInfo, object> MayHoldNodes = [];

    // References that are preserved can form a cycle.
    private readonly HashSet<object> _seen = new(ReferenceEqualityComparer.Instance);

    /// <summary>
    /// Whether a value that is read by this contract needs <see cref="HasDuplicates"/>. Most do not, and are never walked.
    /// </summary>
    public static bool IsNeededFor(JsonTypeInfo contract) => (bool)MayHoldNodes.GetValue(contract, static root => ReachesNode(root, []));

    public static bool HasDuplicates(object? value, JsonTypeInfo contract) =>
        new JsonNodeDuplicateCheck(contract.Options).HasRepeat(value, contract.Type);

    private static bool ReachesNode(JsonTypeInfo contract, HashSet<Type> seen)
    {
        if (JsonContractRules.IsReadAsNode(contract))
        {
            return true;
        }

        foreach (var type in TypesInside(contract))
        {
            var isNew = seen.Add(type);
            if (isNew && contract.Options.TryGetTypeInfo(type, out var inner) && ReachesNode(inner, seen))
            {
                return true;
            }
        }

        return false;
    }

    private static IEnumerable<Type> TypesInside(JsonTypeInfo contract)
    {
        var members = FilledIn(contract).Select(property => property.PropertyType);
        var subtypes = contract.PolymorphismOptions?.DerivedTypes.Select(derived => derived.DerivedType) ?? [];
        return members.Concat(subtypes).Append(contract.ElementType).OfType<Type>();
    }

    /// <summary>A computed property holds nothing of the client's, and may throw for a value that is not validated yet.</summary>
    private static IEnumerable<JsonPropertyInfo> FilledIn(JsonTypeInfo contract) => contract.Properties.Where(property =>
        property is { Get: not null, CustomConverter: null } && JsonContractRules.IsFilledIn(property, contract));

    private static bool HasRepeat(JsonNode? node)
    {
        try
        {
            return node switch
            {
                JsonArray items => items.Any(HasRepeat),
                JsonObject members => members.Any(member => HasRepeat(member.Value)),
                _ => false,
            };
        }
        catch (ArgumentException)
        {
            return true;
        }
    }

    private bool HasRepeat(object? value, Type declared)
    {
        if (value is JsonNode node)
        {
            return HasRepeat(node);
        }

        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        if (value is null || !options.TryGetTypeInfo(type, out var contract) || !IsNeededFor(contract))
        {
            return false;
        }

        var isFirstVisit = _seen.Add(value);
        if (!isFirstVisit)
        {
            return false;
        }

        if (contract.PolymorphismOptions is not null && options.TryGetTypeInfo(value.GetType(), out var subtype))
        {
            contract = subtype;
        }

        return value switch
        {
            IDictionary entries when contract.ElementType is { } item => AnyHasRepeat(entries.Values, item),
            IEnumerable items when contract.Kind == JsonTypeInfoKind.Enumerable => AnyHasRepeat(items, contract.ElementType!),
            _ => FilledIn(contract).Any(property => HasRepeat(property.Get!(value), property.PropertyType)),
        };
    }

    private bool AnyHasRepeat(IEnumerable items, Type declared) => items.Cast<object?>().Any(item => HasRepeat(item, declared));
}
