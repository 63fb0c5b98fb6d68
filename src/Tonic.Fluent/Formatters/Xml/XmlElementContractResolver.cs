using System.Collections.Concurrent;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using Tonic.Fluent.Bodies.Json;

namespace Tonic.Fluent.Formatters.Xml;

/// <summary>Works out each type's XML contract, once, from its JSON contract.</summary>
internal sealed class XmlElementContractResolver(JsonSerializerOptions options)
{
    private readonly ConcurrentDictionary<Type, XmlElementContract> _known = new();

    public XmlElementContract Resolve(Type type) => _known.GetOrAdd(type, static (type, self) => self.Describe(type), this);

    private Lazy<XmlElementContract> Later(Type type) => new(() => Resolve(type), LazyThreadSafetyMode.PublicationOnly);

    private XmlElementContract Describe(Type type)
    {
        if (!options.TryGetTypeInfo(type, out var contract) || !JsonContractRules.IsBuiltIn(contract.Converter))
        {
            return XmlElementContract.Unknown;
        }

        if (Nullable.GetUnderlyingType(type) is { } underlying)
        {
            return Resolve(underlying);
        }

        return contract.Kind switch
        {
            JsonTypeInfoKind.Object => DescribeObject(contract),
            JsonTypeInfoKind.Enumerable => new() { Kind = JsonKind.Array, Items = Later(contract.ElementType!) },
            JsonTypeInfoKind.Dictionary => new() { Kind = JsonKind.Object, Items = Later(contract.ElementType!) },
            _ => DescribeSimple(type),
        };
    }

    private static XmlElementContract DescribeSimple(Type type) => Type.GetTypeCode(type) switch
    {
        TypeCode.String or TypeCode.Char => new() { Kind = JsonKind.String },
        TypeCode.Boolean => new() { Kind = JsonKind.Boolean },
        >= TypeCode.SByte and <= TypeCode.Decimal => new() { Kind = JsonKind.Number, Trims = true, IsNumeric = !type.IsEnum },
        _ when type == typeof(Int128) || type == typeof(UInt128) || type == typeof(Half) =>
            new() { Kind = JsonKind.Number, Trims = true, IsNumeric = true },
        _ when type == typeof(JsonObject) => new() { Kind = JsonKind.Object },
        _ when type == typeof(JsonArray) => new() { Kind = JsonKind.Array },
        _ when type == typeof(object) || type == typeof(JsonElement) || type == typeof(JsonDocument) => XmlElementContract.Unknown,
        _ when type.IsAssignableTo(typeof(JsonNode)) => XmlElementContract.Unknown,
        _ => new() { Kind = JsonKind.String, Trims = type != typeof(Uri) },
    };

    private XmlElementContract DescribeObject(JsonTypeInfo contract)
    {
        var members = new Dictionary<string, Lazy<XmlElementContract>>(JsonOptionsCache.NameComparerOf(options));
        foreach (var property in contract.Properties.Where(property => !property.IsExtensionData))
        {
            members[property.Name] = property.CustomConverter is null ? Later(property.PropertyType) : new(XmlElementContract.Unknown);
        }

        string[] required = [.. JsonPropertyLookup.Of(contract).Required];
        if (contract.PolymorphismOptions is not { TypeDiscriminatorPropertyName: var discriminator } polymorphism)
        {
            return new() { Kind = JsonKind.Object, Members = members, Required = required };
        }

        var subtypes = new Dictionary<string, Lazy<XmlElementContract>>();
        foreach (var subtype in polymorphism.DerivedTypes.Where(subtype => subtype.TypeDiscriminator is not null))
        {
            subtypes[Convert.ToString(subtype.TypeDiscriminator, CultureInfo.InvariantCulture)!] = Later(subtype.DerivedType);
        }

        if (polymorphism.DerivedTypes.Any(subtype => subtype.TypeDiscriminator is int))
        {
            members[discriminator] = new(new XmlElementContract { Kind = JsonKind.Number });
        }

        return new()
        {
            Kind = JsonKind.Object,
            Members = members,
            Required = contract.Type.IsAbstract ? [discriminator, .. required] : required,
            Discriminator = discriminator,
            Subtypes = subtypes,
        };
    }
}
