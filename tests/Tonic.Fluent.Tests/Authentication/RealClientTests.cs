using System.Diagnostics;
using System.Net;
using Microsoft.Extensions.Time.Testing;

namespace Tonic.Fluent.Tests.Authentication;

public class RealClientTests
{
    [Theory]
    [InlineData("/basic", "Zoë", "secret", 200)]
    [InlineData("/basic", "ann", "wrong", 401)]
    [InlineData("/digest/a%20b?x=1,2", "ann", "secret", 200)]
    [InlineData("/digest", "Zoë 李", "secret", 200)]
    [InlineData("/digest", "ann", "wrong", 401)]
    [InlineData("/either", "ann", "secret", 200)]
    public async Task HttpClient_answers_the_challenge(string target, string user, string password, int status)
    {
        await using var app = await Shop.Start();
        using var client = ClientOf(app, user, password);

        (await Answer.To(client, $"POST {target}", new StringContent("data"))).Is(status, status == 200 ? user : "");
    }

    [Fact]
    public async Task HttpClient_recovers_from_a_stale_nonce()
    {
        var (clock, requests) = (new FakeTimeProvider(), 0);
        await using var app = await Shop.Start(Shop.Digest(o => o.TimeProvider = clock), app => app.Use((http, next) =>
        {
            clock.Advance(TimeSpan.FromHours(++requests == 2 ? 1 : 0));
            return next(http);
        }));
        using var client = ClientOf(app, "ann", "secret");

        (await Answer.To(client, "GET /digest", null)).Is(200, "ann");

        Assert.Equal(3, requests);
    }

    [ProgramFact("curl")]
    public async Task Curl_answers_the_challenge()
    {
        await using var app = await Shop.Start(Shop.Digest(o => (o.Realm, o.AllowMd5) = ("The \"shop\", a\\b", true)));

        Assert.Equal("ann 200", await Curl(app, "/basic", "--basic", "ann:secret"));
        Assert.Equal("ann 200", await Curl(app, "/digest/a%20b?x=1,2", "--digest", "ann:secret"));
        Assert.Equal("Zoë 200", await Curl(app, "/digest", "--digest", "Zoë:secret"));
        Assert.Equal("ann 200", await Curl(app, "/either", "--anyauth", "ann:secret"));
        Assert.Equal(" 401", await Curl(app, "/digest", "--digest", "ann:wrong"));
        Assert.Equal(" 401", await Curl(app, "/digest", "--digest", "nobody:"));
    }

    private static HttpClient ClientOf(TestApp app, string user, string password) =>
        new(new SocketsHttpHandler { UseProxy = false, Credentials = new NetworkCredential(user, password) })
        {
            BaseAddress = app.Client.BaseAddress,
        };

    private static async Task<string> Curl(TestApp app, string target, string mode, string user)
    {
        var url = app.App.Urls.Single() + target;
        string[] arguments = ["-q", "-s", "--noproxy", "*", "-m", "60", "-w", " %{http_code}", mode, "-u", user, url];
        var start = new ProcessStartInfo(ProgramFactAttribute.Find("curl")!, arguments) { RedirectStandardOutput = true };
        using var curl = Process.Start(start)!;
        return await curl.StandardOutput.ReadToEndAsync();
    }
}
