using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Tonic.Fluent.Routing;

namespace Tonic.Fluent.OpenApi;

/// <summary>The routes that share a path and a method.</summary>
/// <param name="members">The leading one first.</param>
/// <param name="group">The document that it belongs to; null for all.</param>
internal sealed class Operation(RouteAtPath[] members, string? group)
{
    public IReadOnlyList<RouteAtPath> Members => members;

    public string? Group => group;

    public string Method => members[0].Route.Method;

    public PathTemplate Path => members[0].Path;

    /// <summary>What a description, or the one that it copies, was made from; null if it is not of routes.</summary>
    public static Operation? Behind(ApiDescription description) =>
        description.ActionDescriptor.Properties.TryGetValue(typeof(Operation), out var operation) ? (Operation?)operation : null;

    /// <summary>One operation, or one for each document that these routes name.</summary>
    public static IEnumerable<Operation> Of(IEnumerable<RouteAtPath> alike)
    {
        RouteAtPath[] ranked = [.. alike.OrderBy(member => member.Route, Comparer<Route>.Create(Ranking.ComparePrecedence))];
        var documents = ranked.Select(member => member.Inferred.GroupName).Where(name => name is not null).Distinct();
        foreach (var document in documents.DefaultIfEmpty())
        {
            var inDocument = Array.FindAll(ranked, member => member.Inferred.GroupName is null || member.Inferred.GroupName == document);
            yield return new(Reachable(inDocument), document);
        }
    }

    public ApiDescription Describe(PathTemplate path, string? id, SchemaTypes schemas)
    {
        var routes = Array.ConvertAll(members, member => member.Route);
        var description = new ApiDescription
        {
            HttpMethod = Method,
            GroupName = group,
            RelativePath = path.Relative,
            ActionDescriptor = Action(routes, id),
        };
        OperationParameters.Add(description, members, path);
        OperationBody.Add(description, routes, schemas);
        OperationResponses.Add(description, routes, schemas);
        return description;
    }

    /// <summary>On a path with no values, a route with no <c>When</c> hides the later ones of other shapes, such as a catch-all.</summary>
    private static RouteAtPath[] Reachable(RouteAtPath[] ranked)
    {
        var sure = Array.FindIndex(ranked, member => member.Route.Conditions.Length == 0);
        if (ranked[0].Values.Count > 0 || sure < 0)
        {
            return ranked;
        }

        return [.. ranked.Where((member, i) => i < sure || member.Route.Shape == ranked[sure].Route.Shape)];
    }

    private ActionDescriptor Action(Route[] routes, string? id)
    {
        var inferred = members[0].Inferred.ActionDescriptor;
        return new()
        {
            DisplayName = inferred.DisplayName,
            Properties = { [typeof(Operation)] = this },
            RouteValues = { ["controller"] = routes[0].Controller?.Name ?? inferred.RouteValues["controller"] },
            EndpointMetadata = OperationMetadata.Of(routes, id),
        };
    }
}
