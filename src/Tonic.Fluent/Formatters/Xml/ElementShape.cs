using System.Text;

namespace Tonic.Fluent.Formatters.Xml;

/// <summary>
/// What a type tells about the element that holds its value. The reader asks it what an element without a hint is,
/// and the writer adds a hint wherever that answer would be wrong; so the two cannot disagree.
/// </summary>
internal sealed class ElementShape
{
    /// <summary>For <c>object</c>, <c>JsonElement</c>, a type with a converter of its own, or a member that the type lacks.</summary>
    public static readonly ElementShape Unknown = new();

    public ValueKind? Kind { get; init; }

    /// <summary>True where white space around the text means nothing, as around a date.</summary>
    public bool Trims { get; init; }

    /// <summary>True for a number, which reads the same whether or not the app's JSON puts it in quotes.</summary>
    public bool IsNumeric { get; init; }

    /// <summary>An array's items or a dictionary's values. Lazy, like the members, because a type may contain itself.</summary>
    public Lazy<ElementShape>? Items { get; init; }

    public Dictionary<string, Lazy<ElementShape>>? Members { get; init; }

    public string[] Required { get; init; } = [];

    /// <summary>The member that names a subtype.</summary>
    public string? Discriminator { get; init; }

    public Dictionary<string, Lazy<ElementShape>>? Subtypes { get; init; }

    public ValueKind KindOfParent(bool startsWithItem)
    {
        if (Kind is ValueKind.Array or ValueKind.Object)
        {
            return Kind.Value;
        }

        return startsWithItem ? ValueKind.Array : ValueKind.Object;
    }

    public ValueKind KindOfText(ReadOnlySpan<char> text) => Kind switch
    {
        // Names of enum values and "NaN" are strings; so is nonsense, which the serializer then refuses.
        ValueKind.Number when XmlSyntax.IsNumber(text.Trim(XmlSyntax.WhiteSpace)) => ValueKind.Number,
        ValueKind.Boolean => ValueKind.Boolean,
        ValueKind.Array or ValueKind.Object when text.Trim(XmlSyntax.WhiteSpace).IsEmpty => Kind.Value,
        _ => ValueKind.String,
    };

    /// <summary>Whether an element that holds this text would be read as another kind. The text is decoded only where it matters.</summary>
    public bool NeedsHint(ValueKind kind, ReadOnlySpan<byte> text) => Kind switch
    {
        ValueKind.Number when kind == ValueKind.Number || (kind == ValueKind.String && IsNumeric) => false,
        ValueKind.Number or ValueKind.Array or ValueKind.Object => KindOfText(Encoding.UTF8.GetString(text)) != kind,
        _ => KindOfText([]) != kind,
    };

    /// <summary>The shape of a member or, with no key, of an item.</summary>
    public ElementShape Child(string? key)
    {
        var child = Kind switch
        {
            ValueKind.Array when key is null => Items,
            ValueKind.Object when key is not null => Members?.GetValueOrDefault(key) ?? Items,
            _ => null,
        };
        return child?.Value ?? Unknown;
    }

    /// <summary>The shape of the rest of an object, once its <see cref="Discriminator"/> has been seen.</summary>
    public ElementShape Subtype(string name) => Subtypes?.GetValueOrDefault(name)?.Value ?? this;
}
