using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Tonic.Fluent.Bodies.Json;

/// <summary>Asks the serializer about one value by itself, so that no rule of a converter's has to be known here.</summary>
internal sealed class ValueProbe
{
    private const string MemberName = "v";

    private static readonly ConditionalWeakTable<JsonPropertyInfo, ValueProbe> MemberProbes = [];

    private readonly JsonTypeInfo _contract;

    // True if the contract is that of an object with the value as its only member.
    private readonly bool _isMember;

    // That member has nowhere to keep a value, so the one being written or read is kept here.
    private readonly Lock _keeping = new();
    private object? _kept;

    public ValueProbe(JsonTypeInfo contract)
    {
        _contract = contract;
        Type = Nullable.GetUnderlyingType(contract.Type) ?? contract.Type;
        IsBuiltIn = ContractRules.IsBuiltIn(ContractRules.WithoutNullable(contract).Converter);
    }

    /// <summary>A converter can be called without generic code only through a contract, so this cuts one down to the member.</summary>
    private ValueProbe(JsonPropertyInfo property, JsonTypeInfo owner)
    {
        Type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
        _isMember = true;
        _contract = owner.Options.TypeInfoResolver!.GetTypeInfo(owner.Type, owner.Options)!;
        var member = _contract.Properties.First(each => each.Name == property.Name);
        _contract.Properties.Clear();
        _contract.Properties.Add(member);
        _contract.PolymorphismOptions = null;
        _contract.CreateObject = () => Blank(owner.Type);
        _contract.OnDeserializing = null;
        _contract.OnDeserialized = null;
        _contract.OnSerializing = null;
        _contract.OnSerialized = null;
        member.Name = MemberName;
        member.ObjectCreationHandling = JsonObjectCreationHandling.Replace;
        member.Set = KeepIfWanted;
        member.Get = _ => _kept;
        member.ShouldSerialize = static (_, _) => true;
    }

    /// <summary>The value's type, without <see cref="Nullable{T}"/>.</summary>
    public Type Type { get; }

    /// <summary>Whether the value is read by the serializer's own rules for its type.</summary>
    public bool IsBuiltIn { get; }

    /// <summary>JSON for null or the type's default. Null if the type does not read that back.</summary>
    public byte[]? BlankJson => field ??= FindBlankJson();

    private bool MayRunAppCode => _contract.Kind != JsonTypeInfoKind.None && _contract.ElementType != typeof(object);

    /// <summary>For a member that has a converter of its own.</summary>
    public static ValueProbe ForMember(JsonPropertyInfo property, JsonTypeInfo owner) =>
        MemberProbes.GetOrAdd(property, static (property, owner) => new(property, owner), owner);

    /// <summary>An instance for which none of the app's code has run.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2067", Justification = "The serializer constructs these types, so they are kept.")]
    private static object Blank(Type type) => RuntimeHelpers.GetUninitializedObject(type);

    public bool Refuses(ReadOnlySpan<byte> json)
    {
        try
        {
            JsonSerializer.Deserialize(_isMember ? AsMember(json) : json, _contract);
            return false;
        }
        catch (Exception error)
        {
            // Anything else that the app's own code throws is the app's exception, and no fault of the JSON.
            return error is JsonException or NotSupportedException
                || (error is InvalidOperationException or ArgumentException && IsBuiltIn && !MayRunAppCode);
        }
    }

    /// <summary>What a member's own converter makes of JSON that it does not refuse.</summary>
    public object? ReadMember(ReadOnlySpan<byte> json)
    {
        lock (_keeping)
        {
            JsonSerializer.Deserialize(AsMember(json), _contract);
            return Interlocked.Exchange(ref _kept, null);
        }
    }

    /// <summary>How a value is spelt in JSON. Null if the converter cannot write it.</summary>
    public JsonElement? Write(object value)
    {
        try
        {
            if (!_isMember)
            {
                return JsonSerializer.SerializeToElement(value, _contract);
            }

            lock (_keeping)
            {
                _kept = value;
                return JsonSerializer.SerializeToElement(Blank(_contract.Type), _contract).GetProperty(MemberName);
            }
        }
        catch (Exception)
        {
            // A converter that is meant only for reading may throw anything.
            return null;
        }
    }

    private static byte[] AsMember(ReadOnlySpan<byte> json) => [.. "{\"v\":"u8, .. json, .. "}"u8];

    /// <summary>Only <see cref="ReadMember"/> wants the value, and it holds the lock.</summary>
    private void KeepIfWanted(object holder, object? value)
    {
        if (_keeping.IsHeldByCurrentThread)
        {
            _kept = value;
        }
    }

    private byte[]? FindBlankJson()
    {
        var text = ContractRules.CanBeNull(_contract.Type) ? "null" : Write(Blank(Type))?.GetRawText();
        var json = text is null ? null : Encoding.UTF8.GetBytes(text);
        return json is null || Refuses(json) ? null : json;
    }
}
