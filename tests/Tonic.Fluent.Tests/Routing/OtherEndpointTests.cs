namespace Tonic.Fluent.Tests.Routing;

public class OtherEndpointTests
{
    [Theory]
    [InlineData("GET /u/1", "tonic")]
    [InlineData("GET /u/0", "minimal literal")]
    [InlineData("GET /u/9", "tonic priority")]
    [InlineData("GET /u/x", "minimal any")]
    [InlineData("POST /u/1", "minimal post")]
    [InlineData("GET /u/1", "minimal any", "Accept: image/png")]
    [InlineData("GET /u/hidden", "minimal any")]
    [InlineData("GET /ordered/a", "minimal ordered")]
    [InlineData("PATCH /all/a", "minimal all")]
    [InlineData("GET /r/ABC", "fallback")]
    [InlineData("PUT /r/ABC", "fallback")]
    [InlineData("GET /host", "fallback")]
    [InlineData("GET /host", "tonic host", "Host: shop.test")]
    public async Task The_platforms_precedence_holds(string request, string body, params string[] headers)
    {
        await using var app = await Start();
        (await app.Send(request, headers)).Is(200, body);
    }

    [Theory]
    [InlineData("PUT /u/1", 405, "GET, HEAD, POST, OPTIONS")]
    [InlineData("OPTIONS /u/1", 204, "GET, HEAD, POST, OPTIONS")]
    [InlineData("PUT /r/abc", 405, "GET, HEAD, OPTIONS")]
    [InlineData("GET /r/abc", 406, null)]
    public async Task Refusals_beat_the_fallback_and_count_other_endpoints(string request, int status, string? allow)
    {
        await using var app = await Start();
        (await app.Send(request, "Accept: image/png")).Is(status).Has("Allow", allow);
    }

    [Theory]
    [InlineData("text/plain")]
    [InlineData("image/png")]
    public async Task Accept_chooses_between_a_route_and_the_endpoint_behind_it(string accept)
    {
        await using var app = await Start();
        (await app.Send("GET /u/1", $"Accept: {accept}")).Is(200).Has("Vary", "Accept");
    }

    private static Task<TestApp> Start() => TestApp.Start(
        app =>
        {
            var rest = app.MapTonic();
            rest.Get("/u/([0-9])").Provides("text/plain").To(() => "tonic");
            rest.Get("/u/{n:int:min(9)}").Priority(1).To(() => "tonic priority");
            rest.Get("/u/hidden").When(_ => false).To(() => "never");
            rest.Get("/ordered/a").Alias("/all/a").To(() => "tonic");
            rest.Get("/r/([a-z]+)").Provides("text/plain").To(() => "tonic");
            rest.Get("/host").RequireHost("shop.test").To(() => "tonic host");
            app.MapGet("/u/0", () => "minimal literal");
            app.MapGet("/u/9", () => "minimal literal");
            app.MapGet("/u/{any}", () => "minimal any");
            app.MapPost("/u/{n:int}", () => "minimal post");
            app.MapGet("/ordered/{any}", () => "minimal ordered").WithOrder(-1);
            app.Map("/all/{any}", () => "minimal all");
            app.MapFallback(() => "fallback");
        },
        services => services.AddTonic());
}
