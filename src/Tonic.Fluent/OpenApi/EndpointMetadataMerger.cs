using System.Reflection;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http.Metadata;

namespace Tonic.Fluent.OpenApi;

/// <summary>Joins the metadata of an operation's routes into that of one endpoint, which is what OpenAPI generators expect.</summary>
internal static class EndpointMetadataMerger
{
    /// <param name="routes">The leading one first.</param>
    /// <param name="id">Takes the place of the routes' names.</param>
    public static List<object> Merge(Route[] routes, string? id)
    {
        var ofLeader = routes[0].Endpoint.Metadata;
        var ofOthers = routes.Skip(1).Reverse().SelectMany(route => route.Endpoint.Metadata)
            .Where(item => !HoldsForOneRoute(item))
            .Except<object>(ofLeader, ReferenceEqualityComparer.Instance);

        // The last of a kind counts, so the leader's come last.
        List<object> metadata = [.. ofOthers.Concat(ofLeader).Where(item => !IsReplaced(item)).Select(WithoutNullableReturn)];
        var bindings = routes.SelectMany(route => route.Endpoint.Metadata.OfType<IParameterBindingMetadata>());
        metadata.AddRange(bindings.DistinctBy(binding => binding.Name));
        if (id is not null)
        {
            metadata.Add(new EndpointNameMetadata(id));
            metadata.Add(new RouteNameMetadata(id));
        }

        return metadata;
    }

    /// <summary>OpenAPI generators expect one handler, and the security or obsolescence of one route does not hold for the rest.</summary>
    private static bool HoldsForOneRoute(object item) =>
        item is MethodInfo or IAuthorizeData or IAllowAnonymous or AuthorizationPolicy or ObsoleteAttribute;

    private static bool IsReplaced(object item) => item is IEndpointNameMetadata or IRouteNameMetadata or IParameterBindingMetadata;

    private static object WithoutNullableReturn(object item) =>
        item is MethodInfo handler && HandlerResponseMerger.IsDeclaredNullable(handler) ? new NullableHandlerMethodInfo(handler) : item;
}
