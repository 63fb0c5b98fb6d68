using System.Xml;
using System.Xml.Schema;
using Tonic.Fluent.Bodies;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Formatters.Xml;

/// <summary>What an element's name and attributes say about the value in it.</summary>
internal readonly record struct StartTag(string Name, int Line, string Key, ValueKind? Hint, bool IsEscaped)
{
    /// <summary>Reads the element that the reader is on, and leaves it there.</summary>
    public static StartTag Read(XmlReader reader)
    {
        var tag = new StartTag(reader.LocalName, ((IXmlLineInfo)reader).LineNumber, reader.LocalName, Hint: null, IsEscaped: false);
        string? key = null;
        while (reader.MoveToNextAttribute())
        {
            switch (reader.NamespaceURI, reader.LocalName)
            {
                case ("", XmlSyntax.Key) when tag.Name == XmlSyntax.Entry:
                    key = reader.Value;
                    break;
                case ("", XmlSyntax.Hint) when XmlSyntax.KindFor(reader.Value) is { } kind:
                    tag = tag with { Hint = kind };
                    break;
                case ("", XmlSyntax.Escaped) when reader.Value == "true":
                    tag = tag with { IsEscaped = true };
                    break;
                case (XmlSchema.InstanceNamespace, "nil") when reader.Value is "true" or "1":
                    tag = tag with { Hint = ValueKind.Null };
                    break;
                case ("", var other):
                    // To pass over it would lose what the client meant as data.
                    throw tag.Fault($"has the attribute \"{Quotation.Of(other)}\", which is not read. Send it as an element");
            }
        }

        reader.MoveToElement();
        return key is null ? tag : tag with { Key = tag.Decode(key) };
    }

    public string Decode(string text) => IsEscaped ? XmlSyntax.Unescape(text) : text;

    public RestException Fault(string what) => new(400, $"The XML element <{Quotation.Of(Name)}> on line {Line} {what}.");
}
