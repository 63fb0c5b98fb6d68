using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Text.Unicode;

namespace Tonic.Fluent.Bodies;

/// <summary>Turns a whole text, in whatever encoding, into valid UTF-8 without a byte-order mark.</summary>
internal static class Utf8Transcoder
{
    /// <param name="content">Holds the UTF-8 afterwards.</param>
    /// <param name="charset">The charset in <c>Content-Type</c>, if any.</param>
    /// <param name="syntax">What the media type says about the text.</param>
    /// <param name="complaint">For the client, if there are bytes that are not valid in their encoding.</param>
    public static bool TryDecode(
        ContentBuffer content, ResolvedCharset? charset, TextSyntax syntax, [NotNullWhen(false)] out string? complaint)
    {
        var start = content.Span[..Math.Min(content.Span.Length, EncodingSniffer.Reach)];
        var (encoding, markLength) = EncodingSniffer.Decide(start, charset, syntax);
        content.DropStart(markLength);
        var isValid = encoding is UTF8Encoding ? Utf8.IsValid(content.Span) : TryConvert(content, encoding);
        complaint = isValid ? null : CharsetLookup.InvalidBytes(encoding);
        return isValid;
    }

    private static bool TryConvert(ContentBuffer content, Encoding encoding)
    {
        try
        {
            // Measuring first takes less memory than a buffer that doubles.
            using var converted = new ContentBuffer(expectedLength: null);
            var room = converted.GetSpan(int.CreateSaturating(Utf8LengthOf(content, encoding)));
            using var utf8 = OpenAsUtf8(content, encoding);
            converted.Advance(utf8.ReadAtLeast(room, room.Length, throwOnEndOfStream: false));
            content.TakeOver(converted);
            return true;
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
    }

    private static long Utf8LengthOf(ContentBuffer content, Encoding encoding)
    {
        using var utf8 = OpenAsUtf8(content, encoding);
        Span<byte> piece = stackalloc byte[4096];
        long length = 0;
        for (var count = utf8.Read(piece); count > 0; count = utf8.Read(piece))
        {
            length += count;
        }

        return length;
    }

    private static Stream OpenAsUtf8(ContentBuffer content, Encoding encoding) =>
        Encoding.CreateTranscodingStream(content.OpenStream(), encoding, CharsetLookup.Utf8);
}
