using Microsoft.Extensions.Time.Testing;
using static Tonic.Fluent.Tests.Features.Idempotency.Keys;

namespace Tonic.Fluent.Tests.Features.Idempotency;

/// <summary>What the same key gets when it comes again.</summary>
public class RetryTests
{
    private int _runs;

    [Fact]
    public async Task The_same_request_gets_the_first_answer()
    {
        await using var app = await StartOrders();

        var first = (await app.SendText("POST /orders/a?x=1", """{"id":1}""", Json, Key)).Is(201).IsFresh();
        var again = await app.SendText("POST /orders/a?x=1", """{"id":1}""", Json, "Idempotency-Key: \"k1\"");

        again.Is(201, first.Body).IsReplay().Has("Location", "/orders/1").Has("Content-Type", first["Content-Type"]);
        Assert.Equal(1, _runs);
    }

    [Theory]
    [InlineData("/orders/b?x=1", """{"id":1}""")]
    [InlineData("/orders/a?x=2", """{"id":1}""")]
    [InlineData("/orders/a?x=1", """{"id":2}""")]
    public async Task Another_request_gets_422_and_spoils_nothing(string target, string content)
    {
        await using var app = await StartOrders();
        (await app.SendText("POST /orders/a?x=1", """{"id":1}""", Json, Key)).Is(201);

        (await app.SendText($"POST {target}", content, Json, Key)).IsProblem(422, "Idempotency-Key").IsFresh();

        (await app.SendText("POST /orders/a?x=1", """{"id":1}""", Json, Key)).Is(201).IsReplay();
        Assert.Equal(1, _runs);
    }

    [Fact]
    public async Task Another_key_or_none_runs_again()
    {
        await using var app = await StartOrders();

        foreach (var headers in (string[][])[[Json, Key], [Json, OtherKey], [Json, "Idempotency-Key: K1"], [Json], [Json]])
        {
            (await app.SendText("POST /orders/a", """{"id":1}""", headers)).Is(201).IsFresh();
        }

        Assert.Equal(5, _runs);
    }

    [Fact]
    public async Task Of_many_at_once_one_runs_and_the_rest_get_409()
    {
        var finish = Signal();
        await using var app = await TestApp.StartTonic(
            rest => rest.Post("/").Idempotent().To(async () =>
            {
                Interlocked.Increment(ref _runs);
                await finish.Task;
                return "done";
            }),
            kestrel: true);

        var pending = Enumerable.Range(0, 32).Select(_ => app.Send("POST /", Key)).ToList();
        while (pending.Count > 1)
        {
            var answered = await Task.WhenAny(pending).WaitAsync(TimeSpan.FromMinutes(2));
            pending.Remove(answered);
            (await answered).IsProblem(409, "still running").Has("Retry-After", "1");
        }

        (await app.Send("POST /?other", Key)).IsProblem(422);
        finish.SetResult();
        (await pending[0]).Is(200, "done").IsFresh();
        (await app.Send("POST /", Key)).Is(200, "done").IsReplay();
        Assert.Equal(1, _runs);
    }

    [Theory]
    [InlineData(429, false, 2)]
    [InlineData(503, false, 2)]
    [InlineData(503, true, 2)]
    [InlineData(404, false, 1)]
    [InlineData(409, true, 1)]
    [InlineData(500, false, 1)]
    public async Task Only_a_429_or_503_frees_the_key(int status, bool isThrown, int runs)
    {
        await using var app = await TestApp.StartTonic(rest => rest.Post("/").Idempotent().To(() =>
        {
            _runs++;
            return isThrown ? throw new RestException(status, "no") : Results.StatusCode(status);
        }));

        var first = (await app.Send("POST /", Key)).Is(status);
        (await app.Send("POST /", Key)).Is(status, first.Body);

        Assert.Equal(runs, _runs);
    }

    [Fact]
    public async Task An_answer_is_kept_for_24_hours()
    {
        var clock = new FakeTimeProvider();
        await using var app = await TestApp.StartTonic(
            rest => rest.Post("/").Idempotent().To(() => ++_runs), services => services.AddSingleton<TimeProvider>(clock));
        (await app.Send("POST /", Key)).Is(200, "1");

        clock.Advance(TimeSpan.FromHours(24) - TimeSpan.FromSeconds(1));
        (await app.Send("POST /", Key)).Is(200, "1");
        clock.Advance(TimeSpan.FromSeconds(1));
        (await app.Send("POST /", Key)).Is(200, "2").IsFresh();
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_exception_is_remembered_as_a_500(bool hasWritten)
    {
        await using var app = await TestApp.StartTonic(
            rest => rest.Post("/").Idempotent().To(async (HttpResponse response) =>
            {
                _runs++;
                await (hasWritten ? response.WriteAsync("half") : Task.CompletedTask);
                throw new InvalidOperationException("secret");
            }),
            kestrel: true);

        if (hasWritten)
        {
            await Assert.ThrowsAsync<HttpRequestException>(() => app.Send("POST /", Key));
        }
        else
        {
            (await app.Send("POST /", Key)).Is(500);
        }

        var again = (await app.Send("POST /", Key)).IsProblem(500, "may have had its effect").IsReplay();
        Assert.DoesNotContain("secret", again.Body, StringComparison.Ordinal);
        Assert.Equal(1, _runs);
    }

    [Fact]
    public async Task The_key_is_taken_after_binding_and_Before()
    {
        await using var app = await TestApp.StartTonic(rest => rest.Post("/").Idempotent()
            .Before(request => request.Http.Request.Headers.ContainsKey("X-Ok") ? null : Respond.Forbidden())
            .To((Order order) => ++_runs));

        (await app.SendText("POST /", """{"id":"x"}""", Json, Key, "X-Ok: 1")).IsProblem(400);
        (await app.SendText("POST /", """{"id":1}""", Json, Key)).IsProblem(403);
        (await app.SendText("POST /", """{"id":1}""", Json, Key, "X-Ok: 1")).Is(200, "1").IsFresh();
        (await app.SendText("POST /", """{"id":1}""", Json, Key)).IsProblem(403).IsFresh();
    }

    [Fact]
    public async Task A_conditional_write_that_succeeded_is_replayed_and_not_refused()
    {
        await using var app = await TestApp.StartTonic(rest =>
            rest.Put("/").ETag(_ => $"{_runs}").Idempotent().To(() => Respond.NoContent().WithETag($"{++_runs}")));

        (await app.Send("PUT /", Key, "If-Match: \"0\"")).Is(204).Has("ETag", "\"1\"");

        (await app.Send("PUT /", Key, "If-Match: \"0\"")).Is(204).IsReplay().Has("ETag", "\"1\"");
        (await app.Send("PUT /", OtherKey, "If-Match: \"0\"")).IsProblem(412);
    }

    [Fact]
    public async Task A_client_that_hangs_up_cancels_nothing_and_its_retry_gets_the_answer()
    {
        var (started, gone, ended) = (Signal(), Signal(), Signal());
        await using var app = await TestApp.StartKestrel(
            app =>
            {
                app.Use(async (http, next) =>
                {
                    using var watching = http.RequestAborted.Register(() => gone.TrySetResult());
                    await next(http);
                    ended.TrySetResult();
                });
                app.MapTonic().Post("/").Idempotent().To(async (HttpContext http, CancellationToken token) =>
                {
                    started.SetResult();
                    await gone.Task;
                    await Task.Delay(1, token);
                    await Task.Delay(1, http.RequestAborted);
                    return new Order(++_runs);
                });
            },
            services => services.AddTonic());
        using var hangUp = new CancellationTokenSource();
        using var request = new HttpRequestMessage(HttpMethod.Post, "/") { Headers = { { "Idempotency-Key", "k1" } } };

        var sending = app.Client.SendAsync(request, hangUp.Token);
        await started.Task.Soon();
        await hangUp.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => sending);
        await ended.Task.Soon();

        (await app.Send("POST /", Key)).Is(200, """{"id":1}""").IsReplay();
        Assert.Empty(app.Logs.Errors);
    }

    [Fact]
    public async Task The_apps_own_time_out_still_cancels_the_handler()
    {
        await using var app = await TestApp.Start(
            app =>
            {
                app.UseRequestTimeouts();
                app.MapTonic().Post("/").Idempotent().To((CancellationToken token) => Task.Delay(Timeout.Infinite, token))
                    .WithRequestTimeout(TimeSpan.FromMilliseconds(50));
            },
            services => services.AddTonic().AddRequestTimeouts());

        (await app.Send("POST /", Key).WaitAsync(TimeSpan.FromMinutes(2))).Is(504);
    }

    private Task<TestApp> StartOrders() => TestApp.StartTonic(rest =>
        rest.Post("/orders/:shop").Idempotent().To((Order order) => Respond.Created($"/orders/{++_runs}", order)));
}
