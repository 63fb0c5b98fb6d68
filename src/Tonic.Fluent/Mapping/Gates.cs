using Tonic.Fluent.Model;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent.Mapping;

/// <summary>Adds the endpoints that bring paths to a route whose own pattern cannot.</summary>
internal static class Gates
{
    private static readonly RequestDelegate Never = _ =>
        throw new InvalidOperationException("Tonic's matcher policy is missing from routing. Call AddTonic().");
    private static readonly object[] Hidden = [new SuppressLinkGenerationMetadata(), new ExcludeFromDescriptionAttribute()];

    public static IEnumerable<Endpoint> Around(Route route) => GatePatterns.Of(route.Uri.Pattern, route.Settings.TakesSuffixes)
        .Select(pattern => new RouteEndpoint(Never, pattern, route.Endpoint.Order, new([new Gate(route), .. Hidden]), $"Gate for {route}"))
        .Prepend(route.Endpoint);
}
