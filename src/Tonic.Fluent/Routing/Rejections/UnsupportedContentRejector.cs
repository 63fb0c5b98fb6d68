using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Http.Features;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Routing;

/// <summary>
/// The 415 of step 5. A request that names no length, as HTTP/2 and chunks allow, may yet turn out to have no content, and only
/// reading can tell. Routing cannot wait for that, so it chooses as if there were none, and the endpoint looks before it runs.
/// </summary>
internal static class UnsupportedContentRejector
{
    /// <summary>The endpoints that look first. They are kept, because authorization remembers every endpoint that it meets.</summary>
    private static readonly ConditionalWeakTable<Endpoint, BoundedCache<Rejection, SelectionOutcome.Rejected>> Checked = [];

    public static SelectionOutcome Reject(ref SelectionContext request, SelectionPlan plan, PlannedRoute leader)
    {
        var routes = leader.SameShape;
        var asked = routes.Length <= SelectionSteps.FewRoutes ? stackalloc int[routes.Length] : new int[routes.Length];
        SelectionSteps.MarkHolding(ref request, leader, asked);

        var rejected = plan.OutcomesForAnyContent(ref request).RejectByContent(routes, asked);
        var mayBeEmpty = request.Http.Request.ContentLength is null && !request.OtherEndpointFits;
        if (!mayBeEmpty || ChooseWithoutContent(ref request, plan) is not SelectionOutcome.Served served)
        {
            return rejected;
        }

        return UnlessEmpty(rejected, served.Endpoint!);
    }

    /// <summary>The same rejection, but for a request that turns out to have no content, which the endpoint serves.</summary>
    public static SelectionOutcome.Rejected UnlessEmpty(SelectionOutcome.Rejected rejected, Endpoint endpoint)
    {
        var rejection = rejected.Rejection;
        var known = Checked.GetOrCreateValue(endpoint);
        return known.Find(rejection) ?? known.Keep(rejection, new(rejection, IfEmpty(endpoint, rejection.Answer)));
    }

    private static SelectionOutcome ChooseWithoutContent(ref SelectionContext request, SelectionPlan plan)
    {
        var trace = request.Trace;
        request.Trace = null;
        request.IgnoresContent = true;
        var outcome = SelectionSteps.Choose(ref request, plan);
        request.IgnoresContent = false;
        request.Trace = trace;
        return outcome;
    }

    private static Endpoint IfEmpty(Endpoint endpoint, RejectionResponse otherwise)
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

        return EndpointCopier.Copy(endpoint, RunAsync, endpoint.Metadata);
    }

    private static async Task<bool> HasContentAsync(HttpContext http)
    {
        if (HasBeenRead(http))
        {
            return true;
        }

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

    /// <summary>Whether middleware, such as antiforgery's, has read some content and kept it for the handler.</summary>
    private static bool HasBeenRead(HttpContext http) =>
        http.Features.Get<IFormFeature>()?.Form is { Count: > 0 } or { Files.Count: > 0 }
        || http.Request.Body is { CanSeek: true, Position: > 0 };
}
