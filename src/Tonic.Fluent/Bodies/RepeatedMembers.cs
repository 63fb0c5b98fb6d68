using System.Collections;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Bodies;

/// <summary>
/// A <see cref="JsonObject"/> takes in a repeated member, and throws when it is first looked into. This looks into each one that a
/// body holds, so that the client gets a 400 and the handler no exception.
/// </summary>
internal sealed class RepeatedMembers(JsonSerializerOptions options)
{
    private static readonly ConditionalWeakTable<JsonTypeInfo, object> MayHoldNodes = [];

    // References that are preserved can form a cycle.
    private readonly HashSet<object> _seen = new(ReferenceEqualityComparer.Instance);

    /// <summary>Whether a value that is read by this contract needs <see cref="Refuse"/>. Most do not, and are never walked.</summary>
    public static bool CanHideIn(JsonTypeInfo contract) => (bool)MayHoldNodes.GetValue(contract, static root => ReachesNode(root, []));

    public static bool AreIn(object? value, JsonTypeInfo contract) =>
        new RepeatedMembers(contract.Options).Find(value, contract.Type) is not null;

    public static void Refuse(object? value, JsonTypeInfo contract)
    {
        if (CanHideIn(contract) && new RepeatedMembers(contract.Options).Find(value, contract.Type) is { } path)
        {
            throw new RestException(StatusCodes.Status400BadRequest, $"The JSON has the same member twice, in {Quotation.Of($"${path}")}.");
        }
    }

    private static bool ReachesNode(JsonTypeInfo contract, HashSet<Type> seen) =>
        contract.Type.IsAssignableTo(typeof(JsonNode))
        || (contract.Type == typeof(object) && contract.Options.UnknownTypeHandling == JsonUnknownTypeHandling.JsonNode)
        || FilledIn(contract).Select(property => property.PropertyType)
            .Concat(contract.PolymorphismOptions?.DerivedTypes.Select(derived => derived.DerivedType) ?? [])
            .Append(contract.ElementType).OfType<Type>()
            .Any(type => seen.Add(type) && contract.Options.TryGetTypeInfo(type, out var inner) && ReachesNode(inner, seen));

    /// <summary>A computed property holds nothing of the client's, and may throw for a value that is not validated yet.</summary>
    private static IEnumerable<JsonPropertyInfo> FilledIn(JsonTypeInfo contract) => contract.Properties.Where(property =>
        property is { Get: not null, CustomConverter: null }
        && (property.Set is not null || property.AssociatedParameter is not null || IsPopulated(property, contract)));

    private static bool IsPopulated(JsonPropertyInfo property, JsonTypeInfo owner) =>
        (property.ObjectCreationHandling ?? owner.PreferredPropertyObjectCreationHandling ?? owner.Options.PreferredObjectCreationHandling)
        == JsonObjectCreationHandling.Populate;

    /// <summary>The path from this value to the first such object; null if it holds none.</summary>
    private string? Find(object? value, Type declared)
    {
        if (value is JsonNode node)
        {
            return Find(node);
        }

        declared = Nullable.GetUnderlyingType(declared) ?? declared;
        if (value is null || !options.TryGetTypeInfo(declared, out var contract) || !CanHideIn(contract) || !_seen.Add(value))
        {
            return null;
        }

        contract = contract.PolymorphismOptions is not null && options.TryGetTypeInfo(value.GetType(), out var own) ? own : contract;
        return First(value switch
        {
            IDictionary pairs when contract.ElementType is { } element =>
                pairs.Keys.Cast<object>().Select(key => Find(pairs[key], element)?.Insert(0, $".{key}")),
            IEnumerable items when contract.Kind == JsonTypeInfoKind.Enumerable =>
                items.Cast<object?>().Select((item, i) => Find(item, contract.ElementType!)?.Insert(0, $"[{i}]")),
            _ => FilledIn(contract).Select(property =>
                Find(property.Get!(value), property.PropertyType)?.Insert(0, property.IsExtensionData ? "" : $".{property.Name}")),
        });
    }

    private static string? Find(JsonNode? node)
    {
        try
        {
            return node switch
            {
                JsonArray items => First(items.Select((item, i) => Find(item)?.Insert(0, $"[{i}]"))),
                JsonObject members => First(members.Select(member => Find(member.Value)?.Insert(0, $".{member.Key}"))),
                _ => null,
            };
        }
        catch (ArgumentException)
        {
            return "";
        }
    }

    private static string? First(IEnumerable<string?> paths) => paths.FirstOrDefault(path => path is not null);
}
