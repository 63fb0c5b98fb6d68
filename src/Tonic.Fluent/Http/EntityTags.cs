using System.Buffers;
using System.Globalization;
using Microsoft.Extensions.Primitives;

namespace Tonic.Fluent.Http;

/// <summary>Writes <c>"version"</c> and <c>"version;variant"</c>, and finds them in <c>If-Match</c> and <c>If-None-Match</c>.</summary>
internal static class EntityTags
{
    // RFC 9110's etagc, without what separates a tag's parts, starts an escape or confuses other parsers.
    private static readonly SearchValues<char> Plain =
        SearchValues.Create([.. Enumerable.Range('!', '~' - '!' + 1).Select(code => (char)code).Except("\"%,;\\")]);

    public static string Of(string version, string? variant) =>
        variant is null ? $"\"{Escape(version)}\"" : $"\"{Escape(version)};{Escape(variant)}\"";

    public static bool IsAny(StringValues header) => header.Count == 1 && header[0].AsSpan().Trim() is "*";

    /// <summary>
    /// Whether a header is a list of tags that holds this one. A malformed list holds none when the comparison is strong.
    /// </summary>
    /// <param name="header">The request's header.</param>
    /// <param name="tag">As it is sent. A handler's own may be weak, or not a tag at all.</param>
    /// <param name="strong">Whether <c>W/</c> tags are passed over.</param>
    /// <param name="anyVariant">Whether the version alone is compared.</param>
    public static bool Lists(StringValues header, string tag, bool strong, bool anyVariant)
    {
        var own = tag.AsSpan(!strong && tag.StartsWith("W/", StringComparison.Ordinal) ? 2 : 0);
        if (own is not ['"', .. var inside, '"'])
        {
            return false;
        }

        var wanted = Opaque(inside, anyVariant);
        var found = false;
        foreach (var line in header)
        {
            for (var rest = line.AsSpan().TrimStart(" \t,"); !rest.IsEmpty; rest = rest.TrimStart(" \t,"))
            {
                var weak = rest.StartsWith("W/", StringComparison.Ordinal);
                rest = weak ? rest[2..] : rest;
                var length = rest is ['"', ..] ? rest[1..].IndexOf('"') : -1;
                if (length >= 0 && rest[(length + 2)..].TrimStart(" \t") is [] or [',', ..])
                {
                    found |= !(weak && strong) && Opaque(rest.Slice(1, length), anyVariant).SequenceEqual(wanted);
                    rest = rest[(length + 2)..];
                }
                else if (strong)
                {
                    return false;
                }
                else
                {
                    // A client that repeats "If-None-Match: *" still means that nothing must be overwritten.
                    found |= rest is ['*'] or ['*', ',' or ' ', ..];
                    rest = rest.IndexOf(',') is >= 0 and var comma ? rest[comma..] : [];
                }
            }
        }

        return found;
    }

    private static ReadOnlySpan<char> Opaque(ReadOnlySpan<char> text, bool anyVariant) =>
        anyVariant && text.IndexOf(';') is >= 0 and var end ? text[..end] : text;

    private static string Escape(string text) => text.AsSpan().ContainsAnyExcept(Plain) ? string.Concat(text.Select(Escape)) : text;

    private static string Escape(char character) =>
        Plain.Contains(character) ? character.ToString()
        : char.IsAscii(character) ? string.Create(CultureInfo.InvariantCulture, $"%{(int)character:X2}")
        : string.Create(CultureInfo.InvariantCulture, $"%u{(int)character:X4}");
}
