using System.Globalization;
using Microsoft.Extensions.Logging;
using Tonic.Fluent.Routing;

namespace Tonic.Fluent.Features.Idempotency;

/// <summary>What the requests to one idempotent route have in common.</summary>
internal sealed class KeyedRoute(Route route)
{
    private const string LogCategory = "Tonic.Fluent.Idempotency";

    private readonly string _uri = route.Aliases[0].Written;
    private readonly bool _tellsHostsApart = route.Endpoint.Metadata.GetMetadata<IHostMetadata>() is not null;

    public TimeProvider Clock { get; } = route.Services.GetService<TimeProvider>() ?? TimeProvider.System;

    public IServiceScopeFactory Scopes { get; } = route.Services.GetRequiredService<IServiceScopeFactory>();

    public IdempotencyLog Log =>
        field ??= new(route.Services.GetRequiredService<ILoggerFactory>().CreateLogger(LogCategory), route.ToString(), Clock);

    /// <summary>Tells apart routes with one method and URI, by something that stays when the app gets other routes.</summary>
    private string PlaceAmongNamesakes => field ??= route.Services.GetRequiredService<RouteTable>().Routes
        .Where(other => other.Sequence < route.Sequence && other.Method == route.Method && other.Written == _uri)
        .Count().ToString(CultureInfo.InvariantCulture);

    /// <summary>The name under which a store knows a client's key for this route.</summary>
    public string StoreKeyOf(HttpContext http, string key, string? namedClient)
    {
        // Elsewhere a retry may well come by another name of the same server.
        var host = _tellsHostsApart ? http.Request.Host.Value?.ToLowerInvariant() : null;
        return TextHash.Of([route.Method, _uri, PlaceAmongNamesakes, host, key, .. ClientIdentity.Of(http, namedClient)]);
    }
}
