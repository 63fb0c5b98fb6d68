namespace Tonic.Fluent.Tests.Http;

public class AcceptRankingTests
{
    [Theory]
    [InlineData("a/x a/y", "0 a/x")]
    [InlineData("a/x a/y", "0 a/y", "a/x;q=0.5, a/y;q=0.6")]
    [InlineData("a/x a/y", "0 a/y", "a/*, a/x;q=0.5")]
    [InlineData("a/x a/y", "0 a/y", "*/*, a/x;q=0")]
    [InlineData("a/x a/y", "0 a/y", "a/*, a/y")]
    [InlineData("a/x a/y", "0 a/y", "a/y, a/x")]
    [InlineData("a/x a/y", "0 a/x", "a/*")]
    [InlineData("a/x a/y", "406", "*/*, a/*;q=0")]
    [InlineData("a/x a/y", "0 a/y", "A/Y;charset=latin1;other=1")]
    [InlineData("a/x;v=1 a/x;v=2", "0 a/x; v=2", "a/x; V=\"2\"")]
    [InlineData("a/x;v=1", "406", "a/x;v=2")]
    [InlineData("a/x", "0 a/x", "a/x;v=2;q=0, a/x")]
    [InlineData("a/x", "406", "a/x;v=2, a/x;q=0")]
    [InlineData("a/x", "0 a/x", "a/*;v=2;q=0, a/*")]
    [InlineData("a/x;v=2 a/x", "0 a/x", "a/x;v=2;q=0.1, a/x")]
    [InlineData("a/x;v=2", "0 a/x; v=2", "a/x;v=2;w=1;q=0, a/x;v=2")]
    [InlineData("application/ld+json", "406", "application/json")]
    [InlineData("application/json", "406", "application/ld+json")]
    [InlineData("a/x a/y *", "0 a/x", "b/z")]
    [InlineData("a/*", "0 a/*", "a/x, a/*;q=0")]
    [InlineData("a/*", "406", "a/*;q=0, */*")]
    [InlineData("a/*+json", "0 a/*+json", "a/ld+json")]
    [InlineData("a/x|-", "1")]
    [InlineData("a/x|-", "1", "*/*")]
    [InlineData("a/x|-", "1", "b/z, */*;q=0")]
    [InlineData("a/x|-", "1", "a/x;q=0.4, */*;q=0.5")]
    [InlineData("-|a/x", "1 a/x", "*/*;q=0.5, a/*;q=0.5")]
    [InlineData("-|a/x", "1 a/x", "a/x;q=0.1, b/z")]
    [InlineData("a/x *|-", "1", "b/z")]
    [InlineData("a/x *|a/y", "1 a/y", "a/y;q=0.1")]
    public async Task Media_types(string routes, string outcome, string? accept = null) =>
        Assert.Equal(outcome, (await Send(routes, languages: false, accept)).Outcome());

    [Theory]
    [InlineData("a/y;q=.2, a/x;q=.1", "0 a/y")]
    [InlineData("a/y;q=0.00000001", "0 a/y")]
    [InlineData("a/y ; Q = 0.5 ,, a/x;q=0.4", "0 a/y")]
    [InlineData("a/x;q=0, *", "0 a/y")]
    [InlineData("b/z;p=\"1, a/x, 2\", a/y;q=0.1", "0 a/y")]
    [InlineData("b/z;p=\"open, a/y", "0 a/y")]
    [InlineData("a/x;q=high, a/x;q=2, a/x;q=-1, */x, a/y;q=0.1", "0 a/y")]
    [InlineData("junk, /, ;q=1", "0 a/x")]
    public async Task Accept_is_read_leniently(string accept, string outcome) =>
        Assert.Equal(outcome, (await Send("a/x a/y", languages: false, accept)).Outcome());

    [Theory]
    [InlineData("en de-DE", "0 en")]
    [InlineData("en de-DE", "0 de-DE", "DE")]
    [InlineData("en de-DE", "0 de-DE", "de_de")]
    [InlineData("en de-DE", "406", "de-CH")]
    [InlineData("en den", "406", "de")]
    [InlineData("en de", "0 de", "de-CH, en;q=0.9")]
    [InlineData("en de", "0 en", "de-CH, de;q=0.1, en;q=0.9")]
    [InlineData("en de", "406", "de-CH, de;q=0")]
    [InlineData("de de-CH", "0 de-CH", "de-CH")]
    [InlineData("de-CH de", "0 de", "de")]
    [InlineData("de-CH de-AT", "0 de-AT", "de, de-CH;q=0")]
    [InlineData("en de", "0 de", "*, en;q=0")]
    [InlineData("en de", "0 en", "1!, toolongforatag")]
    [InlineData("en de *", "0 en", "ja")]
    [InlineData("de|-", "1", "*")]
    [InlineData("-|de", "1 de", "ja, de;q=0.1")]
    public async Task Languages(string routes, string outcome, string? acceptLanguage = null)
    {
        var answer = await Send(routes, languages: true, acceptLanguage);

        Assert.Equal(outcome, answer.Outcome());
        answer.Has("Content-Language", outcome.Split(' ').ElementAtOrDefault(1));
    }

    [Fact]
    public async Task A_406_lists_what_is_on_offer()
    {
        (await Send("a/x a/y|b/z", languages: false, "c/c")).IsProblem(406, "Media types: a/x, a/y, b/z.");
        (await Send("en|de-CH", languages: true, "ja")).IsProblem(406, "Languages: en, de-CH.");
    }

    private static async Task<Answer> Send(string routes, bool languages, string? header)
    {
        await using var app = await TestApp.StartTonic(rest => Offers.Map(rest, "/", routes, languages));
        return await app.Send("GET /", header is null ? [] : [$"{(languages ? "Accept-Language" : "Accept")}: {header}"]);
    }
}
