using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace Tonic.Fluent.Bodies.Json;

/// <summary>
/// Recognizes an object that is wrapped once too often, such as <c>{"order":{"id":7}}</c> for an order: its one member is unknown and
/// holds known ones. The serializer would skip that member and give an empty object.
/// </summary>
internal sealed class JsonEnvelopeCheck
{
    private readonly HashSet<string> _known;
    private readonly JsonReaderOptions _readerOptions;

    private JsonEnvelopeCheck(IEnumerable<string> known, JsonSerializerOptions options)
    {
        _known = new(known, JsonOptionsCache.NameComparerOf(options));
        _readerOptions = JsonOptionsCache.ForReader(options);
    }

    /// <summary>Null for a type that has no members of its own, or that keeps unknown ones.</summary>
    public static JsonEnvelopeCheck? For(JsonTypeInfo contract)
    {
        contract = JsonContractRules.WithoutNullable(contract);
        var derived = contract.PolymorphismOptions?.DerivedTypes.Select(type => contract.Options.GetTypeInfo(type.DerivedType)) ?? [];
        var properties = derived.Prepend(contract).SelectMany(each => each.Properties).ToArray();
        if (contract.Kind != JsonTypeInfoKind.Object || properties.Any(property => property.IsExtensionData))
        {
            return null;
        }

        var names = properties.Select(property => property.Name);
        if (contract.PolymorphismOptions is { } polymorphism)
        {
            names = names.Append(polymorphism.TypeDiscriminatorPropertyName);
        }

        return new(names, contract.Options);
    }

    /// <summary>The name of the wrapping member, if there is one.</summary>
    public string? FindWrapper(ReadOnlySpan<byte> json)
    {
        if (EndsWithSimpleMember(json))
        {
            return null;
        }

        try
        {
            var reader = new Utf8JsonReader(json, _readerOptions);
            return FindWrapper(ref reader);
        }
        catch (JsonException)
        {
            // The serializer will meet the same fault.
            return null;
        }
    }

    /// <summary>Settles most requests by their last two bytes.</summary>
    private bool EndsWithSimpleMember(ReadOnlySpan<byte> json) =>
        json is [.., (byte)'"' or (>= (byte)'0' and <= (byte)'9') or (>= (byte)'a' and <= (byte)'z'), (byte)'}']
        && _readerOptions.CommentHandling == JsonCommentHandling.Disallow;

    private string? FindWrapper(ref Utf8JsonReader reader)
    {
        if (Next(ref reader) != JsonTokenType.StartObject || Next(ref reader) != JsonTokenType.PropertyName || IsKnown(ref reader))
        {
            return null;
        }

        var name = reader;
        reader.Read();
        if (!HoldsKnownMember(reader))
        {
            return null;
        }

        reader.Skip();
        return Next(ref reader) == JsonTokenType.EndObject ? name.GetString() : null;
    }

    /// <summary>Looks into an object, or the first item of an array, with a copy of the reader.</summary>
    private bool HoldsKnownMember(Utf8JsonReader reader)
    {
        if (reader.TokenType == JsonTokenType.StartArray)
        {
            reader.Read();
        }

        if (reader.TokenType != JsonTokenType.StartObject)
        {
            return false;
        }

        while (Next(ref reader) == JsonTokenType.PropertyName)
        {
            if (IsKnown(ref reader))
            {
                return true;
            }

            reader.Skip();
        }

        return false;
    }

    private bool IsKnown(ref Utf8JsonReader reader)
    {
        Span<char> name = stackalloc char[64];
        return reader.ValueSpan.Length <= name.Length
            ? _known.GetAlternateLookup<ReadOnlySpan<char>>().Contains(name[..reader.CopyString(name)])
            : _known.Contains(reader.GetString()!);
    }

    private static JsonTokenType Next(ref Utf8JsonReader reader) => reader.Read() ? reader.TokenType : JsonTokenType.None;
}
