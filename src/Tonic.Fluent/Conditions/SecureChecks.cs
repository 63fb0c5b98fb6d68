using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.Extensions.Options;

namespace Tonic.Fluent.Conditions;

/// <summary>Finds a <c>Secure</c> that would leave its route open, or make the first request for it throw.</summary>
internal static class SecureChecks
{
    private const string Open =
        "Secure does nothing under an AllowAnonymous, so the route would be open. Move AllowAnonymous to the routes that are open.";

    public static IEnumerable<string> Of(EndpointMetadataCollection metadata, IServiceProvider services)
    {
        if (metadata.LastOrDefault(item => item is SecureMetadata or IAllowAnonymous) is not SecureMetadata secure)
        {
            return [];
        }

        if (metadata.GetMetadata<IAllowAnonymous>() is not null)
        {
            return [Open];
        }

        if (services.GetService<IAuthenticationSchemeProvider>() is not { } known)
        {
            return ["Secure has no scheme to sign users in with. Call builder.Services.AddAuthentication(), and add one such as AddBasic."];
        }

        if (services.GetService<IAuthorizationPolicyProvider>() is null)
        {
            return ["Secure needs authorization's services. Call builder.Services.AddAuthorization()."];
        }

        return !NamesScheme(metadata, services) && known.GetDefaultChallengeSchemeAsync().GetAwaiter().GetResult() is null
            ? ["Secure() uses the default scheme, and the app has none. Name one in AddAuthentication(\"Basic\") or in Secure(\"Basic\")."]
            : from scheme in secure.Schemes
              where known.GetSchemeAsync(scheme).GetAwaiter().GetResult() is null
              select $"Secure names the scheme \"{scheme}\", which is not registered. "
                  + "Correct the name, or add it after AddAuthentication().";
    }

    /// <summary>A policy may bring schemes of its own.</summary>
    private static bool NamesScheme(EndpointMetadataCollection metadata, IServiceProvider services) =>
        metadata.Any(item => item is AuthorizationPolicy
            or IAuthorizeData and ({ Policy: not null } or { AuthenticationSchemes: not null }))
        || services.GetService<IOptions<AuthorizationOptions>>()?.Value.DefaultPolicy.AuthenticationSchemes.Count > 0;
}
