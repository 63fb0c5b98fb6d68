namespace Tonic.Fluent.Uris;

/// <summary>Guards the routes that decode <c>%2F</c> against values which, used as a file's path, could leave their folder.</summary>
internal static class PathTraversalCheck
{
    /// <summary>
    /// The name of the first such value, wherever its slashes came from; null if there is none. A slash that the URI itself puts at the
    /// start of a group, as in <c>(/log)?</c>, does not count.
    /// </summary>
    public static string? FindUnsafeValue(UriMatcher uri, RouteValueDictionary? values)
    {
        for (var i = 0; i < uri.Names.Length; i++)
        {
            if (values?[uri.Names[i]] is not string value)
            {
                continue;
            }

            if (value.StartsWith('/') && uri.Pattern.HasOwnLeadingSlash(i))
            {
                value = value[1..];
            }

            if (value.StartsWith('/') || value.Split('/', '\\').Contains(".."))
            {
                return uri.Names[i];
            }
        }

        return null;
    }
}
