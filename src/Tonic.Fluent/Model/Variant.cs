using Tonic.Fluent.Http;

namespace Tonic.Fluent.Model;

/// <summary>
/// A route together with what was negotiated. Each has a copy of the route's endpoint that carries it, so that routing hands
/// over its choice without allocating.
/// </summary>
internal sealed class Variant
{
    /// <summary>For a request that no route serves.</summary>
    public static readonly Variant None = new(errors: null, route: null);

    public Variant(Route route, VariantKey key)
        : this(route.ErrorHandlers, route)
    {
        Media = key.Media;
        Language = key.Language?.Text;
        Extension = key.Extension;
        Vary = key.Vary;
        Label = key.Label;

        var original = route.Endpoint;
        var isPage = Media?.IsHtml == true;
        var metadata = isPage ? original.Metadata.Where(item => item is not InferredNoCookieRedirectMetadata) : original.Metadata;

        // This comes last, because the delegate is made from the members above.
        Endpoint = EndpointCopier.Copy(original, route.CreateRequestDelegate(this), new([.. metadata, this]));
    }

    private Variant(ErrorHandlers? errors, Route? route)
    {
        ErrorHandlers = errors;
        Route = route;
    }

    public Route? Route { get; }

    public ErrorHandlers? ErrorHandlers { get; }

    public Endpoint? Endpoint { get; }

    public MediaTypeOffer? Media { get; }

    public string? Language { get; }

    /// <inheritdoc cref="VariantKey.Extension"/>
    public string? Extension { get; }

    /// <inheritdoc cref="VariantKey.Vary"/>
    public string? Vary { get; }

    /// <inheritdoc cref="VariantKey.Label"/>
    public string? Label { get; }

    /// <summary>For an answer that no handler gives, but that a scope's <c>OnStatus</c> may replace.</summary>
    public static Variant WithoutRoute(ErrorHandlers errors) => new(errors, route: null);

    /// <summary>What a route's <c>When</c> sees while it is being asked.</summary>
    public static Variant BeforeNegotiation(Route route) => new(route.ErrorHandlers, route);

    public static Variant Of(HttpContext http) => http.GetEndpoint()?.Metadata.GetMetadata<Variant>() ?? None;
}
