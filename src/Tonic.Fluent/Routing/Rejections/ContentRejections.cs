using System.Runtime.CompilerServices;

namespace Tonic.Fluent.Routing;

/// <summary>
/// The 415 of step 5. A request that names no length, as HTTP/2 and chunks allow, may yet turn out to have no content, and only
/// reading can tell. Routing cannot wait for that, so it chooses as if there were none, and the endpoint looks before it runs.
/// </summary>
internal static class ContentRejections
{
    private const int FewRoutes = 8;

    /// <summary>The endpoints that look first. They are kept, because authorization remembers every endpoint that it meets.</summary>
    private static readonly ConditionalWeakTable<Outcome.Rejected, BoundedCache<Outcome.Served, Outcome.Rejected>> Checked = [];

    public static Outcome Reject(ref RouteRequest request, SelectionPlan plan, PlannedAnswers answers, PlannedRoute leader)
    {
        var routes = leader.SameShape;
        var asked = routes.Length <= FewRoutes ? stackalloc int[routes.Length] : new int[routes.Length];
        for (var i = 0; i < routes.Length; i++)
        {
            asked[i] = request.Holds(routes[i]) ? 0 : Selection.Dropped;
        }

        var rejected = answers.RejectByContent(routes, asked);
        var mayBeEmpty = request.Http.Request.ContentLength is null && !request.HasFallbackEndpoint;
        if (!mayBeEmpty || ChooseWithoutContent(ref request, plan) is not Outcome.Served served)
        {
            return rejected;
        }

        var known = Checked.GetOrCreateValue(rejected);
        return known.Find(served) ?? known.Keep(served, new(rejected.Rejection, IfEmpty(served.Endpoint!, rejected.Rejection.Answer)));
    }

    private static Outcome ChooseWithoutContent(ref RouteRequest request, SelectionPlan plan)
    {
        var trace = request.Trace;
        request.Trace = null;
        request.IgnoresContent = true;
        var outcome = Selection.Choose(ref request, plan);
        request.IgnoresContent = false;
        request.Trace = trace;
        return outcome;
    }

    private static RouteEndpoint IfEmpty(Endpoint endpoint, RejectionAnswer otherwise)
    {
        async Task RunAsync(HttpContext http)
        {
            if (await HasContentAsync(http))
            {
                await otherwise.WriteAsync(http);
                return;
            }

            http.Request.ContentLength = 0;
            await endpoint.RequestDelegate!(http);
        }

        var routed = (RouteEndpoint)endpoint;
        return new(RunAsync, routed.RoutePattern, routed.Order, routed.Metadata, routed.DisplayName);
    }

    private static async Task<bool> HasContentAsync(HttpContext http)
    {
        try
        {
            return await http.Request.Body.ReadAsync(new byte[1], http.RequestAborted) > 0;
        }
        catch (BadHttpRequestException)
        {
            // Content that is malformed or too large is content all the same.
            return true;
        }
    }
}
