using Tonic.Fluent.Tests.Platform;

namespace Tonic.Fluent.Tests.Manual;

public class PlatformExamples
{
    [Fact]
    public async Task Conventions()
    {
        await using var app = await Ways.Start(
            app =>
            {
                app.UseCors().UseRequestTimeouts();

                #region platform-conventions
                var rest = app.MapGroup("/api").MapTonic().RequireCors(policy => policy.AllowAnyOrigin());
                rest.Get("/rooms/:id").Provides("application/json", "application/xml")
                    .To((int id) => new { id })
                    .WithName("room").WithRequestTimeout(TimeSpan.FromSeconds(30));
                #endregion
            },
            services => services.AddCors().AddRequestTimeouts());

        (await app.Send("GET /api/rooms/7", "Origin: https://a.example")).Is(200, """{"id":7}""").Has("Access-Control-Allow-Origin", "*");
    }

    [Fact]
    public async Task Output_caching()
    {
        var runs = 0;
        await using var app = await Ways.Start(
            app =>
            {
                object Rates() => new { run = ++runs };
                var rest = app.MapTonic();

                #region output-caching
                app.UseOutputCache();
                rest.Get("/rates").Provides("application/json", "application/xml").To(Rates).CacheOutput();
                #endregion
            },
            services => services.AddOutputCache());

        (await app.Send("GET /rates")).Is(200, """{"run":1}""");
        Assert.Contains("<run>2</run>", (await app.Send("GET /rates", "Accept: application/xml")).Body, StringComparison.Ordinal);
        (await app.Send("GET /rates", "Accept: application/json")).Is(200, """{"run":1}""");
    }

    [Fact]
    public async Task Without_reflection()
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Get("/hello/([a-z]+)").Provides("text/plain").To(r => Respond.Ok($"Hello, {r.Param(0)}"));
        });

        (await app.Send("GET /hello/ann")).Is(200, "Hello, ann");
    }

    [Theory, BothWays]
    public async Task Moving_a_route(Way way)
    {
        await using var app = await Ways.Start(app =>
        {
            if (way == Way.MinimalApi)
            {
                #region before-the-move
                app.MapGet("/users/{id:int}", (int id) => new { id }).WithName("user");
                #endregion
            }
            else
            {
                #region after-the-move
                app.MapTonic().Get("/users/{id:int}").To((int id) => new { id }).WithName("user");
                #endregion
            }
        });

        (await app.Send("GET /users/7")).Is(200, """{"id":7}""");
    }
}
