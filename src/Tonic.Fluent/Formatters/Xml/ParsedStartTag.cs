using System.Xml;
using System.Xml.Schema;

namespace Tonic.Fluent.Formatters.Xml;

/// <summary>What an element's name and attributes say about the value in it.</summary>
/// <param name="Name">Without a prefix.</param>
/// <param name="Line">Where the tag is.</param>
/// <param name="Key">The name of the member that the element stands for.</param>
/// <param name="Hint">The kind that an attribute gives.</param>
/// <param name="IsEscaped">Whether its key and text spell characters as <c>_x0001_</c>.</param>
/// <param name="UnreadAttribute">The first attribute that seems to hold data, which would be lost.</param>
internal readonly record struct ParsedStartTag(string Name, int Line, string Key, JsonKind? Hint, bool IsEscaped, string? UnreadAttribute)
{
    /// <summary>Reads the element that the reader is on, and leaves it there.</summary>
    public static ParsedStartTag Read(XmlReader reader)
    {
        var name = reader.LocalName;
        var line = ((IXmlLineInfo)reader).LineNumber;
        var tag = new ParsedStartTag(name, line, Key: name, Hint: null, IsEscaped: false, UnreadAttribute: null);
        string? key = null;
        while (reader.MoveToNextAttribute())
        {
            switch (reader.NamespaceURI, reader.LocalName)
            {
                case ("", JsonInXmlVocabulary.Key) when name == JsonInXmlVocabulary.Entry:
                    key = reader.Value;
                    break;
                case ("", JsonInXmlVocabulary.Hint) when JsonInXmlVocabulary.KindFor(reader.Value) is { } kind:
                    tag = tag with { Hint = kind };
                    break;
                case ("", JsonInXmlVocabulary.Escaped) when reader.Value == "true":
                    tag = tag with { IsEscaped = true };
                    break;
                case (XmlSchema.InstanceNamespace, "nil") when reader.Value is "true" or "1":
                    tag = tag with { Hint = JsonKind.Null };
                    break;
                case ("", _):
                    tag = tag with { UnreadAttribute = tag.UnreadAttribute ?? reader.LocalName };
                    break;
            }
        }

        reader.MoveToElement();
        return key is null ? tag : tag with { Key = tag.Decode(key) };
    }

    public string Decode(string text) => IsEscaped ? XmlCharacterEscaper.Unescape(text) : text;
}
