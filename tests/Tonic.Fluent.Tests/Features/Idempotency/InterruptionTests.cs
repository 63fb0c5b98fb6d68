using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Http.Timeouts;
using static Tonic.Fluent.Tests.Features.Idempotency.Keys;

namespace Tonic.Fluent.Tests.Features.Idempotency;

/// <summary>A first request that ends early, though no exception leaves its route.</summary>
public class InterruptionTests
{
    [Fact]
    public async Task A_connection_that_is_reset_under_the_handler_is_not_remembered_as_a_success()
    {
        var ended = Signal();
        await using var app = await Start(
            ended, rest => rest.Post("/").Idempotent().To(string () => throw new ConnectionResetException("")));

        await Record.ExceptionAsync(() => app.Send("POST /", Key));
        await ended.Task.Soon();

        (await app.Send("POST /", Key)).IsProblem(500).IsReplay();
    }

    [Fact]
    public async Task An_answer_that_is_finished_after_the_time_out_is_sent_and_replayed()
    {
        await using var app = await StartLate("done");

        (await app.Send("POST /", Key).WaitAsync(TimeSpan.FromMinutes(2))).Is(200, "done").IsFresh();
        (await app.Send("POST /", Key)).Is(200, "done").IsReplay();
    }

    [Fact]
    public async Task A_long_answer_that_is_written_after_the_time_out_is_sent_whole()
    {
        await using var app = await Start(Signal(), rest => rest.Post("/").Idempotent().To(async (HttpContext http) =>
        {
            await http.Features.Get<Deadline>().Source.CancelAsync();
            await http.Response.Body.WriteAsync(new byte[2 * MiB]);
        }));

        Assert.Equal(2 * MiB, (await app.Send("POST /", Key)).Is(200).Bytes.Length);
        (await app.Send("POST /", Key)).Is(200).IsReplay();
    }

    [Fact]
    public async Task A_body_that_the_time_out_cuts_short_is_not_remembered_as_a_success()
    {
        var ended = Signal();
        await using var app = await StartLate(Results.Bytes([1, 2]), ended);

        await Record.ExceptionAsync(() => app.Send("POST /", Key));
        await ended.Task.Soon();

        (await app.Send("POST /", Key)).IsProblem(500).IsReplay();
    }

    /// <summary>The handler returns only after a time-out that it sets off itself, so the machine's speed does not matter.</summary>
    private static Task<TestApp> StartLate(object answer, TaskCompletionSource ended = null) =>
        Start(ended ?? Signal(), rest => rest.Post("/").Idempotent().To((HttpContext http) =>
        {
            http.Features.Get<Deadline>().Source.Cancel();
            return answer;
        }));

    private static Task<TestApp> Start(TaskCompletionSource ended, Action<RestBuilder> map) => TestApp.Start(
        app =>
        {
            app.Use(async (http, next) =>
            {
                // As UseRequestTimeouts does, but with no clock.
                using var source = new CancellationTokenSource();
                var deadline = new Deadline(source);
                http.Features.Set(deadline);
                http.Features.Set<IHttpRequestTimeoutFeature>(deadline);
                http.RequestAborted = source.Token;
                await next(http);
                ended.TrySetResult();
            });
            map(app.MapTonic());
        },
        services => services.AddTonic());

    private sealed record Deadline(CancellationTokenSource Source) : IHttpRequestTimeoutFeature
    {
        public CancellationToken RequestTimeoutToken => Source.Token;

        public void DisableTimeout() => throw new NotSupportedException();
    }
}
