using static Tonic.Fluent.Uris.UriNode;

namespace Tonic.Fluent.Uris;

/// <summary>
/// A URI of nothing but text segments and bare placeholders. Its route pattern says all there is to say, so a path that has come
/// through that pattern needs no second look, and its values only have to be cut out.
/// </summary>
internal sealed class SimpleUriMatcher
{
    private readonly string[] _names;

    /// <summary>The text of each segment; null for a placeholder.</summary>
    private readonly string?[] _segments;

    private SimpleUriMatcher(string[] names, string?[] segments)
    {
        _names = names;
        _segments = segments;
    }

    /// <summary>Null if the URI is not simple.</summary>
    public static SimpleUriMatcher? Of(UriMatcher uri)
    {
        var head = uri.Pattern.Head;
        var isSimple = uri.Pattern.Tail.Length == 0
            && head.All(segment => segment is [Text] or [Placeholder { Capture.Policies.Count: 0 }]);
        return isSimple ? new(uri.Names, Array.ConvertAll(head, UriPattern.LiteralOf)) : null;
    }

    public bool Matches(ReadOnlySpan<char> path)
    {
        path = path[..UriMatcher.TrimmedLength(path)];
        var end = 0;
        foreach (var text in _segments)
        {
            var start = end + 1;
            end = UriMatcher.EndOfSegment(path, start);
            if (end == start || (text is not null && !SegmentMatcher.IsText(path[start..end], text)))
            {
                return false;
            }
        }

        return end == path.Length;
    }

    /// <summary>Null if the URI has no placeholders.</summary>
    public RouteValueDictionary? ValuesIn(ReadOnlySpan<char> matchingPath)
    {
        if (_names.Length == 0)
        {
            return null;
        }

        var values = new KeyValuePair<string, object?>[_names.Length];
        var count = 0;
        var end = 0;
        foreach (var text in _segments)
        {
            var start = end + 1;
            end = text is null ? UriMatcher.EndOfSegment(matchingPath, start) : start + text.Length;
            if (text is null)
            {
                values[count] = new(_names[count], matchingPath[start..end].ToString());
                count++;
            }
        }

        return RouteValueDictionary.FromArray(values);
    }
}
