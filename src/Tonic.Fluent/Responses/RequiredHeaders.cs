using Microsoft.AspNetCore.Authentication;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Responses;

/// <summary>RFC 9110 wants a challenge on every 401 and <c>Allow</c> on every 405.</summary>
internal static class RequiredHeaders
{
    /// <summary>Sets the status. False if the app's scheme has answered in its own way, such as with a redirect to a login page.</summary>
    public static async ValueTask<bool> AddAsync(HttpContext http, int status)
    {
        var response = http.Response;
        response.StatusCode = status;
        if (status == StatusCodes.Status405MethodNotAllowed && response.Headers.Allow.Count == 0)
        {
            var methods = http.RequestServices.GetService<IAllowedMethods>() is { } allowed ? await allowed.ForAsync(http) : [];
            response.Headers.Allow = string.Join(", ", methods.Where(method => !HttpMethods.Equals(method, http.Request.Method)));
        }

        if (status != StatusCodes.Status401Unauthorized || response.Headers.WWWAuthenticate.Count > 0)
        {
            return true;
        }

        if (http.RequestServices.GetService<IAuthenticationSchemeProvider>() is { } schemes
            && await schemes.GetDefaultChallengeSchemeAsync() is not null)
        {
            await http.ChallengeAsync();
        }

        var isOurs = !response.HasStarted && response.StatusCode == status;
        if (isOurs && response.Headers.WWWAuthenticate.Count == 0)
        {
            // There is no scheme to ask. This challenge is valid without parameters and makes no browser ask for a password.
            response.Headers.WWWAuthenticate = "Bearer";
        }

        return isOurs;
    }
}
