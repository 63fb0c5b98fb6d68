using Microsoft.AspNetCore.Routing.Matching;
using Tonic.Fluent.Http;

namespace Tonic.Fluent.Routing;

/// <summary>Sets the request's endpoint and ends ASP.NET Core's match, or leaves the request to the other endpoints.</summary>
/// <param name="router">The node's endpoints.</param>
/// <param name="exit">Where the match ends.</param>
/// <param name="others">Where it goes on among the other endpoints.</param>
/// <param name="awaiting">Where <see cref="RouteMatcherPolicy"/> can await other policies; null if they must be waited for here.</param>
internal sealed class RouteJumpTable(MatcherNodeRouter router, int exit, int others, int? awaiting) : PolicyJumpTable
{
    public override int GetDestination(HttpContext httpContext)
    {
        var selector = router.Selector;
        var method = httpContext.Request.Method;
        var path = httpContext.Request.Path.Value ?? "";
        var candidates = selector.CandidatesFor(path);
        if (candidates.HasPolicies || router.Log.IsOn || HttpMethodRules.IsMiscasedHead(method))
        {
            return SelectWithPoliciesOrLog(httpContext, candidates);
        }

        var request = new SelectionContext(httpContext, method, path, trace: null);
        var outcome = selector.Select(ref request, candidates);
        return new RoutingResult(outcome, request.WinnerValues).ApplyTo(httpContext) ? exit : others;
    }

    /// <summary>The same selection, with what few requests need around it.</summary>
    private int SelectWithPoliciesOrLog(HttpContext http, CandidateRoutes candidates)
    {
        if (awaiting is { } destination && candidates.AllRoutes.Any())
        {
            return destination;
        }

        // A jump table cannot await. Only a selector policy that is truly asynchronous makes this wait.
        return router.RouteAsync(http).GetAwaiter().GetResult() ? exit : others;
    }
}
