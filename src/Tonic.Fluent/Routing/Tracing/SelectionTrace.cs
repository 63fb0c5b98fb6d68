namespace Tonic.Fluent.Routing;

/// <summary>Observes the steps of one selection, and records which of them dropped each route and why the winner won.</summary>
internal sealed class SelectionTrace
{
    private readonly List<Entry> _entries = [];
    private readonly List<RouteFitScore> _acceptable = [];
    private List<PlannedRoute> _left = [];

    /// <summary>In the order of the steps. A route that is not here has text in its URI that the path lacks.</summary>
    public IReadOnlyList<Entry> Entries => _entries;

    /// <summary>After steps 1 and 2.</summary>
    public void Matched(ref SelectionContext request, CandidateRoutes candidates, SelectionPlan plan)
    {
        var matching = AllowedMethodsPlan.Find(ref request, candidates).Routes;
        _left = [.. plan.Routes];
        Route[] serving = [.. _left.Select(route => route.Route)];
        foreach (var route in candidates.Routes.Except(matching).Except(serving))
        {
            Record(route, SelectionStepKind.Uri, SelectionMessages.Uri);
        }

        foreach (var route in matching.Except(serving))
        {
            Record(route, SelectionStepKind.Method, SelectionMessages.Method(route, request.Method));
        }
    }

    /// <summary>After step 3.</summary>
    public void Asked(ref SelectionContext request)
    {
        foreach (var route in _left.ToArray())
        {
            if (request.FailedCondition(route) is { } failed)
            {
                Drop(route, SelectionStepKind.When, SelectionMessages.When(route.Route, failed));
            }
        }
    }

    /// <summary>After step 4, which has asked more conditions.</summary>
    public void KeptShape(ref SelectionContext request, PlannedRoute leader)
    {
        Asked(ref request);
        foreach (var route in _left.Except(leader.SameShape).ToArray())
        {
            Drop(route, SelectionStepKind.Shape, SelectionMessages.Shape(route.Route, leader.Route));
        }
    }

    /// <summary>After step 5.</summary>
    public void KeptContent(HttpRequest request, PlannedRoute[] routes, ReadOnlySpan<int> exactness)
    {
        for (var i = 0; i < routes.Length; i++)
        {
            if (exactness[i] == SelectionSteps.Dropped && _left.Contains(routes[i]))
            {
                Drop(routes[i], SelectionStepKind.Content, SelectionMessages.Content(routes[i].Route, request));
            }
        }
    }

    /// <summary>In step 6, for each route that has come to it.</summary>
    public void Rated(RouteFitScore fit)
    {
        if (fit.IsAcceptable)
        {
            _acceptable.Add(fit);
        }
        else
        {
            Drop(fit.Planned, SelectionStepKind.Negotiation, SelectionMessages.Negotiation(fit));
        }
    }

    public void Ranked(RouteFitScore best)
    {
        RouteFitScore? runnerUp = null;
        foreach (var loser in _acceptable.Where(fit => fit.Planned != best.Planned))
        {
            Drop(loser.Planned, SelectionStepKind.Ranking, SelectionMessages.Loser(loser, best));
            runnerUp = runnerUp is null ? loser : RouteRanking.Better(runnerUp.Value, loser);
        }

        if (best.IsAcceptable)
        {
            Record(best.Planned.Route, droppedAt: null, SelectionMessages.Winner(best, runnerUp));
        }
    }

    /// <summary>Something else than a route gets the request.</summary>
    public void DropAll(SelectionStepKind step, string reason)
    {
        foreach (var route in _left.ToArray())
        {
            Drop(route, step, reason);
        }
    }

    private void Drop(PlannedRoute route, SelectionStepKind step, string reason)
    {
        _left.Remove(route);
        Record(route.Route, step, reason);
    }

    private void Record(Route route, SelectionStepKind? droppedAt, string reason)
    {
        _entries.RemoveAll(entry => entry.Route == route);
        _entries.Add(new(route, droppedAt, reason));
    }

    /// <param name="Route">The route.</param>
    /// <param name="DroppedAt">Null for the winner.</param>
    /// <param name="Reason">A sentence.</param>
    public sealed record Entry(Route Route, SelectionStepKind? DroppedAt, string Reason);
}
