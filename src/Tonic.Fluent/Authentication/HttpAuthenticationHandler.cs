using System.Security.Claims;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using Microsoft.Net.Http.Headers;

namespace Tonic.Fluent.Authentication;

/// <summary>What Basic and Digest share (RFC 9110 §11): finding their credentials, naming the user, and challenging.</summary>
/// <remarks>The reasons for failures go to the log, so they never quote what the client sent.</remarks>
internal abstract class HttpAuthenticationHandler<TOptions>(
    string protocol, IOptionsMonitor<TOptions> options, ILoggerFactory logger, UrlEncoder encoder)
    : AuthenticationHandler<TOptions>(options, logger, encoder)
    where TOptions : AuthenticationSchemeOptions, new()
{
    /// <summary>Judges what follows the protocol's name in the header.</summary>
    protected abstract Task<AuthenticateResult> VerifyAsync(string text);

    protected sealed override Task<AuthenticateResult> HandleAuthenticateAsync()
    {
        var lines = Request.Headers.Authorization;
        foreach (var line in lines)
        {
            if (line?.StartsWith(protocol, StringComparison.OrdinalIgnoreCase) == true
                && line.AsSpan(protocol.Length) is [] or [' ', ..])
            {
                return lines.Count == 1
                    ? VerifyAsync(line[protocol.Length..])
                    : Task.FromResult(AuthenticateResult.Fail("The request has more than one Authorization header."));
            }
        }

        return Task.FromResult(AuthenticateResult.NoResult());
    }

    protected AuthenticateResult Accept(string userName, IEnumerable<Claim> claims)
    {
        var identity = new ClaimsIdentity(claims, Scheme.Name);
        if (identity.Name is null)
        {
            identity.AddClaim(new(ClaimTypes.Name, userName, ClaimValueTypes.String, ClaimsIssuer));
        }

        return AuthenticateResult.Success(new(new(identity), Scheme.Name));
    }

    /// <summary>Adds a challenge beside other schemes', unless one that differs only in <paramref name="varying"/> is there.</summary>
    protected void Challenge(string realm, string parameters, string varying = "")
    {
        Response.StatusCode = StatusCodes.Status401Unauthorized;
        var challenge = $"{protocol} realm={HeaderUtilities.EscapeAsQuotedString(realm)}, {parameters}";
        if (!Response.Headers.WWWAuthenticate.Any(sent => sent?.StartsWith(challenge, StringComparison.Ordinal) == true))
        {
            Response.Headers.Append(HeaderNames.WWWAuthenticate, challenge + varying);
        }
    }
}
