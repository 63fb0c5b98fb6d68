using System.Security.Cryptography;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Tonic.Fluent.Authentication;

/// <summary>Digest authentication, RFC 7616.</summary>
internal sealed class DigestHandler(
    IOptionsMonitor<DigestOptions> options, ILoggerFactory logger, UrlEncoder encoder,
    IDataProtectionProvider dataProtection, IDigestReplayGuard replayGuard)
    : HttpAuthenticationHandler<DigestOptions>(Name, options, logger, encoder)
{
    public const string Name = "Digest";

    private enum NonceState
    {
        Unchecked,
        Fresh,
        Stale,
    }

    private IDataProtector NonceProtector => dataProtection.CreateProtector("Tonic.Fluent.DigestNonce.v1", Options.Realm);

    // What was found of the nonce of a correctly signed request. The request keeps it, because a re-executed pipeline or a second
    // scheme for the realm has another handler, which would take the counter that the first one recorded for a replay.
    private NonceState RequestNonceState
    {
        get => Context.Items.TryGetValue(new NonceStateKey(Options.Realm), out var state) ? (NonceState)state! : NonceState.Unchecked;
        set => Context.Items[new NonceStateKey(Options.Realm)] = value;
    }

    protected override async Task<AuthenticateResult> VerifyAsync(string credentialsText)
    {
        if (!DigestCredentialsParser.TryParse(credentialsText, out var credentials, out var fault))
        {
            return AuthenticateResult.Fail(fault);
        }

        var mismatch = FindMismatch(credentials);
        if (mismatch is not null)
        {
            return AuthenticateResult.Fail(mismatch);
        }

        var user = new DigestContext(Context, credentials.UserName, credentials.Algorithm);
        var password = await FindPasswordHashAsync(user, credentials);
        var isSigned = credentials.IsSignedWith(password.Hash, Request.Method);
        if (!isSigned || password.IsStandIn)
        {
            return AuthenticateResult.Fail("The user name or password is wrong, or the digest is for another method.");
        }

        // The nonce comes last: only those who know a password are told "stale", or can add to the replay record.
        if (RequestNonceState == NonceState.Unchecked)
        {
            var isFresh = await TrySpendNonceAsync(credentials);
            RequestNonceState = isFresh ? NonceState.Fresh : NonceState.Stale;
        }

        if (RequestNonceState == NonceState.Stale)
        {
            return AuthenticateResult.Fail("The nonce has expired, is not signed with this app's keys, or was used with this counter.");
        }

        return Accept(user.UserName, user.Claims);
    }

    protected override async Task HandleChallengeAsync(AuthenticationProperties properties)
    {
        await HandleAuthenticateOnceSafeAsync();
        var nonce = DigestNonce.Issue(NonceProtector, TimeProvider.GetUtcNow());
        var nonceParameters = $", nonce=\"{nonce}\"";
        if (RequestNonceState == NonceState.Stale)
        {
            nonceParameters += ", stale=true";
        }

        // Clients take the first algorithm that they know.
        AddChallenge(Options.Realm, "qop=\"auth\", algorithm=SHA-256, charset=UTF-8", nonceParameters);
        if (Options.AllowMd5)
        {
            AddChallenge(Options.Realm, "qop=\"auth\", algorithm=MD5, charset=UTF-8", nonceParameters);
        }
    }

    private string? FindMismatch(DigestCredentials credentials)
    {
        if (credentials.Realm != Options.Realm)
        {
            return "The credentials are for another realm.";
        }

        if (credentials.Algorithm == HashAlgorithmName.MD5 && !Options.AllowMd5)
        {
            return "The client used MD5, and AllowMd5 is off.";
        }

        // Once the nonce has been checked so has the URI, and a re-executed pipeline has changed the path since.
        if (RequestNonceState == NonceState.Unchecked && !DigestUriCheck.Matches(Request, credentials.Uri))
        {
            return "The credentials are for another URI.";
        }

        return null;
    }

    private async ValueTask<PasswordHash> FindPasswordHashAsync(DigestContext user, DigestCredentials credentials)
    {
        if (Options.FindPassword is not null)
        {
            var password = await Options.FindPassword(user);
            return new PasswordHash(credentials.HashPassword(password ?? ""), IsStandIn: password is null);
        }

        var standIn = new string('0', credentials.HashLength);
        var stored = await Options.FindHash!(user);
        var hash = stored ?? standIn;
        if (!credentials.IsHash(hash))
        {
            throw new InvalidOperationException(
                $"Authentication scheme \"{Scheme.Name}\": o.FindHash returned something other than {credentials.HashLength} hexadecimal " +
                $"digits. Return the hash of \"user:realm:password\" by c.Algorithm (here {user.Algorithm}), or null if there is none.");
        }

        return new PasswordHash(hash, IsStandIn: stored is null);
    }

    private async ValueTask<bool> TrySpendNonceAsync(DigestCredentials credentials)
    {
        var nonce = DigestNonce.Read(NonceProtector, credentials.Nonce);
        if (nonce is null || TimeProvider.GetUtcNow() >= nonce.Expires)
        {
            return false;
        }

        return await replayGuard.TryRecordAsync(nonce.Id, credentials.Counter, nonce.Expires, Context.RequestAborted);
    }

    /// <summary>An unknown user gets a stand-in, which is checked like any other so that the work done does not tell who exists.</summary>
    private readonly record struct PasswordHash(string Hash, bool IsStandIn);

    private sealed record NonceStateKey(string Realm);
}
