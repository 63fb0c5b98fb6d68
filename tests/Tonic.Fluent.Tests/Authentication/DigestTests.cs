using System.Security.Cryptography;
using System.Text;

namespace Tonic.Fluent.Tests.Authentication;

public class DigestTests
{
    [Theory]
    [InlineData("ann", "secret", "/digest", 200)]
    [InlineData("ann", "wrong", "/digest", 401)]
    [InlineData("nobody", "", "/digest", 401)]
    [InlineData("ann", "secret", "/admin", 403)]
    [InlineData("root", "secret", "/admin", 200)]
    public async Task The_app_decides_who_gets_in_and_with_which_roles(string user, string password, string path, int status)
    {
        await using var app = await Shop.Start();
        var signer = await Signer.For(app) with { User = user, Password = password };

        (await app.Send($"GET {path}", signer.Sign($"GET {path}"))).Is(status);
    }

    // The nonce in RFC 7616 §3.9.1 is not ours, so "stale" is the proof that the digest was found right.
    [Theory]
    [InlineData("MD5", "8ca523f5e9506fed4657c9700eebdbec")]
    [InlineData("SHA-256", "753927fa0e85d155564e2e272a28d1802ca10daf4496794697cf8db5856cb6c1")]
    public async Task The_digests_in_the_RFC_are_found_right(string algorithm, string response)
    {
        await using var app = await Shop.Start(
            Shop.Digest(o => (o.Realm, o.AllowMd5, o.FindPassword) = ("http-auth@example.org", true, _ => new("Circle of Life"))),
            app => app.Answers("/dir/index.html", "Digest"));

        (await app.Send(
            "GET /dir/index.html",
            $"Authorization: Digest username=\"Mufasa\", realm=\"http-auth@example.org\", uri=\"/dir/index.html\", " +
            $"algorithm={algorithm}, nonce=\"7ypf/xlj9XXwfDPEoM4URrv/xwf94BcCAzFZH4GiTo0v\", nc=00000001, " +
            $"cnonce=\"f2/wE4q74E6zIJEtWaHKaf5wv/H5QzzpXusqGemxURZJ\", qop=auth, response=\"{response}\"")).IsStale();
    }

    [Theory]
    [InlineData(false, true, 401)]
    [InlineData(false, false, 401)]
    [InlineData(true, true, 200)]
    [InlineData(true, false, 200)]
    public async Task MD5_named_or_implied_works_only_when_allowed(bool allowed, bool named, int status)
    {
        await using var app = await Shop.Start(Shop.Digest(o => o.AllowMd5 = allowed));
        var header = (await Signer.For(app) with { Algorithm = "MD5" }).Sign();

        (await app.Send("GET /digest", named ? header : header.Replace("algorithm=MD5, ", "", StringComparison.Ordinal))).Is(status);
    }

    [Fact]
    public async Task A_header_for_another_realm_is_refused()
    {
        await using var app = await Shop.Start();

        (await app.Send("GET /digest", (await Signer.For(app) with { Realm = "bank" }).Sign())).IsRefused();
    }

    [Theory]
    [InlineData("SHA-256", 64)]
    [InlineData("MD5", 32)]
    public async Task Hashes_can_be_kept_in_place_of_passwords(string algorithm, int digits)
    {
        await using var app = await Shop.Start(Shop.Digest(o => (o.AllowMd5, o.FindPassword, o.FindHash) = (true, null, Find)));
        var signer = await Signer.For(app) with { Algorithm = algorithm };

        (await app.Send("GET /digest", (signer with { Password = "wrong" }).Sign())).IsRefused();
        (await app.Send("GET /digest", (signer with { User = "nobody", PasswordHash = new('0', digits) }).Sign())).IsRefused();
        (await app.Send("GET /digest", signer.Sign())).Is(200, "ann");

        static ValueTask<string?> Find(DigestContext c) => new(c.UserName == "ann"
            ? Convert.ToHexString(CryptographicOperations.HashData(c.Algorithm, Encoding.UTF8.GetBytes("ann:shop:secret")))
            : null);
    }

    [Theory]
    [InlineData("")]
    [InlineData("secret")]
    [InlineData("0123456789abcdef0123456789abcdef")]
    public async Task A_stored_hash_of_the_wrong_form_is_reported_and_lets_nobody_in(string hash)
    {
        await using var app = await Shop.Start(Shop.Digest(o => (o.FindPassword, o.FindHash) = (null, _ => new(hash))));
        var header = (await Signer.For(app) with { PasswordHash = hash }).Sign();

        (await app.Send("GET /digest", header)).Is(500);

        var exception = Assert.Single(app.Logs.Errors).Exception!;
        Assert.Contains("o.FindHash returned something other than 64 hexadecimal digits", exception.Message, StringComparison.Ordinal);
    }
}
