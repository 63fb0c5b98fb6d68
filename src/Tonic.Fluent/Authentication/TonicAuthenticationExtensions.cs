using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Options;
using Tonic.Fluent.Authentication;

namespace Tonic.Fluent;

/// <summary>Adds Basic and Digest as ordinary schemes, which work with any endpoint and beside any other scheme.</summary>
public static class TonicAuthenticationExtensions
{
    /// <summary>Adds Basic authentication (RFC 7617) as the scheme <c>"Basic"</c>, and authorization.</summary>
    /// <remarks>Every request carries the password unencrypted, so serve it over HTTPS only.</remarks>
    /// <param name="builder">What <c>AddAuthentication()</c> returned.</param>
    /// <param name="configure">Must set <see cref="BasicOptions.Validate"/>, or the app does not start.</param>
    public static AuthenticationBuilder AddBasic(this AuthenticationBuilder builder, Action<BasicOptions> configure) =>
        builder.AddBasic(BasicHandler.Name, configure);

    /// <summary>Adds Basic authentication (RFC 7617) under a name of your own, as a second realm needs, and authorization.</summary>
    /// <param name="builder">What <c>AddAuthentication()</c> returned.</param>
    /// <param name="scheme">The name that policies use. Clients still see <c>Basic</c>.</param>
    /// <param name="configure">Must set <see cref="BasicOptions.Validate"/>, or the app does not start.</param>
    public static AuthenticationBuilder AddBasic(this AuthenticationBuilder builder, string scheme, Action<BasicOptions> configure)
    {
        AddSchemeServices(builder, scheme, configure);
        return builder.AddScheme<BasicOptions, BasicHandler>(scheme, configure);
    }

    /// <summary>Adds Digest authentication (RFC 7616) as the scheme <c>"Digest"</c>, and authorization.</summary>
    /// <remarks>Nonces are signed with Data Protection, so instances that share its keys accept each other's.</remarks>
    /// <param name="builder">What <c>AddAuthentication()</c> returned.</param>
    /// <param name="configure">Must set <see cref="DigestOptions.FindPassword"/> or <see cref="DigestOptions.FindHash"/>.</param>
    public static AuthenticationBuilder AddDigest(this AuthenticationBuilder builder, Action<DigestOptions> configure) =>
        builder.AddDigest(DigestHandler.Name, configure);

    /// <summary>Adds Digest authentication (RFC 7616) under a name of your own, as a second realm needs, and authorization.</summary>
    /// <param name="builder">What <c>AddAuthentication()</c> returned.</param>
    /// <param name="scheme">The name that policies use. Clients still see <c>Digest</c>.</param>
    /// <param name="configure">Must set <see cref="DigestOptions.FindPassword"/> or <see cref="DigestOptions.FindHash"/>.</param>
    public static AuthenticationBuilder AddDigest(this AuthenticationBuilder builder, string scheme, Action<DigestOptions> configure)
    {
        AddSchemeServices(builder, scheme, configure);
        builder.Services.TryAddSingleton<IDigestReplayGuard, MemoryDigestReplayGuard>();
        return builder.AddScheme<DigestOptions, DigestHandler>(scheme, configure);
    }

    private static void AddSchemeServices<TOptions>(AuthenticationBuilder builder, string scheme, Action<TOptions> configure)
        where TOptions : class, new()
    {
        ArgumentNullException.ThrowIfNull(builder);
        ArgumentException.ThrowIfNullOrWhiteSpace(scheme);
        ArgumentNullException.ThrowIfNull(configure);
        builder.Services.AddAuthorization();
        builder.Services.TryAddEnumerable(ServiceDescriptor.Singleton<IValidateOptions<BasicOptions>, SchemeOptionsValidator>());
        builder.Services.TryAddEnumerable(ServiceDescriptor.Singleton<IValidateOptions<DigestOptions>, SchemeOptionsValidator>());
        builder.Services.AddOptions<TOptions>(scheme).ValidateOnStart();
    }
}
