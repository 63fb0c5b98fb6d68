namespace Tonic.Fluent.Routing;

/// <summary>What becomes of a request that steps 1 and 2 leave no route for, or that is a CORS preflight.</summary>
internal static class UnmatchedMethodSelection
{
    /// <summary>Null if the request goes on to the routes that are mapped for OPTIONS.</summary>
    public static SelectionOutcome? Find(
        ref SelectionContext request, CandidateRoutes candidates, MethodCandidates method, SelectionPlan plan)
    {
        if (method.IsOptions && CorsPreflightSelection.Answer(ref request, candidates) is { } preflight)
        {
            return preflight;
        }

        if (plan.Routes.Length > 0)
        {
            return null;
        }

        // Where the path may have a suffix, a When can be the reason for the empty plan, and the method's URIs may match after all.
        var mayHaveSuffix = method.Shortened.Length > 0;
        var allowed = AllowedMethodsPlan.Find(ref request, candidates, unmatched: mayHaveSuffix ? null : method);
        if (allowed.Routes.Length == 0)
        {
            return SelectionOutcome.LeftToOthers.NoMatch;
        }

        if (RouteOrOtherEndpointChoice.FindMatching(ref request, method.Others, before: null, request.Method) is { } other)
        {
            return RouteOrOtherEndpointChoice.HandOver(ref request, other, request.SuffixVary);
        }

        // A When has kept the path's suffix from the routes that offer it. The method is not at fault then.
        if (mayHaveSuffix && PathMatchStep.MatchAll(ref request, method).Routes.Length > 0)
        {
            return new SelectionOutcome.LeftToOthers(other: null, request.SuffixVary);
        }

        return method.IsOptions ? allowed.Options : allowed.MethodNotAllowed;
    }
}
