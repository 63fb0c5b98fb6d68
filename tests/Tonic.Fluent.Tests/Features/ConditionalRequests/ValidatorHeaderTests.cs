using System.Globalization;

namespace Tonic.Fluent.Tests.Features.ConditionalRequests;

/// <summary>Conditional requests beside file results, response compression and proxies.</summary>
public sealed class ValidatorHeaderTests
{
    private const string Then = "Wed, 01 Jan 2020 00:00:00 GMT";

    private static readonly DateTimeOffset Modified = new(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);

    [Theory]
    [InlineData("/version")]
    [InlineData("/hash")]
    [InlineData("/own")]
    [InlineData("/by-hand")]
    public async Task A_date_is_ignored_where_its_tag_header_is_present(string path)
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Get("/version").ETag(_ => "v2").To(() => File());
            rest.Get("/hash").ETag().To(() => File());
            rest.Get("/own").To(() => Results.Bytes("new"u8.ToArray(), "text/plain", lastModified: Modified, entityTag: new("\"v2\"")));
            rest.Get("/by-hand").ETag(_ => "v2").To((HttpContext http) => File().ExecuteAsync(http));
        });
        var tag = (await app.Send($"GET {path}"))["ETag"];

        (await app.Send($"GET {path}", "If-None-Match: \"v1\"", $"If-Modified-Since: {Then}")).Is(200, "new");
        (await app.Send($"GET {path}", $"If-Match: {tag}", "If-Unmodified-Since: Tue, 01 Jan 2019 00:00:00 GMT")).Is(200, "new");
        (await app.Send($"GET {path}", $"If-Modified-Since: {Then}")).Is(304);
    }

    [Fact]
    public async Task A_routes_time_counts_in_place_of_its_files()
    {
        const string Between = "Thu, 02 Jan 2020 00:00:00 GMT";
        const string Replaced = "Mon, 06 Jan 2020 00:00:00 GMT";
        await using var app = await TestApp.StartTonic(rest => rest.Get("/").LastModified(_ => Modified.AddDays(5))
            .To(() => Results.Bytes("new"u8.ToArray(), "text/plain", enableRangeProcessing: true, lastModified: Modified)));

        (await app.Send("GET /", $"If-Modified-Since: {Between}")).Is(200, "new").Has("Last-Modified", Replaced);
        (await app.Send("GET /", $"If-Modified-Since: {Replaced}")).Is(304).Has("Last-Modified", Replaced);
        (await app.Send("GET /", $"If-Range: {Replaced}", "Range: bytes=1-")).Is(206, "ew").Has("Last-Modified", Replaced);
        (await app.Send("GET /", $"If-Range: {Then}", "Range: bytes=1-")).Is(200, "new");
        (await app.Send("GET /", $"If-Unmodified-Since: {Between}")).Is(412);
    }

    [Theory]
    [InlineData("/version", "Accept, Accept-Encoding")]
    [InlineData("/text", "Accept-Encoding")]
    [InlineData("/hash", "Accept-Encoding")]
    [InlineData("/result", "Accept-Encoding")]
    [InlineData("/file", "Accept-Encoding")]
    [InlineData("/image", null)]
    [InlineData("/hashed-image", null)]
    public async Task A_304_has_the_Vary_of_its_200(string path, string? vary)
    {
        await using var app = await TestApp.Start(
            web =>
            {
                web.UseResponseCompression();
                var rest = web.MapTonic();
                rest.Get("/version").Provides("application/json", "application/xml").ETag(_ => "1").To(() => new { n = 1 });
                rest.Get("/text").ETag(_ => "1").To(() => "text");
                rest.Get("/hash").ETag().To(() => new { n = 1 });
                rest.Get("/result").To(() => Respond.Ok(new { n = 1 }).WithETag("1"));
                rest.Get("/file").To(() => Results.Bytes("new"u8.ToArray(), "text/plain", entityTag: new("\"1\"")));
                rest.Get("/image").Provides("image/png").ETag(_ => "1").To(() => new byte[] { 1 });
                rest.Get("/hashed-image").ETag().To(() => Results.Bytes(new byte[] { 1 }, "image/png"));
            },
            services => services.AddTonic().AddResponseCompression());

        var compressed = (await app.Send($"GET {path}", "Accept-Encoding: gzip")).Is(200).Has("Vary", vary);
        var plain = await app.Send($"GET {path}");
        var condition = $"If-None-Match: {plain["ETag"]}";

        (await app.Send($"GET {path}", condition, "Accept-Encoding: gzip"))
            .Is(304).Has("Vary", compressed["Vary"]).Has("Content-Type", null);
        (await app.Send($"GET {path}", condition)).Is(304).Has("Vary", plain["Vary"]);
    }

    [Theory]
    [InlineData("/condition")]
    [InlineData("/file")]
    [InlineData("/header")]
    public async Task Last_Modified_is_never_later_than_Date(string path)
    {
        var tomorrow = DateTimeOffset.UtcNow.AddDays(1);
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                rest.Get("/condition").LastModified(_ => tomorrow).To(() => "ok");
                rest.Get("/file").To(() => Results.Bytes("new"u8.ToArray(), "text/plain", lastModified: tomorrow));
                rest.Get("/header")
                    .To(() => Respond.Ok("ok").WithHeader("Last-Modified", tomorrow.ToString("R", CultureInfo.InvariantCulture)));
            },
            kestrel: true);

        var answer = await app.Send($"GET {path}");

        Assert.Equal(answer["Date"], answer["Last-Modified"]);
    }

    [Fact]
    public async Task A_412_for_a_weak_tag_says_why_it_is_weak_and_what_works()
    {
        await using var app = await TestApp.StartTonic(rest => rest.Put("/").ETag(_ => "7").To(() => "saved"));

        (await app.Send("PUT /", "If-Match: W/\"7\"")).IsProblem(412, "weak", "compress", "without W/");
        (await app.Send("PUT /", "If-Match: \"7\"")).Is(200, "saved");
        Assert.DoesNotContain("weak", (await app.Send("PUT /", "If-Match: \"6\"")).IsProblem(412).Body, StringComparison.Ordinal);
    }

    private static IResult File() => Results.Bytes("new"u8.ToArray(), "text/plain", lastModified: Modified);
}
