using System.Buffers;
using System.Globalization;
using System.Text;

namespace Tonic.Fluent.Http;

/// <summary>Keeps users' text from ending a header, or the URI inside one.</summary>
internal static class HeaderText
{
    private static readonly SearchValues<char> UriChars =
        SearchValues.Create("!#$&'()*+,-./0123456789:;=?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]_abcdefghijklmnopqrstuvwxyz~");

    /// <summary>Percent-encodes whatever a URI may not hold. What is already encoded stays as it is.</summary>
    public static string Uri(string uri) => !uri.AsSpan().ContainsAnyExcept(UriChars) ? uri : Encode(uri, (bytes, i) =>
        UriChars.Contains((char)bytes[i])
        || (bytes[i] == '%' && i + 2 < bytes.Length
            && char.IsAsciiHexDigit((char)bytes[i + 1]) && char.IsAsciiHexDigit((char)bytes[i + 2])));

    /// <summary>Percent-encodes line breaks and all else that a server would refuse to send.</summary>
    public static string Value(string value) =>
        !value.AsSpan().ContainsAnyExceptInRange(' ', '~') ? value : Encode(value, (bytes, i) => bytes[i] is (>= 0x20 and < 0x7F) or 0x09);

    public static string Link(string rel, string uri) => $"<{Uri(uri)}>; rel=\"{Value(rel).Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";

    private static string Encode(string text, Func<byte[], int, bool> stays)
    {
        var (bytes, encoded) = (Encoding.UTF8.GetBytes(text), new StringBuilder());
        for (var i = 0; i < bytes.Length; i++)
        {
            _ = stays(bytes, i) ? encoded.Append((char)bytes[i]) : encoded.Append(CultureInfo.InvariantCulture, $"%{bytes[i]:X2}");
        }

        return encoded.ToString();
    }
}
