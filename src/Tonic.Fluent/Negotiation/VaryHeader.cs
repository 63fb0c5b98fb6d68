namespace Tonic.Fluent.Negotiation;

/// <summary>Adds names to <c>Vary</c>, each once.</summary>
internal static class VaryHeader
{
    public static void Add(HttpResponse response, string? names)
    {
        if (names is null)
        {
            return;
        }

        var headers = response.Headers;
        var present = headers.Vary;
        if (!(present.Count == 1 && present[0] == names) && !response.HasStarted)
        {
            headers.Vary = present.Count == 0 ? names : Join([.. present, names]);
        }
    }

    /// <summary>Null if there are none.</summary>
    public static string? Join(IEnumerable<string?> lists)
    {
        var names = lists.SelectMany(list =>
            list?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? []);
        return string.Join(", ", names.Distinct(StringComparer.OrdinalIgnoreCase)) is { Length: > 0 } joined ? joined : null;
    }
}
