namespace Tonic.Fluent.Formatters.Xml;

/// <summary>
/// What a type tells about the element that holds its value. The reader asks it what an element without a hint is,
/// and the writer adds a hint wherever that answer would be wrong; so the two cannot disagree.
/// </summary>
internal sealed class Shape
{
    /// <summary>For <c>object</c>, <c>JsonElement</c>, a type with a converter of its own, or a member that the type lacks.</summary>
    public static readonly Shape Unknown = new();

    public ValueKind? Kind { get; init; }

    /// <summary>True where white space around the text means nothing, as around a date.</summary>
    public bool Trims { get; init; }

    /// <summary>True for a number, which reads the same whether or not the app's JSON puts it in quotes.</summary>
    public bool IsNumeric { get; init; }

    /// <summary>An array's items or a dictionary's values. Lazy, like the members, because a type may contain itself.</summary>
    public Lazy<Shape>? Items { get; init; }

    public Dictionary<string, Lazy<Shape>>? Members { get; init; }

    public string[] Required { get; init; } = [];

    /// <summary>The member that names a subtype, and the subtypes by that name.</summary>
    public (string Member, Dictionary<string, Lazy<Shape>> Shapes)? Subtypes { get; init; }

    public ValueKind KindOfParent(bool startsWithItem) =>
        Kind is ValueKind.Array or ValueKind.Object ? Kind.Value : startsWithItem ? ValueKind.Array : ValueKind.Object;

    public ValueKind KindOfText(ReadOnlySpan<char> text) => Kind switch
    {
        // Names of enum values and "NaN" are strings; so is nonsense, which the serializer then refuses.
        ValueKind.Number when XmlSyntax.IsNumber(text.Trim(XmlSyntax.WhiteSpace)) => ValueKind.Number,
        ValueKind.Boolean => ValueKind.Boolean,
        ValueKind.Array or ValueKind.Object when text.Trim(XmlSyntax.WhiteSpace).IsEmpty => Kind.Value,
        _ => ValueKind.String,
    };

    /// <summary>The shape of a member or, with no key, of an item.</summary>
    public Shape Child(string? key) => (Kind, key) switch
    {
        (ValueKind.Array, null) => Items?.Value,
        (ValueKind.Object, not null) => (Members?.GetValueOrDefault(key) ?? Items)?.Value,
        _ => null,
    } ?? Unknown;

    /// <summary>The shape of the rest of an object, given a member that may have named its subtype.</summary>
    public Shape After(string? key, string? text) =>
        Subtypes is var (member, shapes) && key == member && text is not null && shapes.TryGetValue(text, out var subtype)
            ? subtype.Value
            : this;
}
