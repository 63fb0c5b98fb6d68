using Tonic.Fluent.Model;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent.Routing;

/// <summary>The least work that holds a path against one URI and takes its values. Routes that are written alike share one.</summary>
internal sealed class PlannedUriMatcher
{
    private readonly UriMatcher _uri;
    private readonly SimpleUriMatcher? _simple;
    private readonly int _suffixLength;

    public PlannedUriMatcher(MatchableEndpoint endpoint, PlanningContext context)
    {
        _uri = endpoint.Uri;
        _suffixLength = context.Suffix?.Length ?? 0;
        DecodesSlashes = endpoint is Route { DecodesSlashes: true };
        _simple = DecodesSlashes ? null : SimpleUriMatcher.Of(_uri);
        IsSure = _simple is not null && context.IsMatcherNode && !endpoint.IsReachedCoarsely;
    }

    /// <summary>Whether every path that comes here has matched already.</summary>
    public bool IsSure { get; }

    public bool DecodesSlashes { get; }

    /// <summary>The same for routes that take the same values from the same paths.</summary>
    public static string KeyOf(Route route) =>
        $"{route.Written}\n{route.Shape}\n{string.Join('/', route.Uri.Names)}\n{route.DecodesSlashes}";

    /// <param name="http">For the constraints.</param>
    /// <param name="path">The whole path, with its suffix.</param>
    /// <param name="values">The values, if it took them to decide.</param>
    public bool Matches(HttpContext http, string path, out RouteValueDictionary? values)
    {
        values = null;
        if (_simple is not null)
        {
            return IsSure || _simple.Matches(path.AsSpan(0, LengthIn(path)));
        }

        var marked = DecodesSlashes ? EncodedSlashDecoder.Mark(http, path) : null;
        return _uri.Match(http, path, LengthIn(path), out values, marked);
    }

    /// <summary>Null if the URI has no values.</summary>
    public RouteValueDictionary? ValuesIn(HttpContext http, string matchingPath)
    {
        if (_simple is not null)
        {
            return _simple.ValuesIn(matchingPath.AsSpan(0, LengthIn(matchingPath)));
        }

        return _uri.Names.Length > 0 && Matches(http, matchingPath, out var values) ? values : null;
    }

    private int LengthIn(string path) => _suffixLength == 0 ? path.Length : UriMatcher.TrimmedLength(path) - _suffixLength;
}
