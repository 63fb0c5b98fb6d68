using Tonic.Fluent.Model;

namespace Tonic.Fluent.Routing;

/// <summary>The mistakes that show only when routes are seen together.</summary>
internal static class TableChecks
{
    public static IEnumerable<string> Of(RouteTable table) => [.. Twins(table.Routes), .. Clashes(table), .. Names(table)];

    private static IEnumerable<string> Twins(IEnumerable<Route> routes) =>
        from route in routes
        where route.Conditions.Length == 0
        let accepts = string.Join(',', (route.Accepts ?? []).Select(offer => offer.Text).Order(StringComparer.Ordinal))
        group route by (route.Method, route.Shape, route.Priority, accepts, route.Provides?.Key, route.Languages?.Key, HostsOf(route))
        into twins
        from twin in twins.Skip(1)
        select $"{twin}: it can never be chosen, because {twins.First()} has the same method, shape, priority and lists. "
            + "Remove one, or tell them apart with Accepts, Provides, Lang, When or Priority.";

    private static IEnumerable<string> Clashes(RouteTable table) =>
        from other in table.Neighbours
        from method in other.Methods
        join route in table.Routes
            on (method.ToUpperInvariant(), other.Uri.Pattern.Shape, HostsOf(other)) equals (route.Method, route.Shape, HostsOf(route))
        select $"{route}: the endpoint \"{other}\" has the same method and shape. "
            + "Remove one, or map both with Tonic and tell them apart with a condition.";

    private static IEnumerable<string> Names(RouteTable table) =>
        from destination in table.Routes.Concat<Destination>(table.Neighbours)
        group destination by destination.Name into named
        where named.Key is not null && named.First() is Route
        from other in named.Skip(1)
        select $"{named.First()}: {other} is also named \"{named.Key}\". Give each its own name.";

    private static string HostsOf(Destination destination) =>
        string.Join(',', destination.Endpoint.Metadata.GetMetadata<IHostMetadata>()?.Hosts ?? []).ToUpperInvariant();
}
