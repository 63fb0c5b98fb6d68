using System.Collections.Immutable;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Bodies.Json;

/// <summary>
/// Lists the places where well-formed JSON does not fit a contract; the serializer stops at the first. Each method starts on a value's
/// first token and ends on its last. One that returns false has found the value to be faulty as a whole.
/// </summary>
internal readonly ref partial struct JsonFaultFinder
{
    private readonly ReadOnlySpan<byte> _json;
    private readonly JsonSerializerOptions _options;
    private readonly JsonPathBuilder _place = new();
    private readonly List<JsonFault> _faults = [];
    private readonly PartialJsonDeserializer _remainder = new();
    private readonly Dictionary<JsonTypeInfo, SingleValueSerializer> _serializers = [];

    private JsonFaultFinder(ReadOnlySpan<byte> json, JsonSerializerOptions options)
    {
        _json = json;
        _options = options;
    }

    private bool IsFull => _faults.Count >= InputFaultCollection.Limit;

    /// <summary>The faults in the order of the text, and what is left without them, unless that is nothing or is not known.</summary>
    public static (IReadOnlyList<JsonFault> Faults, PartialJsonDeserializer? Remainder) Walk(ReadOnlySpan<byte> json, JsonTypeInfo contract)
    {
        var finder = new JsonFaultFinder(json, contract.Options);
        var reader = new Utf8JsonReader(json, JsonOptionsCache.ForReader(contract.Options));
        reader.Read();
        var hasRemainder = finder.CheckValue(ref reader, contract, numbers: null) && !finder.IsFull;
        return (finder._faults, hasRemainder ? finder._remainder : null);
    }

    /// <param name="reader">On the value.</param>
    /// <param name="declared">The contract of its declared type.</param>
    /// <param name="numbers">How an attribute on the member or its owner says to read numbers, in collections too.</param>
    private bool CheckValue(ref Utf8JsonReader reader, JsonTypeInfo declared, JsonNumberHandling? numbers)
    {
        if (IsFull)
        {
            reader.Skip();
            return true;
        }

        var contract = JsonContractRules.WithoutNullable(declared);
        if (contract.Kind == JsonTypeInfoKind.None)
        {
            return CheckSimpleValue(ref reader, declared, numbers);
        }

        if (reader.TokenType == JsonTokenType.Null && JsonContractRules.CanBeNull(declared.Type))
        {
            return true;
        }

        if (contract.Kind == JsonTypeInfoKind.Enumerable)
        {
            return CheckCollection(ref reader, contract, numbers ?? contract.NumberHandling);
        }

        if (reader.TokenType != JsonTokenType.StartObject)
        {
            return ReportMismatch(ref reader, JsonExpectationMessages.AnObject);
        }

        if (JsonContractRules.PreservesReferences(_options) && TryFindMember(reader, "$ref", out _))
        {
            reader.Skip();
            return true;
        }

        return contract.Kind == JsonTypeInfoKind.Dictionary
            ? CheckEntries(ref reader, contract, numbers ?? contract.NumberHandling)
            : CheckObject(ref reader, contract);
    }

    private bool CheckSimpleValue(ref Utf8JsonReader reader, JsonTypeInfo contract, JsonNumberHandling? numbers)
    {
        if (numbers is { } handling && JsonOptionsCache.Of(_options).With(handling).TryGetTypeInfo(contract.Type, out var adjusted))
        {
            contract = adjusted;
        }

        var serializer = SerializerOf(contract);
        var isNode = JsonContractRules.IsReadAsNode(contract);
        var takesMembers = isNode ? contract.Type != typeof(JsonValue) : IsDocument(serializer.Type);
        if (serializer.IsBuiltIn && takesMembers)
        {
            var fits = CheckDuplicates(reader, isNode);
            if (!fits)
            {
                reader.Skip();
                return false;
            }
        }

        return CheckBySerializer(ref reader, serializer);
    }

    private bool CheckBySerializer(ref Utf8JsonReader reader, SingleValueSerializer serializer)
    {
        var first = reader;
        if (!serializer.Refuses(TakeValue(ref reader)))
        {
            return true;
        }

        var detail = JsonExpectationMessages.Mismatch(JsonExpectationMessages.ExpectedFor(serializer, ref first), ref first);
        var fault = JsonFault.WrongValue(_place, first.TokenStartIndex, detail);
        if (serializer.Type == typeof(JsonValue))
        {
            fault = fault with { Summary = $"The JSON at ${_place.Path} has an object or an array where a single value is expected." };
        }

        Report(fault);
        return false;
    }

    private bool CheckCollection(ref Utf8JsonReader reader, JsonTypeInfo contract, JsonNumberHandling? numbers)
    {
        // With metadata, a collection is an object that has its items in $values.
        var hasMetadata = JsonContractRules.PreservesReferences(_options) || contract.PolymorphismOptions is not null;
        if (reader.TokenType == JsonTokenType.StartObject && hasMetadata)
        {
            if (TryFindMember(reader, "$values", out var values))
            {
                _place.Enter("$values");
                CheckCollection(ref values, contract, numbers);
                _place.Leave();
            }

            reader.Skip();
            return true;
        }

        if (reader.TokenType != JsonTokenType.StartArray)
        {
            return ReportMismatch(ref reader, JsonExpectationMessages.AnArray);
        }

        var start = reader.TokenStartIndex;
        var count = CheckItems(ref reader, _options.GetTypeInfo(contract.ElementType!), numbers);
        if (count > 1 && IsSortedWithoutOrder(contract) && SerializerOf(contract).Refuses(_json[(int)start..(int)reader.BytesConsumed]))
        {
            Report(JsonFault.WrongValue(_place, start, "It must have at most one item, since these items cannot be put in order."));
            return false;
        }

        return true;
    }

    private int CheckItems(ref Utf8JsonReader reader, JsonTypeInfo item, JsonNumberHandling? numbers)
    {
        var index = 0;
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            var start = reader.TokenStartIndex;
            _place.Enter(index++);
            if (!CheckValue(ref reader, item, numbers))
            {
                _remainder.BlankItem(start, reader.BytesConsumed, SerializerOf(item).BlankJson ?? []);
            }

            _place.Leave();
        }

        return index;
    }

    private bool ReportMismatch(ref Utf8JsonReader reader, string? expected)
    {
        Report(JsonFault.WrongValue(_place, reader.TokenStartIndex, JsonExpectationMessages.Mismatch(expected, ref reader)));
        reader.Skip();
        return false;
    }

    private void Report(JsonFault fault)
    {
        if (!IsFull)
        {
            _faults.Add(fault);
        }
    }

    private SingleValueSerializer SerializerOf(JsonTypeInfo contract)
    {
        if (!_serializers.TryGetValue(contract, out var serializer))
        {
            serializer = new(contract);
            _serializers.Add(contract, serializer);
        }

        return serializer;
    }

    private ReadOnlySpan<byte> TakeValue(scoped ref Utf8JsonReader reader)
    {
        var start = (int)reader.TokenStartIndex;
        reader.Skip();
        return _json[start..(int)reader.BytesConsumed];
    }

    /// <summary>Looks ahead through an object, with a copy of the reader.</summary>
    private static bool TryFindMember(Utf8JsonReader reader, string name, out Utf8JsonReader value)
    {
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var isFound = reader.ValueTextEquals(name);
            reader.Read();
            if (isFound)
            {
                value = reader;
                return true;
            }

            reader.Skip();
        }

        value = default;
        return false;
    }

    private static bool IsDocument(Type type) => type == typeof(object) || type == typeof(JsonElement) || type == typeof(JsonDocument);

    private static bool IsSortedWithoutOrder(JsonTypeInfo contract) =>
        contract.Type.IsAssignableTo(typeof(SortedSet<object>)) || contract.Type == typeof(ImmutableSortedSet<object>);
}
