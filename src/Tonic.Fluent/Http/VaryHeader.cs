namespace Tonic.Fluent.Http;

/// <summary>Adds names to <c>Vary</c>, each once.</summary>
internal static class VaryHeader
{
    public static void Add(HttpResponse response, string? names)
    {
        if (names is null)
        {
            return;
        }

        // The server checks every value that is set, so one that is there already is left alone.
        var headers = response.Headers;
        var present = headers.Vary;
        var isThere = present.Count == 1 && present[0] == names;
        if (!isThere && !response.HasStarted)
        {
            headers.Vary = present.Count == 0 ? names : Merge(present, names);
        }
    }

    /// <summary>Like <see cref="Join"/>, but free where there is nothing to join.</summary>
    public static string? Merge(string? present, string? names)
    {
        if (present is null)
        {
            return names;
        }

        return names is null || names == present ? present : Join([present, names]);
    }

    /// <summary>Null if there are none.</summary>
    public static string? Join(IEnumerable<string?> lists)
    {
        var joined = string.Join(", ", lists.SelectMany(Names).Distinct(StringComparer.OrdinalIgnoreCase));
        return joined.Length > 0 ? joined : null;
    }

    public static string[] Names(string? list) =>
        list?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];
}
