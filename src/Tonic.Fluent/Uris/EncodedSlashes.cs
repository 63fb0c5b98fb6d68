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
            // A path base, dot segments or a rewrite leave segments in the target that the path lacks.
            if (segments[i].Contains(Encoded, AnyCase))
            {
                string? marked;
                while (sent.TryPop(out marked) && !marked.Replace('\0', '%').Equals(segments[i], AnyCase))
                {
                }

                segments[i] = marked ?? segments[i].Replace(Encoded, Marked, AnyCase);
            }
        }

        return string.Join('/', segments);
    }

    /// <summary>Unescapes a path, or a part of one, as a server does, and marks each encoded slash.</summary>
    public static string MarkRaw(string escaped) =>
        string.Join(Marked, escaped.Replace("%2f", Encoded).Split(Encoded).Select(Uri.UnescapeDataString));

    /// <summary>A regex may have cut through a mark, and what is left of it is text again.</summary>
    public static string Decode(string marked) => marked.Replace(Marked, "/", StringComparison.Ordinal).Replace('\0', '%');

    /// <summary>The name of a decoded value that could leave its folder, wherever its slashes came from.</summary>
    public static string? UnsafeIn(RouteValueDictionary? values) =>
        values?.FirstOrDefault(pair => pair.Value is string value && (value.StartsWith('/') || value.Split('/', '\\').Contains(".."))).Key;
}
