using Microsoft.AspNetCore.Mvc.ApiExplorer;

namespace Tonic.Fluent.OpenApi;

/// <summary>A route's name is the id of its fullest path. Its other paths get the name with a number, since ids must be unique.</summary>
internal static class OperationIdAssigner
{
    public static Dictionary<OperationRoutes, string?> Assign(IReadOnlyList<OperationRoutes> operations, IEnumerable<ApiDescription> others)
    {
        var ids = operations.ToDictionary(operation => operation, OwnNameOf);
        HashSet<string?> taken = [.. ids.Values, .. others.Select(IdOf)];
        foreach (var operation in operations)
        {
            if (ids[operation] is null && FirstName(operation.Members.SelectMany(member => member.Route.Aliases)) is { } name)
            {
                ids[operation] = Numbered(name, taken);
                taken.Add(ids[operation]);
            }
        }

        return ids;
    }

    public static string? NameIn(IEnumerable<object> metadata) => metadata.OfType<IEndpointNameMetadata>().LastOrDefault()?.EndpointName;

    private static string? OwnNameOf(OperationRoutes operation) =>
        FirstName(operation.Members.Where(member => member.IsFullest).Select(member => member.Route));

    private static string? IdOf(ApiDescription other) =>
        other.ActionDescriptor.AttributeRouteInfo?.Name ?? NameIn(other.ActionDescriptor.EndpointMetadata);

    private static string? FirstName(IEnumerable<Route> routes) =>
        routes.Select(route => NameIn(route.Endpoint.Metadata)).FirstOrDefault(name => name is not null);

    private static string Numbered(string name, HashSet<string?> taken)
    {
        var number = 2;
        while (taken.Contains($"{name}_{number}"))
        {
            number++;
        }

        return $"{name}_{number}";
    }
}
