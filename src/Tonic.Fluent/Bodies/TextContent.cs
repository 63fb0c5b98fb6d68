using System.Text;
using System.Text.Unicode;

namespace Tonic.Fluent.Bodies;

/// <summary>
/// Reads a request's text whole, in whatever encoding, and parses it. A parser that was given pieces would go over a long string again
/// with each piece, could not look for more faults after the first, and would hand converters values that are cut in two.
/// </summary>
internal static class TextContent
{
    public static ContentResult Parse(ContentBuffer sent, Encoding? label, TextSyntax syntax, IContentParser parser)
    {
        var start = sent.Span[..Math.Min(sent.Span.Length, EncodingSniffer.Reach)];
        var (encoding, markLength) = EncodingSniffer.Decide(start, label, syntax);
        sent.DropStart(markLength);
        if (encoding is UTF8Encoding)
        {
            return Utf8.IsValid(sent.Span) ? parser.Parse(sent) : ContentResult.Unreadable(Charsets.InvalidBytes(encoding));
        }

        using var converted = new ContentBuffer(expectedLength: null);
        if (!TryConvert(sent, encoding, converted))
        {
            return ContentResult.Unreadable(Charsets.InvalidBytes(encoding));
        }

        // Lets the collector have the original while the value is built.
        sent.Dispose();
        return parser.Parse(converted);
    }

    /// <summary>For a built-in formatter that an app's own formatter calls, by which time the text is UTF-8.</summary>
    public static async ValueTask<object?> ReadConvertedAsync(HttpRequest request, IContentParser parser)
    {
        using var utf8 = await RequestBody.ReadAsync(request);
        return parser.Parse(utf8).ValueOrThrow();
    }

    private static bool TryConvert(ContentBuffer sent, Encoding encoding, ContentBuffer converted)
    {
        try
        {
            // Measuring first takes less memory than a buffer that doubles.
            converted.GetSpan(int.CreateSaturating(Utf8LengthOf(sent, encoding)));
            using var utf8 = OpenAsUtf8(sent, encoding);
            converted.Advance(utf8.ReadAtLeast(converted.GetSpan(), converted.GetSpan().Length, throwOnEndOfStream: false));
            return true;
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
    }

    private static long Utf8LengthOf(ContentBuffer sent, Encoding encoding)
    {
        using var utf8 = OpenAsUtf8(sent, encoding);
        Span<byte> piece = stackalloc byte[4096];
        long length = 0;
        for (var count = utf8.Read(piece); count > 0; count = utf8.Read(piece))
        {
            length += count;
        }

        return length;
    }

    private static Stream OpenAsUtf8(ContentBuffer sent, Encoding encoding) =>
        Encoding.CreateTranscodingStream(sent.OpenStream(), encoding, Charsets.Utf8);
}
