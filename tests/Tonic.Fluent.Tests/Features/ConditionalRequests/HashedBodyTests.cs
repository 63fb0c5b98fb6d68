using System.Buffers;

namespace Tonic.Fluent.Tests.Features.ConditionalRequests;

public class HashedBodyTests
{
    private const int MiB = 1024 * 1024;

    [Theory]
    [InlineData("/text")]
    [InlineData("/object")]
    [InlineData("/sequence")]
    [InlineData("/stream")]
    [InlineData("/file")]
    [InlineData("/by-hand")]
    [InlineData("/unflushed")]
    public async Task Every_kind_of_body_has_one_tag_for_GET_and_HEAD(string path)
    {
        var text = "first";
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                byte[] Bytes() => System.Text.Encoding.UTF8.GetBytes(text);
                rest.ETag().Cache(5);
                rest.Get("/text").To(() => text);
                rest.Get("/object").To(() => new { text });
                rest.Get("/sequence").To(() => new[] { text, text }.ToAsyncEnumerable());
                rest.Get("/stream").To(() => new MemoryStream(Bytes()));
                rest.Get("/file").To(() => Results.File(Bytes()));
                rest.Get("/by-hand").To((HttpResponse response) => response.WriteAsync(text));
                rest.Get("/unflushed").To((HttpResponse response) => response.BodyWriter.Write(Bytes()));
            },
            kestrel: true);

        var first = (await app.Send($"GET {path}")).Is(200);
        var tag = Assert.IsType<string>(first["ETag"]);

        Assert.Contains("first", first.Body, StringComparison.Ordinal);
        (await app.Send($"HEAD {path}")).Is(200, "").Has("ETag", tag).Has("Content-Length", $"{first.Bytes.Length}");
        (await app.Send($"GET {path}", $"If-None-Match: {tag}"))
            .Is(304, "").Has("ETag", tag).Has("Content-Type", null).Has("Cache-Control", "max-age=5, must-revalidate");
        text = "other";
        (await app.Send($"GET {path}", $"If-None-Match: {tag}")).Is(200);
        (await app.Send($"GET {path}", $"If-Match: {tag}")).IsProblem(412).Has("ETag", null).Has("Cache-Control", null);
        Assert.Empty(app.Logs.Errors);
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(MiB, true)]
    [InlineData(MiB + 1, false)]
    [InlineData(3 * MiB, false)]
    public async Task A_body_over_a_mebibyte_is_sent_whole_without_a_tag(int length, bool isTagged)
    {
        var bytes = new byte[length];
        new Random(length).NextBytes(bytes);
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                rest.ETag().Get("/known").To(() => bytes);
                rest.Get("/pieces").To(async (HttpResponse response) =>
                {
                    response.StatusCode = 200;
                    foreach (var piece in bytes.Chunk(100_000))
                    {
                        await response.Body.WriteAsync(piece);
                    }
                });
            },
            kestrel: true);

        foreach (var path in new[] { "/known", "/pieces" })
        {
            var answer = (await app.Send($"GET {path}")).Is(200);
            Assert.True(bytes.AsSpan().SequenceEqual(answer.Bytes));
            Assert.Equal(isTagged, answer["ETag"] is not null);
            (await app.Send($"HEAD {path}")).Is(200, "").Has("ETag", answer["ETag"]);
        }

        Assert.Empty(app.Logs.Errors);
    }

    [Fact]
    public async Task HEAD_does_not_wait_for_an_endless_body()
    {
        await using var app = await TestApp.StartTonic(
            rest => rest.Get("/endless").ETag().To(() => Enumerable.InfiniteSequence(0L, 1L).ToAsyncEnumerable()), kestrel: true);

        (await app.Send("HEAD /endless")).Is(200, "").Has("ETag", null);
        Assert.Empty(app.Logs.Errors);
    }

    [Theory]
    [InlineData("GET /status/201", 201, "body")]
    [InlineData("GET /status/409", 409, "body")]
    [InlineData("HEAD /status/409", 409, "")]
    [InlineData("POST /status/200", 200, "body")]
    [InlineData("GET /empty", 404, "status page")]
    [InlineData("HEAD /own-head", 200, "")]
    public async Task Other_answers_pass_untouched(string request, int status, string body)
    {
        await using var app = await TestApp.Start(
            web =>
            {
                web.UseStatusCodePages("text/plain", "status page");
                var rest = web.MapTonic().ETag();
                rest.Get("/status/:code").To((int code) => (code, "body"));
                rest.Post("/status/:code").To((int code) => (code, "body"));
                rest.Get("/empty").To(() => Results.NotFound());
                rest.Map("HEAD", "/own-head").To(() => Respond.Ok());
            },
            services => services.AddTonic());

        (await app.Send(request, "If-None-Match: *")).Is(status, body).Has("ETag", null);
    }

    [Theory]
    [InlineData("\"own\"", "\"own\"", 304)]
    [InlineData("W/\"own\"", "W/\"own\"", 304)]
    [InlineData("W/\"own\"", "\"other\"", 200)]
    [InlineData("7", "\"7\"", 200)]
    public async Task A_tag_that_the_handler_set_is_kept(string own, string sent, int status)
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get("/doc").ETag().To(() => Respond.Ok("x").WithHeader("ETag", own)));

        (await app.Send("GET /doc", $"If-None-Match: {sent}")).Is(status).Has("ETag", own);
    }

    [Fact]
    public async Task A_download_that_resumes_from_a_hash_starts_again()
    {
        var bytes = "old bytes"u8.ToArray();
        await using var app = await TestApp.StartTonic(rest =>
            rest.Get("/file").ETag().To(() => Results.File(bytes, enableRangeProcessing: true)));
        var tag = (await app.Send("GET /file"))["ETag"];
        bytes = "new bytes"u8.ToArray();

        (await app.Send("GET /file", "Range: bytes=4-", $"If-Range: {tag}")).Is(200, "new bytes");
        (await app.Send("GET /file", "Range: bytes=4-")).Is(206, "bytes");
    }

    [Fact]
    public async Task Events_are_not_held()
    {
        var read = new TaskCompletionSource();
        async IAsyncEnumerable<string> Events()
        {
            yield return "first";
            await read.Task;
        }

        await using var app = await TestApp.StartTonic(
            rest => rest.Get("/events").ETag().To(() => TypedResults.ServerSentEvents(Events())), kestrel: true);
        using var reader = new StreamReader(await app.Client.GetStreamAsync(new Uri("/events", UriKind.Relative)));

        Assert.Equal("data: first", await reader.ReadLineAsync());
        read.SetResult();
    }

    [Fact]
    public async Task A_hash_is_asked_before_a_time()
    {
        await using var app = await TestApp.StartTonic(rest =>
            rest.Get("/doc").ETag().LastModified(_ => DateTimeOffset.UnixEpoch).To(() => "x"));
        var first = await app.Send("GET /doc");
        var since = $"If-Modified-Since: {first["Last-Modified"]}";

        (await app.Send("GET /doc", since)).Is(304);
        (await app.Send("GET /doc", since, "If-None-Match: \"other\"")).Is(200);
        (await app.Send("GET /doc", $"If-Match: {first["ETag"]}")).Is(200);
    }

    [Fact]
    public async Task What_was_held_is_dropped_if_the_handler_fails()
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get("/doc").ETag().To(async (HttpResponse response) =>
        {
            await response.WriteAsync("half");
            throw new RestException(503, "Gone away.");
        }));

        (await app.Send("GET /doc")).IsProblem(503, "Gone away.").Has("ETag", null);
    }
}
