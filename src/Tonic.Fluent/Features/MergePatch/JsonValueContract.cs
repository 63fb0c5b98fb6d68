using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Tonic.Fluent.Bodies.Json;

namespace Tonic.Fluent.Features.MergePatch;

/// <summary>How the serializer reads and writes one value: the whole, a member, an item or an entry.</summary>
internal sealed class JsonValueContract
{
    private readonly JsonTypeInfo? _declared;
    private readonly SingleValueSerializer? _ownConverter;
    private readonly NullabilityInfo? _nullability;
    private readonly JsonNumberHandling? _numbers;

    private JsonValueContract(JsonTypeInfo declared, NullabilityInfo? nullability, JsonNumberHandling? numbers, bool allowsNull)
    {
        var takesNumbers = numbers is not null && declared.Kind != JsonTypeInfoKind.Object;
        _declared = takesNumbers ? JsonOptionsCache.Of(declared.Options).With(numbers!.Value).GetTypeInfo(declared.Type) : declared;
        _nullability = nullability;
        _numbers = numbers;
        Type = declared.Type;
        TypeInfo = JsonContractRules.WithoutNullable(declared);
        AllowsNull = allowsNull && JsonContractRules.CanBeNull(Type);
    }

    private JsonValueContract(JsonPropertyInfo property, JsonTypeInfo owner)
    {
        _ownConverter = SingleValueSerializer.ForMember(property, owner);
        Type = property.PropertyType;
        AllowsNull = property.IsSetNullable;
    }

    public Type Type { get; }

    /// <summary>Null for a member that has a converter of its own.</summary>
    public JsonTypeInfo? TypeInfo { get; }

    public JsonTypeInfoKind Kind => TypeInfo?.Kind ?? JsonTypeInfoKind.None;

    public bool AllowsNull { get; }

    /// <summary>For the items of a collection or the values of a dictionary.</summary>
    public JsonValueContract Item => field ??= FindItem();

    private JsonContentParser Parser => field ??= new(_declared!);

    /// <summary>The whole may be null only where the handler says so.</summary>
    public static JsonValueContract OfWhole(JsonTypeInfo contract, NullabilityInfo? nullability) =>
        new(contract, nullability, numbers: null, allowsNull: nullability?.ReadState == NullabilityState.Nullable);

    public static JsonValueContract OfMember(JsonPropertyInfo property, JsonTypeInfo owner)
    {
        if (property.CustomConverter is not null)
        {
            return new(property, owner);
        }

        var nullability = property.AttributeProvider switch
        {
            PropertyInfo declared => new NullabilityInfoContext().Create(declared),
            FieldInfo declared => new NullabilityInfoContext().Create(declared),
            _ => null,
        };
        var hasSetter = property.Set is not null || property.AssociatedParameter is not null;
        var allowsNull = hasSetter ? property.IsSetNullable : property.IsGetNullable;
        var numbers = property.NumberHandling ?? owner.NumberHandling;
        return new(owner.Options.GetTypeInfo(property.PropertyType), nullability, numbers, allowsNull);
    }

    /// <summary>Where the type is <see cref="object"/> and the value has members to merge with, the contract of its real type.</summary>
    public JsonValueContract ForRuntimeTypeOf(object value)
    {
        if (Type != typeof(object) || TypeInfo is null || !TypeInfo.Options.TryGetTypeInfo(value.GetType(), out var contract))
        {
            return this;
        }

        var actual = new JsonValueContract(contract, nullability: null, _numbers, AllowsNull);
        var hasMembers = actual.Kind is JsonTypeInfoKind.Object or JsonTypeInfoKind.Dictionary
            || (actual.Kind == JsonTypeInfoKind.None && actual.Write(value).ValueKind == JsonValueKind.Object);
        return hasMembers ? actual : this;
    }

    /// <summary>Undefined if there is no value to write.</summary>
    public JsonElement Write(object? value)
    {
        if (value is null or JsonElement { ValueKind: JsonValueKind.Undefined })
        {
            return default;
        }

        return _ownConverter is null ? JsonSerializer.SerializeToElement(value, _declared!) : _ownConverter.Write(value) ?? default;
    }

    /// <summary>Beside faults, it gives what can be read without them, or null.</summary>
    public object? Read(ReadOnlySpan<byte> json, out IReadOnlyList<JsonFault> faults)
    {
        faults = [];
        if (_ownConverter is not null)
        {
            return ReadByOwnConverter(_ownConverter, json, ref faults);
        }

        // The serializer's nodes ignore the case of names where its options do, and keys are exact.
        if (Type.IsAssignableTo(typeof(JsonNode)) && JsonContractRules.IsBuiltIn(TypeInfo!.Converter))
        {
            var node = JsonNode.Parse(json, documentOptions: JsonMerger.Reading);
            if (Type.IsInstanceOfType(node))
            {
                return node;
            }
        }

        var value = Parser.Read(json, out var found);
        faults = found ?? [];
        return value;
    }

    private static object? ReadByOwnConverter(SingleValueSerializer converter, ReadOnlySpan<byte> json, ref IReadOnlyList<JsonFault> faults)
    {
        if (!converter.Refuses(json))
        {
            return converter.ReadMember(json);
        }

        var sent = new Utf8JsonReader(json);
        sent.Read();
        faults = [JsonFault.OfWhole(JsonExpectationMessages.Mismatch(JsonExpectationMessages.ExpectedFor(converter, ref sent), ref sent))];
        return null;
    }

    private JsonValueContract FindItem()
    {
        var item = TypeInfo!.Options.GetTypeInfo(TypeInfo.ElementType!);
        var nullability = _nullability?.ElementType ?? _nullability?.GenericTypeArguments.LastOrDefault(each => each.Type == item.Type);
        var takesAnyJson = item.Type == typeof(object) || JsonContractRules.IsReadAsNode(item);
        var allowsNull = takesAnyJson || nullability?.ReadState != NullabilityState.NotNull;
        return new(item, nullability, _numbers ?? TypeInfo.NumberHandling, allowsNull);
    }
}
