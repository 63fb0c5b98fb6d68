using System.Net.Sockets;
using System.Runtime.CompilerServices;
using System.Text;
using Microsoft.AspNetCore.Mvc;

namespace Tonic.Fluent.Tests.Responses;

public sealed class ConnectionTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    [Theory]
    [InlineData("GET /waits", "application/json", "")]
    [InlineData("GET /endless", "application/json", "")]
    [InlineData("GET /endless", "application/xml", "")]
    [InlineData("GET /large", "application/json", "")]
    [InlineData("GET /large", "application/xml", "")]
    [InlineData("POST /typed", "application/json", "[1,")]
    [InlineData("POST /body", "application/json", "[1,")]
    [InlineData("POST /body", "application/xml", "<list>")]
    [InlineData("POST /form", "application/x-www-form-urlencoded", "name=")]
    [InlineData("POST /form", "multipart/form-data; boundary=b", "--b\r\n")]
    [InlineData("POST /raw", "application/json", "[1,")]
    public async Task A_client_that_goes_ends_the_request_and_no_error_is_logged(string request, string type, string start)
    {
        foreach (var resets in new[] { false, true })
        {
            var (arrived, ended) = (new TaskCompletionSource(), new TaskCompletionSource());
            var app = await TestApp.StartKestrel(
                web =>
                {
                    web.Use(async (http, next) =>
                    {
                        http.Response.OnCompleted(() => Task.FromResult(ended.TrySetResult()));
                        arrived.SetResult();
                        await next(http);
                    });
                    MapSlowRoutes(web.MapTonic().Provides("application/json", "application/xml").DisableAntiforgery());
                },
                services => services.AddTonic());
            await using (app)
            {
                using var client = new Socket(SocketType.Stream, ProtocolType.Tcp) { LingerState = new(resets, 0) };
                await client.ConnectAsync(app.Client.BaseAddress.Host, app.Client.BaseAddress.Port);
                var headers = start is "" ? $"Accept: {type}" : $"Content-Type: {type}\r\nContent-Length: 100";
                await client.SendAsync(Encoding.ASCII.GetBytes($"{request} HTTP/1.1\r\nHost: a\r\n{headers}\r\n\r\n{start}"));
                await arrived.Task.WaitAsync(Patience);
                client.Close();
                await ended.Task.WaitAsync(Patience);
            }

            Assert.Empty(app.Logs.Errors);
        }
    }

    [Theory]
    [InlineData("application/json", typeof(InvalidOperationException))]
    [InlineData("application/json", typeof(IOException))]
    [InlineData("application/xml", typeof(OperationCanceledException))]
    public async Task A_failure_after_the_start_aborts_the_connection_and_is_logged(string type, Type thrown)
    {
        var app = await TestApp.StartKestrel(
            web => web.MapTonic().OnException<Exception>((_, _) => Respond.Ok("whole")).Get("/").Provides(type)
                .To(() => Enumerable.Range(0, 50_001).Select(n => n < 50_000 ? n : throw (Exception)Activator.CreateInstance(thrown))),
            services => services.AddTonic());
        await using (app)
        {
            await Assert.ThrowsAsync<HttpRequestException>(() => app.Send("GET /"));
        }

        Assert.Contains(app.Logs.Errors, entry => entry.Exception?.GetType() == thrown);
    }

    [Fact]
    public async Task Middleware_that_swallows_the_failure_cannot_make_the_body_look_whole()
    {
        await using var app = await TestApp.StartKestrel(
            web =>
            {
                web.Use(async (http, next) => await next(http).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing));
                web.MapTonic().Get("/").To(async (HttpResponse response) =>
                {
                    await response.WriteAsync("half");
                    throw new RestException(409);
                });
            },
            services => services.AddTonic());

        await Assert.ThrowsAsync<HttpRequestException>(() => app.Send("GET /"));
    }

    [Theory]
    [InlineData("application/json")]
    [InlineData("application/xml")]
    public async Task A_time_out_half_way_aborts_the_connection(string type)
    {
        using var timeOut = new CancellationTokenSource();
        await using var app = await TestApp.StartKestrel(
            web =>
            {
                web.Use((http, next) =>
                {
                    http.RequestAborted = timeOut.Token;
                    return next(http);
                });
                web.MapTonic().Get("/").Provides(type).To(() => OneThenSilence());
            },
            services => services.AddTonic());
        await using var body = await app.Client.GetStreamAsync("/").WaitAsync(Patience);

        await timeOut.CancelAsync();

        await Assert.ThrowsAnyAsync<IOException>(() => body.CopyToAsync(Stream.Null));
    }

    [Theory]
    [InlineData("application/json")]
    [InlineData("application/xml")]
    public async Task HEAD_does_not_wait_for_a_sequence(string type)
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get("/").Provides(type).To(() => OneThenSilence()));

        (await app.Send("HEAD /").WaitAsync(Patience)).Is(200, "").Has("Content-Type", $"{type}; charset=utf-8");
    }

    [Fact]
    public async Task An_item_is_sent_while_the_next_is_awaited()
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get("/").To(() => new { Items = OneThenSilence() }), kestrel: true);
        await using var body = await app.Client.GetStreamAsync("/").WaitAsync(Patience);
        var start = new byte["{\"items\":[1".Length];

        await body.ReadExactlyAsync(start).AsTask().WaitAsync(Patience);

        Assert.Equal("{\"items\":[1", Encoding.ASCII.GetString(start));
    }

    [Fact]
    public async Task A_large_collection_is_on_its_way_before_it_ends()
    {
        await using var app = await TestApp.StartTonic(
            rest => rest.Get("/").To((HttpResponse response) => Enumerable.Range(0, 20_000).Select(_ => response.HasStarted)),
            kestrel: true);

        Assert.True((bool)(await app.Send("GET /")).Is(200).Has("Content-Length", null).Json[10_000]);
    }

    private static void MapSlowRoutes(RestBuilder rest)
    {
        rest.Get("/waits").To((CancellationToken aborted) => Task.Delay(Timeout.Infinite, aborted));
        rest.Get("/endless").To(() => OneThenSilence());
        rest.Get("/large").To(() => Enumerable.InfiniteSequence(0L, 1));
        rest.Post("/typed").To((List<int> numbers) => numbers);
        rest.Post("/body").To((Body<int[]> numbers) => numbers.Value);
        rest.Post("/form").To(([FromForm] string name) => name);
        rest.Post("/raw").To((Stream body) => body.CopyToAsync(Stream.Null));
    }

    private static async IAsyncEnumerable<int> OneThenSilence([EnumeratorCancellation] CancellationToken aborted = default)
    {
        yield return 1;
        await Task.Delay(Timeout.Infinite, aborted);
    }
}
