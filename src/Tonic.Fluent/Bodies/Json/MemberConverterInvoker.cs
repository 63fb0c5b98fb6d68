using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Tonic.Fluent.Bodies.Json;

/// <summary>
/// Calls the converter that a member has of its own. Without generic code that takes a contract, so this cuts the contract of the
/// member's owner down to that one member.
/// </summary>
internal sealed class MemberConverterInvoker
{
    private const string MemberName = "v";

    private static readonly byte[] Opening = Encoding.UTF8.GetBytes($"{{\"{MemberName}\":");

    // Stands in for the member's field during one call, so that the owner's getter and setter never run.
    [ThreadStatic]
    private static object? _value;

    public MemberConverterInvoker(JsonPropertyInfo property, JsonTypeInfo owner)
    {
        Contract = owner.Options.TypeInfoResolver!.GetTypeInfo(owner.Type, owner.Options)!;
        var member = Contract.Properties.First(each => each.Name == property.Name);
        Contract.Properties.Clear();
        Contract.Properties.Add(member);
        Contract.PolymorphismOptions = null;
        Contract.CreateObject = () => SingleValueSerializer.BlankInstanceOf(owner.Type);
        Contract.OnDeserializing = null;
        Contract.OnDeserialized = null;
        Contract.OnSerializing = null;
        Contract.OnSerialized = null;
        member.Name = MemberName;
        member.ObjectCreationHandling = JsonObjectCreationHandling.Replace;
        member.Set = static (_, value) => _value = value;
        member.Get = static _ => _value;
        member.ShouldSerialize = static (_, _) => true;
    }

    /// <summary>The contract of an object that has only this member.</summary>
    public JsonTypeInfo Contract { get; }

    public object? Read(ReadOnlySpan<byte> json)
    {
        byte[] wrapped = [.. Opening, .. json, .. "}"u8];
        try
        {
            JsonSerializer.Deserialize(wrapped, Contract);
            return _value;
        }
        finally
        {
            _value = null;
        }
    }

    public JsonElement Write(object value)
    {
        _value = value;
        try
        {
            var owner = SingleValueSerializer.BlankInstanceOf(Contract.Type);
            return JsonSerializer.SerializeToElement(owner, Contract).GetProperty(MemberName);
        }
        finally
        {
            _value = null;
        }
    }
}
