using Microsoft.AspNetCore.Http.Features;

namespace Tonic.Fluent.Uris;

/// <summary>
/// Decodes <c>%2F</c> exactly once. The server turns both <c>%2F</c> and <c>%252F</c> into <c>%2F</c>, so only the raw target can
/// tell them apart. Real ones are marked with a NUL, which servers refuse in a path.
/// </summary>
internal static class EncodedSlashDecoder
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

    /// <summary>The path as the server gives it, with <c>%2F</c> for each marked slash.</summary>
    public static string Unmark(string marked) => marked.Replace('\0', '%');

    /// <summary>A regex may have cut through a mark, and what is left of it is text again.</summary>
    public static string Decode(string marked) => Unmark(marked.Replace(Marked, "/", StringComparison.Ordinal));

    /// <summary>The path with <c>%25</c> for each percent sign, but for those of the slashes that were sent encoded.</summary>
    public static string EscapeOtherPercentSigns(HttpContext http, string path)
    {
        var marked = Mark(http, path);
        return Unmark(marked.Replace("%", "%25", StringComparison.Ordinal));
    }

    /// <summary>A path base, dot segments or a rewrite leave segments in the target that the path lacks. Those are skipped.</summary>
    private static string? PopSent(Stack<string> sent, string segment)
    {
        while (sent.TryPop(out var marked))
        {
            if (Unmark(marked).Equals(segment, AnyCase))
            {
                return marked;
            }
        }

        return null;
    }
}
