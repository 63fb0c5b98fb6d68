namespace Tonic.Fluent.Formatters.Xml;

/// <summary>The kinds of JSON value, which XML by itself does not tell apart.</summary>
internal enum JsonKind
{
    String,
    Number,
    Boolean,
    Null,
    Array,
    Object,
}
