using CsCheck;

namespace Tonic.Fluent.Tests.Authentication;

public class DigestHeaderTests
{
    [Theory]
    [InlineData("Digest ", "dIGEST  ,", 200)]
    [InlineData(", ", ",", 200)]
    [InlineData(", ", " ,\t, ", 200)]
    [InlineData("realm=\"shop\"", "REALM = shop", 200)]
    [InlineData("qop=auth", "qop=\"auth\"", 200)]
    [InlineData("SHA-256", "\"sha-256\"", 200)]
    [InlineData("qop=auth", "qop=auth, userhash=false, other=\"a, nc=2\"", 200)]
    [InlineData(", ", " ", 401)]
    [InlineData("qop=auth, ", "", 401)]
    [InlineData("qop=auth", "qop=auth-int", 401)]
    [InlineData("qop=auth", "qop=auth, QOP=auth", 401)]
    [InlineData("qop=auth", "qop=auth, userhash=true", 401)]
    [InlineData("qop=auth", "qop=auth, other", 401)]
    [InlineData("qop=auth", "qop=auth, other=", 401)]
    [InlineData("SHA-256", "SHA-256-sess", 401)]
    [InlineData("nc=00000001", "nc=1", 401)]
    [InlineData("nc=00000001", "nc=-0000001", 401)]
    [InlineData("cnonce=\"c0ffee\", ", "", 401)]
    [InlineData("response=\"", "response=\"0", 401)]
    [InlineData("\"ann\"", "\"ann", 401)]
    public async Task The_grammar_decides_what_is_read(string written, string instead, int status)
    {
        await using var app = await Shop.Start();
        var header = (await Signer.For(app)).Sign();
        Assert.Contains(written, header, StringComparison.Ordinal);

        (await app.Send("GET /digest", header.Replace(written, instead, StringComparison.Ordinal))).Is(status);
    }

    [Theory]
    [InlineData("a\"b\\c", "username=\"a\\\"b\\\\c\"", 200)]
    [InlineData("Zoë 李", "username*=UTF-8''Zo%C3%AB%20%e6%9d%8e", 200)]
    [InlineData("a+b", "username*=utf-8'en'a+b", 200)]
    [InlineData("%u0041", "username*=UTF-8''%25u0041", 200)]
    [InlineData("ann", "username=\"ann\", username*=UTF-8''ann", 401)]
    [InlineData("ann", "username*=ann", 401)]
    [InlineData("ann", "username*=UTF-16''ann", 401)]
    [InlineData("a%4", "username*=UTF-8''a%4", 401)]
    [InlineData("a\uFFFD", "username*=UTF-8''a%FF", 401)]
    [InlineData("a\n", "username*=UTF-8''a%0A", 401)]
    [InlineData("", "username=\"\"", 401)]
    public async Task A_user_name_may_be_any_text_but_must_be_well_formed(string user, string parameter, int status)
    {
        await using var app = await Shop.Start();
        var signer = await Signer.For(app) with { User = user, UserParameter = parameter };

        (await app.Send("GET /digest", signer.Sign())).Is(status, status == 200 ? user : "");
    }

    [Fact]
    public async Task No_Authorization_value_gives_a_500()
    {
        await using var app = await Shop.StartInMemory(Shop.Digest(o => o.AllowMd5 = true));
        var signer = Signer.For((await app.SendInMemory("/digest")).Headers.WWWAuthenticate.ToString());
        var good = signer.Sign("GET /either")["Authorization: ".Length..];
        string[] starts = ["", "Basic", "Basic ", "Digest ", "Digest username*=UTF-8''"];
        var noise = Gen.OneOf(Gen.String[0, 40], Gen.String[Gen.Char["\"\\,= \t%'*:/0aF\0é\ud800"], 0, 8]);
        var values = Gen.OneOf(
            Gen.Select(Gen.Int[0, starts.Length - 1], noise, (start, rest) => starts[start] + rest),
            Gen.Byte.Array[0, 30].Select(bytes => $"Basic {Convert.ToBase64String(bytes)}"),
            Gen.Select(Gen.Int[0, good.Length], Gen.Int[0, 20], noise, (at, cut, text) =>
                good[..at] + text + good[Math.Min(at + cut, good.Length)..]),

            // Only a correctly signed header gets as far as having its nonce and counter read.
            Gen.Select(Gen.Int[0, signer.Nonce.Length], noise, Gen.UInt, (keep, text, counter) =>
                new Signer(signer.Nonce[..keep] + text).Sign("GET /either", counter)["Authorization: ".Length..]));

        // CsCheck's own seed fixes only the first case of a run, so the cases are drawn from one seeded source.
        var random = new PCG(1, 7616);
        var statuses = new HashSet<int>();
        for (var i = 0; i < 5000; i++)
        {
            statuses.Add((await app.SendInMemory("/either", values.Generate(random, null, out _))).StatusCode);
        }

        Assert.Equal([200, 401], statuses.Order());
        Assert.Empty(app.Logs.Errors);
    }
}
