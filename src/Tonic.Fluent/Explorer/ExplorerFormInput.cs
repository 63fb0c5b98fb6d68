namespace Tonic.Fluent.Explorer;

/// <summary>What was typed into the explorer's form.</summary>
/// <param name="Method">In upper case.</param>
/// <param name="Target">A path with its query, or a whole URL; null if nothing is asked.</param>
/// <param name="Headers">One on each line.</param>
internal sealed record ExplorerFormInput(string Method, string? Target, string Headers)
{
    public static ExplorerFormInput From(IQueryCollection query)
    {
        var method = query["method"].LastOrDefault()?.Trim();
        return new(
            string.IsNullOrEmpty(method) ? HttpMethods.Get : method.ToUpperInvariant(),
            query["path"].LastOrDefault()?.Trim(),
            string.Join('\n', query["headers"].AsEnumerable()));
    }
}
