using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Tonic.Fluent.Bodies.Json;

namespace Tonic.Fluent.Features.MergePatch;

/// <summary>An object's contract, as a patch sees it.</summary>
internal sealed class PatchTypeInfo
{
    private static readonly ConditionalWeakTable<JsonTypeInfo, PatchTypeInfo> Known = [];

    private readonly Dictionary<string, PatchPropertyInfo> _byName;

    private PatchTypeInfo(JsonTypeInfo contract)
    {
        Contract = contract;
        Members = [.. contract.Properties.Select(property => new PatchPropertyInfo(property, contract))];
        ExtensionData = Members.FirstOrDefault(member => member.IsExtensionData);
        _byName = new(JsonOptionsCache.NameComparerOf(contract.Options));
        foreach (var member in Members.Where(member => !member.IsExtensionData).OrderBy(member => member.IsHidden))
        {
            _byName.TryAdd(member.Name, member);
        }
    }

    public JsonTypeInfo Contract { get; }

    public IReadOnlyList<PatchPropertyInfo> Members { get; }

    public PatchPropertyInfo? ExtensionData { get; }

    public IEnumerable<string> WritableNames => _byName.Values.Where(member => member.IsWritable).Select(member => member.Name);

    /// <summary>The member that names the subtype, if it has subtypes.</summary>
    public string? Discriminator => Contract.PolymorphismOptions?.TypeDiscriminatorPropertyName;

    public IEnumerable<PatchTypeInfo> Subtypes => DerivedTypes.Select(derived => TypeOf(derived.DerivedType));

    private IList<JsonDerivedType> DerivedTypes => Contract.PolymorphismOptions?.DerivedTypes ?? [];

    public static PatchTypeInfo Of(JsonTypeInfo contract) => Known.GetValue(contract, static contract => new(contract));

    /// <summary>A hidden member is found too, so that its name does not pass for extension data.</summary>
    public PatchPropertyInfo? Find(string name) => _byName.GetValueOrDefault(name);

    /// <summary>The nearest subtype that JSON knows the value by, or else this type.</summary>
    public PatchTypeInfo SubtypeOf(object value)
    {
        for (var type = value.GetType(); type is not null && type != Contract.Type; type = type.BaseType)
        {
            if (DerivedTypes.Any(derived => derived.DerivedType == type))
            {
                return TypeOf(type);
            }
        }

        var interfaces = Subtypes.Where(subtype => subtype.Contract.Type.IsInterface);
        return interfaces.FirstOrDefault(subtype => subtype.Contract.Type.IsInstanceOfType(value)) ?? this;
    }

    public bool IsTypeNamedIn(JsonElement json) =>
        Discriminator is not null && json.ValueKind == JsonValueKind.Object && json.TryGetProperty(Discriminator, out _);

    /// <summary>The subtype that an object's discriminator names; this type if there is none, and null if it names no subtype.</summary>
    public PatchTypeInfo? SubtypeNamedIn(JsonElement json)
    {
        if (!IsTypeNamedIn(json))
        {
            return this;
        }

        var sent = json.GetProperty(Discriminator!);
        if (sent.ValueKind == JsonValueKind.Null)
        {
            return this;
        }

        return DerivedTypes.Where(derived => Names(sent, derived)).Select(derived => TypeOf(derived.DerivedType)).FirstOrDefault();
    }

    /// <summary>Calls the constructor that the serializer would call.</summary>
    public object Construct(Func<PatchPropertyInfo, object?> valueOf)
    {
        var constructor = (ConstructorInfo)Contract.ConstructorAttributeProvider!;
        var arguments = new object?[constructor.GetParameters().Length];
        foreach (var member in Members)
        {
            if (member.ConstructorPosition is { } position)
            {
                arguments[position] = valueOf(member);
            }
        }

        return constructor.Invoke(BindingFlags.DoNotWrapExceptions, binder: null, arguments, culture: null);
    }

    private static bool Names(JsonElement sent, JsonDerivedType derived) => derived.TypeDiscriminator switch
    {
        string name => sent.ValueKind == JsonValueKind.String && sent.ValueEquals(name),
        int number => sent.ValueKind == JsonValueKind.Number && sent.TryGetInt32(out var read) && read == number,
        _ => false,
    };

    private PatchTypeInfo TypeOf(Type type) => Of(Contract.Options.GetTypeInfo(type));
}
