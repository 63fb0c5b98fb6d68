using System.Text;

namespace Tonic.Fluent.Formatters.Xml;

/// <summary>
/// What a type tells about the element that holds its value. The reader asks it what an element without a hint is,
/// and the writer adds a hint wherever that answer would be wrong; so the two cannot disagree.
/// </summary>
internal sealed class XmlElementContract
{
    /// <summary>For <c>object</c>, <c>JsonElement</c>, a type with a converter of its own, or a member that the type lacks.</summary>
    public static readonly XmlElementContract Unknown = new();

    public JsonKind? Kind { get; init; }

    /// <summary>True where white space around the text means nothing, as around a date.</summary>
    public bool Trims { get; init; }

    /// <summary>True for a number, which reads the same whether or not the app's JSON puts it in quotes.</summary>
    public bool IsNumeric { get; init; }

    /// <summary>An array's items or a dictionary's values. Lazy, like the members, because a type may contain itself.</summary>
    public Lazy<XmlElementContract>? Items { get; init; }

    public Dictionary<string, Lazy<XmlElementContract>>? Members { get; init; }

    public string[] Required { get; init; } = [];

    /// <summary>The member that names a subtype.</summary>
    public string? Discriminator { get; init; }

    public Dictionary<string, Lazy<XmlElementContract>>? Subtypes { get; init; }

    public JsonKind KindOfParent(bool startsWithItem)
    {
        if (Kind is JsonKind.Array or JsonKind.Object)
        {
            return Kind.Value;
        }

        return startsWithItem ? JsonKind.Array : JsonKind.Object;
    }

    public JsonKind KindOfText(ReadOnlySpan<char> text) => Kind switch
    {
        // Names of enum values and "NaN" are strings; so is nonsense, which the serializer then refuses.
        JsonKind.Number when JsonInXmlVocabulary.IsNumber(text.Trim(JsonInXmlVocabulary.WhiteSpace)) => JsonKind.Number,
        JsonKind.Boolean => JsonKind.Boolean,
        JsonKind.Array or JsonKind.Object when text.Trim(JsonInXmlVocabulary.WhiteSpace).IsEmpty => Kind.Value,
        _ => JsonKind.String,
    };

    /// <summary>Whether an element that holds this text would be read as another kind. The text is decoded only where it matters.</summary>
    public bool NeedsHint(JsonKind kind, ReadOnlySpan<byte> text) => Kind switch
    {
        JsonKind.Number when kind == JsonKind.Number || (kind == JsonKind.String && IsNumeric) => false,
        JsonKind.Number or JsonKind.Array or JsonKind.Object => KindOfText(Encoding.UTF8.GetString(text)) != kind,
        _ => KindOfText([]) != kind,
    };

    /// <summary>The contract of a member or, with no key, of an item.</summary>
    public XmlElementContract Child(string? key)
    {
        var child = Kind switch
        {
            JsonKind.Array when key is null => Items,
            JsonKind.Object when key is not null => Members?.GetValueOrDefault(key) ?? Items,
            _ => null,
        };
        return child?.Value ?? Unknown;
    }

    /// <summary>The contract of the rest of an object, once its <see cref="Discriminator"/> has been seen.</summary>
    public XmlElementContract Subtype(string name) => Subtypes?.GetValueOrDefault(name)?.Value ?? this;
}
