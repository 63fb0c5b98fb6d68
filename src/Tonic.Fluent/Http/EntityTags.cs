using System.Buffers;
using System.Globalization;
using Microsoft.Extensions.Primitives;

namespace Tonic.Fluent.Http;

/// <summary>Writes <c>"version"</c> and <c>"version;variant"</c>, and finds them in <c>If-Match</c> and <c>If-None-Match</c>.</summary>
internal static class EntityTags
{
    private const string WeakPrefix = "W/";
    private const string Blanks = " \t";
    private const string Separators = " \t,";

    // RFC 9110's etagc, without what separates a tag's parts, starts an escape or confuses other parsers.
    private static readonly SearchValues<char> Plain =
        SearchValues.Create([.. Enumerable.Range('!', '~' - '!' + 1).Select(code => (char)code).Except("\"%,;\\")]);

    /// <summary>The tag of the answer to this request. For a QUERY, the content is a part of the variant.</summary>
    public static string Format(HttpRequest request, string version, string? variant)
    {
        if (HttpMethods.IsQuery(request.Method) && QueryContentDigest.In(request) is { } content)
        {
            return Format(version, variant is null ? content.Hash : $"{variant}:{content.Hash}");
        }

        return Format(version, variant);
    }

    public static string Format(string version, string? variant) =>
        variant is null ? $"\"{Escape(version)}\"" : $"\"{Escape(version)};{Escape(variant)}\"";

    public static bool IsAny(StringValues header) => header.Count == 1 && header[0].AsSpan().Trim() is "*";

    public static bool HasWeakTag(StringValues header) =>
        header.SelectMany(line => line?.Split(',', StringSplitOptions.TrimEntries) ?? [])
            .Any(tag => tag.StartsWith(WeakPrefix, StringComparison.Ordinal));

    /// <summary>
    /// Whether a header is a list of tags that holds this one. A malformed list holds none when the comparison is strong.
    /// </summary>
    /// <param name="header">The request's header.</param>
    /// <param name="tag">As it is sent. A handler's own may be weak, or not a tag at all.</param>
    /// <param name="strong">Whether <c>W/</c> tags are passed over.</param>
    /// <param name="anyVariant">Whether the version alone is compared.</param>
    public static bool Contains(StringValues header, string tag, bool strong, bool anyVariant)
    {
        var own = tag.AsSpan();
        if (!strong && own.StartsWith(WeakPrefix))
        {
            own = own[WeakPrefix.Length..];
        }

        if (own is not ['"', .. var inside, '"'])
        {
            return false;
        }

        var wanted = Compared(inside, anyVariant);
        var found = false;
        foreach (var line in header)
        {
            for (var rest = line.AsSpan().TrimStart(Separators); !rest.IsEmpty; rest = rest.TrimStart(Separators))
            {
                if (TryTakeTag(ref rest, out var listed, out var isWeak))
                {
                    found |= !(isWeak && strong) && Compared(listed, anyVariant).SequenceEqual(wanted);
                }
                else if (strong)
                {
                    return false;
                }
                else
                {
                    // A client that repeats "If-None-Match: *" still means that nothing must be overwritten.
                    found |= rest is ['*'] or ['*', ',' or ' ', ..];
                    var comma = rest.IndexOf(',');
                    rest = comma < 0 ? [] : rest[comma..];
                }
            }
        }

        return found;
    }

    /// <summary>False if the next entry of a list is malformed.</summary>
    private static bool TryTakeTag(scoped ref ReadOnlySpan<char> rest, out ReadOnlySpan<char> inside, out bool isWeak)
    {
        isWeak = rest.StartsWith(WeakPrefix);
        rest = isWeak ? rest[WeakPrefix.Length..] : rest;
        inside = default;

        var length = rest.StartsWith('"') ? rest[1..].IndexOf('"') : -1;
        if (length < 0)
        {
            return false;
        }

        var afterTag = rest[(length + 2)..];
        var endsEntry = afterTag.TrimStart(Blanks) is [] or [',', ..];
        if (!endsEntry)
        {
            return false;
        }

        inside = rest.Slice(1, length);
        rest = afterTag;
        return true;
    }

    private static ReadOnlySpan<char> Compared(ReadOnlySpan<char> inside, bool anyVariant)
    {
        var endOfVersion = anyVariant ? inside.IndexOf(';') : -1;
        return endOfVersion < 0 ? inside : inside[..endOfVersion];
    }

    private static string Escape(string text) => text.AsSpan().ContainsAnyExcept(Plain) ? string.Concat(text.Select(Escape)) : text;

    private static string Escape(char character)
    {
        if (Plain.Contains(character))
        {
            return character.ToString();
        }

        return char.IsAscii(character)
            ? string.Create(CultureInfo.InvariantCulture, $"%{(int)character:X2}")
            : string.Create(CultureInfo.InvariantCulture, $"%u{(int)character:X4}");
    }
}
