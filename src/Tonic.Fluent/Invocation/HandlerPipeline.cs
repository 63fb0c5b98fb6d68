using Tonic.Fluent.Model;
using FilterFactory = System.Func<
    Microsoft.AspNetCore.Http.EndpointFilterFactoryContext,
    Microsoft.AspNetCore.Http.EndpointFilterDelegate,
    Microsoft.AspNetCore.Http.EndpointFilterDelegate>;

namespace Tonic.Fluent.Invocation;

/// <summary>
/// What all the variants of a route share: binding, <c>Before</c> and the app's filters, the features around the handler, and the
/// handler. A stage that the route does not use is left out.
/// </summary>
internal sealed class HandlerPipeline
{
    private readonly HandlerStage _filtered;
    private readonly bool _keepsCall;

    /// <param name="handler">What is called.</param>
    /// <param name="parameters">The handler's, then those of the features.</param>
    /// <param name="features">The outermost first.</param>
    /// <param name="endpoint">Has the filters and the metadata.</param>
    public HandlerPipeline(
        HandlerDescriptor handler, HandlerParameter[] parameters, IReadOnlyList<RouteFeature> features, EndpointBuilder endpoint)
    {
        var services = endpoint.ApplicationServices;
        Contexts = new(handler, parameters, services, endpoint.Metadata);
        HasAppFilters = endpoint.FilterFactories.Any(factory => !BelongsToFeature(factory, features));
        _keepsCall = HasAppFilters && (handler.Controller is not null || parameters.Length > handler.Parameters.Count);

        var othersSeeRequest = features.Any(feature => feature.SharesRequest) || HasAppFilters;
        var stage = HandlerCallStage.Create(handler, parameters, services, othersSeeRequest);
        foreach (var feature in features.Reverse())
        {
            stage = feature.AroundHandler(stage, services);
        }

        if (handler.Controller is { } controller)
        {
            stage = BuildControllerFirst(stage, controller);
        }

        _filtered = ApplyFilters(stage, endpoint.FilterFactories, new() { MethodInfo = handler.Method, ApplicationServices = services });
    }

    public InvocationContextFactory Contexts { get; }

    /// <summary>Whether there is an endpoint filter that is not a <c>Before</c>.</summary>
    public bool HasAppFilters { get; }

    /// <summary>Runs all that comes between binding and the formatter.</summary>
    public ValueTask<object?> CallAsync(RouteInvocationContext call)
    {
        if (_keepsCall)
        {
            call.KeepInRequest();
        }

        return _filtered(call);
    }

    /// <summary>A feature may make a new delegate each time, but two over the same method and instance are equal.</summary>
    private static bool BelongsToFeature(FilterFactory factory, IReadOnlyList<RouteFeature> features) =>
        features.Any(feature => feature.FilterFactory == factory);

    /// <summary>A constructor may refuse the request, and then not even a 304 may get past it.</summary>
    private static HandlerStage BuildControllerFirst(HandlerStage next, ControllerDescriptor controller) => call =>
    {
        controller.InstanceFor(call.Rest);
        return next(call);
    };

    private static HandlerStage ApplyFilters(HandlerStage stage, IList<FilterFactory> factories, EndpointFilterFactoryContext context)
    {
        EndpointFilterDelegate unfiltered = invocation => stage(RouteInvocationContext.Of(invocation));
        var filtered = unfiltered;
        foreach (var factory in factories.Reverse())
        {
            filtered = factory(context, filtered);
        }

        return filtered == unfiltered ? stage : filtered.Invoke;
    }
}
