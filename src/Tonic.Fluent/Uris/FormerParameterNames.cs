namespace Tonic.Fluent.Uris;

/// <summary>
/// Release 1.0 read <c>{+path}</c> and <c>{.ext}</c> as placeholders named <c>+path</c> and <c>.ext</c>, the second with its dot in the
/// value. Start-up cannot see which name an app's code asks for, so both work.
/// </summary>
internal static class FormerParameterNames
{
    /// <summary>Repeats a request's values under their former names.</summary>
    /// <param name="values">What the URI has taken from the path.</param>
    /// <param name="renamed">The URI's captures that have a former name.</param>
    public static void AddTo(RouteValueDictionary values, UriParameter[] renamed)
    {
        foreach (var capture in renamed)
        {
            if (values[capture.Name!] is string value)
            {
                values.TryAdd(capture.FormerName!, IncludedDot(capture) ? $".{value}" : value);
            }
        }
    }

    /// <summary>A link's values, under the names that these URIs have now. A value under such a name beats one under the former.</summary>
    public static RouteValueDictionary ToCurrentNames(RouteValueDictionary values, IEnumerable<UriMatcher> uris)
    {
        var result = values;
        foreach (var capture in uris.SelectMany(uri => uri.CapturesWithFormerName))
        {
            var formerName = capture.FormerName!;
            var isStillAName = uris.Any(uri => uri.Names.Contains(formerName, StringComparer.OrdinalIgnoreCase));
            if (isStillAName || !result.TryGetValue(formerName, out var value))
            {
                continue;
            }

            result = new(result);
            result.Remove(formerName);
            result.TryAdd(capture.Name!, IncludedDot(capture) && value is string text && text.StartsWith('.') ? text[1..] : value);
        }

        return result;
    }

    private static bool IncludedDot(UriParameter capture) => capture.FormerName is ['.', ..];
}
