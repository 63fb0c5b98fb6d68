namespace Benchmarks.Apps;

internal enum SortOrder
{
    Oldest,
    Newest,
}

internal sealed record Search(string Name, int Page, SortOrder Order);

/// <summary>It repeats the search, so that an answer shows what was bound.</summary>
internal sealed record SearchResult(string Name, int Page, SortOrder Order, int Total);
