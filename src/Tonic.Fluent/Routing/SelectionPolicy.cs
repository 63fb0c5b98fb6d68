using Microsoft.AspNetCore.Routing.Matching;

namespace Tonic.Fluent.Routing;

/// <summary>
/// Takes Tonic's endpoints out of each node of ASP.NET Core's matcher, and puts a <see cref="Junction"/> in front of what is left.
/// </summary>
internal sealed class SelectionPolicy(RouteTable table) : MatcherPolicy, INodeBuilderPolicy
{
    /// <summary>Before the platform's policies for methods (-1000) and content types, which would refuse first and say nothing.</summary>
    public override int Order => -2000;

    public bool AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints) => endpoints.Any(endpoint => Site.RouteOf(endpoint) is not null);

    public IReadOnlyList<PolicyNodeEdge> GetEdges(IReadOnlyList<Endpoint> endpoints) =>
        [new(endpoints.ToArray(), [.. endpoints.Where(endpoint => Site.RouteOf(endpoint) is null)])];

    public PolicyJumpTable BuildJumpTable(int exitDestination, IReadOnlyList<PolicyJumpTableEdge> edges) =>
        new Junction(table, (Endpoint[])edges[0].State, exitDestination, edges[0].Destination);
}
