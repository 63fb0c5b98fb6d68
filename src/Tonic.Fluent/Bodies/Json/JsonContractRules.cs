using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Tonic.Fluent.Bodies.Json;

/// <summary>Tells what the serializer does with a contract, where the contract does not say so in one property.</summary>
internal static class JsonContractRules
{
    public static bool IsBuiltIn(JsonConverter converter) => converter.GetType().Assembly == typeof(JsonSerializer).Assembly;

    /// <summary>The contract that reads a nullable value type when it is not null.</summary>
    public static JsonTypeInfo WithoutNullable(JsonTypeInfo contract)
    {
        var underlying = Nullable.GetUnderlyingType(contract.Type);
        if (underlying is null || !IsBuiltIn(contract.Converter))
        {
            return contract;
        }

        return contract.Options.TryGetTypeInfo(underlying, out var inner) ? inner : contract;
    }

    /// <summary>Whether the serializer or a converter says by this exception that the JSON does not fit.</summary>
    public static bool IsRefusal(Exception error) => error is JsonException or NotSupportedException;

    /// <summary>Collections and nodes throw these at bad JSON, but so may the app's own code.</summary>
    public static bool MayBeRefusal(Exception error) => error is InvalidOperationException or ArgumentException;

    public static bool CanBeNull(Type type) => !type.IsValueType || Nullable.GetUnderlyingType(type) is not null;

    public static bool IsReadAsNode(JsonTypeInfo contract) =>
        contract.Type.IsAssignableTo(typeof(JsonNode))
        || (contract.Type == typeof(object) && contract.Options.UnknownTypeHandling == JsonUnknownTypeHandling.JsonNode);

    /// <summary>False for a computed or ignored property, whose value in the JSON is skipped.</summary>
    public static bool IsFilledIn(JsonPropertyInfo property, JsonTypeInfo owner)
    {
        var creation = property.ObjectCreationHandling
            ?? owner.PreferredPropertyObjectCreationHandling
            ?? owner.Options.PreferredObjectCreationHandling;
        return property.Set is not null
            || property.AssociatedParameter is not null
            || (creation == JsonObjectCreationHandling.Populate && property.Get is not null && CanBePopulated(property));
    }

    public static bool RefusesNull(JsonPropertyInfo property) => property.Options.RespectNullableAnnotations && !property.IsSetNullable;

    public static bool RefusesUnknownMembers(JsonTypeInfo contract) =>
        (contract.UnmappedMemberHandling ?? contract.Options.UnmappedMemberHandling) == JsonUnmappedMemberHandling.Disallow;

    public static bool PreservesReferences(JsonSerializerOptions options) =>
        options.ReferenceHandler is not null && options.ReferenceHandler != ReferenceHandler.IgnoreCycles;

    private static bool CanBePopulated(JsonPropertyInfo property) =>
        property.Options.TryGetTypeInfo(property.PropertyType, out var contract) && contract.Kind != JsonTypeInfoKind.None;
}
