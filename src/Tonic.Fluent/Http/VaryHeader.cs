namespace Tonic.Fluent.Http;

/// <summary>Adds names to <c>Vary</c>, each once.</summary>
internal static class VaryHeader
{
    public static void Add(HttpResponse response, string? names)
    {
        if (names is not null && response.Headers is var headers && (string?)headers.Vary is var present && present != names
            && !response.HasStarted)
        {
            headers.Vary = present is null ? names : Merge(present, names);
        }
    }

    /// <summary>Null if there are none.</summary>
    public static string? Join(IEnumerable<string?> lists)
    {
        var names = lists.SelectMany(Names);
        return string.Join(", ", names.Distinct(StringComparer.OrdinalIgnoreCase)) is { Length: > 0 } joined ? joined : null;
    }

    public static string[] Names(string? list) =>
        list?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];

    private static string? Merge(string present, string names) => Join([present, names]);
}
