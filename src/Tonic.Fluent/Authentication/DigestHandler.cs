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
    IDataProtectionProvider keys, IDigestReplayGuard guard)
    : HttpAuthenticationHandler<DigestOptions>(Name, options, logger, encoder)
{
    public const string Name = "Digest";

    private enum Verdict
    {
        Fresh,
        Stale,
    }

    private IDataProtector Protector => keys.CreateProtector("Tonic.Fluent.DigestNonce.v1", Options.Realm);

    // What was found of the nonce of a correctly signed request. The request keeps it, because a re-executed pipeline or a second
    // scheme for the realm has another handler, which would take the counter that the first one recorded for a replay.
    private Verdict? NonceVerdict
    {
        get => Context.Items.TryGetValue((typeof(Verdict), Options.Realm), out var verdict) ? (Verdict?)verdict : null;
        set => Context.Items[(typeof(Verdict), Options.Realm)] = value;
    }

    protected override async Task<AuthenticateResult> VerifyAsync(string text)
    {
        if (!DigestParser.TryParse(text, out var credentials, out var fault) || (fault = Mismatch(credentials)) is not null)
        {
            return AuthenticateResult.Fail(fault);
        }

        var user = new DigestContext(Context, credentials.UserName, credentials.Algorithm);
        var (hash, known) = await FindHashAsync(user, credentials);
        if (!credentials.IsSignedWith(hash, Request.Method) || !known)
        {
            return AuthenticateResult.Fail("The user name or password is wrong, or the digest is for another method.");
        }

        // The nonce comes last: only those who know a password are told "stale", or can add to the replay record.
        NonceVerdict ??= await TrySpendNonceAsync(credentials) ? Verdict.Fresh : Verdict.Stale;
        return NonceVerdict == Verdict.Fresh
            ? Accept(user.UserName, user.Claims)
            : AuthenticateResult.Fail("The nonce has expired, is not signed with this app's keys, or was used with this counter.");
    }

    protected override async Task HandleChallengeAsync(AuthenticationProperties properties)
    {
        await HandleAuthenticateOnceSafeAsync();
        var nonce = DigestNonce.Issue(Protector, TimeProvider.GetUtcNow());
        var varying = $", nonce=\"{nonce}\"{(NonceVerdict == Verdict.Stale ? ", stale=true" : "")}";

        // Clients take the first algorithm that they know.
        Challenge(Options.Realm, "qop=\"auth\", algorithm=SHA-256, charset=UTF-8", varying);
        if (Options.AllowMd5)
        {
            Challenge(Options.Realm, "qop=\"auth\", algorithm=MD5, charset=UTF-8", varying);
        }
    }

    private string? Mismatch(DigestCredentials credentials) => credentials switch
    {
        _ when credentials.Realm != Options.Realm => "The credentials are for another realm.",
        _ when credentials.Algorithm == HashAlgorithmName.MD5 && !Options.AllowMd5 => "The client used MD5, and AllowMd5 is off.",

        // Once there is a verdict the URI has been checked, and a re-executed pipeline has changed the path since.
        _ when NonceVerdict is null && !RequestTarget.Is(Request, credentials.Uri) => "The credentials are for another URI.",
        _ => null,
    };

    // An unknown user gets a stand-in, so that the work done does not tell who exists.
    private async ValueTask<(string Hash, bool Known)> FindHashAsync(DigestContext user, DigestCredentials credentials)
    {
        if (Options.FindPassword is { } findPassword)
        {
            var password = await findPassword(user);
            return (credentials.HashOf(password ?? ""), password is not null);
        }

        var standIn = new string('0', credentials.HashLength);
        var hash = await Options.FindHash!(user);
        return credentials.IsHash(hash ?? standIn)
            ? (hash ?? standIn, hash is not null)
            : throw new InvalidOperationException(
                $"Authentication scheme \"{Scheme.Name}\": o.FindHash returned something other than {credentials.HashLength} hexadecimal " +
                $"digits. Return the hash of \"user:realm:password\" by c.Algorithm (here {user.Algorithm}), or null if there is none.");
    }

    private async ValueTask<bool> TrySpendNonceAsync(DigestCredentials credentials) =>
        DigestNonce.Read(Protector, credentials.Nonce) is { } nonce
        && TimeProvider.GetUtcNow() < nonce.Expires
        && await guard.TryRecordAsync(nonce.Id, credentials.Counter, nonce.Expires, Context.RequestAborted);
}
