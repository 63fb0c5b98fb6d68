using Microsoft.AspNetCore.Authentication;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Responses;

/// <summary>RFC 9110 wants a challenge on every 401 and <c>Allow</c> on every 405.</summary>
internal static class ChallengeAndAllowWriter
{
    /// <summary>Sets the status. False if the app's scheme has answered in its own way, such as with a redirect to a login page.</summary>
    public static async ValueTask<bool> AddAsync(HttpContext http, int status)
    {
        var response = http.Response;
        response.StatusCode = status;
        if (status == StatusCodes.Status405MethodNotAllowed && response.Headers.Allow.Count == 0)
        {
            await AddAllowAsync(http);
        }

        if (status == StatusCodes.Status401Unauthorized && response.Headers.WWWAuthenticate.Count == 0)
        {
            return await ChallengeAsync(http);
        }

        return true;
    }

    private static async ValueTask AddAllowAsync(HttpContext http)
    {
        var methods = http.RequestServices.GetService<IAllowedMethodsProvider>() is { } allowed ? await allowed.ForAsync(http) : [];
        http.Response.Headers.Allow = string.Join(", ", methods.Where(method => !HttpMethods.Equals(method, http.Request.Method)));
    }

    /// <summary>False if the scheme has answered otherwise than with a 401 that still needs its body.</summary>
    private static async ValueTask<bool> ChallengeAsync(HttpContext http)
    {
        var schemes = http.RequestServices.GetService<IAuthenticationSchemeProvider>();
        if (schemes is not null && await schemes.GetDefaultChallengeSchemeAsync() is not null)
        {
            await http.ChallengeAsync();
        }

        var response = http.Response;
        if (response.HasStarted || response.StatusCode != StatusCodes.Status401Unauthorized)
        {
            return false;
        }

        if (response.Headers.WWWAuthenticate.Count == 0)
        {
            // There is no scheme to ask. This challenge is valid without parameters and makes no browser ask for a password.
            response.Headers.WWWAuthenticate = "Bearer";
        }

        return true;
    }
}
