using System.Collections.Concurrent;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Routing;

/// <summary>The routes and other endpoints that a path may match.</summary>
internal sealed class Site
{
    public static readonly Site Empty = new([]);

    private ConcurrentDictionary<Site, Site>? _unions;

    public Site(IEnumerable<Destination> destinations)
    {
        Destination[] all = [.. destinations.Distinct()];
        Routes = [.. all.OfType<Route>().Order(Route.LeaderFirst)];
        Neighbours = [.. all.OfType<Neighbour>()];
    }

    /// <summary>In the order in which they would lead.</summary>
    public Route[] Routes { get; }

    public Neighbour[] Neighbours { get; }

    /// <summary>Built on the first request that comes here.</summary>
    public Shortcut[]? Shortcuts { get; set; }

    /// <summary>The route that an endpoint is, or is a gate for.</summary>
    public static Route? RouteOf(Endpoint endpoint) =>
        endpoint.Metadata.GetMetadata<Route>() ?? endpoint.Metadata.GetMetadata<Gate>()?.Route;

    /// <summary>Only the mapping decides which sites can meet, so clients cannot make these grow.</summary>
    public Site Union(Site other) => this == Empty ? other : other == Empty ? this
        : LazyInitializer.EnsureInitialized(ref _unions, () => new(concurrencyLevel: 1, capacity: 2))
            .GetOrAdd(other, static (other, site) => new([.. site.Routes, .. other.Routes, .. site.Neighbours, .. other.Neighbours]), this);
}
