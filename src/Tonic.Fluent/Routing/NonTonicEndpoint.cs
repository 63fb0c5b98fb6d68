using Microsoft.AspNetCore.Http.Metadata;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent.Routing;

/// <summary>One of the app's other endpoints, as far as selection needs to know it.</summary>
internal sealed class NonTonicEndpoint : MatchableEndpoint
{
    private readonly SelectionOutcome.LeftToOthers _chosen;

    private NonTonicEndpoint(RouteEndpoint endpoint)
    {
        Endpoint = endpoint;
        Methods = endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? [];
        Accepts = RequestContentMatcher.AcceptedBy(endpoint.Metadata.GetMetadata<IAcceptsMetadata>());
        _chosen = new(this, vary: null);
    }

    public override RouteEndpoint Endpoint { get; }

    public override IReadOnlyList<string> Methods { get; }

    /// <summary>Null if any content will do.</summary>
    public OfferList<MediaTypeOffer>? Accepts { get; }

    /// <summary>Null for fallbacks, which every route and rejection beats, and for what ASP.NET Core does not match.</summary>
    public static NonTonicEndpoint? From(Endpoint endpoint, ParameterPolicyFactory constraints)
    {
        if (endpoint is not RouteEndpoint { Order: < int.MaxValue } routed
            || endpoint.Metadata.GetMetadata<ISuppressMatchingMetadata>()?.SuppressMatching == true)
        {
            return null;
        }

        try
        {
            return new(routed) { Uri = new(new([], RoutePatternConverter.From(routed.RoutePattern)), constraints) };
        }
        catch (UriSyntaxException)
        {
            // ASP.NET Core reports what is wrong with its own endpoint.
            return null;
        }
    }

    public override bool Takes(string method) => Methods.Count == 0 || Methods.Contains(method, StringComparer.OrdinalIgnoreCase);

    /// <summary>An endpoint that is mapped for the request's very method also beats its equal that only substitutes for it.</summary>
    public bool Outranks(Route route, string method)
    {
        var precedence = RouteRanking.ComparePrecedence(this, route);
        return precedence < 0 || (precedence == 0 && !HttpMethods.Equals(method, route.Method));
    }

    /// <inheritdoc cref="SelectionOutcome.LeftToOthers"/>
    public SelectionOutcome.LeftToOthers Chosen(string? vary) => vary is null ? _chosen : new(this, vary);

    public override string ToString() => Endpoint.DisplayName ?? Endpoint.RoutePattern.RawText ?? "another endpoint";
}
