using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Tonic.Fluent.Formatters;
using Tonic.Fluent.Routing;

namespace Tonic.Fluent.OpenApi;

/// <summary>
/// ApiExplorer describes each route's endpoint as if it were a minimal API. This replaces those descriptions with one for each path and
/// method, which is all that OpenAPI generators can take. Routes that another matcher policy can tell apart get one each.
/// </summary>
internal sealed class RouteDescriptionProvider(IServiceProvider services, RouteTable table) : IApiDescriptionProvider
{
    /// <summary>OpenAPI has no place for any other, and OpenAPI generators throw when they meet one.</summary>
    private static readonly string[] Methods = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "TRACE"];

    /// <summary>After the platform's providers for endpoints (-1100) and for MVC (-1000), and before the app's own.</summary>
    public int Order => -900;

    public void OnProvidersExecuting(ApiDescriptionProviderContext context)
    {
        var ofRoutes = context.Results.Where(IsOfRoute).ToArray();
        var others = context.Results.Except(ofRoutes).ToArray();
        var operations = OperationsOf(ofRoutes);
        var paths = new DocumentPathRegistry(others);
        operations.RemoveAll(operation => paths.OthersAt(operation).Any(other => !CanTellApart(operation, other)));
        var ids = OperationIdAssigner.Assign(operations, others);
        var schemas = new SchemaTypeSelector(JsonFormatter.OptionsOf(services));

        context.Results.Clear();
        foreach (var description in others)
        {
            context.Results.Add(description);
        }

        foreach (var operation in operations)
        {
            var path = paths.GetOrAdd(operation);
            context.Results.Add(OperationDescriber.Describe(operation, path, ids[operation], schemas));
        }
    }

    /// <summary>Later providers, such as one for API versions, have by now put each description in its document.</summary>
    public void OnProvidersExecuted(ApiDescriptionProviderContext context) =>
        DuplicateOperationResolver.MergeOrRemove(context.Results, new SchemaTypeSelector(JsonFormatter.OptionsOf(services)));

    private static bool IsOfRoute(ApiDescription description) => description.ActionDescriptor.EndpointMetadata.OfType<Route>().Any();

    private List<OperationRoutes> OperationsOf(IEnumerable<ApiDescription> ofRoutes)
    {
        var members = ofRoutes.Where(description => Methods.Contains(description.HttpMethod)).SelectMany(RouteAtOpenApiPath.Of);
        var samePathAndMethod = members.GroupBy(member => (member.Path.Key, member.Route.Method));
        return [.. samePathAndMethod.SelectMany(SplitByOtherPolicies).SelectMany(OperationRoutes.Of)];
    }

    private List<List<RouteAtOpenApiPath>> SplitByOtherPolicies(IEnumerable<RouteAtOpenApiPath> samePath)
    {
        List<List<RouteAtOpenApiPath>> sets = [];
        foreach (var member in samePath)
        {
            if (sets.Find(set => !table.Policies.CanTellApart(set[0].Route.Endpoint, member.Route.Endpoint)) is { } alike)
            {
                alike.Add(member);
            }
            else
            {
                sets.Add([member]);
            }
        }

        return sets;
    }

    private bool CanTellApart(OperationRoutes operation, ApiDescription other)
    {
        var route = operation.Members[0].Route.Endpoint;
        var metadata = new EndpointMetadataCollection(other.ActionDescriptor.EndpointMetadata);
        var endpoint = new RouteEndpoint(route.RequestDelegate!, route.RoutePattern, route.Order, metadata, displayName: null);
        return table.Policies.CanTellApart(route, endpoint);
    }
}
