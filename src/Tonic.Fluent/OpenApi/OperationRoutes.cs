using Tonic.Fluent.Routing;

namespace Tonic.Fluent.OpenApi;

/// <summary>The routes that share a path and a method.</summary>
/// <param name="members">The leading one first.</param>
/// <param name="group">The document that it belongs to; null for all.</param>
internal sealed class OperationRoutes(RouteAtOpenApiPath[] members, string? group)
{
    public IReadOnlyList<RouteAtOpenApiPath> Members => members;

    public string? Group => group;

    public string Method => members[0].Route.Method;

    public OpenApiPathTemplate Path => members[0].Path;

    /// <summary>One operation, or one for each document that these routes name.</summary>
    public static IEnumerable<OperationRoutes> Of(IEnumerable<RouteAtOpenApiPath> alike)
    {
        RouteAtOpenApiPath[] ranked = [.. alike.OrderBy(member => member.Route, Comparer<Route>.Create(RouteRanking.ComparePrecedence))];
        var documents = ranked.Select(member => member.Inferred.GroupName).Where(name => name is not null).Distinct();
        foreach (var document in documents.DefaultIfEmpty())
        {
            var inDocument = Array.FindAll(ranked, member => member.Inferred.GroupName is null || member.Inferred.GroupName == document);
            yield return new(Reachable(inDocument), document);
        }
    }

    /// <summary>On a path with no values, a route with no <c>When</c> hides the later ones of other shapes, such as a catch-all.</summary>
    private static RouteAtOpenApiPath[] Reachable(RouteAtOpenApiPath[] ranked)
    {
        var firstUnconditional = Array.FindIndex(ranked, member => member.Route.Conditions.Length == 0);
        if (ranked[0].Values.Count > 0 || firstUnconditional < 0)
        {
            return ranked;
        }

        var shape = ranked[firstUnconditional].Route.Shape;
        var laterOfSameShape = ranked[firstUnconditional..].Where(member => member.Route.Shape == shape);
        return [.. ranked[..firstUnconditional], .. laterOfSameShape];
    }
}
