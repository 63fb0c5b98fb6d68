using System.Security.Claims;

namespace Tonic.Fluent.Features.Idempotency;

/// <summary>Says who sends a request, in texts that are the same for each retry and differ from any other caller's.</summary>
internal static class ClientIdentifier
{
    private const string Issuer = "iss";

    /// <summary>Each kind starts with its own word, so that a name which an app gives cannot pass for a user's.</summary>
    public static IEnumerable<string?> Identify(HttpContext http, string? namedClient)
    {
        if (!string.IsNullOrEmpty(namedClient))
        {
            return ["named", namedClient];
        }

        var identities = http.User.Identities.Where(identity => identity.IsAuthenticated).ToList();
        var users = identities.Select(UserOf).OfType<string>().Order(StringComparer.Ordinal).ToList();
        if (users.Count > 0)
        {
            return ["user", .. users];
        }

        // Nothing says which part of these lasts, so another token is another client. With none of them, all callers are one.
        // An identity that an app's own middleware has made without a scheme does not count as authenticated, but tells callers apart.
        var claims = http.User.Identities.SelectMany(identity => identity.Claims)
            .Select(claim => StringListHasher.Hash([claim.Issuer, claim.Type, claim.Value]));
        return ["credentials", http.Request.Headers.Authorization.ToString(), http.Connection.ClientCertificate?.Thumbprint, .. claims];
    }

    /// <summary>Null if it has no id. An id is unique only for its scheme and issuer, and is all that outlasts a refreshed token.</summary>
    private static string? UserOf(ClaimsIdentity identity)
    {
        string[] idTypes = [ClaimTypes.NameIdentifier, "sub", identity.NameClaimType, "client_id"];
        var id = idTypes.Select(identity.FindFirst).FirstOrDefault(claim => !string.IsNullOrEmpty(claim?.Value));
        var tokenIssuer = identity.FindFirst(Issuer)?.Value;
        return id is null ? null : StringListHasher.Hash([identity.AuthenticationType, id.Issuer, tokenIssuer, id.Type, id.Value]);
    }
}
