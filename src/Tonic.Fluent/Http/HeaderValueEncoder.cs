using System.Buffers;
using System.Globalization;
using System.Text;

namespace Tonic.Fluent.Http;

/// <summary>Keeps users' text from ending a header, or the URI inside one.</summary>
internal static class HeaderValueEncoder
{
    private static readonly SearchValues<char> UriChars =
        SearchValues.Create("!#$&'()*+,-./0123456789:;=?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]_abcdefghijklmnopqrstuvwxyz~");

    /// <summary>Percent-encodes whatever a URI may not hold. What is already encoded stays as it is.</summary>
    public static string Uri(string uri) => uri.AsSpan().ContainsAnyExcept(UriChars) ? Encode(uri, StaysInUri) : uri;

    /// <summary>Percent-encodes line breaks and all else that a server would refuse to send.</summary>
    public static string Value(string value) => value.AsSpan().ContainsAnyExceptInRange(' ', '~') ? Encode(value, StaysInValue) : value;

    public static string Link(string rel, string uri) => $"<{Uri(uri)}>; rel=\"{Value(rel).Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";

    private static bool StaysInUri(ReadOnlySpan<byte> rest) => UriChars.Contains((char)rest[0]) || StartsWithEscape(rest);

    private static bool StartsWithEscape(ReadOnlySpan<byte> rest) =>
        rest is [(byte)'%', var high, var low, ..] && char.IsAsciiHexDigit((char)high) && char.IsAsciiHexDigit((char)low);

    private static bool StaysInValue(ReadOnlySpan<byte> rest) => (char)rest[0] is (>= ' ' and <= '~') or '\t';

    /// <param name="text">Is encoded as UTF-8.</param>
    /// <param name="stays">Judges the first of the bytes that are left.</param>
    private static string Encode(string text, Func<ReadOnlySpan<byte>, bool> stays)
    {
        var encoded = new StringBuilder();
        for (ReadOnlySpan<byte> rest = Encoding.UTF8.GetBytes(text); !rest.IsEmpty; rest = rest[1..])
        {
            if (stays(rest))
            {
                encoded.Append((char)rest[0]);
            }
            else
            {
                encoded.Append(CultureInfo.InvariantCulture, $"%{rest[0]:X2}");
            }
        }

        return encoded.ToString();
    }
}
