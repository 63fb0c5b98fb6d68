using System.Buffers;
using System.IO.Compression;
using static Tonic.Fluent.Tests.Features.Idempotency.Keys;

namespace Tonic.Fluent.Tests.Features.Idempotency;

/// <summary>What of an answer is remembered.</summary>
public class ReplayTests
{
    private int _runs;

    [Theory]
    [InlineData("/object")]
    [InlineData("/xml")]
    [InlineData("/sequence")]
    [InlineData("/file")]
    [InlineData("/by-hand")]
    [InlineData("/unflushed")]
    [InlineData("/events")]
    public async Task Every_kind_of_body_is_replayed_with_a_length(string path)
    {
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                rest.Idempotent();
                rest.Post("/object").To(() => new Order(++_runs));
                rest.Post("/xml").Provides("application/xml").To(() => new Order(++_runs));
                rest.Post("/sequence").To(() => new[] { ++_runs, 0 }.ToAsyncEnumerable());
                rest.Post("/file").To(() => Results.File([(byte)++_runs], fileDownloadName: "a.bin"));
                rest.Post("/unflushed").To((HttpResponse response) => response.BodyWriter.Write([(byte)++_runs]));
                rest.Post("/events").To(() => TypedResults.ServerSentEvents(new[] { ++_runs, 0 }.ToAsyncEnumerable()));
                rest.Post("/by-hand").To(async (HttpResponse response) =>
                {
                    await response.WriteAsync($"{++_runs}");
                    await response.Body.FlushAsync();
                    await response.WriteAsync($"{response.HasStarted}");
                });
            },
            kestrel: true);

        var first = (await app.Send($"POST {path}", Key)).Is(200);
        var again = (await app.Send($"POST {path}", Key)).Is(200, first.Body).IsReplay();

        again.Has("Transfer-Encoding", null).Has("Content-Length", $"{first.Bytes.Length}");
        again.Has("Content-Type", first["Content-Type"]).Has("Content-Disposition", first["Content-Disposition"]);
        Assert.NotEmpty(first.Bytes);
        Assert.Equal(1, _runs);
        Assert.Empty(app.Logs.Errors);
    }

    [Fact]
    public async Task Compression_is_chosen_anew_for_each_retry()
    {
        await using var app = await TestApp.StartKestrel(
            app =>
            {
                app.UseResponseCompression();
                app.MapTonic().Post("/").Idempotent().To(() => $"run {++_runs}");
            },
            services => services.AddTonic().AddResponseCompression());

        (await app.Send("POST /", Key, "Accept-Encoding: gzip")).Is(200).Has("Content-Encoding", "gzip");

        (await app.Send("POST /", Key)).Is(200, "run 1").Has("Content-Encoding", null);
        var packed = (await app.Send("POST /", Key, "Accept-Encoding: br")).Has("Content-Encoding", "br");
        using var text = new StreamReader(new BrotliStream(new MemoryStream(packed.Bytes), CompressionMode.Decompress));
        Assert.Equal("run 1", await text.ReadToEndAsync());
    }

    [Fact]
    public async Task The_routes_headers_are_replayed_but_not_cookies_or_those_of_middleware()
    {
        var requests = 0;
        await using var app = await TestApp.StartKestrel(
            app =>
            {
                app.Use((http, next) =>
                {
                    http.Response.Headers["X-Request"] = $"{++requests}";
                    return next(http);
                });
                app.MapTonic().Post("/").Idempotent().To((HttpResponse response) =>
                {
                    response.Cookies.Append("session", "secret");
                    response.OnStarting(() => Task.FromResult(response.Headers.TryAdd("X-Late", "late")));
                    return Respond.NoContent().WithLink("a", "/a").WithLink("b", "/b");
                });
            },
            services => services.AddTonic());

        var first = (await app.Send("POST /", Key)).Is(204).Has("X-Late", "late");
        var again = (await app.Send("POST /", Key)).Is(204);

        Assert.NotNull(first["Set-Cookie"]);
        again.Has("Set-Cookie", null).Has("X-Request", "2").Has("X-Late", "late").Has("Link", first["Link"]);
        Assert.Empty(app.Logs.Errors);
    }

    [Theory]
    [InlineData(MiB, true, true)]
    [InlineData(MiB + 1, true, false)]
    [InlineData(3 * MiB, false, false)]
    public async Task An_answer_over_1_MiB_is_remembered_without_its_body(int length, bool hasLength, bool isRemembered)
    {
        var body = new byte[length];
        new Random(1).NextBytes(body);
        await using var app = await TestApp.StartTonic(
            rest => rest.Post("/").Idempotent().To(async (HttpResponse response) =>
            {
                response.StatusCode = 201;
                response.ContentLength = hasLength ? length : null;
                response.Headers.Location = $"/{++_runs}";
                foreach (var piece in body.Chunk(100_000))
                {
                    await response.Body.WriteAsync(piece);
                }
            }),
            kestrel: true);

        Assert.Equal(body, (await app.Send("POST /", Key)).Is(201).Bytes);

        Assert.Equal(isRemembered ? body : [], (await app.Send("POST /", Key)).Is(201).IsReplay().Has("Location", "/1").Bytes);
    }

    [Fact]
    public async Task Events_are_not_held_back_and_endless_ones_end_after_their_client()
    {
        var (isRead, hasEnded) = (Signal(), Signal());
        async IAsyncEnumerable<string> Endless()
        {
            try
            {
                yield return "first";
                await isRead.Task;
                while (true)
                {
                    await Task.Delay(1);
                    yield return new('x', 100_000);
                }
            }
            finally
            {
                hasEnded.SetResult();
            }
        }

        await using var app = await TestApp.StartTonic(
            rest => rest.Post("/").Idempotent().To(() => TypedResults.ServerSentEvents(Endless())), kestrel: true);
        using var request = new HttpRequestMessage(HttpMethod.Post, "/") { Headers = { { "Idempotency-Key", "k1" } } };

        using (var response = await app.Client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead))
        {
            using var events = new StreamReader(await response.Content.ReadAsStreamAsync());
            Assert.Equal("data: first", await events.ReadLineAsync());
        }

        isRead.SetResult();
        await hasEnded.Task.Soon();
    }

    [Fact]
    public async Task Filters_After_and_OnException_do_not_work_on_an_answer_twice()
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Idempotent().OnException<TimeoutException>((_, _) => Results.Text($"late {++_runs}", statusCode: 504));
            rest.Post("/wrapped").AddEndpointFilter(async (call, next) => new { data = await next(call) }).After((_, value) => $"<{value}>")
                .To(() => ++_runs);
            rest.Post("/thrown").To(string () => throw new TimeoutException());
        });

        var wrapped = (await app.Send("POST /wrapped", Key)).Is(200);
        var thrown = (await app.Send("POST /thrown", Key)).Is(504, "late 2");

        (await app.Send("POST /wrapped", Key)).Is(200, wrapped.Body).IsReplay();
        (await app.Send("POST /thrown", Key)).Is(504, thrown.Body).IsReplay();
    }

    [Fact]
    public async Task The_apps_status_pages_still_fill_an_empty_answer()
    {
        await using var app = await TestApp.Start(
            app =>
            {
                app.UseStatusCodePages("text/plain", "page {0}");
                app.MapTonic().Post("/").Idempotent().To(() => Results.StatusCode(410));
            },
            services => services.AddTonic());

        (await app.Send("POST /", Key)).Is(410, "page 410");
        (await app.Send("POST /", Key)).Is(410, "page 410").IsReplay();
    }
}
