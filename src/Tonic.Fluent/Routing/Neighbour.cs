using Microsoft.AspNetCore.Http.Metadata;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent.Routing;

/// <summary>One of the app's other endpoints, as far as selection needs to know it.</summary>
internal sealed class Neighbour(RouteEndpoint endpoint) : Destination
{
    private readonly MediaOffer[]? _accepts = RequestContent.Implied(endpoint.Metadata.GetMetadata<IAcceptsMetadata>());

    public override RouteEndpoint Endpoint => endpoint;

    /// <summary>Empty if it takes any method.</summary>
    public IReadOnlyList<string> Methods { get; } = endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? [];

    /// <summary>Null for Tonic's own endpoints and for fallbacks, which every route and refusal beats.</summary>
    public static Neighbour? From(Endpoint endpoint, ParameterPolicyFactory policies)
    {
        if (endpoint is not RouteEndpoint { Order: < int.MaxValue } routed || Site.RouteOf(endpoint) is not null
            || endpoint.Metadata.GetMetadata<ISuppressMatchingMetadata>()?.SuppressMatching == true)
        {
            return null;
        }

        try
        {
            return new(routed) { Uri = new(new([], Placeholders.From(routed.RoutePattern)), policies) };
        }
        catch (UriSyntaxException)
        {
            // ASP.NET Core reports what is wrong with its own endpoint.
            return null;
        }
    }

    public bool Takes(string method) => Methods.Count == 0 || Methods.Contains(method, StringComparer.OrdinalIgnoreCase);

    public bool TakesContent(HttpRequest request) => RequestContent.Exactness(request, _accepts) >= 0;

    /// <summary>An endpoint that is mapped for HEAD also beats a GET route that is its equal.</summary>
    public bool Outranks(Route route, string method) =>
        CompareRank(route) is var rank && (rank < 0 || (rank == 0 && !HttpMethods.Equals(method, route.Method)));

    public override string ToString() => endpoint.DisplayName ?? endpoint.RoutePattern.RawText ?? "another endpoint";
}
