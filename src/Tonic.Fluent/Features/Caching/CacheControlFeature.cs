using Microsoft.AspNetCore.Http.Features.Authentication;
using Microsoft.Net.Http.Headers;
using Tonic.Fluent.Features.Guards;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Features.Caching;

/// <summary>Sends <c>Cache-Control</c>, and keeps an answer that may depend on who asks out of shared caches.</summary>
/// <param name="Shared">The header of an answer that anyone may get.</param>
/// <param name="Private">The header of one that is for this client only.</param>
internal sealed record CacheControlFeature(string Shared, string Private) : RouteFeature
{
    public override int Order => 700;

    public override FeatureDescription Describe(Route route) => new($"Cache({Shared})");

    public override RequestDelegate AroundRequest(RequestDelegate next, Variant variant)
    {
        var sharedHeader = new SuccessOnlyHeader(HeaderNames.CacheControl, Shared);
        var privateHeader = new SuccessOnlyHeader(HeaderNames.CacheControl, Private);
        var isAlwaysPrivate = GuardedRouteDetector.AnswerMayDependOnCaller(variant.Route!);
        Func<object, Task> settle = state =>
        {
            // A filter or the handler may be the one to sign the user in.
            var http = (HttpContext)state;
            if (HasUser(http) && sharedHeader.IsStillOn(http.Response))
            {
                privateHeader.Set(http.Response);
            }

            sharedHeader.TakeBackFromError(http.Response);
            privateHeader.TakeBackFromError(http.Response);
            return Task.CompletedTask;
        };

        return http =>
        {
            if (PreconditionEvaluator.IsRead(http.Request))
            {
                var isPrivate = isAlwaysPrivate || http.Request.Headers.Authorization.Count > 0 || HasUser(http);
                (isPrivate ? privateHeader : sharedHeader).Set(http.Response);
                http.Response.OnStarting(settle, http);
            }

            return next(http);
        };
    }

    /// <summary>Whether someone is signed in. It reads the feature, since asking the context would make an anonymous user.</summary>
    private static bool HasUser(HttpContext http) =>
        http.FindFeature<IHttpAuthenticationFeature>()?.User?.Identities.Any(identity => identity.IsAuthenticated) == true;
}
