namespace Tonic.Fluent.Routing;

/// <summary>
/// The 415 of step 5. A request that names no length, as HTTP/2 and chunks allow, may yet turn out to have no content, and only
/// reading can tell. Routing cannot wait for that, so it chooses as if there were none, and the endpoint looks before it runs.
/// </summary>
internal static class UnsupportedContentRejector
{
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

        return EmptyContentEndpointFactory.RejectUnlessEmpty(rejected, served.Endpoint!);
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
}
