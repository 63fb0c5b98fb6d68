namespace Tonic.Fluent.Routing;

/// <summary>Leaves a CORS preflight to the policy of the method that it asks about, without asking any <c>When</c>.</summary>
internal static class Preflight
{
    /// <summary>Null if the request is no preflight, no route matches, or what is mapped for OPTIONS is to answer it.</summary>
    public static Outcome? Answer(ref RouteRequest request, CandidateRoutes candidates)
    {
        if (MethodAskedBy(request.Http.Request) is not { } name)
        {
            return null;
        }

        var allowed = AllowedMethods.Find(ref request, candidates);
        var method = candidates.PlanFor(name);
        var asked = Array.ConvertAll(PathMatching.MatchAll(ref request, method).Routes, route => route.Route);
        var other = EndpointPrecedence.FindMatching(ref request, method.Others, before: asked.FirstOrDefault(), name);
        var hasPolicy = other is null ? Array.Exists(asked, RejectionEndpoints.HasCorsPolicy) : RejectionEndpoints.HasCorsPolicy(other);
        if (allowed.Routes.Length == 0 || (!hasPolicy && IsAnsweredByOptions(ref request, candidates)))
        {
            return null;
        }

        request.Trace?.DropAll(Step.Method, SelectionMessages.Preflight(name));
        if (other is null)
        {
            return allowed.Preflight(asked);
        }

        return hasPolicy ? other.Chosen(vary: null) : allowed.Preflight([]);
    }

    /// <summary>The method that an OPTIONS request asks about; null if it is no preflight.</summary>
    private static string? MethodAskedBy(HttpRequest request)
    {
        var asked = request.Headers.AccessControlRequestMethod;
        return request.Headers.Origin.Count > 0 && asked.Count == 1 && !string.IsNullOrEmpty(asked) ? asked[0] : null;
    }

    /// <summary>Whether something is mapped for OPTIONS that can be chosen without a <c>When</c>.</summary>
    private static bool IsAnsweredByOptions(ref RouteRequest request, CandidateRoutes candidates)
    {
        var options = candidates.PlanFor(HttpMethods.Options);
        var routes = PathMatching.MatchAll(ref request, options).Routes;
        return routes.Length > 0
            ? Array.TrueForAll(routes, route => route.Route.Conditions.Length == 0)
            : EndpointPrecedence.FindMatching(ref request, options.Others, before: null, HttpMethods.Options) is not null;
    }
}
