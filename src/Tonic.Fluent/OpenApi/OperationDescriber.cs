using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ApiExplorer;

namespace Tonic.Fluent.OpenApi;

/// <summary>Makes the <see cref="ApiDescription"/> of an operation.</summary>
internal static class OperationDescriber
{
    public static ApiDescription Describe(Operation operation, PathTemplate path, string? id, SchemaTypes schemas)
    {
        Route[] routes = [.. operation.Members.Select(member => member.Route)];
        var description = new ApiDescription
        {
            HttpMethod = operation.Method,
            GroupName = operation.Group,
            RelativePath = path.Relative,
            ActionDescriptor = ActionFor(operation, routes, id),
        };
        OperationParameters.Add(description, [.. operation.Members], path);
        OperationBody.Add(description, routes, schemas);
        OperationResponses.Add(description, routes, schemas);
        return description;
    }

    /// <summary>What a description, or the one that it copies, was made from; null if it is not of routes.</summary>
    public static Operation? OperationOf(ApiDescription description) =>
        description.ActionDescriptor.Properties.TryGetValue(typeof(Operation), out var operation) ? (Operation?)operation : null;

    private static ActionDescriptor ActionFor(Operation operation, Route[] routes, string? id)
    {
        var inferred = operation.Members[0].Inferred.ActionDescriptor;
        return new()
        {
            DisplayName = inferred.DisplayName,
            Properties = { [typeof(Operation)] = operation },
            RouteValues = { ["controller"] = routes[0].Controller?.Name ?? inferred.RouteValues["controller"] },
            EndpointMetadata = OperationMetadata.Of(routes, id),
        };
    }
}
