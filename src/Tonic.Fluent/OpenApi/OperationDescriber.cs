using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ApiExplorer;

namespace Tonic.Fluent.OpenApi;

/// <summary>Makes the <see cref="ApiDescription"/> of an operation.</summary>
internal static class OperationDescriber
{
    public static ApiDescription Describe(OperationRoutes operation, OpenApiPathTemplate path, string? id, SchemaTypeSelector schemas)
    {
        Route[] routes = [.. operation.Members.Select(member => member.Route)];
        var description = new ApiDescription
        {
            HttpMethod = operation.Method,
            GroupName = operation.Group,
            RelativePath = path.Relative,
            ActionDescriptor = ActionFor(operation, routes, id),
        };
        ParameterListDescriber.Add(description, [.. operation.Members], path);
        RequestBodyDescriber.Add(description, routes, schemas);
        ResponseListDescriber.Add(description, routes, schemas);
        return description;
    }

    /// <summary>What a description, or the one that it copies, was made from; null if it is not of routes.</summary>
    public static OperationRoutes? OperationOf(ApiDescription description) =>
        description.ActionDescriptor.Properties.TryGetValue(typeof(OperationRoutes), out var operation)
            ? (OperationRoutes?)operation
            : null;

    private static ActionDescriptor ActionFor(OperationRoutes operation, Route[] routes, string? id)
    {
        var inferred = operation.Members[0].Inferred.ActionDescriptor;
        return new()
        {
            DisplayName = inferred.DisplayName,
            Properties = { [typeof(OperationRoutes)] = operation },
            RouteValues = { ["controller"] = routes[0].Controller?.Name ?? inferred.RouteValues["controller"] },
            EndpointMetadata = EndpointMetadataMerger.Merge(routes, id),
        };
    }
}
