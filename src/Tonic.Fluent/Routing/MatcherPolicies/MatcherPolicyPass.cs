using Microsoft.AspNetCore.Routing.Matching;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Routing;

/// <summary>What the other policies make of a request's candidates for one method.</summary>
internal sealed class MatcherPolicyPass(RouteTable table, MatcherPolicyCandidates candidates)
{
    /// <summary>The candidates that they leave.</summary>
    public HashSet<MatchableEndpoint> Remaining { get; } = [];

    /// <summary>The candidates that were still valid when a selector set an endpoint.</summary>
    public HashSet<MatchableEndpoint> Overruled { get; } = [];

    /// <summary>For each route that they leave with another endpoint or other values.</summary>
    public Dictionary<Route, CandidateReplacement> Replacements { get; } = [];

    /// <summary>Set if they have ended the match themselves.</summary>
    public RoutingResult? Decided { get; private set; }

    public async ValueTask RunAsync(HttpContext http, NodeBuilderPolicyTree root, string method)
    {
        if (root.Follow(http, method) is not { } node)
        {
            Decide(endpoint: null, values: null);
            return;
        }

        var set = SetOf(node.Endpoints);
        foreach (var selector in node.Selectors)
        {
            if (await ApplyAsync(selector, http, set) is { } chosen)
            {
                TakeChosen(chosen, node.Endpoints);
                return;
            }
        }

        TakeValid(set, node.Endpoints, root);
    }

    /// <summary>The endpoint that the selector has set, if any. The request keeps the one it had.</summary>
    private static async ValueTask<RoutingResult?> ApplyAsync(IEndpointSelectorPolicy selector, HttpContext http, CandidateSet set)
    {
        var endpoint = http.GetEndpoint();
        var values = http.Request.RouteValues;
        http.SetEndpoint(null);
        try
        {
            await selector.ApplyAsync(http, set);
            return http.GetEndpoint() is { } chosen ? new(new SelectionOutcome.DecidedByPolicy(chosen), http.Request.RouteValues) : null;
        }
        finally
        {
            http.SetEndpoint(endpoint);
            http.Request.RouteValues = values;
        }
    }

    private CandidateSet SetOf(Endpoint[] endpoints)
    {
        var values = Array.ConvertAll(endpoints, candidates.ValuesOf);
        var order = new CandidateOrderComparer(table);
        var scores = new int[endpoints.Length];
        for (var i = 1; i < scores.Length; i++)
        {
            var isTied = order.Compare(endpoints[i - 1], endpoints[i]) == 0;
            scores[i] = isTied ? scores[i - 1] : scores[i - 1] + 1;
        }

        // Each gets a copy, so that a change to the values can be seen.
        var set = new CandidateSet(endpoints, Array.ConvertAll(values, each => new RouteValueDictionary(each)), scores);
        for (var i = 0; i < endpoints.Length; i++)
        {
            set.SetValidity(i, values[i] is not null);
        }

        return set;
    }

    /// <summary>A selector that sets one of the candidates has left that one, which must still meet its own conditions.</summary>
    private void TakeChosen(RoutingResult chosen, Endpoint[] shown)
    {
        var endpoint = chosen.Outcome.Endpoint!;
        if (shown.Contains(endpoint) && CandidateOf(endpoint) is { } candidate)
        {
            Keep(candidate, endpoint, chosen.Values?.Count > 0 ? chosen.Values : null);
            return;
        }

        Decided = chosen;
        Overruled.UnionWith(shown.Select(table.MatchableOf).OfType<MatchableEndpoint>());
    }

    private void TakeValid(CandidateSet set, Endpoint[] shown, NodeBuilderPolicyTree root)
    {
        int? bestScore = null;
        for (var i = 0; i < set.Count; i++)
        {
            if (!set.IsValidCandidate(i))
            {
                continue;
            }

            var endpoint = set[i].Endpoint;
            var inItsPlace = set.Count == shown.Length ? shown[i] : endpoint;
            if ((CandidateOf(endpoint) ?? CandidateOf(inItsPlace)) is { } candidate)
            {
                Keep(candidate, endpoint, set[i].Values);
                bestScore ??= set[i].Score;
                continue;
            }

            // Any other is a policy's own endpoint, whatever its order, or a fallback of the app, which is left to ASP.NET Core.
            var isFallback = inItsPlace is RouteEndpoint { Order: int.MaxValue } && root.Endpoints.Contains(inItsPlace);
            var comesFirst = Decided is null && (bestScore is null || bestScore == set[i].Score);
            if (comesFirst && !isFallback)
            {
                Decide(endpoint, set[i].Values);
            }
        }
    }

    /// <summary>The matching candidate that an endpoint is, or has the metadata of; null for any other.</summary>
    private MatchableEndpoint? CandidateOf(Endpoint endpoint)
    {
        var matchable = table.MatchableOf(endpoint);
        var isShown = matchable is not null && candidates.Endpoints.Contains(matchable);
        return isShown && candidates.ValuesOf(matchable!) is not null ? matchable : null;
    }

    private void Keep(MatchableEndpoint candidate, Endpoint endpoint, RouteValueDictionary? values)
    {
        Remaining.Add(candidate);
        var hasNewValues = values is not null && !candidates.HasValues(candidate, values);
        if (candidate is Route route && (endpoint != route.Endpoint || hasNewValues))
        {
            Replacements[route] = new(endpoint == route.Endpoint ? null : endpoint, hasNewValues ? values : null);
        }
    }

    private void Decide(Endpoint? endpoint, RouteValueDictionary? values) =>
        Decided = new(new SelectionOutcome.DecidedByPolicy(endpoint), values);
}
