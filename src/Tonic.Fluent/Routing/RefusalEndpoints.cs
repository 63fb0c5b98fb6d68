using System.Collections.Concurrent;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.Extensions.Options;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Routing;

/// <summary>
/// Gives a refusal an endpoint with the CORS policy and authorization of the routes that it stands for. Endpoints are kept, and the
/// refusal travels beside them, because authorization remembers every endpoint that it meets.
/// </summary>
internal sealed class RefusalEndpoints(IServiceProvider services)
{
    private static readonly RequestDelegate Answer = http => http.Features.GetRequiredFeature<Refusal>().WriteAsync(http);

    private readonly bool _appHasCors = services.GetService<IServiceProviderIsService>()?.IsService(typeof(ICorsService)) == true;
    private readonly Lazy<bool> _hasFallbackPolicy =
        new(() => services.GetService<IOptions<AuthorizationOptions>>()?.Value.FallbackPolicy is not null);
    private readonly ConcurrentDictionary<(Route First, Route? Guard, Route? Cors), Endpoint> _endpoints = new();

    public void Choose(HttpContext http, Refusal refusal)
    {
        var cors = (refusal.AskedAbout ?? refusal.Routes)
            .FirstOrDefault(route => route.Endpoint.Metadata.GetMetadata<ICorsMetadata>() is not null);

        // A browser sends no credentials with a preflight.
        var guard = refusal.AskedAbout is not null && _appHasCors ? null : GuardOf(refusal.Routes);
        http.Features.Set(refusal);
        http.SetEndpoint(_endpoints.GetOrAdd((refusal.Routes[0], guard, cors), static key => Create(key.First, key.Guard, key.Cors)));
    }

    /// <summary>The route whose authorization a refusal takes: one that is open to anyone, else the first.</summary>
    private Route GuardOf(IReadOnlyList<Route> routes) =>
        routes.FirstOrDefault(route => route.Endpoint.Metadata.GetMetadata<IAllowAnonymous>() is not null)
        ?? routes.FirstOrDefault(route => !_hasFallbackPolicy.Value && !route.Endpoint.Metadata.Any(IsRequirement))
        ?? routes[0];

    private static bool IsRequirement(object metadata) =>
        metadata is IAuthorizeData or AuthorizationPolicy or IAuthorizationRequirementData;

    private static RouteEndpoint Create(Route first, Route? guard, Route? cors) => new(
        Answer,
        first.Endpoint.RoutePattern,
        first.Endpoint.Order,
        new(
        [
            new Variant(first.Errors),
            .. first.Endpoint.Metadata.OfType<IRouteDiagnosticsMetadata>(),
            .. guard?.Endpoint.Metadata.Where(metadata =>
                IsRequirement(metadata) || metadata is IAllowAnonymous or IDisableCookieRedirectMetadata)
                ?? [new AllowAnonymousAttribute()],
            .. cors?.Endpoint.Metadata.OfType<ICorsMetadata>() ?? [],
        ]),
        $"Refusal for {first.Written}");
}
