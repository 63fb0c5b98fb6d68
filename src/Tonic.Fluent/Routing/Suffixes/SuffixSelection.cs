namespace Tonic.Fluent.Routing;

/// <summary>
/// Decides whether a suffix is taken off the path: only for routes that offer it and would lead for the shortened path, and only if
/// nothing matches the whole path better.
/// </summary>
internal static class SuffixSelection
{
    /// <summary>The plan for the shortened path; null if the path stays whole.</summary>
    /// <param name="request">The request.</param>
    /// <param name="whole">The candidates for one method.</param>
    /// <param name="asksConditions">False to take every <c>When</c> to hold.</param>
    public static SelectionPlan? Find(ref SelectionContext request, MethodCandidates whole, bool asksConditions)
    {
        foreach (var shortened in whole.Shortened)
        {
            var plan = request.Follow(shortened.AllMatches);
            if (FindLeader(ref request, whole, shortened, plan, asksConditions) is { } leader)
            {
                return plan.OfferingSuffix(leader);
            }
        }

        return null;
    }

    /// <summary>The route that leads for the shortened path; null if the suffix stays on.</summary>
    private static PlannedRoute? FindLeader(
        ref SelectionContext request, MethodCandidates whole, MethodCandidates shortened, SelectionPlan plan, bool asksConditions)
    {
        // Looked at first, so that no When is asked for a reading that cannot win.
        var first = FirstOffering(ref request, plan.Routes, asksConditions: false);
        if (first is null || WholePathLeads(ref request, whole, first.Route, asksConditions))
        {
            return null;
        }

        // If every route fails a When, the suffix is still taken off, and the failure is the answer.
        var holding = asksConditions ? request.FirstHolding(plan.Routes) : null;
        var leader = holding ?? plan.Routes[0];
        var best = FirstOffering(ref request, leader.SameShape, asksConditions: holding is not null)?.Route;
        if (best is null || (best != first.Route && WholePathLeads(ref request, whole, best, asksConditions)))
        {
            return null;
        }

        // HEAD must get what GET would, so the other endpoints that count are those of the route's own method.
        var others = shortened.Candidates.ForMethod(best.Method).Others;
        return RouteOrOtherEndpointChoice.FindMatching(ref request, others, best, best.Method) is null ? leader : null;
    }

    private static PlannedRoute? FirstOffering(ref SelectionContext request, PlannedRoute[] routes, bool asksConditions)
    {
        foreach (var route in routes)
        {
            if (route.OffersSuffix && (!asksConditions || request.Holds(route)))
            {
                return route;
            }
        }

        return null;
    }

    private static bool WholePathLeads(ref SelectionContext request, MethodCandidates whole, Route offering, bool asksConditions)
    {
        if (whole.Routes.Length == 0 || whole.Routes[0] == offering || !RouteRanking.Precedes(whole.Routes[0], offering))
        {
            return false;
        }

        foreach (var route in request.Follow(whole.AllMatches).Routes)
        {
            if (RouteRanking.Precedes(route.Route, offering) && (!asksConditions || request.Holds(route)))
            {
                return true;
            }
        }

        return false;
    }
}
