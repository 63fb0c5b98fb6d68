using Microsoft.AspNetCore.Http.Features;

namespace Tonic.Fluent.Uris;

/// <summary>
/// Decodes <c>%2F</c> exactly once. The server turns both <c>%2F</c> and <c>%252F</c> into <c>%2F</c>, so only the raw target can
/// tell them apart. Real ones are marked with a NUL, which servers refuse in a path.
/// </summary>
internal static class EncodedSlashes
{
    private const string Encoded = "%2F";
    private const string Marked = "\02F";
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    /// <summary>The path, with the same length, in which each encoded slash is marked.</summary>
    public static string Mark(HttpContext http, string path)
    {
        if (!path.Contains(Encoded, AnyCase))
        {
            return path;
        }

        var target = http.Features.Get<IHttpRequestFeature>()?.RawTarget ?? "";
        var sent = new Stack<string>(target.Split('?')[0].Split('/').Select(MarkRaw));
        var segments = path.Split('/');
        for (var i = segments.Length - 1; i >= 0; i--)
        {
            if (segments[i].Contains(Encoded, AnyCase))
            {
                segments[i] = PopSent(sent, segments[i]) ?? segments[i].Replace(Encoded, Marked, AnyCase);
            }
        }

        return string.Join('/', segments);
    }

    /// <summary>Unescapes a path, or a part of one, as a server does, and marks each encoded slash.</summary>
    public static string MarkRaw(string escaped) =>
        string.Join(Marked, escaped.Replace("%2f", Encoded).Split(Encoded).Select(Uri.UnescapeDataString));

    /// <summary>A regex may have cut through a mark, and what is left of it is text again.</summary>
    public static string Decode(string marked) => marked.Replace(Marked, "/", StringComparison.Ordinal).Replace('\0', '%');

    /// <summary>
    /// The name of a decoded value that could leave its folder, wherever its slashes came from. A slash that the URI itself puts at the
    /// start of a group, as in <c>(/log)?</c>, does not count.
    /// </summary>
    public static string? UnsafeIn(UriMatcher uri, RouteValueDictionary? values)
    {
        for (var i = 0; i < uri.Names.Length; i++)
        {
            if (values?[uri.Names[i]] is not string value)
            {
                continue;
            }

            if (value.StartsWith('/') && uri.Pattern.HasOwnLeadingSlash(i))
            {
                value = value[1..];
            }

            if (value.StartsWith('/') || value.Split('/', '\\').Contains(".."))
            {
                return uri.Names[i];
            }
        }

        return null;
    }

    /// <summary>A path base, dot segments or a rewrite leave segments in the target that the path lacks. Those are skipped.</summary>
    private static string? PopSent(Stack<string> sent, string segment)
    {
        while (sent.TryPop(out var marked))
        {
            if (marked.Replace('\0', '%').Equals(segment, AnyCase))
            {
                return marked;
            }
        }

        return null;
    }
}
