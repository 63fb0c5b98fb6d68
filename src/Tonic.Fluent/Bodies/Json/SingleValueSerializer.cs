using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace Tonic.Fluent.Bodies.Json;

/// <summary>Asks the serializer about one value by itself, so that no rule of a converter's has to be known here.</summary>
internal sealed class SingleValueSerializer
{
    private static readonly ConditionalWeakTable<JsonPropertyInfo, SingleValueSerializer> ByMember = [];

    private readonly JsonTypeInfo _contract;

    // Null unless the value is a member that has a converter of its own.
    private readonly MemberConverterInvoker? _member;

    public SingleValueSerializer(JsonTypeInfo contract)
    {
        _contract = contract;
        Type = Nullable.GetUnderlyingType(contract.Type) ?? contract.Type;
        IsBuiltIn = JsonContractRules.IsBuiltIn(JsonContractRules.WithoutNullable(contract).Converter);
    }

    private SingleValueSerializer(JsonPropertyInfo property, JsonTypeInfo owner)
    {
        Type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
        _member = new(property, owner);
        _contract = _member.Contract;
    }

    /// <summary>The value's type, without <see cref="Nullable{T}"/>.</summary>
    public Type Type { get; }

    /// <summary>Whether the value is read by the serializer's own rules for its type.</summary>
    public bool IsBuiltIn { get; }

    /// <summary>JSON for null or the type's default. Null if the type does not read that back.</summary>
    public byte[]? BlankJson => field ??= FindBlankJson();

    private bool MayRunAppCode => _contract.Kind != JsonTypeInfoKind.None && _contract.ElementType != typeof(object);

    /// <summary>For a member that has a converter of its own.</summary>
    public static SingleValueSerializer ForMember(JsonPropertyInfo property, JsonTypeInfo owner) =>
        ByMember.GetOrAdd(property, static (property, owner) => new(property, owner), owner);

    /// <summary>An instance for which none of the app's code has run.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2067", Justification = "The serializer constructs these types, so they are kept.")]
    public static object BlankInstanceOf(Type type) => RuntimeHelpers.GetUninitializedObject(type);

    public bool Refuses(ReadOnlySpan<byte> json)
    {
        try
        {
            _ = _member is null ? JsonSerializer.Deserialize(json, _contract) : _member.Read(json);
            return false;
        }
        catch (Exception error)
        {
            // Anything else that the app's own code throws is the app's exception, and no fault of the JSON.
            return JsonContractRules.IsRefusal(error) || (JsonContractRules.MayBeRefusal(error) && IsBuiltIn && !MayRunAppCode);
        }
    }

    /// <summary>What a member's own converter makes of JSON that it does not refuse.</summary>
    public object? ReadMember(ReadOnlySpan<byte> json) => _member!.Read(json);

    /// <summary>How a value is spelt in JSON. Null if the converter cannot write it.</summary>
    public JsonElement? Write(object value)
    {
        try
        {
            return _member is null ? JsonSerializer.SerializeToElement(value, _contract) : _member.Write(value);
        }
        catch (Exception)
        {
            // A converter that is meant only for reading may throw anything.
            return null;
        }
    }

    private byte[]? FindBlankJson()
    {
        var text = JsonContractRules.CanBeNull(_contract.Type) ? "null" : Write(BlankInstanceOf(Type))?.GetRawText();
        var json = text is null ? null : Encoding.UTF8.GetBytes(text);
        return json is null || Refuses(json) ? null : json;
    }
}
