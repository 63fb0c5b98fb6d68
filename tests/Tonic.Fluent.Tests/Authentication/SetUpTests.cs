using System.Text.RegularExpressions;
using Microsoft.Extensions.Options;

namespace Tonic.Fluent.Tests.Authentication;

public partial class SetUpTests
{
    private const string BasicChallenge = "Basic realm=\"shop\", charset=\"UTF-8\"";
    private const string DigestChallenge = "Digest realm=\"shop\", qop=\"auth\", algorithm=SHA-256, charset=UTF-8, nonce=N";
    private const string Md5Challenge = "Digest realm=\"shop\", qop=\"auth\", algorithm=MD5, charset=UTF-8, nonce=N";

    [Theory]
    [InlineData("/basic", false, BasicChallenge)]
    [InlineData("/digest", false, DigestChallenge)]
    [InlineData("/digest", true, $"{DigestChallenge}, {Md5Challenge}")]
    [InlineData("/either", false, $"{DigestChallenge}, {BasicChallenge}")]
    [InlineData("/twice", true, $"{DigestChallenge}, {Md5Challenge}, {BasicChallenge}")]
    public async Task Each_challenge_is_added_once(string path, bool allowMd5, string expected)
    {
        await using var app = await Shop.Start(Shop.Digest(o => o.AllowMd5 = allowMd5));

        var answer = (await app.Send($"GET {path}")).Is(401);

        Assert.Equal(expected, Nonce().Replace(answer["WWW-Authenticate"]!, "nonce=N"));
    }

    [Fact]
    public async Task A_named_scheme_has_its_own_realm_and_users()
    {
        await using var app = await Shop.Start(
            services => services.AddAuthentication().AddBasic("Staff", o => o.Validate = c => new(c.Password == "staff")),
            app => app.Answers("/staff", "Staff"));

        (await app.Send("GET /staff", Shop.BasicHeader("ann:staff"))).Is(200, "ann");
        (await app.Send("GET /staff", Shop.BasicHeader("ann:secret"))).Is(401)
            .Has("WWW-Authenticate", "Basic realm=\"Restricted\", charset=\"UTF-8\"");
    }

    [Fact]
    public async Task A_realm_stays_text()
    {
        await using var app = await Shop.Start(Shop.Basic(o => o.Realm = """a", b="\"""));

        (await app.Send("GET /basic")).Has("WWW-Authenticate", """Basic realm="a\", b=\"\\", """ + "charset=\"UTF-8\"");
    }

    [Theory]
    [InlineData(null)]
    [InlineData(" ")]
    [InlineData("café")]
    [InlineData("a\r\nSet-Cookie: b")]
    public async Task A_realm_that_cannot_be_sent_stops_the_app(string? realm)
    {
        await Stops(Shop.Basic(o => o.Realm = realm!), "\"Basic\"", "Set o.Realm to a name in printable ASCII");
        await Stops(Shop.Digest(o => o.Realm = realm!), "\"Digest\"", "Set o.Realm to a name in printable ASCII");
    }

    [Fact]
    public Task Basic_without_Validate_stops_the_app() => Stops(Shop.Basic(o => o.Validate = null), "Set o.Validate");

    [Fact]
    public Task Digest_without_a_look_up_stops_the_app() =>
        Stops(services => services.AddAuthentication().AddDigest("Staff", _ => { }), "\"Staff\"", "Set o.FindPassword or o.FindHash");

    [Fact]
    public Task Digest_with_both_look_ups_stops_the_app() => Stops(Shop.Digest(o => o.FindHash = o.FindPassword), "are both set");

    private static async Task Stops(Action<IServiceCollection> services, params string[] mentions)
    {
        var exception = await Assert.ThrowsAsync<OptionsValidationException>(() => Shop.Start(services));
        Assert.All(mentions, mention => Assert.Contains(mention, exception.Message, StringComparison.Ordinal));
    }

    [GeneratedRegex("nonce=\"[\\w-]+\"")]
    private static partial Regex Nonce();
}
