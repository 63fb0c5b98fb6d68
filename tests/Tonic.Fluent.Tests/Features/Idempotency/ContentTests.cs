using System.IO.Pipelines;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Mvc;
using static Tonic.Fluent.Tests.Features.Idempotency.Keys;

namespace Tonic.Fluent.Tests.Features.Idempotency;

/// <summary>However a request's content is read, another content is told from it.</summary>
public class ContentTests
{
    private int _runs;

    public static TheoryData<string, int> ReadersAndLengths
    {
        get
        {
            var rows = new TheoryData<string, int>();
            foreach (var reader in (string[])["stream", "pipe", "buffered", "peeked", "part", "unread"])
            {
                Array.ForEach([10, MiB, 3 * MiB], length => rows.Add(reader, length));
            }

            return rows;
        }
    }

    [Theory]
    [MemberData(nameof(ReadersAndLengths))]
    public async Task A_difference_in_the_last_byte_is_noticed(string reader, int length)
    {
        await using var app = await StartReaders();
        var content = new byte[length];
        new Random(length).NextBytes(content);

        var first = (await app.SendBytes($"POST /{reader}", content, Key)).Is(200);

        Assert.Equal(reader is "part" or "unread" ? "1" : $"1 {Convert.ToHexString(SHA256.HashData(content))}", first.Body);
        (await app.SendBytes($"POST /{reader}", content, Key, "Transfer-Encoding: chunked")).Is(200, first.Body).IsReplay();
        (await app.SendBytes($"POST /{reader}", [.. content, 0], Key)).IsProblem(422);
        content[^1]++;
        (await app.SendBytes($"POST /{reader}", content, Key)).IsProblem(422);
    }

    [Fact]
    public async Task A_long_stream_reaches_its_handler_before_it_has_all_been_sent()
    {
        var hasStarted = Signal();
        await using var app = await TestApp.StartTonic(
            rest => rest.Post("/").Idempotent().To(async (Stream body) =>
            {
                hasStarted.SetResult();
                return await Digest(body);
            }),
            kestrel: true);
        var upload = new Pipe();

        var sending = app.SendContent("POST /", new StreamContent(upload.Reader.AsStream()), Key);
        await upload.Writer.WriteAsync(new byte[2 * MiB]);
        await hasStarted.Task.Soon();
        await upload.Writer.WriteAsync(new byte[MiB]);
        await upload.Writer.CompleteAsync();

        (await sending).Is(200, $"1 {Convert.ToHexString(SHA256.HashData(new byte[3 * MiB]))}");
    }

    [Fact]
    public async Task Content_that_breaks_off_before_the_handler_runs_leaves_the_key_free()
    {
        var (arrived, ended) = (Signal(), Signal());
        await using var app = await TestApp.StartKestrel(
            app =>
            {
                app.Use((http, next) =>
                {
                    arrived.TrySetResult();
                    return next(http).ContinueWith(_ => ended.TrySetResult(), TaskScheduler.Default);
                });
                app.MapTonic().Post("/").Idempotent().To((Stream body) => Digest(body));
            },
            services => services.AddTonic());
        using (var socket = new TcpClient("127.0.0.1", app.Client.BaseAddress.Port))
        {
            var half = $"POST / HTTP/1.1\r\nHost: a\r\n{Key}\r\nContent-Length: 4\r\n\r\nab";
            await socket.GetStream().WriteAsync(Encoding.ASCII.GetBytes(half));
            await arrived.Task.Soon();
        }

        await ended.Task.Soon();

        (await app.SendText("POST /", "abcd", Key)).Is(200).IsFresh();
        Assert.Equal(1, _runs);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_form_is_compared_by_its_values_whatever_its_boundary(bool isReadByMiddleware)
    {
        await using var app = await TestApp.StartKestrel(
            app =>
            {
                app.Use(async (http, next) =>
                {
                    await (isReadByMiddleware ? http.Request.ReadFormAsync() : Task.CompletedTask);
                    await next(http);
                });
                var rest = app.MapTonic().Idempotent().DisableAntiforgery();
                rest.Post("/file").To(async ([FromForm] string title, IFormFile file) => $"{title} {await Digest(file.OpenReadStream())}");
                rest.Post("/fields").To(([FromForm] string title) => title);
            },
            services => services.AddTonic());
        static MultipartFormDataContent Upload(string title, string file) =>
            new() { { new StringContent(title), "title" }, { new StringContent(file), "file", "a.txt" } };
        const string Form = "Content-Type: application/x-www-form-urlencoded";

        var first = (await app.SendContent("POST /file", Upload("t", "abc"), Key))
            .Is(200, $"t 1 {Convert.ToHexString(SHA256.HashData("abc"u8))}");
        (await app.SendContent("POST /file", Upload("t", "abc"), Key)).Is(200, first.Body).IsReplay();
        (await app.SendContent("POST /file", Upload("t", "abd"), Key)).IsProblem(422);
        (await app.SendContent("POST /file", Upload("u", "abc"), Key)).IsProblem(422);
        (await app.SendText("POST /fields", "title=a", Form, Key)).Is(200, "a");
        (await app.SendText("POST /fields", "title=a", Form, Key)).Is(200, "a").IsReplay();
        (await app.SendText("POST /fields", "title=b", Form, Key)).IsProblem(422);
    }

    [Fact]
    public async Task A_key_changes_nothing_about_what_content_is_refused()
    {
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                rest.Idempotent().WithMetadata(new RequestSizeLimitAttribute(100));
                rest.Post("/json").To((Order order) => ++_runs);
                rest.Post("/raw").To((Stream body) => Digest(body));
            },
            kestrel: true);

        (await app.SendText("POST /json", "{}", Json, Key, "Content-Encoding: gzip")).IsProblem(415, "gzip");
        (await app.SendBytes("POST /json", new byte[101], Json, Key)).IsProblem(413);
        (await app.SendBytes("POST /raw", new byte[101], Key)).IsProblem(413);
        Assert.Equal(0, _runs);
    }

    private async Task<string> Digest(Stream body)
    {
        await using var owned = body;
        var hash = await SHA256.HashDataAsync(owned);
        return $"{++_runs} {Convert.ToHexString(hash)}";
    }

    private Task<TestApp> StartReaders() => TestApp.StartKestrel(
        app =>
        {
            app.Use(async (http, next) =>
            {
                if (http.Request.Path == "/buffered")
                {
                    http.Request.EnableBuffering();
                    await http.Request.Body.ReadExactlyAsync(new byte[5]);
                    http.Request.Body.Position = 0;
                }
                else if (http.Request.Path == "/peeked")
                {
                    http.Request.BodyReader.AdvanceTo((await http.Request.BodyReader.ReadAsync()).Buffer.Start);
                }

                await next(http);
            });
            var rest = app.MapTonic().Idempotent();
            rest.Post("/stream").To((Stream body) => Digest(body));
            rest.Post("/buffered").To((Stream body) => Digest(body));
            rest.Post("/pipe").To((PipeReader body) => Digest(body.AsStream()));
            rest.Post("/peeked").To((PipeReader body) => Digest(body.AsStream()));
            rest.Post("/unread").To(() => ++_runs);
            rest.Post("/part").To(async (HttpRequest request) =>
            {
                await request.Body.ReadExactlyAsync(new byte[5]);
                return ++_runs;
            });
        },
        services => services.AddTonic());
}
