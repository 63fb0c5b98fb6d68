using System.Security.Claims;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using Microsoft.Extensions.Primitives;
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
    protected abstract Task<AuthenticateResult> VerifyAsync(string credentialsText);

    protected sealed override Task<AuthenticateResult> HandleAuthenticateAsync()
    {
        var lines = Request.Headers.Authorization;
        var ownLine = FindOwnLine(lines);
        if (ownLine is null)
        {
            return Task.FromResult(AuthenticateResult.NoResult());
        }

        if (lines.Count > 1)
        {
            return Task.FromResult(AuthenticateResult.Fail("The request has more than one Authorization header."));
        }

        return VerifyAsync(ownLine[protocol.Length..]);
    }

    protected AuthenticateResult Accept(string userName, IEnumerable<Claim> claims)
    {
        var identity = new ClaimsIdentity(claims, Scheme.Name);
        if (identity.Name is null)
        {
            identity.AddClaim(new Claim(ClaimTypes.Name, userName, ClaimValueTypes.String, ClaimsIssuer));
        }

        var ticket = new AuthenticationTicket(new ClaimsPrincipal(identity), Scheme.Name);
        return AuthenticateResult.Success(ticket);
    }

    /// <summary>Adds a challenge beside other schemes', unless one that differs only in <paramref name="varying"/> is there.</summary>
    protected void AddChallenge(string realm, string parameters, string varying = "")
    {
        Response.StatusCode = StatusCodes.Status401Unauthorized;
        var challenge = $"{protocol} realm={HeaderUtilities.EscapeAsQuotedString(realm)}, {parameters}";
        var isAlreadySent = Response.Headers.WWWAuthenticate.Any(sent => sent?.StartsWith(challenge, StringComparison.Ordinal) == true);
        if (!isAlreadySent)
        {
            Response.Headers.Append(HeaderNames.WWWAuthenticate, challenge + varying);
        }
    }

    private string? FindOwnLine(StringValues lines)
    {
        foreach (var line in lines)
        {
            if (NamesProtocol(line))
            {
                return line;
            }
        }

        return null;
    }

    private bool NamesProtocol(string? line)
    {
        if (line is null || !line.StartsWith(protocol, StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        return line.Length == protocol.Length || line[protocol.Length] == ' ';
    }
}
