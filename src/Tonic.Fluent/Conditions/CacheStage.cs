using Microsoft.Net.Http.Headers;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Conditions;

/// <summary>Sends <c>Cache-Control</c>, and keeps an answer that may depend on who asks out of shared caches.</summary>
internal static class CacheStage
{
    public static Func<HttpContext, Variant, Task> Around(Func<HttpContext, Variant, Task> next, CacheRule rule, RouteSettings settings)
    {
        var isGuarded = settings.Guards > 0 || settings.Conditions.Exists(condition => string.IsNullOrWhiteSpace(condition.Vary));

        // A filter or the handler may be the one to sign the user in.
        Func<object, Task> checkAgain = state =>
        {
            if (state is HttpContext http && HasUser(http) && ReferenceEquals(http.Response.Headers.CacheControl.ToString(), rule.Shared))
            {
                http.Response.Headers.CacheControl = rule.Private;
            }

            return Task.CompletedTask;
        };

        return (http, variant) =>
        {
            if (Preconditions.IsRead(http.Request.Method))
            {
                var isPrivate = isGuarded || http.Request.Headers.Authorization.Count > 0 || HasUser(http);
                if (!isPrivate)
                {
                    http.Response.OnStarting(checkAgain, http);
                }

                SuccessHeaders.Set(http.Response, HeaderNames.CacheControl, isPrivate ? rule.Private : rule.Shared);
            }

            return next(http, variant);
        };
    }

    private static bool HasUser(HttpContext http) => http.User.Identities.Any(identity => identity.IsAuthenticated);
}
