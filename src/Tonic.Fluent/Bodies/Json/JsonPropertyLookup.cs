using System.Runtime.CompilerServices;
using System.Text.Json.Serialization.Metadata;

namespace Tonic.Fluent.Bodies.Json;

/// <summary>An object contract's members, found by name as the serializer finds them.</summary>
internal sealed class JsonPropertyLookup
{
    private static readonly ConditionalWeakTable<JsonTypeInfo, JsonPropertyLookup> Known = [];

    private readonly Dictionary<string, JsonPropertyInfo> _byName;

    private JsonPropertyLookup(JsonTypeInfo contract)
    {
        var named = contract.Properties.Where(property => !property.IsExtensionData).ToArray();
        _byName = new(JsonOptionsCache.NameComparerOf(contract.Options));
        foreach (var property in named)
        {
            _byName.TryAdd(property.Name, property);
        }

        Required = [.. named.Where(property => property.IsRequired).Select(property => property.Name)];
        Readable = [.. named.Where(property => JsonContractRules.IsFilledIn(property, contract)).Select(property => property.Name)];
        ExtensionData = contract.Properties.FirstOrDefault(property => property.IsExtensionData);
    }

    public IReadOnlyList<string> Required { get; }

    public IReadOnlyList<string> Readable { get; }

    /// <summary>The property that takes in unknown members, if there is one.</summary>
    public JsonPropertyInfo? ExtensionData { get; }

    public static JsonPropertyLookup Of(JsonTypeInfo contract) => Known.GetValue(contract, static contract => new(contract));

    public JsonPropertyInfo? Find(string name) => _byName.GetValueOrDefault(name);
}
