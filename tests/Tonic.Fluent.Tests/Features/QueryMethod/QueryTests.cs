using Microsoft.AspNetCore.OutputCaching;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace Tonic.Fluent.Tests.Features.QueryMethod;

public sealed class QueryTests
{
    private const string Json = "Content-Type: application/json";
    private const string Ann = """{"name":"Ann"}""";
    private const string Bob = """{"name":"Bob"}""";

    [Theory]
    [InlineData("/version")]
    [InlineData("/hash")]
    [InlineData("/result")]
    [InlineData("/class")]
    public async Task A_tag_holds_only_for_the_same_content(string path)
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Cache(60);
            rest.Query("/version").ETag(_ => "v1").To((Search search) => search.Name);
            rest.Query("/hash").ETag().To((Search search) => search.Name);
            rest.Query("/result").To((Search search) => Respond.Ok(search.Name).WithETag("v1"));
            rest.MapResource<Searches>();
        });

        var first = (await app.SendText($"QUERY {path}", Ann, Json)).Is(200, "Ann").Has("Cache-Control", "max-age=60, must-revalidate");
        var condition = $"If-None-Match: {first["ETag"]}";

        (await app.SendText($"QUERY {path}", Ann, Json, condition)).Is(304).Has("ETag", first["ETag"]);
        (await app.SendText($"QUERY {path}", Bob, Json, condition)).Is(200, "Bob");
    }

    [Fact]
    public async Task Outside_a_route_no_tag_stands_for_the_content()
    {
        await using var app = await TestApp.Start(web => web.MapMethods("/", ["QUERY"], (Search s) => Respond.Ok(s.Name).WithETag("v1")));

        (await app.SendText("QUERY /", Bob, Json, "If-None-Match: \"v1\"")).Is(200, "Bob");
    }

    [Fact]
    public async Task It_serves_neither_GET_nor_HEAD_and_needs_no_precondition()
    {
        await using var app = await TestApp.StartTonic(rest => rest.Query("/").RequirePrecondition().To((Search search) => search.Name));

        (await app.Send("HEAD /")).Is(405).Has("Allow", "QUERY, OPTIONS");
        (await app.Send("GET /")).Is(405);
        (await app.SendText("QUERY /", Ann, Json)).Is(200, "Ann");
    }

    [Fact]
    public async Task Content_that_no_formatter_reads_is_told_what_a_query_may_be()
    {
        await using var app = await TestApp.StartTonic(rest => rest.Query("/").To((Body<Search> search) => search.Value.Name));

        var answer = (await app.SendText("QUERY /", "Ann", "Content-Type: image/png")).IsProblem(415);

        Assert.Contains("application/json", answer["Accept-Query"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_method_that_is_only_named_Query_stays_out_of_reach()
    {
        await using var app = await TestApp.StartTonic(rest => rest.MapResource<Helpers>());

        (await app.SendText("QUERY /helpers", Ann, Json)).Is(405);
    }

    [Fact]
    public async Task Large_content_is_hashed_whole_and_still_has_the_servers_limit()
    {
        await using var app = await TestApp.StartTonic(
            rest => rest.Query("/").ETag(_ => "v1").To((Search search) => search.Name.Length),
            services => services.Configure<KestrelServerOptions>(options => options.Limits.MaxRequestBodySize = 200_000),
            kestrel: true);
        static string Long(int length, char last) => $$"""{"name":"{{new string('n', length - 1)}}{{last}}"}""";

        var first = (await app.SendText("QUERY /", Long(100_000, 'a'), Json)).Is(200, "100000");

        (await app.SendText("QUERY /", Long(100_000, 'b'), Json, $"If-None-Match: {first["ETag"]}")).Is(200);
        (await app.SendText("QUERY /", Long(200_000, 'a'), Json, "Expect: 100-continue")).IsProblem(413, "200000");
    }

    [Fact]
    public async Task The_output_cache_keeps_two_contents_apart()
    {
        var runs = 0;
        await using var app = await TestApp.Start(
            web =>
            {
                web.UseOutputCache();
                web.MapTonic().Query("/").To((Search search) => $"{search.Name} {++runs}").CacheOutput(new CacheEverything());
            },
            services => services.AddTonic().AddOutputCache());

        (await app.SendText("QUERY /", Ann, Json)).Is(200, "Ann 1");
        (await app.SendText("QUERY /", Bob, Json)).Is(200, "Bob 2");
        (await app.SendText("QUERY /", Ann, Json)).Is(200, "Ann 1");
    }

    public sealed record Search(string Name);

    [Uri("/class")]
    public sealed class Searches
    {
        [Method("QUERY")]
        [ETag(nameof(Version))]
        public string Find(Search search) => search.Name;

        private static int Version() => 1;
    }

    [Uri("/helpers")]
    public sealed class Helpers
    {
        public string Get() => "ok";

        public string Query(Search search) => search.Name;
    }

    private sealed class CacheEverything : IOutputCachePolicy
    {
        public ValueTask CacheRequestAsync(OutputCacheContext context, CancellationToken cancellation)
        {
            context.EnableOutputCaching = true;
            context.AllowCacheLookup = true;
            context.AllowCacheStorage = true;
            return default;
        }

        public ValueTask ServeFromCacheAsync(OutputCacheContext context, CancellationToken cancellation) => default;

        public ValueTask ServeResponseAsync(OutputCacheContext context, CancellationToken cancellation) => default;
    }
}
