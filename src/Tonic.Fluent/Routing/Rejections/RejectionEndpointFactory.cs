using System.Collections.Concurrent;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.Extensions.Options;
using Tonic.Fluent.Model;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Routing;

/// <summary>
/// Gives a rejection an endpoint with the CORS policy and authorization of the routes that it stands for. Endpoints are kept, because
/// authorization remembers every endpoint that it meets.
/// </summary>
internal sealed class RejectionEndpointFactory(IServiceProvider services)
{
    private readonly bool _appHasCors = services.GetService<IServiceProviderIsService>()?.IsService(typeof(ICorsService)) == true;
    private readonly Lazy<bool> _hasFallbackPolicy =
        new(() => services.GetService<IOptions<AuthorizationOptions>>()?.Value.FallbackPolicy is not null);
    private readonly ConcurrentDictionary<Key, Endpoint> _endpoints = new();

    public static bool HasCorsPolicy(MatchableEndpoint endpoint) => endpoint.Endpoint.Metadata.GetMetadata<ICorsMetadata>() is not null;

    public SelectionOutcome.Rejected For(Rejection rejection)
    {
        // A browser sends no credentials with a preflight.
        var isOpen = rejection.AskedAbout is not null && _appHasCors;
        var secured = isOpen ? null : LeastSecured(rejection.Routes);
        var cors = (rejection.AskedAbout ?? rejection.Routes).FirstOrDefault(HasCorsPolicy);
        return new(rejection, _endpoints.GetOrAdd(new(rejection.Answer, rejection.Routes[0], secured, cors), Create));
    }

    /// <summary>The exception differs each time, so it travels beside the endpoint.</summary>
    public SelectionOutcome.Failed For(HttpContext http, WhenException failure)
    {
        var route = failure.Route;
        http.Features.Set(failure);
        return new(route, failure.InnerException!, _endpoints.GetOrAdd(new(Answer: null, route, route, route), Create));
    }

    private static Task AnswerFailureAsync(HttpContext http) =>
        ExceptionResponseWriter.AnswerAsync(http, Variant.Of(http), http.Features.GetRequiredFeature<WhenException>().InnerException!);

    private static bool IsRequirement(object metadata) =>
        metadata is IAuthorizeData or AuthorizationPolicy or IAuthorizationRequirementData;

    private static bool IsAboutAccess(object metadata) =>
        IsRequirement(metadata) || metadata is IAllowAnonymous or IDisableCookieRedirectMetadata;

    private static RouteEndpoint Create(Key key)
    {
        var first = key.First.Endpoint;
        object[] metadata =
        [
            Variant.WithoutRoute(key.First.ErrorHandlers),
            .. first.Metadata.OfType<IRouteDiagnosticsMetadata>(),
            .. key.Secured?.Endpoint.Metadata.Where(IsAboutAccess) ?? [new AllowAnonymousAttribute()],
            .. key.Cors?.Endpoint.Metadata.OfType<ICorsMetadata>() ?? [],
        ];
        RequestDelegate answer = key.Answer is null ? AnswerFailureAsync : key.Answer.WriteAsync;
        return new(answer, first.RoutePattern, first.Order, new(metadata), $"Rejection for {key.First.Written}");
    }

    /// <summary>The route whose authorization a rejection takes: one that is open to anyone, else the first.</summary>
    private Route LeastSecured(IReadOnlyList<Route> routes) =>
        routes.FirstOrDefault(route => route.Endpoint.Metadata.GetMetadata<IAllowAnonymous>() is not null)
        ?? routes.FirstOrDefault(route => !_hasFallbackPolicy.Value && !route.Endpoint.Metadata.Any(IsRequirement))
        ?? routes[0];

    /// <param name="Answer">Null for the exception of a <c>When</c>.</param>
    /// <param name="First">Lends its pattern and its <c>OnStatus</c>.</param>
    /// <param name="Secured">Lends its authorization.</param>
    /// <param name="Cors">Lends its CORS policy.</param>
    private readonly record struct Key(RejectionResponse? Answer, Route First, Route? Secured, Route? Cors);
}
