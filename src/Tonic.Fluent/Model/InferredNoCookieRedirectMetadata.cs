using Microsoft.AspNetCore.Http.Metadata;

namespace Tonic.Fluent.Model;

/// <summary>
/// Stands for minimal APIs' guess that a handler which returns an object has no use for a redirect to a login page. It has a type of
/// its own so that a variant which is a page can drop the guess, and keep what the app has said itself.
/// </summary>
internal sealed class InferredNoCookieRedirectMetadata : IDisableCookieRedirectMetadata
{
    public static readonly InferredNoCookieRedirectMetadata Instance = new();
}
