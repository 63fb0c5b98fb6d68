using System.Runtime.CompilerServices;
using Microsoft.Extensions.Logging;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Routing;

/// <summary>All of an app's routes, with its other endpoints beside them.</summary>
internal sealed class RouteTable : IAllowedMethods
{
    private readonly List<IRouteSource> _sources = [];
    private readonly ConditionalWeakTable<Endpoint, Neighbour?> _neighbours = [];
    private readonly ParameterPolicyFactory _constraints;
    private readonly Lazy<Destination[]> _all;
    private readonly Lazy<SiteIndex> _index;
    private readonly Lazy<HashSet<Route>> _suffixed;
    private readonly Lazy<Links> _links;
    private int _sequence;

    public RouteTable(IServiceProvider services, ParameterPolicyFactory constraints, ExtensionTable extensions, ILoggerFactory loggers)
    {
        (_constraints, Extensions, Policies, Log) = (constraints, extensions, new(services), new(loggers));
        Refusals = new(services);
        _all = new(() => [.. services.GetRequiredService<EndpointDataSource>().Endpoints
            .Where(HasOwnPattern).Select(DestinationOf).OfType<Destination>().Distinct()]);
        _index = new(() => new(_all.Value));
        _suffixed = new(() => [.. Routes.Where(route => route.Settings.TakesSuffixes)]);
        _links = new(() => new(Routes));
    }

    public ExtensionTable Extensions { get; }

    public OtherPolicies Policies { get; }

    public RefusalEndpoints Refusals { get; }

    public SelectionLog Log { get; }

    public Links Links => _links.Value;

    public IReadOnlyList<IRouteSource> Sources => _sources;

    /// <summary>In the order of mapping.</summary>
    public IEnumerable<Route> Routes => _all.Value.OfType<Route>().OrderBy(route => route.Sequence);

    public IEnumerable<Neighbour> Neighbours => _all.Value.OfType<Neighbour>();

    public void Add(IRouteSource source) => _sources.Add(source);

    public int NextSequence() => Interlocked.Increment(ref _sequence);

    public Site SiteOf(string path) => _index.Value.Find(path);

    /// <summary>Null for an endpoint that selection need not think of.</summary>
    public Destination? DestinationOf(Endpoint endpoint) =>
        (Destination?)Site.RouteOf(endpoint) ?? _neighbours.GetValue(endpoint, other => Neighbour.From(other, _constraints));

    /// <summary>Selects for a request that has not come through the matcher. It asks each <c>When</c>, and runs nothing else.</summary>
    public Outcome Explain(HttpContext http, SelectionTrace trace) =>
        Selection.Run(http, SiteOf(http.Request.Path.Value ?? ""), _suffixed.Value, this, trace);

    public PathMatches MatchesOf(HttpContext http) => new(http, SiteOf(http.Request.Path.Value ?? ""), _suffixed.Value, this);

    IEnumerable<string> IAllowedMethods.For(HttpContext http) => MatchesOf(http).Allowed();

    /// <summary>MVC's conventional routes all share one pattern, which says nothing about the paths that each action takes.</summary>
    private static bool HasOwnPattern(Endpoint endpoint) =>
        endpoint is RouteEndpoint { RoutePattern: var pattern }
            && !pattern.Parameters.Any(parameter => pattern.RequiredValues.ContainsKey(parameter.Name));
}
