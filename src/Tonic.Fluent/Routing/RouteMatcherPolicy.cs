using Microsoft.AspNetCore.Routing.Matching;

namespace Tonic.Fluent.Routing;

/// <summary>
/// Takes Tonic's endpoints out of each node of ASP.NET Core's matcher, and puts a <see cref="RouteJumpTable"/> in front of what is
/// left. A jump table cannot await, so where other policies may need that, a placeholder brings the request back here as a selector.
/// </summary>
internal sealed class RouteMatcherPolicy(RouteTable table) : MatcherPolicy, INodeBuilderPolicy, IEndpointSelectorPolicy
{
    /// <summary>Before all others, so that they see routes only through <see cref="MatcherPolicyRunner"/>, in their true form.</summary>
    public override int Order => int.MinValue;

    bool INodeBuilderPolicy.AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints) =>
        endpoints.Any(endpoint => RouteTable.RouteOf(endpoint) is not null);

    public IReadOnlyList<PolicyNodeEdge> GetEdges(IReadOnlyList<Endpoint> endpoints)
    {
        var router = new MatcherNodeRouter(table, [.. endpoints]);
        Endpoint[] others = [.. endpoints.Where(endpoint => RouteTable.RouteOf(endpoint) is null)];
        var toOthers = new PolicyNodeEdge(router, others);
        if (!table.Policies.MayAwait(endpoints.Select(endpoint => RouteTable.RouteOf(endpoint)?.Endpoint ?? endpoint)))
        {
            return [toOthers];
        }

        var anyMethod = new HttpMethodMetadata([], acceptCorsPreflight: true);
        var placeholder = new Endpoint(requestDelegate: null, new(router, anyMethod), "Tonic's routes");
        Endpoint[] awaiting = [.. others, placeholder];

        // A policy that builds nodes could drop the placeholder, or answer for the other endpoints as if there were no routes.
        return table.Policies.BuildNodesFor(awaiting) ? [toOthers] : [toOthers, new(placeholder, awaiting)];
    }

    public PolicyJumpTable BuildJumpTable(int exitDestination, IReadOnlyList<PolicyJumpTableEdge> edges)
    {
        var toOthers = edges.First(edge => edge.State is MatcherNodeRouter);
        int? awaiting = edges.Count > 1 ? edges.First(edge => edge.State is Endpoint).Destination : null;
        return new RouteJumpTable((MatcherNodeRouter)toOthers.State, exitDestination, toOthers.Destination, awaiting);
    }

    bool IEndpointSelectorPolicy.AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints) =>
        endpoints.Any(endpoint => RouterOf(endpoint) is not null);

    public async Task ApplyAsync(HttpContext httpContext, CandidateSet candidates)
    {
        var placeholder = 0;
        while (RouterOf(candidates[placeholder].Endpoint) is null)
        {
            placeholder++;
        }

        var isRouted = await RouterOf(candidates[placeholder].Endpoint)!.RouteAsync(httpContext);
        for (var i = 0; i < candidates.Count; i++)
        {
            if (isRouted || i == placeholder)
            {
                candidates.SetValidity(i, false);
            }
        }
    }

    private static MatcherNodeRouter? RouterOf(Endpoint endpoint) => endpoint.Metadata.GetMetadata<MatcherNodeRouter>();
}
