using Tonic.Fluent.Model;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent.Routing;

/// <summary>The faults that show only when routes are seen together.</summary>
internal sealed class RouteConflictChecks
{
    private readonly RouteTable _table;
    private readonly Route[] _routes;

    private RouteConflictChecks(RouteTable table)
    {
        _table = table;
        _routes = [.. table.Routes];
    }

    public List<string> Mistakes { get; } = [];

    public List<string> Warnings { get; } = [];

    public static RouteConflictChecks Run(RouteTable table)
    {
        var checks = new RouteConflictChecks(table);
        checks.CheckTies();
        checks.CheckOtherEndpoints();
        checks.CheckNames();
        return checks;
    }

    private void CheckTies()
    {
        var sameUri = _routes.Where(route => route.Conditions.Length == 0).GroupBy(route => (route.Method, route.Shape));
        var sharingUri = sameUri.Where(alike => alike.Count() > 1).SelectMany(alike => alike);
        foreach (var tied in sharingUri.GroupBy(RouteRanking.TieKeyOf))
        {
            foreach (var (index, route) in tied.Index())
            {
                if (tied.Take(index).FirstOrDefault(earlier => !CanTellApart(earlier, route)) is { } winner)
                {
                    Report(route, winner, $"it can never be chosen, because {winner} has the same method, shape, priority and lists. "
                        + "Remove one, or tell them apart with Accepts, Provides, Lang, When or Priority.");
                }
            }
        }
    }

    private void CheckOtherEndpoints()
    {
        var clashes =
            from other in _table.Others
            from method in other.Methods
            join route in _routes on (method.ToUpperInvariant(), other.Uri.Pattern.Shape) equals (route.Method, route.Shape)
            where !CanTellApart(route, other)
            select (route, other);
        foreach (var (route, other) in clashes)
        {
            Report(route, other, $"the endpoint \"{other}\" has the same method and shape. "
                + "Remove one, or map both with Tonic and tell them apart with a condition.");
        }
    }

    private void CheckNames()
    {
        var named = _routes.Concat<MatchableEndpoint>(_table.Others).Where(endpoint => endpoint.Name is not null);
        foreach (var alike in named.GroupBy(endpoint => endpoint.Name).Where(alike => alike.First() is Route))
        {
            foreach (var other in alike.Skip(1))
            {
                Mistakes.Add($"{alike.First()}: {other} is also named \"{alike.Key}\". Give each its own name.");
            }
        }
    }

    private bool CanTellApart(MatchableEndpoint first, MatchableEndpoint second) =>
        _table.Policies.CanTellApart(first.Endpoint, second.Endpoint);

    /// <summary>Two URIs that release 1.0 read as different ones must not stop an app now that they are read alike.</summary>
    private void Report(Route route, MatchableEndpoint other, string fault)
    {
        var otherUri = (other as Route)?.Written ?? other.Endpoint.RoutePattern.RawText ?? "";
        var isReadAnew = UriPatternParser.HasNewerNotation(route.Written) || UriPatternParser.HasNewerNotation(otherUri);
        var faults = isReadAnew && route.Written != otherUri ? Warnings : Mistakes;
        faults.Add($"{route}: {fault}");
    }
}
