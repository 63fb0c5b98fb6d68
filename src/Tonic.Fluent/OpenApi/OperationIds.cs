using Microsoft.AspNetCore.Mvc.ApiExplorer;

namespace Tonic.Fluent.OpenApi;

/// <summary>A route's name is the id of its fullest path. Its other paths get the name with a number, since ids must be unique.</summary>
internal static class OperationIds
{
    public static Dictionary<Operation, string?> For(IReadOnlyList<Operation> operations, IEnumerable<ApiDescription> others)
    {
        var ids = operations.ToDictionary(
            operation => operation, operation => FirstName(operation.Forms.Where(form => form.IsFullest).Select(form => form.Route)));
        HashSet<string?> taken =
        [
            .. ids.Values,
            .. others.Select(other => other.ActionDescriptor)
                .Select(action => action.AttributeRouteInfo?.Name ?? NameIn(action.EndpointMetadata)),
        ];
        foreach (var operation in operations)
        {
            if (ids[operation] is null && FirstName(operation.Forms.SelectMany(form => form.Route.Aliases)) is { } name)
            {
                ids[operation] = Enumerable.Range(2, taken.Count + 1).Select(number => $"{name}_{number}").First(taken.Add);
            }
        }

        return ids;
    }

    private static string? FirstName(IEnumerable<Route> routes) =>
        routes.Select(route => NameIn(route.Endpoint.Metadata)).FirstOrDefault(name => name is not null);

    public static string? NameIn(IEnumerable<object> metadata) => metadata.OfType<IEndpointNameMetadata>().LastOrDefault()?.EndpointName;
}
