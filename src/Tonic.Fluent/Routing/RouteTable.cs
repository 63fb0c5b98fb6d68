using System.Runtime.CompilerServices;
using Microsoft.Extensions.Logging;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Routing;

/// <summary>All of an app's routes, with its other endpoints beside them.</summary>
internal sealed class RouteTable : IAllowedMethodsProvider
{
    private readonly List<IMappingStartupReport> _startupReports = [];
    private readonly ConditionalWeakTable<Endpoint, NonTonicEndpoint?> _others = [];
    private readonly ParameterPolicyFactory _constraints;
    private readonly Lazy<MatchableEndpoint[]> _all;
    private readonly Lazy<RouteSelector> _selector;
    private int _sequence;

    public RouteTable(IServiceProvider services, ParameterPolicyFactory constraints, FileExtensionTable extensions, ILoggerFactory loggers)
    {
        _constraints = constraints;
        Extensions = extensions;
        Policies = new(services);
        Rejections = new(services);
        Log = new(loggers);
        _all = new(() => FindAll(services.GetRequiredService<EndpointDataSource>()));
        _selector = new(() => new(this, [.. _all.Value.Select(each => each.Endpoint)], isMatcherNode: false));
    }

    public FileExtensionTable Extensions { get; }

    public OtherMatcherPolicyInspector Policies { get; }

    public RejectionEndpointFactory Rejections { get; }

    public VariantCache Variants { get; } = new();

    public SelectionLog Log { get; }

    /// <summary>Selects among all endpoints, for a path that has not come through the matcher.</summary>
    public RouteSelector Selector => _selector.Value;

    public IReadOnlyList<IMappingStartupReport> StartupReports => _startupReports;

    /// <summary>In the order of mapping.</summary>
    public IEnumerable<Route> Routes => _all.Value.OfType<Route>().OrderBy(route => route.Sequence);

    public IEnumerable<NonTonicEndpoint> Others => _all.Value.OfType<NonTonicEndpoint>();

    /// <summary>The route that an endpoint is, or brings paths to.</summary>
    public static Route? RouteOf(Endpoint endpoint) =>
        endpoint.Metadata.GetMetadata<Route>() ?? endpoint.Metadata.GetMetadata<CoarseEndpointMetadata>()?.Route;

    public void Add(IMappingStartupReport report) => _startupReports.Add(report);

    /// <summary>Has the sources build their routes, and so find their mistakes.</summary>
    public void Build() => _ = _all.Value;

    public int NextSequence() => Interlocked.Increment(ref _sequence);

    /// <summary>Null for an endpoint that selection need not think of.</summary>
    public MatchableEndpoint? MatchableOf(Endpoint endpoint) =>
        RouteOf(endpoint) ?? (MatchableEndpoint?)_others.GetValue(endpoint, other => NonTonicEndpoint.From(other, _constraints));

    ValueTask<IReadOnlyList<string>> IAllowedMethodsProvider.ForAsync(HttpContext http) => Selector.MethodsForAsync(http);

    /// <summary>MVC's conventional routes all share one pattern, which says nothing about the paths that each action takes.</summary>
    private static bool HasOwnPattern(Endpoint endpoint) =>
        endpoint is RouteEndpoint routed
        && !routed.RoutePattern.Parameters.Any(parameter => routed.RoutePattern.RequiredValues.ContainsKey(parameter.Name));

    private MatchableEndpoint[] FindAll(EndpointDataSource source) =>
        [.. source.Endpoints.Where(HasOwnPattern).Select(MatchableOf).OfType<MatchableEndpoint>().Distinct()];
}
