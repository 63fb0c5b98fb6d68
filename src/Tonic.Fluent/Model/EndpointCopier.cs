namespace Tonic.Fluent.Model;

/// <summary>Copies an endpoint with another delegate or other metadata, since an endpoint cannot be changed.</summary>
internal static class EndpointCopier
{
    public static Endpoint Copy(Endpoint original, RequestDelegate? run, EndpointMetadataCollection metadata) =>
        original is RouteEndpoint routed && run is not null
            ? new RouteEndpoint(run, routed.RoutePattern, routed.Order, metadata, routed.DisplayName)
            : new Endpoint(run, metadata, original.DisplayName);
}
