using static Tonic.Fluent.Uris.UriNode;

namespace Tonic.Fluent.Uris;

/// <summary>
/// A URI of nothing but text segments and bare placeholders. Its route pattern says all there is to say, so a path that has come
/// through that pattern needs no second look, and its values only have to be cut out.
/// </summary>
internal sealed class PlainUri
{
    private readonly string[] _names;

    /// <summary>For each value, the length of the text between it and the one before.</summary>
    private readonly int[] _gaps;

    private PlainUri(string[] names, int[] gaps) => (_names, _gaps) = (names, gaps);

    /// <summary>Null if the URI is not plain.</summary>
    public static PlainUri? Of(UriMatcher uri)
    {
        List<int> gaps = [0];
        foreach (var segment in uri.Pattern.Head)
        {
            gaps[^1] += 1 + (UriPattern.LiteralOf(segment)?.Length ?? 0);
            gaps.AddRange(segment is [Placeholder] ? [0] : []);
        }

        var isPlain = uri.Pattern.Tail.Length == 0
            && uri.Pattern.Head.All(segment => segment is [Text] or [Placeholder { Capture.Policies.Count: 0 }]);
        return isPlain ? new(uri.Names, [.. gaps[..^1]]) : null;
    }

    /// <summary>Null if the URI has no placeholders.</summary>
    public RouteValueDictionary? ValuesIn(string matchingPath)
    {
        if (_gaps.Length == 0)
        {
            return null;
        }

        var values = new KeyValuePair<string, object?>[_gaps.Length];
        for (int i = 0, end = 0; i < values.Length; i++)
        {
            var start = end += _gaps[i];
            while (end < matchingPath.Length && matchingPath[end] != '/')
            {
                end++;
            }

            values[i] = new(_names[i], matchingPath[start..end]);
        }

        return RouteValueDictionary.FromArray(values);
    }
}
