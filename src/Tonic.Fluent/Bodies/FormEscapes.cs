using System.Buffers;
using System.Globalization;
using System.IO.Pipelines;

namespace Tonic.Fluent.Bodies;

/// <summary>
/// Turns a URL-encoded form's escapes back into bytes, so that they are checked and converted like any other text. The platform takes
/// them for UTF-8 whatever the charset, and leaves those that are not valid in the value as they were written.
/// </summary>
internal static class FormEscapes
{
    public static async Task<PipeReader> ReadAsync(HttpRequest request)
    {
        using var form = new MemoryStream();
        await request.Body.CopyToAsync(form, request.HttpContext.RequestAborted);
        var bytes = form.GetBuffer();
        return PipeReader.Create(new ReadOnlySequence<byte>(bytes, 0, Unescape(bytes.AsSpan(0, (int)form.Length))));
    }

    /// <summary>Works in place, and returns the new length.</summary>
    public static int Unescape(Span<byte> form)
    {
        var length = 0;
        for (var i = 0; i < form.Length; i++)
        {
            var next = form[i];
            if (form[i..] is [(byte)'%', > 0, > 0, ..]
                && byte.TryParse(form.Slice(i + 1, 2), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var escaped)
                && !WouldBeMisread(escaped, form[..length]))
            {
                (next, i) = (escaped, i + 2);
            }

            form[length++] = next;
        }

        return length;
    }

    // The form's own punctuation, a zero that would pass for UTF-16, and a digit that would make an escape of a stray percent sign.
    private static bool WouldBeMisread(byte escaped, ReadOnlySpan<byte> before) =>
        "%&+=\0"u8.Contains(escaped) || (char.IsAsciiHexDigit((char)escaped) && before is [.., (byte)'%'] or [.., (byte)'%', < 0x80]);
}
