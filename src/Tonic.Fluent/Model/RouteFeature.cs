
namespace Tonic.Fluent.Model;

/// <summary>
/// What a condition such as <c>Cache</c> adds to a route; it is not one of ASP.NET Core's request features. The pipeline, the start-up
/// checks, OpenAPI and the explorer know it only through this type, so a new one that wraps a route's answer is a folder under
/// <c>Features</c>. One that takes part in choosing a route, or in writing its value, needs a place in <see cref="Route"/>.
/// </summary>
internal abstract record RouteFeature
{
    /// <summary>The lowest is outermost, and is listed first. The manual's page on architecture has the numbers in use.</summary>
    public abstract int Order { get; }

    /// <summary>The parameters of its functions, which are bound together with the handler's.</summary>
    public virtual IEnumerable<HandlerParameter> Parameters => [];

    /// <summary>Whether it decides who may use the route, and not what the answer is.</summary>
    public virtual bool ControlsAccess => false;

    /// <summary>Whether the formatter may get a value of another type than the handler declares.</summary>
    public virtual bool ReplacesValue => false;

    /// <summary>The endpoint filter that its condition has added, so that it takes its turn among the app's own; null for most.</summary>
    public virtual Func<EndpointFilterFactoryContext, EndpointFilterDelegate, EndpointFilterDelegate>? FilterFactory => null;

    /// <summary>Whether a body has to be written for HEAD too.</summary>
    public virtual bool NeedsBodyOfHead => false;

    /// <summary>Whether it may hand the request to the app's code, through which a handler could then reach the response.</summary>
    public virtual bool SharesRequest => true;

    public abstract FeatureDescription Describe(Route route);

    /// <summary>Each is a fault and its remedy, and stops the app as it starts.</summary>
    public virtual IEnumerable<string> MistakesIn(Route route) => [];

    /// <summary>Wraps everything, the answers to exceptions included. Called on the first request for each variant.</summary>
    public virtual RequestDelegate AroundResponse(RequestDelegate next, Variant variant) => next;

    /// <summary>Wraps binding, the filters, the handler and the formatter. Called on the first request for each variant.</summary>
    public virtual RequestDelegate AroundRequest(RequestDelegate next, Variant variant) => next;

    /// <summary>Wraps the handler, inside <c>Before</c> and the app's filters. Called once, as the app starts.</summary>
    public virtual HandlerStage AroundHandler(HandlerStage next, IServiceProvider services) => next;
}
