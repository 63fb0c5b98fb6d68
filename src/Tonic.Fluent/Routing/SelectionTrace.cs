namespace Tonic.Fluent.Routing;

/// <summary>Records which step dropped each route, and why the winner won.</summary>
internal sealed class SelectionTrace
{
    private readonly List<Entry> _entries = [];
    private List<Contender> _left = [];

    /// <summary>In the order of the steps. A route that is not here has text in its URI that the path lacks.</summary>
    public IReadOnlyList<Entry> Entries => _entries;

    public void Start(IEnumerable<Route> tried, List<Contender> matching)
    {
        _left = matching;
        _entries.AddRange(tried.Except(matching.Select(match => match.Route)).Select(route => new Entry(route, Step.Uri, Reasons.Uri)));
    }

    /// <summary>Drops every route that is left but for these.</summary>
    public void Keep(List<Contender> kept, Step step, Func<Contender, string> reason)
    {
        foreach (var dropped in _left.Where(match => !kept.Exists(other => other.Route == match.Route)))
        {
            _entries.RemoveAll(entry => entry.Route == dropped.Route);
            _entries.Add(new(dropped.Route, step, reason(dropped)));
        }

        _left = kept;
    }

    public void Win(Route route, string reason)
    {
        _entries.RemoveAll(entry => entry.Route == route);
        _entries.Add(new(route, DroppedAt: null, reason));
    }

    /// <param name="Route">The route.</param>
    /// <param name="DroppedAt">Null for the winner.</param>
    /// <param name="Reason">A sentence.</param>
    public sealed record Entry(Route Route, Step? DroppedAt, string Reason);
}
