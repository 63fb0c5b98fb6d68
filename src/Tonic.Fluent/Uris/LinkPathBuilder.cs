using System.Text.RegularExpressions;
using static Tonic.Fluent.Uris.UriNode;
using Group = Tonic.Fluent.Uris.UriNode.Group;

namespace Tonic.Fluent.Uris;

/// <summary>Fills a URI with values.</summary>
internal sealed class LinkPathBuilder
{
    private readonly UriMatcher _uri;
    private readonly IReadOnlyDictionary<string, string> _values;
    private readonly bool _decodesSlashes;

    private LinkPathBuilder(UriMatcher uri, IReadOnlyDictionary<string, string> values, bool decodesSlashes)
    {
        _uri = uri;
        _values = values;
        _decodesSlashes = decodesSlashes;
    }

    /// <summary>The escaped path, or null unless a request for it would match and give back the same values.</summary>
    public static string? Build(HttpContext http, UriMatcher uri, IReadOnlyDictionary<string, string> values, bool decodesSlashes)
    {
        var link = new LinkPathBuilder(uri, values, decodesSlashes);
        var path = link.Fill(uri.Pattern.Nodes);
        if (path == "")
        {
            path = "/";
        }

        return path is not null && IsSafePath(path) && link.MatchesBack(http, path) ? path : null;
    }

    /// <summary>Whether there is a value for each part that needs one.</summary>
    public static bool CanFill(UriMatcher uri, IReadOnlyDictionary<string, string> values) =>
        new LinkPathBuilder(uri, values, decodesSlashes: false).Fill(uri.Pattern.Nodes) is not null;

    /// <summary>Clients take <c>//</c> for the start of a host and remove dot segments, and servers refuse a NUL.</summary>
    private static bool IsSafePath(string escaped)
    {
        var startsWithOneSlash = escaped is "/" or ['/', not '/', ..];
        var hasDotSegment = escaped.Split('/').Any(segment => segment is "." or "..");
        return startsWithOneSlash && !hasDotSegment && !escaped.Contains("%00", StringComparison.Ordinal);
    }

    private bool MatchesBack(HttpContext http, string escaped)
    {
        var marked = EncodedSlashDecoder.MarkRaw(escaped);
        try
        {
            if (!_uri.Match(http, EncodedSlashDecoder.Unmark(marked), out var found, _decodesSlashes ? marked : null))
            {
                return false;
            }

            var hasTraversal = _decodesSlashes && PathTraversalCheck.FindUnsafeValue(_uri, found) is not null;
            return !hasTraversal && _uri.Names.All(name => IsFoundAsGiven(name, found));
        }
        catch (RegexMatchTimeoutException)
        {
            return false;
        }
    }

    private bool IsFoundAsGiven(string name, RouteValueDictionary? found) =>
        !_values.TryGetValue(name, out var given) || given == (found?[name]?.ToString() ?? "");

    private string? Fill(UriNode[] nodes)
    {
        var last = Array.FindLastIndex(nodes, IsGiven);
        var parts = new string?[nodes.Length];
        for (var i = 0; i < nodes.Length; i++)
        {
            // A template that is left out would hand its place to the next one, so its default is written.
            if (i < last && nodes[i] is OptionalPart { OnlyAtEnd: true } optional)
            {
                parts[i] = Fill(optional.Body);
            }
            else
            {
                parts[i] = Fill(nodes[i]);
            }
        }

        return parts.Contains(null) ? null : string.Concat(parts);
    }

    private string? Fill(UriNode node) => node switch
    {
        Slash => "/",
        Text text => EscapeLiteral(text.Value),
        ZeroWidth or Group { IsLookaround: true } => "",
        _ when node.OwnCapture() is { } capture && ValueOf(capture) is { } value => Escape(value, UriNodeExtensions.MaxSlashes([node]) > 0),
        Placeholder placeholder => placeholder.Capture.Template?.Default?.ToString() is { } fallback ? Escape(fallback, false) : null,
        Backreference reference => ValueOf(reference.Target) is { } value ? Escape(value, keepsSlashes: true) : null,
        OptionalPart optional => IsGiven(optional) ? Fill(optional.Body) : "",
        Repeat repeat => FillRepeat(repeat),
        Group group => FillGroup(group),
        _ => null,
    };

    /// <summary>For a group that has no value of its own: the branch that uses the most values, of those that can be filled.</summary>
    private string? FillGroup(Group group)
    {
        var isOpenChoice = group.Capture is not null && group.Branches.Length > 1 && !IsGiven(group);
        if (isOpenChoice)
        {
            return null;
        }

        var fullestFirst = group.Branches.OrderByDescending(branch => branch.Count(IsGiven));
        return fullestFirst.Select(Fill).FirstOrDefault(text => text is not null);
    }

    private string? FillRepeat(Repeat repeat)
    {
        var count = IsGiven(repeat) ? 1 : repeat.Min;
        if (count == 0)
        {
            return "";
        }

        return Fill(repeat.Body) is { } once ? string.Concat(Enumerable.Repeat(once, count)) : null;
    }

    private static string EscapeLiteral(string text) =>
        Uri.EscapeDataString(text).Replace("%3A", ":").Replace("%40", "@").Replace("%24", "$").Replace("%2C", ",");

    private static string Escape(string value, bool keepsSlashes) =>
        keepsSlashes ? string.Join('/', value.Split('/').Select(Uri.EscapeDataString)) : Uri.EscapeDataString(value);

    private bool IsGiven(UriNode node) => UriNodeExtensions.Captures([node]).Any(capture => ValueOf(capture) is not null);

    private string? ValueOf(UriCapture capture) => _values.GetValueOrDefault(_uri.Names[Array.IndexOf(_uri.Pattern.Captures, capture)]);
}
