using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Tonic.Fluent.Authentication;

/// <summary>Basic authentication, RFC 7617.</summary>
internal sealed class BasicHandler(IOptionsMonitor<BasicOptions> options, ILoggerFactory logger, UrlEncoder encoder)
    : HttpAuthenticationHandler<BasicOptions>(Name, options, logger, encoder)
{
    public const string Name = "Basic";

    protected override async Task<AuthenticateResult> VerifyAsync(string credentialsText)
    {
        var pair = DecodeBase64(credentialsText);
        if (pair is null)
        {
            return AuthenticateResult.Fail("The credentials are not Base64.");
        }

        var colon = pair.IndexOf(':');
        if (colon < 0 || pair.Any(char.IsControl))
        {
            return AuthenticateResult.Fail("The credentials are not a user name, a colon and a password, without control characters.");
        }

        var user = new BasicContext(Context, userName: pair[..colon], password: pair[(colon + 1)..]);
        var isValid = await Options.Validate!(user);
        if (!isValid)
        {
            return AuthenticateResult.Fail("The user name or password is wrong.");
        }

        return Accept(user.UserName, user.Claims);
    }

    protected override Task HandleChallengeAsync(AuthenticationProperties properties)
    {
        AddChallenge(Options.Realm, "charset=\"UTF-8\"");
        return Task.CompletedTask;
    }

    private static string? DecodeBase64(string base64)
    {
        var buffer = new byte[base64.Length];
        if (!Convert.TryFromBase64String(base64, buffer, out var length))
        {
            return null;
        }

        // Clients that ignore the challenge's charset send Latin-1, whose accented letters are hardly ever valid UTF-8.
        var bytes = buffer.AsSpan(0, length);
        var encoding = Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1;
        return encoding.GetString(bytes);
    }
}
