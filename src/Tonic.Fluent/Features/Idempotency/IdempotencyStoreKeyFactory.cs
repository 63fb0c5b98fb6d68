using System.Globalization;
using Tonic.Fluent.Routing;

namespace Tonic.Fluent.Features.Idempotency;

/// <summary>Makes the name under which a store knows a client's key for one route.</summary>
internal sealed class IdempotencyStoreKeyFactory(Route route)
{
    private readonly string _uri = route.Aliases[0].Written;
    private readonly bool _tellsHostsApart = route.Endpoint.Metadata.GetMetadata<IHostMetadata>() is not null;

    /// <summary>Tells apart routes with one method and URI, by something that stays when the app gets other routes.</summary>
    private string IndexAmongSameUri => field ??= route.Services.GetRequiredService<RouteTable>().Routes
        .Where(other => other.Sequence < route.Sequence && other.Method == route.Method && other.Written == _uri)
        .Count().ToString(CultureInfo.InvariantCulture);

    public string Create(HttpContext http, string key, string? namedClient)
    {
        // Elsewhere a retry may well come by another name of the same server.
        var host = _tellsHostsApart ? http.Request.Host.Value?.ToLowerInvariant() : null;
        return StringListHasher.Hash([route.Method, _uri, IndexAmongSameUri, host, key, .. ClientIdentifier.Identify(http, namedClient)]);
    }
}
