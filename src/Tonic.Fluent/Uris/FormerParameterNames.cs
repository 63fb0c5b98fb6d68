namespace Tonic.Fluent.Uris;

/// <summary>
/// Release 1.0 read <c>{+path}</c> and <c>{.ext}</c> as placeholders named <c>+path</c> and <c>.ext</c>, the second with its dot in the
/// value. Start-up cannot see which name an app's code asks for, so both work in <c>Param</c> and <c>Link</c>.
/// </summary>
internal static class FormerParameterNames
{
    /// <summary>The value that a request's URI gave this name in release 1.0; null if none.</summary>
    public static string? Find(string name, RouteValueDictionary values, UriMatcher uri)
    {
        foreach (var capture in uri.CapturesWithFormerName)
        {
            if (string.Equals(capture.FormerName, name, StringComparison.OrdinalIgnoreCase) && values[capture.Name!] is string value)
            {
                return IncludedDot(capture) ? $".{value}" : value;
            }
        }

        return null;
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

    private static bool IncludedDot(UriCapture capture) => capture.FormerName is ['.', ..];
}
