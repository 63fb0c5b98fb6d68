using Microsoft.Net.Http.Headers;
using Tonic.Fluent.Model;
using Tonic.Fluent.Negotiation;

namespace Tonic.Fluent.Conditions;

/// <summary>Sends <c>Cache-Control</c>, and keeps an answer that may depend on who asks out of shared caches.</summary>
internal static class CacheStage
{
    public static Func<HttpContext, Variant, Task> Around(Func<HttpContext, Variant, Task> next, CacheRule rule, RouteSettings settings)
    {
        var isGuarded = settings.Guards > 0 || settings.Conditions.Exists(condition => string.IsNullOrWhiteSpace(condition.Vary));
        return (http, variant) =>
        {
            if (Preconditions.IsRead(http.Request.Method))
            {
                var isPrivate = isGuarded || http.Request.Headers.Authorization.Count > 0 || http.User.Identities.Any(identity => identity.IsAuthenticated);
                SuccessHeaders.Set(http.Response, HeaderNames.CacheControl, isPrivate ? rule.Private : rule.Shared);
            }

            return next(http, variant);
        };
    }
}
