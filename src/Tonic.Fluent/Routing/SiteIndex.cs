using Tonic.Fluent.Model;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent.Routing;

/// <summary>A tree of the text in URIs, which narrows any number of them down to the few that a path may match.</summary>
internal sealed class SiteIndex
{
    private readonly Dictionary<string, SiteIndex> _literals = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, SiteIndex> _prefixes = new(StringComparer.OrdinalIgnoreCase);
    private readonly int[] _prefixLengths;

    /// <summary>The URIs that end here.</summary>
    private readonly Site _ending;

    /// <summary>The URIs that may take anything from here on.</summary>
    private readonly Site _open;

    public SiteIndex(IEnumerable<Destination> destinations)
        : this([.. destinations], depth: 0)
    {
    }

    private SiteIndex(Destination[] destinations, int depth)
    {
        var steps = destinations.ToLookup(destination =>
            StepOf(destination.Uri.Pattern, depth) is var (text, isLiteral) ? (text.ToUpperInvariant(), isLiteral) : default);
        foreach (var step in steps.Where(step => step.Key.Item1 is not null))
        {
            (step.Key.isLiteral ? _literals : _prefixes)[step.Key.Item1] = new([.. step], depth + 1);
        }

        _prefixLengths = [.. _prefixes.Keys.Select(prefix => prefix.Length).Distinct().Order()];
        _ending = SiteOf(steps[default].Where(destination => destination.Uri.Pattern.Tail.Length == 0));
        _open = SiteOf(steps[default].Where(destination => destination.Uri.Pattern.Tail.Length > 0));
    }

    public Site Find(string path) => Walk(path.AsSpan(0, UriMatcher.EndOf(path)));

    private static Site SiteOf(IEnumerable<Destination> destinations) => destinations.Any() ? new(destinations) : Site.Empty;

    private static (string Text, bool IsLiteral)? StepOf(UriPattern uri, int depth) =>
        depth < uri.Head.Length ? (UriPattern.PrefixOf(uri.Head[depth]), UriPattern.LiteralOf(uri.Head[depth]) is not null)
        : depth == uri.Head.Length && uri.TailPrefix.Length > 0 ? (uri.TailPrefix, false)
        : null;

    private Site Walk(ReadOnlySpan<char> path)
    {
        if (path.IsEmpty)
        {
            return _open.Union(_ending);
        }

        var segment = path[1..].IndexOf('/') is >= 0 and var slash ? path.Slice(1, slash) : path[1..];
        var rest = path[(segment.Length + 1)..];
        var found = _literals.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(segment, out var next)
            ? _open.Union(next.Walk(rest))
            : _open;
        foreach (var length in _prefixLengths)
        {
            if (length <= segment.Length && _prefixes.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(segment[..length], out next))
            {
                found = found.Union(next.Walk(rest));
            }
        }

        return found;
    }
}
