using System.Runtime.CompilerServices;
using Tonic.Fluent.Http;

namespace Tonic.Fluent.Routing;

/// <summary>
/// Chooses the route for a request, in the manual's six steps. All that depends on the mapping alone is in the plans that they read.
/// </summary>
internal static class SelectionSteps
{
    /// <summary>In place of how exactly a route names the request's content: the route is out.</summary>
    public const int Dropped = MediaTypeOffer.NoMatch;

    /// <summary>In place of the same, until step 5 has looked at the content: the route is not out.</summary>
    public const int StillIn = 0;

    /// <summary>Up to this many routes, what is known of each is kept on the stack.</summary>
    public const int FewRoutes = 8;

    public static SelectionOutcome Run(ref SelectionContext request, CandidateRoutes candidates)
    {
        // Step 2 needs no look at the path, so it goes first and spares step 1 the other methods' URIs.
        var method = candidates.ForMethod(request.Method);
        var plan = PathMatchStep.Match(ref request, method);
        request.Trace?.Matched(ref request, candidates, plan);
        if (plan.Routes.Length == 0 || method.IsOptions)
        {
            if (UnmatchedMethodSelection.Find(ref request, candidates, method, plan) is { } answer)
            {
                return answer;
            }
        }

        return method.Others.Length == 0
            ? Choose(ref request, plan)
            : RouteOrOtherEndpointChoice.ChooseBeside(ref request, plan, method.Others);
    }

    /// <summary>Steps 3 to 6, among the routes that match the path and the method.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SelectionOutcome Choose(ref SelectionContext request, SelectionPlan plan)
    {
        var outcomes = plan.OutcomesFor(ref request);
        if (plan.Uncontested is { } only && request.Trace is null)
        {
            // Steps 3 and 4 and the ranking have nothing to do, which is the usual case.
            var fit = only.Rate(request.Http.Request, request.ExactnessOf(only.Route.Accepts));
            if (fit.Exactness != Dropped && fit.IsAcceptable)
            {
                return outcomes.Serve(ref request, fit);
            }
        }

        return RunSteps3To6(ref request, plan, outcomes);
    }

    /// <summary>Marks each route of the leader's shape <see cref="StillIn"/> if its conditions hold, and drops the rest.</summary>
    public static void MarkHolding(ref SelectionContext request, PlannedRoute leader, scoped Span<int> exactness)
    {
        var routes = leader.SameShape;
        for (var i = 0; i < routes.Length; i++)
        {
            var holds = routes[i] == leader || request.Holds(routes[i]);
            exactness[i] = holds ? StillIn : Dropped;
        }
    }

    private static SelectionOutcome RunSteps3To6(ref SelectionContext request, SelectionPlan plan, SelectionOutcomeCache outcomes)
    {
        if (AskConditions(ref request, plan) is not { } leader)
        {
            return outcomes.RejectByCondition(request.FailedCondition(plan.Routes[0])!);
        }

        var routes = leader.SameShape;
        var few = default(InlineArray8<int>);
        var exactness = routes.Length <= FewRoutes ? ((Span<int>)few)[..routes.Length] : new int[routes.Length];
        KeepShape(ref request, leader, exactness);
        if (!KeepTakingContent(ref request, routes, exactness))
        {
            return UnsupportedContentRejector.Reject(ref request, plan, leader);
        }

        var best = Negotiate(ref request, routes, exactness);
        return best.IsAcceptable ? outcomes.Serve(ref request, best) : outcomes.RejectByPreferences(routes, exactness, best);
    }

    /// <summary>Step 3. A route's conditions are asked only once it could lead.</summary>
    private static PlannedRoute? AskConditions(ref SelectionContext request, SelectionPlan plan)
    {
        var leader = request.FirstHolding(plan.Routes);
        request.Trace?.Asked(ref request);
        return leader;
    }

    /// <summary>Step 4. The other routes of the leader's shape have their conditions asked here.</summary>
    private static void KeepShape(ref SelectionContext request, PlannedRoute leader, scoped Span<int> exactness)
    {
        MarkHolding(ref request, leader, exactness);
        request.Trace?.KeptShape(ref request, leader);
    }

    /// <summary>Step 5. False if no route is left.</summary>
    private static bool KeepTakingContent(ref SelectionContext request, PlannedRoute[] routes, scoped Span<int> exactness)
    {
        var isAnyLeft = false;
        for (var i = 0; i < routes.Length; i++)
        {
            if (exactness[i] != Dropped)
            {
                exactness[i] = request.ExactnessOf(routes[i].Route.Accepts);
                isAnyLeft |= exactness[i] != Dropped;
            }
        }

        request.Trace?.KeptContent(request.Http.Request, routes, exactness);
        return isAnyLeft;
    }

    /// <summary>Step 6, and the ranking. If no route is left, the result tells which of the two headers have ruled one out.</summary>
    private static RouteFitScore Negotiate(ref SelectionContext request, PlannedRoute[] routes, scoped ReadOnlySpan<int> exactness)
    {
        var best = default(RouteFitScore);
        for (var i = 0; i < routes.Length; i++)
        {
            if (exactness[i] != Dropped)
            {
                var fit = routes[i].Rate(request.Http.Request, exactness[i]);
                request.Trace?.Rated(fit);
                best = best.Planned is null ? fit : RouteRanking.Better(best, fit);
            }
        }

        request.Trace?.Ranked(best);
        return best;
    }
}
