using Tonic.Fluent.Http;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent.Model;

/// <summary>The path and query of the current request, with some values of the query changed.</summary>
internal static class SelfLinkBuilder
{
    public static string Build(HttpContext http, RouteValueDictionary changes)
    {
        var queryString = http.Request.QueryString;
        var sent = queryString.HasValue ? queryString.Value[1..] : "";
        var kept = sent.Split('&', StringSplitOptions.RemoveEmptyEntries).Where(pair => !IsChanged(pair, changes)).Select(Escape);
        var added = LinkValueFormatter.Query(changes).TrimStart('?');
        var query = string.Join('&', added.Length == 0 ? kept : kept.Append(added));
        return query.Length == 0 ? PathOf(http) : $"{PathOf(http)}?{query}";
    }

    private static string PathOf(HttpContext http)
    {
        var own = new PathString(EncodedSlashDecoder.EscapeOtherPercentSigns(http, http.Request.Path.Value ?? ""));
        var path = http.Request.PathBase.ToUriComponent() + own.ToUriComponent();

        // A browser would take what follows two slashes for a host.
        if (path.StartsWith("//", StringComparison.Ordinal))
        {
            return $"/.{path}";
        }

        return path.Length == 0 ? "/" : path;
    }

    private static bool IsChanged(string pair, RouteValueDictionary changes)
    {
        var name = Uri.UnescapeDataString(pair.Split('=', 2)[0].Replace('+', ' '));
        return changes.ContainsKey(name) || changes.ContainsKey(ListNameOf(name));
    }

    /// <summary>Binding takes <c>ids[]</c> and <c>ids[0]</c> for items of <c>ids</c>. Any other name stands for itself.</summary>
    private static string ListNameOf(string name)
    {
        var bracket = name.LastIndexOf('[');
        var isItem = bracket >= 0 && name.EndsWith(']') && name[(bracket + 1)..^1].All(char.IsAsciiDigit);
        return isItem ? name[..bracket] : name;
    }

    private static string Escape(string pair) => HeaderValueEncoder.Uri(pair).Replace("#", "%23", StringComparison.Ordinal);
}
