using System.Diagnostics.CodeAnalysis;
using System.Xml;
using System.Xml.Linq;
using System.Xml.Serialization;
using Tonic.Fluent.Bodies;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Formatters.Xml;

/// <summary>Reads a type that has an XML form of its own.</summary>
internal sealed class SystemXmlParser(Type type, int maxDepth) : IContentParser
{
    public ContentParseResult Parse(ContentBuffer utf8)
    {
        try
        {
            // A pass of its own, because the serializer recurses without a limit and hides the parser's errors in its own.
            var root = XmlRequestReader.Parse(utf8, CheckDepth);
            return new(XmlRequestReader.Parse(utf8, reader => Read(reader, root)));
        }
        catch (InvalidInputException unreadable)
        {
            return new(Value: null, unreadable.Faults);
        }
    }

    /// <summary>Returns the root's name.</summary>
    private string CheckDepth(XmlReader reader)
    {
        reader.MoveToContent();
        var root = reader.Name;
        while (reader.Read())
        {
            if (reader.NodeType == XmlNodeType.Element && reader.Depth > maxDepth)
            {
                throw XmlRequestReader.TooDeep(reader, maxDepth);
            }
        }

        return root;
    }

    private object? Read(XmlReader reader, string root) => type switch
    {
        _ when type == typeof(XDocument) => XDocument.Load(reader),
        _ when type.IsAssignableFrom(typeof(XElement)) => XElement.Load(reader),
        _ when type.IsAssignableFrom(typeof(XmlDocument)) => LoadDocument(reader),
        _ when type == typeof(XmlElement) => LoadDocument(reader).DocumentElement,
        _ when SystemXmlTypeCheck.CanReflect => Deserialize(reader, root),
        _ => throw SystemXmlTypeCheck.NeedsReflection(type),
    };

    private static XmlDocument LoadDocument(XmlReader reader)
    {
        var document = new XmlDocument { PreserveWhitespace = true };
        document.Load(reader);
        return document;
    }

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = SystemXmlTypeCheck.TrimJustification)]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = SystemXmlTypeCheck.TrimJustification)]
    private object? Deserialize(XmlReader reader, string root)
    {
        var serializer = new XmlSerializer(type);
        if (!serializer.CanDeserialize(reader))
        {
            throw ContentParseResult.UnreadableError($"The XML's root element, <{TextExcerpt.Of(root)}>, has the wrong name or namespace.");
        }

        try
        {
            return serializer.Deserialize(reader);
        }
        catch (InvalidOperationException error)
        {
            var place = (IXmlLineInfo)reader;
            var detail = $"The XML is not valid for this request just before line {place.LineNumber}, position {place.LinePosition}.";
            throw ContentParseResult.UnreadableError(detail, error);
        }
    }
}
