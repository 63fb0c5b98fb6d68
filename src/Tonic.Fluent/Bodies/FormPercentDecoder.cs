using System.Globalization;

namespace Tonic.Fluent.Bodies;

/// <summary>
/// Turns a URL-encoded form's escapes back into bytes, so that they are checked and converted like any other text. The platform takes
/// them for UTF-8 whatever the charset, and leaves those that are not valid in the value as they were written.
/// </summary>
internal static class FormPercentDecoder
{
    private const int EscapeLength = 3;

    public static void Unescape(ContentBuffer content)
    {
        var form = content.Span;
        var written = form.IndexOf((byte)'%');
        if (written < 0)
        {
            return;
        }

        for (var read = written; read < form.Length; written++)
        {
            if (TryReadEscape(form[read..], out var escaped) && !WouldBeMisread(escaped, form[..written]))
            {
                form[written] = escaped;
                read += EscapeLength;
            }
            else
            {
                form[written] = form[read];
                read++;
            }
        }

        content.DropEnd(form.Length - written);
    }

    private static bool TryReadEscape(ReadOnlySpan<byte> text, out byte escaped)
    {
        escaped = 0;

        // The parser would pass over a zero at the end.
        return text is [(byte)'%', > 0, > 0, ..]
            && byte.TryParse(text[1..EscapeLength], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out escaped);
    }

    // The form's own punctuation, a zero that would pass for UTF-16, and a digit that would make an escape of a stray percent sign.
    private static bool WouldBeMisread(byte escaped, ReadOnlySpan<byte> before)
    {
        var followsPercentSign = before is [.., (byte)'%'] or [.., (byte)'%', < 0x80];
        return "%&+=\0"u8.Contains(escaped) || (char.IsAsciiHexDigit((char)escaped) && followsPercentSign);
    }
}
