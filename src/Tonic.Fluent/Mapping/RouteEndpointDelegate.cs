using System.Collections.Concurrent;
using Tonic.Fluent.Invocation;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Mapping;

/// <summary>
/// The request delegate of a route's own endpoint. Conventions may wrap it, so it has to exist before they have said what the route is.
/// </summary>
internal sealed class RouteEndpointDelegate
{
    private readonly ConcurrentDictionary<Variant, RequestDelegate> _variants = new(concurrencyLevel: 1, capacity: 1);
    private (Route Route, HandlerPipeline Pipeline)? _target;
    private Variant? _plain;

    public void Connect(Route route, HandlerPipeline pipeline) => _target = (route, pipeline);

    /// <summary>Runs the variant that routing has chosen or, if the endpoint was reached in another way, the plain route.</summary>
    public Task RunAsync(HttpContext http)
    {
        var (route, pipeline) = _target ?? throw new InvalidOperationException("A route cannot answer before its endpoint is built.");
        var variant = Variant.Of(http);
        if (variant.Route != route)
        {
            _plain ??= new(route, key: default);
            variant = _plain;
        }

        var run = _variants.GetOrAdd(variant, static (variant, pipeline) => VariantRequestPipeline.Create(pipeline, variant), pipeline);
        return run(http);
    }
}
