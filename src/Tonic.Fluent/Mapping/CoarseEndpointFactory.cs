using Tonic.Fluent.Model;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent.Mapping;

/// <summary>Adds the endpoints that bring paths to a route whose own pattern cannot.</summary>
internal static class CoarseEndpointFactory
{
    private static readonly RequestDelegate Never = _ =>
        throw new InvalidOperationException("Tonic's matcher policy is missing from routing. Call AddTonic().");
    private static readonly object[] Hidden = [new SuppressLinkGenerationMetadata(), new ExcludeFromDescriptionAttribute()];

    /// <summary>The route's own endpoint, and the coarse ones that it needs.</summary>
    public static IEnumerable<Endpoint> EndpointsFor(Route route)
    {
        yield return route.Endpoint;
        foreach (var pattern in CoarsePatternFactory.Create(route.Uri.Pattern, route.TakesSuffixes))
        {
            var metadata = new EndpointMetadataCollection([new CoarseEndpointMetadata(route), .. Hidden]);
            yield return new RouteEndpoint(Never, pattern, route.Endpoint.Order, metadata, $"Paths that may match {route}");
        }
    }
}
