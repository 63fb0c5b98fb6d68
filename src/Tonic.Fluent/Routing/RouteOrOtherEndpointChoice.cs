using Tonic.Fluent.Http;

namespace Tonic.Fluent.Routing;

/// <summary>Keeps ASP.NET Core's precedence between routes and the app's other endpoints, which also serve what routes reject.</summary>
internal static class RouteOrOtherEndpointChoice
{
    /// <param name="request">The request.</param>
    /// <param name="plan">The routes that match its path and method; at least one.</param>
    /// <param name="others">The endpoints that take its method.</param>
    public static SelectionOutcome ChooseBeside(ref SelectionContext request, SelectionPlan plan, PlannedNonTonicEndpoint[] others)
    {
        if (FindFitting(ref request, others, plan.Routes[0].Route) is { } first)
        {
            return HandOver(ref request, first, request.SuffixVary);
        }

        request.OtherEndpointFits = plan.HasStrictList && FindFitting(ref request, others, before: null) is not null;
        var outcome = SelectionSteps.Choose(ref request, plan);
        var winner = (outcome as SelectionOutcome.Served)?.Variant.Route;
        if (winner == plan.Routes[0].Route)
        {
            return outcome;
        }

        // The first route has not won, so another endpoint may come before the one that has, or before a rejection.
        var instead = FindFitting(ref request, others, winner);
        return instead is null ? outcome : HandOver(ref request, instead, plan.OutcomesForAnyContent(ref request).Vary);
    }

    public static SelectionOutcome HandOver(ref SelectionContext request, NonTonicEndpoint other, string? vary)
    {
        request.Trace?.DropAll(SelectionStepKind.Shape, SelectionMessages.OtherEndpoint(other));
        return other.Chosen(vary);
    }

    /// <summary>The first that matches the path and, if a route is given, comes before it for this method.</summary>
    public static NonTonicEndpoint? FindMatching(
        ref SelectionContext request, PlannedNonTonicEndpoint[] others, Route? before, string method)
    {
        foreach (var (other, uri) in others)
        {
            if ((before is null || other.Outranks(before, method)) && request.Matches(uri))
            {
                return other;
            }
        }

        return null;
    }

    /// <summary>Like <see cref="FindMatching"/>, among those that take the request's content.</summary>
    private static NonTonicEndpoint? FindFitting(ref SelectionContext request, PlannedNonTonicEndpoint[] others, Route? before)
    {
        foreach (var (other, uri) in others)
        {
            var comesFirst = before is null || other.Outranks(before, request.Method);
            if (comesFirst && request.ExactnessOf(other.Accepts) != MediaTypeOffer.NoMatch && request.Matches(uri))
            {
                return other;
            }
        }

        return null;
    }
}
