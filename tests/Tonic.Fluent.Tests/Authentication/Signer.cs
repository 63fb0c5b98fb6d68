using System.Security.Cryptography;
using System.Text;

namespace Tonic.Fluent.Tests.Authentication;

/// <summary>A Digest client whose every input a test can choose.</summary>
internal sealed record Signer(string Nonce)
{
    public string User { get; init; } = "ann";

    /// <summary>How the name is written in the header, if not as a plain <c>username</c>.</summary>
    public string? UserParameter { get; init; }

    public string Password { get; init; } = "secret";

    /// <summary>Signs with this in place of the password's hash.</summary>
    public string? PasswordHash { get; init; }

    public string Realm { get; init; } = "shop";

    public string Algorithm { get; init; } = "SHA-256";

    public static async Task<Signer> For(TestApp app, string path = "/digest") =>
        For((await app.Send($"GET {path}")).Is(401)["WWW-Authenticate"]!);

    public static Signer For(string challenge) => new(challenge.Split("nonce=\"")[1].Split('"')[0]);

    public string Sign(string request = "GET /digest", uint counter = 1)
    {
        var parts = request.Split(' ', 2);
        var secret = PasswordHash ?? Hash($"{User}:{Realm}:{Password}");
        var response = Hash($"{secret}:{Nonce}:{counter:x8}:c0ffee:auth:{Hash($"{parts[0]}:{parts[1]}")}");
        return $"Authorization: Digest {UserParameter ?? $"username=\"{User}\""}, realm=\"{Realm}\", nonce=\"{Nonce}\", " +
            $"uri=\"{parts[1]}\", algorithm={Algorithm}, qop=auth, nc={counter:x8}, cnonce=\"c0ffee\", response=\"{response}\"";
    }

    private string Hash(string text) => Convert.ToHexStringLower(
        CryptographicOperations.HashData(new(Algorithm == "MD5" ? "MD5" : "SHA256"), Encoding.UTF8.GetBytes(text)));
}
