namespace Tonic.Fluent.Tests.Features.SelectionConditions;

public class WhenTests
{
    [Theory]
    [InlineData("/a/1", 402)]
    [InlineData("/a/1?outer", 403)]
    [InlineData("/a/1?outer&inner", 200)]
    [InlineData("/a/2?outer", 200)]
    public async Task The_first_failed_condition_answers_if_no_route_fits(string path, int status)
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Get("/a/{n:int}").When(Asks("inner"), otherwise: 403).To(() => "first");
            rest.Get("/a/:n").When(r => r.Param("n") == "2", otherwise: 410).To(() => "second");
            rest.When(Asks("outer"), otherwise: 402);
        });

        (await app.Send($"GET {path}")).Is(status);
    }

    [Theory]
    [InlineData("GET", 1)]
    [InlineData("PUT", 0)]
    [InlineData("OPTIONS", 1)]
    [InlineData("OPTIONS", 0, "Origin: http://shop.test", "Access-Control-Request-Method: GET")]
    public async Task It_is_asked_at_most_once_and_never_for_a_preflight(string method, int times, params string[] headers)
    {
        var asked = 0;
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.When(_ => ++asked > 0).WithExtensions();
            rest.Get("/a").Alias("/:b").Provides("text/plain").To(() => "text");
            rest.Get("/a").Provides("text/plain").Lang("en").To(() => "english");
            rest.Map("OPTIONS", "/:c").To(() => "options");
        });

        await app.Send($"{method} /a.txt", headers);

        Assert.Equal(times, asked);
    }

    [Fact]
    public async Task What_it_throws_is_the_routes_exception()
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Get("/rest").When(_ => throw new RestException(409, "busy")).To(() => "");
            rest.Get("/unhandled").When(_ => throw new FormatException()).To(() => "");
            rest.Mount("/handled").OnException<FormatException>((_, _) => Respond.Ok("caught"))
                .Get("/").When(_ => throw new FormatException()).To(() => "");
        });

        (await app.Send("GET /rest")).IsProblem(409, "busy");
        (await app.Send("GET /handled")).Is(200, "caught");
        await Assert.ThrowsAsync<FormatException>(() => app.Send("GET /unhandled"));
    }

    private static Func<RestContext, bool> Asks(string key) => rest => rest.Http.Request.Query.ContainsKey(key);
}
