namespace Tonic.Fluent.Routing;

/// <summary>Leaves a CORS preflight to the policy of the method that it asks about, without asking any <c>When</c>.</summary>
internal static class CorsPreflightSelection
{
    /// <summary>Null if the request is no preflight, no route matches, or what is mapped for OPTIONS is to answer it.</summary>
    public static SelectionOutcome? Answer(ref SelectionContext request, CandidateRoutes candidates)
    {
        if (MethodAskedBy(request.Http.Request) is not { } name)
        {
            return null;
        }

        var allowed = AllowedMethodsPlan.Find(ref request, candidates);
        var method = candidates.ForMethod(name);
        var asked = Array.ConvertAll(PathMatchStep.MatchAll(ref request, method).Routes, route => route.Route);
        var other = RouteOrOtherEndpointChoice.FindMatching(ref request, method.Others, before: asked.FirstOrDefault(), name);
        var hasPolicy = other is null
            ? Array.Exists(asked, RejectionEndpointFactory.HasCorsPolicy)
            : RejectionEndpointFactory.HasCorsPolicy(other);
        if (allowed.Routes.Length == 0 || (!hasPolicy && IsAnsweredByOptions(ref request, candidates)))
        {
            return null;
        }

        request.Trace?.DropAll(SelectionStepKind.Method, SelectionMessages.Preflight(name));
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
    private static bool IsAnsweredByOptions(ref SelectionContext request, CandidateRoutes candidates)
    {
        var options = candidates.ForMethod(HttpMethods.Options);
        var routes = PathMatchStep.MatchAll(ref request, options).Routes;
        return routes.Length > 0
            ? Array.TrueForAll(routes, route => route.Route.Conditions.Length == 0)
            : RouteOrOtherEndpointChoice.FindMatching(ref request, options.Others, before: null, HttpMethods.Options) is not null;
    }
}
