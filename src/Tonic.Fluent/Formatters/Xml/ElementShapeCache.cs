using System.Collections.Concurrent;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using Tonic.Fluent.Bodies.Json;

namespace Tonic.Fluent.Formatters.Xml;

/// <summary>Works out each type's shape, once, from its JSON contract.</summary>
internal sealed class ElementShapeCache(JsonSerializerOptions options)
{
    private readonly ConcurrentDictionary<Type, ElementShape> _known = new();

    public ElementShape Of(Type type) => _known.GetOrAdd(type, static (type, self) => self.Describe(type), this);

    private Lazy<ElementShape> Later(Type type) => new(() => Of(type), LazyThreadSafetyMode.PublicationOnly);

    private ElementShape Describe(Type type)
    {
        if (!options.TryGetTypeInfo(type, out var contract) || !ContractRules.IsBuiltIn(contract.Converter))
        {
            return ElementShape.Unknown;
        }

        if (Nullable.GetUnderlyingType(type) is { } underlying)
        {
            return Of(underlying);
        }

        return contract.Kind switch
        {
            JsonTypeInfoKind.Object => DescribeObject(contract),
            JsonTypeInfoKind.Enumerable => new() { Kind = ValueKind.Array, Items = Later(contract.ElementType!) },
            JsonTypeInfoKind.Dictionary => new() { Kind = ValueKind.Object, Items = Later(contract.ElementType!) },
            _ => DescribeSimple(type),
        };
    }

    private static ElementShape DescribeSimple(Type type) => Type.GetTypeCode(type) switch
    {
        TypeCode.String or TypeCode.Char => new() { Kind = ValueKind.String },
        TypeCode.Boolean => new() { Kind = ValueKind.Boolean },
        >= TypeCode.SByte and <= TypeCode.Decimal => new() { Kind = ValueKind.Number, Trims = true, IsNumeric = !type.IsEnum },
        _ when type == typeof(Int128) || type == typeof(UInt128) || type == typeof(Half) =>
            new() { Kind = ValueKind.Number, Trims = true, IsNumeric = true },
        _ when type == typeof(JsonObject) => new() { Kind = ValueKind.Object },
        _ when type == typeof(JsonArray) => new() { Kind = ValueKind.Array },
        _ when type == typeof(object) || type == typeof(JsonElement) || type == typeof(JsonDocument) => ElementShape.Unknown,
        _ when type.IsAssignableTo(typeof(JsonNode)) => ElementShape.Unknown,
        _ => new() { Kind = ValueKind.String, Trims = type != typeof(Uri) },
    };

    private ElementShape DescribeObject(JsonTypeInfo contract)
    {
        var members = new Dictionary<string, Lazy<ElementShape>>(JsonReadOptions.NameComparerOf(options));
        foreach (var property in contract.Properties.Where(property => !property.IsExtensionData))
        {
            members[property.Name] = property.CustomConverter is null ? Later(property.PropertyType) : new(ElementShape.Unknown);
        }

        string[] required = [.. ObjectMembers.Of(contract).Required];
        if (contract.PolymorphismOptions is not { TypeDiscriminatorPropertyName: var discriminator } polymorphism)
        {
            return new() { Kind = ValueKind.Object, Members = members, Required = required };
        }

        var subtypes = new Dictionary<string, Lazy<ElementShape>>();
        foreach (var subtype in polymorphism.DerivedTypes.Where(subtype => subtype.TypeDiscriminator is not null))
        {
            subtypes[Convert.ToString(subtype.TypeDiscriminator, CultureInfo.InvariantCulture)!] = Later(subtype.DerivedType);
        }

        if (polymorphism.DerivedTypes.Any(subtype => subtype.TypeDiscriminator is int))
        {
            members[discriminator] = new(new ElementShape { Kind = ValueKind.Number });
        }

        return new()
        {
            Kind = ValueKind.Object,
            Members = members,
            Required = contract.Type.IsAbstract ? [discriminator, .. required] : required,
            Discriminator = discriminator,
            Subtypes = subtypes,
        };
    }
}
