using System.Text;
using System.Xml;
using Tonic.Fluent.Bodies;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Formatters.Xml;

/// <summary>Runs the platform's parser over a request's XML, with no DTD, and rewords its refusals.</summary>
internal static class XmlRequestReader
{
    private static readonly XmlReaderSettings Settings = new() { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null };

    private static readonly byte[] WhiteSpace = Encoding.UTF8.GetBytes(JsonInXmlVocabulary.WhiteSpace);

    public static InvalidInputException TooDeep(XmlReader reader, int maxDepth) => ContentParseResult.UnreadableError(
        $"The XML is nested deeper than the limit of {maxDepth} levels, on line {((IXmlLineInfo)reader).LineNumber}.");

    /// <summary>Parses from the start. Whatever <paramref name="parse"/> leaves unread must be well formed too.</summary>
    public static T Parse<T>(ContentBuffer utf8, Func<XmlReader, T> parse)
    {
        // Given characters, the parser ignores the encoding in the declaration, which tells how the body was before it became UTF-8.
        using var text = new StreamReader(utf8.OpenStream(), Encoding.UTF8);
        try
        {
            using var reader = XmlReader.Create(text, Settings);
            var value = parse(reader);
            while (reader.Read())
            {
            }

            return value;
        }
        catch (XmlException error)
        {
            throw ContentParseResult.UnreadableError(Explain(error, utf8.Span), error);
        }
    }

    private static string Explain(XmlException error, ReadOnlySpan<byte> xml)
    {
        // The parser has no code for a DTD, and its message is advice for the programmer.
        if (SkipProlog(xml) is [(byte)'<', (byte)'!', (byte)'D' or (byte)'d', ..])
        {
            return "XML with a DTD is not accepted. Remove the <!DOCTYPE> declaration.";
        }

        var place = error.LineNumber > 0 ? $" on line {error.LineNumber}" : "";
        return $"The XML is not well formed{place}. {TextExcerpt.Of(error.Message)}";
    }

    /// <summary>Passes over the declaration, processing instructions and comments.</summary>
    private static ReadOnlySpan<byte> SkipProlog(ReadOnlySpan<byte> xml)
    {
        xml = xml.TrimStart(WhiteSpace);
        while (xml.StartsWith("<?"u8) || xml.StartsWith("<!--"u8))
        {
            var closer = xml[1] == '?' ? "?>"u8 : "-->"u8;
            var end = xml.IndexOf(closer);
            if (end < 0)
            {
                return [];
            }

            xml = xml[(end + closer.Length)..].TrimStart(WhiteSpace);
        }

        return xml;
    }
}
