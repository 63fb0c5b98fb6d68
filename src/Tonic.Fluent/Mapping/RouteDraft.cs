using Tonic.Fluent.Binding;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Mapping;

/// <summary>
/// What the conditions have said about a route so far. They are applied outermost first, so the nearest has the last word. It is in the
/// endpoint's metadata only until it is frozen into a <see cref="Route"/>.
/// </summary>
internal sealed class RouteDraft(RouteBindingContext binding)
{
    public RouteBindingContext BindingContext => binding;

    /// <summary>True once the scopes and the class have had their say.</summary>
    public bool IsAtRouteLevel { get; set; }

    public string[]? Accepts { get; set; }

    public string[]? Provides { get; set; }

    public bool HasOwnProvides { get; set; }

    /// <summary>
    /// An <c>Accepts</c> written on a GET or HEAD route, which names the response unless the route says <c>Provides</c> too.
    /// </summary>
    public string[]? AcceptsWrittenOnGet { get; set; }

    public string[]? Languages { get; set; }

    public bool TakesSuffixes { get; set; }

    public bool DecodesSlashes { get; set; }

    public RazorViewDescriptor? View { get; set; }

    /// <summary>Outside Development the route is left out, unless it is behind authorization.</summary>
    public bool IsConfidential { get; set; }

    public List<ICondition> Conditions { get; } = [];

    /// <summary>In the order written. A condition that adds to the scope's adds one here.</summary>
    public List<RouteFeature> Features { get; } = [];

    public static RouteDraft Of(EndpointBuilder endpoint) =>
        endpoint.Metadata.OfType<RouteDraft>().FirstOrDefault()
        ?? throw new InvalidOperationException($"{endpoint.DisplayName} is not a Tonic route, so it cannot take Tonic's conditions.");

    public TFeature? Find<TFeature>()
        where TFeature : RouteFeature => Features.OfType<TFeature>().LastOrDefault();

    /// <summary>For a condition of which the nearest replaces the rest.</summary>
    public void Replace<TFeature>(TFeature feature)
        where TFeature : RouteFeature
    {
        Features.RemoveAll(outer => outer is TFeature);
        Features.Add(feature);
    }
}
