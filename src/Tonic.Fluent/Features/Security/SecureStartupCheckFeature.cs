using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.Extensions.Options;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Features.Security;

/// <summary>
/// Finds, as the app starts, a <c>Secure</c> that would leave its route open or make its first request throw. Enforcing it is left to the
/// platform's middleware.
/// </summary>
internal sealed record SecureStartupCheckFeature(SecureMetadata Metadata) : RouteFeature
{
    public override int Order => 100;

    public override bool ControlsAccess => true;

    /// <summary>Its 401 is that of any authorization, which OpenAPI finds in the endpoint's metadata.</summary>
    public override FeatureDescription Describe(Route route) =>
        new(Metadata.AuthenticationSchemes is { } schemes ? $"Secure({schemes})" : "Secure");

    public override IEnumerable<string> MistakesIn(Route route)
    {
        var metadata = route.Endpoint.Metadata;
        var isOpenedOnPurpose = metadata.LastOrDefault(item => item is SecureMetadata or IAllowAnonymous) is not SecureMetadata;
        if (isOpenedOnPurpose)
        {
            return [];
        }

        if (metadata.GetMetadata<IAllowAnonymous>() is not null)
        {
            return
            [
                "Secure does nothing under an AllowAnonymous, so the route would be open. Move AllowAnonymous to the routes that are open.",
            ];
        }

        if (route.Services.GetService<IAuthenticationSchemeProvider>() is not { } known)
        {
            return ["Secure has no scheme to sign users in with. Call builder.Services.AddAuthentication(), and add one such as AddBasic."];
        }

        if (route.Services.GetService<IAuthorizationPolicyProvider>() is null)
        {
            return ["Secure needs authorization's services. Call builder.Services.AddAuthorization()."];
        }

        if (!MayNameScheme(route) && known.GetDefaultChallengeSchemeAsync().GetAwaiter().GetResult() is null)
        {
            return
            [
                "Secure() uses the default scheme, and the app has none. Name one in AddAuthentication(\"Basic\") or in Secure(\"Basic\").",
            ];
        }

        return from scheme in Metadata.Schemes
               where known.GetSchemeAsync(scheme).GetAwaiter().GetResult() is null
               select $"Secure names the scheme \"{scheme}\", which is not registered. "
                   + "Correct the name, or add it after AddAuthentication().";
    }

    /// <summary>A policy may bring schemes of its own.</summary>
    private static bool MayNameScheme(Route route)
    {
        var metadata = route.Endpoint.Metadata;
        var defaultPolicy = route.Services.GetService<IOptions<AuthorizationOptions>>()?.Value.DefaultPolicy;
        return metadata.OfType<AuthorizationPolicy>().Any()
            || metadata.OfType<IAuthorizeData>().Any(data => data.Policy is not null || data.AuthenticationSchemes is not null)
            || defaultPolicy?.AuthenticationSchemes.Count > 0;
    }
}
