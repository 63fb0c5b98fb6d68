using System.Text;
using System.Xml;
using Tonic.Fluent.Bodies;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Formatters.Xml;

/// <summary>A request's XML. It is fetched whole, as the value made from it will be, so that parsing never blocks on the network.</summary>
internal sealed class XmlInput(MemoryStream utf8)
{
    public static async Task<XmlInput> ReadAsync(HttpRequest request)
    {
        var utf8 = new MemoryStream();
        await request.Body.CopyToAsync(utf8, request.HttpContext.RequestAborted);
        return new(utf8);
    }

    public static RestException TooDeep(XmlReader reader, int maxDepth) =>
        new(400, $"The XML is nested deeper than the limit of {maxDepth} levels, on line {((IXmlLineInfo)reader).LineNumber}.");

    /// <summary>Parses from the start. Whatever <paramref name="parse"/> leaves unread must be well formed too.</summary>
    public T Parse<T>(Func<XmlReader, T> parse)
    {
        // Given characters, the parser ignores the encoding in the declaration, which tells how the body was before it became UTF-8.
        utf8.Position = 0;
        using var text = new StreamReader(utf8, Encoding.UTF8, leaveOpen: true);
        try
        {
            using var reader = XmlReader.Create(text, new() { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null });
            var value = parse(reader);
            while (reader.Read())
            {
            }

            return value;
        }
        catch (XmlException exception)
        {
            throw new RestException(400, Explain(exception), exception);
        }
    }

    // The parser has no code for a DTD, and its message is advice for the programmer.
    private static string Explain(XmlException exception) => exception.LineNumber switch
    {
        0 when exception.Message.Contains("DTD", StringComparison.OrdinalIgnoreCase) =>
            "XML with a DTD is not accepted. Remove the <!DOCTYPE> declaration.",
        0 => $"The XML is not well formed. {Quotation.Of(exception.Message)}",
        var line => $"The XML is not well formed on line {line}. {Quotation.Of(exception.Message)}",
    };
}
