using Tonic.Fluent.Http;

namespace Tonic.Fluent.Model;

/// <summary>
/// A route together with what was negotiated. Each has a copy of the route's endpoint that carries it, so that routing hands
/// over its choice without allocating.
/// </summary>
internal sealed class Variant
{
    /// <summary>For a request that no route serves.</summary>
    public static readonly Variant None = new(errors: null);

    /// <summary>For an answer that no handler gives, and for conditions while they are being asked.</summary>
    public Variant(ErrorScope? errors, Route? route = null)
    {
        Errors = errors;
        Route = route;
    }

    public Variant(Route route, VariantKey key)
        : this(route.Errors, route)
    {
        Media = key.Media;
        Language = key.Language?.Text;
        Extension = key.Extension;
        Vary = key.Vary;
        Label = key.Label;

        var original = route.Endpoint;
        var metadata = original.Metadata.Where(item => item is not InferredApiMetadata || Media?.Essence != MediaOffer.Html.Essence);
        Endpoint = new RouteEndpoint(
            route.Serve(this), original.RoutePattern, original.Order, new([.. metadata, this]), original.DisplayName);
    }

    public Route? Route { get; }

    public ErrorScope? Errors { get; }

    public Endpoint? Endpoint { get; }

    public MediaOffer? Media { get; }

    public string? Language { get; }

    /// <inheritdoc cref="VariantKey.Extension"/>
    public string? Extension { get; }

    /// <inheritdoc cref="VariantKey.Vary"/>
    public string? Vary { get; }

    /// <inheritdoc cref="VariantKey.Label"/>
    public string? Label { get; }

    public static Variant Of(HttpContext http) => http.GetEndpoint()?.Metadata.GetMetadata<Variant>() ?? None;
}
