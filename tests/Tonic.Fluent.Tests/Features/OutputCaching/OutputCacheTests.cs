using Microsoft.AspNetCore.OutputCaching;
using Tonic.Fluent.Tests.Platform;

namespace Tonic.Fluent.Tests.Features.OutputCaching;

/// <summary>Each handler's answer holds the number of its run, so an old number is a hit.</summary>
public class OutputCacheTests
{
    private int _runs;

    [Theory, BothWays]
    public async Task Only_a_route_that_asks_is_cached_until_its_tag_is_evicted(Way way)
    {
        await using var app = await Start(app =>
        {
            way.Map(app, "GET /asks", () => new { run = Run() }).CacheOutput(policy => policy.Tag("t"));
            way.Map(app, "GET /attribute", [OutputCache] () => Run());
            way.Map(app, "GET /plain", Run);
        });

        Assert.Equal("1 1 2 2 3 4", await Runs(app, "/asks", "/asks", "/attribute", "/attribute", "/plain", "/plain"));
        await app.App.Services.GetRequiredService<IOutputCacheStore>().EvictByTagAsync("t", default);
        Assert.Equal("5 6 5", await Runs(app, "/asks", "/asks?q=1", "/asks"));
    }

    [Theory]
    [InlineData(true, true)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(false, false)]
    public async Task Variants_are_kept_apart_however_their_headers_are_spelt(bool tonicFirst, bool asBasePolicy)
    {
        await using var app = await TestApp.Start(
            app =>
            {
                app.UseOutputCache();
                var route = app.MapTonic().Get("/").Provides("text/plain", "text/csv").Lang("en", "de").To(Run);
                _ = asBasePolicy ? route : route.CacheOutput();
            },
            services => (tonicFirst ? services.AddTonic() : services)
                .AddOutputCache(o => o.AddBasePolicy(policy => policy.With(_ => asBasePolicy).Cache())).AddTonic());

        Assert.Equal("1 2 3 1 2 3", await Runs(
            app, "/", "/|Accept: text/csv", "/|Accept-Language: de",
            "/|Accept: text/*", "/|Accept: a/b, text/csv", "/|Accept-Language: de-CH"));
        (await app.Send("GET /", "Accept-Language: de")).Is(200, "3").Has("Content-Language", "de").Has("Vary", "Accept, Accept-Language");
    }

    [Theory]
    [InlineData("1 2 1 2", "/rivals|X-Beta: 1", "/rivals", "/rivals|X-Beta: 2", "/rivals")]
    [InlineData("1 2 1", "/tenant|X-Tenant: a", "/tenant|X-Tenant: b", "/tenant|X-Tenant: a")]
    [InlineData("1 2 1", "/reads|Accept-Language: fr", "/reads|Accept-Language: it", "/reads|Accept-Language: fr")]
    [InlineData("1 2 1", "/range|Accept: text/csv", "/range|Accept: text/css", "/range|Accept: text/csv")]
    [InlineData("1 2 1", "/case/a", "/case/A", "/case/a")]
    [InlineData("1 2 1", "/values/a", "/values/A", "/values/a")]
    [InlineData("1 2 1", "/values/a%2Fb", "/values/a%252Fb", "/values/a%2Fb")]
    [InlineData("1 2", "/everything", "/everything")]
    [InlineData("1 2", "/best|Accept: text/csv", "/best|Accept: text/html")]
    [InlineData("1 2 1", "/best/keyed|Accept: text/csv", "/best/keyed|Accept: text/html", "/best/keyed|Accept: text/csv")]
    public async Task The_key_has_all_that_chooses_the_answer(string runs, params string[] requests)
    {
        await using var app = await Start(app =>
        {
            var rest = app.MapTonic().CacheOutput(policy => policy.SetVaryByHeader("X-Other"));
            rest.Get("/rivals").When(r => r.Http.Request.Headers.ContainsKey("X-Beta")).To(Run);
            rest.Get("/rivals").To(Run);
            rest.Get("/tenant").When(_ => true, vary: "X-Region, X-Tenant").To(Run);
            rest.Get("/reads").When(_ => true, vary: "accept-language").To(Run);
            rest.Get("/range").Provides("text/*").To(Run);
            rest.Get("/case/(?:[a-z])").To(Run);
            rest.Get("/case/(?:[A-Z])(?:x)?").To(Run);
            rest.Get("/values/:name").DecodeSlashes().To(Run);
            rest.Get("/everything").When(_ => true, vary: "*").To(Run);
            rest.Get("/best").To((RestContext r) => r.Best("text/csv", "text/html") + Run());
            rest.Get("/best/keyed").To((RestContext r) => r.Best("text/csv", "text/html") + Run())
                .CacheOutput(policy => policy.SetVaryByHeader("Accept"));
        });

        Assert.Equal(runs, await Runs(app, requests));
    }

    [Theory]
    [InlineData("/base")]
    [InlineData("/own")]
    [InlineData("/attribute")]
    [InlineData("/named")]
    [InlineData("/insistent")]
    [InlineData("/group")]
    public async Task A_route_with_a_Before_is_never_stored(string path)
    {
        static IResult? Guard(RestContext rest) => rest.Http.Request.Headers.ContainsKey("X-Key") ? null : Respond.Forbidden();
        await using var app = await Start(
            app =>
            {
                var rest = app.MapTonic().Before(Guard);
                rest.Get("/base").To(Run);
                rest.Get("/own").To(Run).CacheOutput();
                rest.Get("/attribute").To([OutputCache] () => Run());
                rest.Get("/named").To(Run).CacheOutput("all");
                rest.Get("/insistent").To(Run).CacheOutput(new StoreEverything());
                app.MapGroup("/group").CacheOutput().MapTonic().Get("/").BeforeAsync(r => Task.FromResult(Guard(r))).To(Run);
            },
            o =>
            {
                o.AddBasePolicy(new StoreEverything());
                o.AddPolicy("all", new StoreEverything());
            });

        Assert.Equal("1 2", await Runs(app, $"{path}|X-Key: 1", $"{path}|X-Key: 1"));
        (await app.Send($"GET {path}")).IsProblem(403);
    }

    [Fact]
    public async Task A_refusal_neither_gets_a_stored_answer_nor_becomes_one()
    {
        await using var app = await Start(
            app => app.MapTonic().Get("/").Provides("text/plain").When(r => !r.Http.Request.Headers.ContainsKey("X-No"), 410).To(Run),
            o => o.AddBasePolicy(new StoreEverything()));

        foreach (var _ in Enumerable.Range(0, 2))
        {
            (await app.Send("GET /", "Accept: image/png")).IsProblem(406).Has("Age", null);
            (await app.Send("GET /", "X-No: 1")).IsProblem(410).Has("Age", null);
            (await app.Send("GET /")).Is(200, "1");
        }
    }

    [Theory]
    [InlineData("/version")]
    [InlineData("/hash")]
    public async Task Head_tags_and_preconditions_are_right_on_a_hit(string path)
    {
        await using var app = await Start(app =>
        {
            var rest = app.MapTonic().Provides("application/json", "application/xml").Cache(60).CacheOutput();
            rest.Get("/version").ETag(_ => "v1").To(() => new { run = Run().Length });
            rest.Get("/hash").ETag().To(() => new { run = Run().Length });
        });

        var head = (await app.Send($"HEAD {path}")).Is(200, "").Has("Content-Length", "9").Has("Tonic-Content-Length", null);
        var tag = (await app.Send($"GET {path}")).Is(200, """{"run":1}""")["ETag"]!;
        (await app.Send($"GET {path}")).Is(200, """{"run":1}""").Has("ETag", head["ETag"])
            .Has("Cache-Control", "max-age=60, must-revalidate");
        (await app.Send($"HEAD {path}")).Is(200, "").Has("ETag", tag).Has("Content-Length", "9").Has("Tonic-Content-Length", null);
        (await app.Send($"GET {path}", $"If-None-Match: {tag}")).Is(304, "").Has("ETag", tag).Has("Vary", "Accept");
        Assert.Equal(2, _runs);

        Assert.NotEqual(tag, (await app.Send($"GET {path}", "Accept: application/xml", $"If-None-Match: {tag}")).Is(200)["ETag"]);
        (await app.Send($"GET {path}", "If-Match: \"other\"")).IsProblem(412);

        // A 304 that the route itself gave is not what the next client gets.
        (await app.Send($"GET {path}?fresh", $"If-None-Match: {tag}")).Is(304);
        (await app.Send($"GET {path}?fresh")).Is(200, """{"run":1}""");
    }

    private static Task<TestApp> Start(Action<WebApplication> map, Action<OutputCacheOptions>? options = null) =>
        Ways.Start(app => map((WebApplication)app.UseOutputCache()), all => all.AddOutputCache(options ?? (_ => { })), kestrel: true);

    /// <summary>Sends requests such as <c>"/path|Header: value"</c>, and lists the digits in each answer.</summary>
    private static async Task<string> Runs(TestApp app, params string[] requests)
    {
        List<string> runs = [];
        foreach (var request in requests.Select(request => request.Split('|')))
        {
            runs.Add(string.Concat((await app.Send($"GET {request[0]}", request[1..])).Is(200).Body.Where(char.IsAsciiDigit)));
        }

        return string.Join(' ', runs);
    }

    private string Run() => $"{Interlocked.Increment(ref _runs)}";

    private sealed class StoreEverything : IOutputCachePolicy
    {
        public ValueTask CacheRequestAsync(OutputCacheContext context, CancellationToken cancellation)
        {
            context.EnableOutputCaching = context.AllowCacheLookup = context.AllowCacheStorage = true;
            return default;
        }

        public ValueTask ServeFromCacheAsync(OutputCacheContext context, CancellationToken cancellation) => default;

        public ValueTask ServeResponseAsync(OutputCacheContext context, CancellationToken cancellation) =>
            CacheRequestAsync(context, cancellation);
    }
}
