using System.Text.RegularExpressions;
using static Tonic.Fluent.Uris.UriNode;
using Group = Tonic.Fluent.Uris.UriNode.Group;

namespace Tonic.Fluent.Uris;

/// <summary>Fills a URI with values.</summary>
internal sealed class UriLink
{
    private readonly UriMatcher _uri;
    private readonly IReadOnlyDictionary<string, string> _values;
    private readonly bool _decodesSlashes;

    private UriLink(UriMatcher uri, IReadOnlyDictionary<string, string> values, bool decodesSlashes)
    {
        _uri = uri;
        _values = values;
        _decodesSlashes = decodesSlashes;
    }

    /// <summary>The escaped path, or null unless a request for it would match and give back the same values.</summary>
    public static string? Build(HttpContext http, UriMatcher uri, IReadOnlyDictionary<string, string> values, bool decodesSlashes)
    {
        var link = new UriLink(uri, values, decodesSlashes);
        var path = link.Fill(uri.Pattern.Nodes);
        path = path?.Length == 0 ? "/" : path;
        return path is not null && link.MatchesBack(http, path) ? path : null;
    }

    /// <summary>Whether there is a value for each part that needs one.</summary>
    public static bool CanFill(UriMatcher uri, IReadOnlyDictionary<string, string> values) =>
        new UriLink(uri, values, decodesSlashes: false).Fill(uri.Pattern.Nodes) is not null;

    private bool MatchesBack(HttpContext http, string escaped)
    {
        // Clients take "//" for the start of a host and remove dot segments, and servers refuse a NUL.
        if (escaped is not ("/" or ['/', not '/', ..]) || escaped.Split('/').Any(segment => segment is "." or "..")
            || escaped.Contains("%00", StringComparison.Ordinal))
        {
            return false;
        }

        var marked = EncodedSlashes.MarkRaw(escaped);
        try
        {
            return _uri.Match(http, marked.Replace('\0', '%'), out var found, _decodesSlashes ? marked : null)
                && !(_decodesSlashes && EncodedSlashes.UnsafeIn(_uri, found) is not null)
                && _uri.Names.All(name => !_values.TryGetValue(name, out var given) || given == (found?[name]?.ToString() ?? ""));
        }
        catch (RegexMatchTimeoutException)
        {
            return false;
        }
    }

    private string? Fill(UriNode[] nodes)
    {
        var last = Array.FindLastIndex(nodes, IsGiven);

        // A template that is left out would hand its place to the next one, so its default is written.
        var parts = nodes.Select((node, i) =>
            node is Option { OnlyAtEnd: true } option && i < last ? Fill(option.Body) : Fill(node)).ToArray();
        return parts.Contains(null) ? null : string.Concat(parts);
    }

    private string? Fill(UriNode node) => node switch
    {
        Slash => "/",
        Text text => Uri.EscapeDataString(text.Value).Replace("%3A", ":").Replace("%40", "@").Replace("%24", "$").Replace("%2C", ","),
        Anchor or Group { IsLookaround: true } => "",
        _ when node.OwnCapture() is { } capture && ValueOf(capture) is { } value => Escape(value, UriFacts.MaxSlashes([node]) > 0),
        Placeholder placeholder => placeholder.Capture.Template?.Default?.ToString() is { } fallback ? Escape(fallback, false) : null,
        Backreference reference => ValueOf(reference.Target) is { } value ? Escape(value, spans: true) : null,
        Option option => IsGiven(option) ? Fill(option.Body) : "",
        Repeat repeat => FillRepeat(repeat),
        Group group when group.Capture is null || group.Branches.Length == 1 || IsGiven(group) =>
            group.Branches.OrderByDescending(branch => branch.Count(IsGiven)).Select(Fill).FirstOrDefault(text => text is not null),
        _ => null,
    };

    private string? FillRepeat(Repeat repeat)
    {
        var count = IsGiven(repeat) ? 1 : repeat.Min;
        if (count == 0)
        {
            return "";
        }

        return Fill(repeat.Body) is { } once ? string.Concat(Enumerable.Repeat(once, count)) : null;
    }

    private static string Escape(string value, bool spans) =>
        spans ? string.Join('/', value.Split('/').Select(Uri.EscapeDataString)) : Uri.EscapeDataString(value);

    private bool IsGiven(UriNode node) => UriFacts.Captures([node]).Any(capture => ValueOf(capture) is not null);

    private string? ValueOf(Capture capture) => _values.GetValueOrDefault(_uri.Names[Array.IndexOf(_uri.Pattern.Captures, capture)]);
}
