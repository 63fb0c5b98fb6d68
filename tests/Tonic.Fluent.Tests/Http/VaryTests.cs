namespace Tonic.Fluent.Tests.Http;

public class VaryTests
{
    [Theory]
    [InlineData("/one", null)]
    [InlineData("/formats", "Accept")]
    [InlineData("/routes", "Accept")]
    [InlineData("/default", "Accept")]
    [InlineData("/languages", "Accept-Language")]
    [InlineData("/outranked", null)]
    [InlineData("/shape/me", null)]
    [InlineData("/when", "Cookie, X-Beta")]
    [InlineData("/when?a", "Cookie, X-Beta")]
    [InlineData("/when-alone-decides", "Cookie")]
    [InlineData("/when-shape/me", "Cookie")]
    [InlineData("/formats?set", "Origin, accept")]
    public async Task Vary_names_the_headers_that_can_change_the_representation(string path, string? vary)
    {
        await using var app = await Start();
        (await app.Send($"GET {path}")).Is(200).Has("Vary", vary);
    }

    [Fact]
    public async Task A_304_has_it_too()
    {
        await using var app = await Start();
        var tag = (await app.Send("GET /formats"))["ETag"];

        (await app.Send("GET /formats", $"If-None-Match: {tag}")).Is(304).Has("Vary", "Accept");
    }

    private static Task<TestApp> Start() => TestApp.Start(
        app =>
        {
            app.Use((http, next) =>
            {
                http.Response.Headers.Vary = http.Request.Query.ContainsKey("set") ? "Origin, accept" : null;
                return next(http);
            });
            var rest = app.MapTonic();
            RestRoute[] routes =
            [
                rest.Get("/one").Provides("a/x").Lang("en"),
                rest.Get("/formats").Provides("a/x", "a/y").ETag(_ => "1"),
                rest.Get("/routes").Alias("/default").Provides("a/x"),
                rest.Get("/routes").Provides("a/y"),
                rest.Get("/default"),
                rest.Get("/languages").Provides("a/x").Lang("en"),
                rest.Get("/languages").Provides("a/x").Lang("de"),
                rest.Get("/outranked").Priority(1),
                rest.Get("/outranked").Provides("a/x").When(_ => true, vary: "Cookie"),
                rest.Get("/shape/me"),
                rest.Get("/shape/:id").Provides("a/x", "a/y").When(_ => true, vary: "Cookie"),
                rest.Get("/when").When(r => r.Http.Request.Query.Count > 0, vary: "Cookie"),
                rest.Get("/when").When(_ => true, vary: "X-Beta, cookie"),
                rest.Get("/when-alone-decides").When(_ => true, vary: "Cookie"),
                rest.Get("/when-alone-decides").Provides("a/x"),
                rest.Get("/when-shape/me").Provides("a/y").When(_ => false, vary: "Cookie"),
                rest.Get("/when-shape/:id").Provides("a/x"),
            ];
            Array.ForEach(routes, route => route.To(() => ""));
        },
        services => services.AddTonic());
}
