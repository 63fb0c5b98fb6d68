namespace Tonic.Fluent.Routing;

/// <summary>Step 1: which of a method's routes match the path, whole or without a suffix.</summary>
internal static class PathMatchStep
{
    public static SelectionPlan Match(ref SelectionContext request, MethodCandidates method)
    {
        if (method.Shortened.Length > 0)
        {
            return MatchWithSuffixes(ref request, method);
        }

        // A trace tells of the routes that cannot lead, too.
        return request.Follow(request.Trace is null ? method.UntilDecided : method.AllMatches);
    }

    /// <summary>Every route that could serve the path for this method. No <c>When</c> is asked.</summary>
    public static SelectionPlan MatchAll(ref SelectionContext request, MethodCandidates method) =>
        SuffixSelection.Find(ref request, method, asksConditions: false) ?? request.Follow(method.AllMatches);

    private static SelectionPlan MatchWithSuffixes(ref SelectionContext request, MethodCandidates method)
    {
        var plan = SuffixSelection.Find(ref request, method, asksConditions: true) ?? request.Follow(method.AllMatches);
        if (plan.Routes.Length == 0)
        {
            plan = FindFailedOffering(ref request, method) ?? plan;
        }

        request.SuffixVary = request.ConditionsVary;
        return plan;
    }

    /// <summary>The routes that offer the suffix, if they have all failed a <c>When</c>, which is then the answer.</summary>
    private static SelectionPlan? FindFailedOffering(ref SelectionContext request, MethodCandidates method)
    {
        var offering = SuffixSelection.Find(ref request, method, asksConditions: false);
        if (offering is null)
        {
            return null;
        }

        return request.FirstHolding(offering.Routes) is null ? offering : null;
    }
}
