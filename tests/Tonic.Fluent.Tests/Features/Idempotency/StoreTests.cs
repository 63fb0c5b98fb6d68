using Microsoft.Extensions.Time.Testing;
using static Tonic.Fluent.Tests.Features.Idempotency.Keys;

namespace Tonic.Fluent.Tests.Features.Idempotency;

public class StoreTests
{
    private readonly SharedStore _store = new();
    private readonly TaskCompletionSource _started = Signal();
    private readonly TaskCompletionSource _finish = Signal();
    private int _runs;

    [Fact]
    public async Task An_answer_outlives_the_app_that_gave_it()
    {
        await using (var first = await Start())
        {
            (await first.Send("POST /", Key)).Is(200, "1");
        }

        await using var second = await Start();

        (await second.Send("POST /", Key, "Host: another.test")).Is(200, "1").IsReplay();
    }

    [Fact]
    public async Task What_a_release_has_stored_is_replayed()
    {
        byte[] format1 = [1, 0, 201, 0, 0, 0, 0, 1, 0, 0, 0, 8, .. "Location"u8, 1, 0, 0, 0, 2, .. "/7"u8, 2, 0, 0, 0, .. "ok"u8];
        _store.Rows["42554dbc0d095240a42bb4ea6daaf6950dc2431e036ced8b47bbbdb330aabbc0"] =
            (new("935477e419dcb09ee59d6d82058eb3a890c64667f3baf3308d06a3fe9248568e", null, format1), DateTimeOffset.MaxValue);
        await using var app = await Start();

        (await app.SendText("POST /?a=1", "{}", Json, Key)).Is(201, "ok").Has("Location", "/7").IsReplay();
    }

    [Theory]
    [InlineData(new byte[] { 2, 0, 0 })]
    [InlineData(new byte[] { 1, 0, 200 })]
    [InlineData(new byte[0])]
    public async Task An_answer_that_cannot_be_read_does_not_let_the_request_run_again(byte[] stored)
    {
        await using var app = await Start();
        await app.Send("POST /", Key);
        var (key, row) = _store.Rows.Single();
        _store.Rows[key] = (new(row.Record.Fingerprint, null, stored), row.Until);

        (await app.Send("POST /", Key)).IsProblem(503);

        Assert.Equal(1, _runs);
        Assert.Single(app.Logs.Errors);
    }

    [Fact]
    public async Task A_dead_process_holds_its_key_for_30_seconds_and_cannot_overwrite_its_successor()
    {
        var isDead = false;
        await using var dying = await Start(fails: _ => isDead, isSlow: true);
        await using var other = await Start();
        var lost = dying.Send("POST /", Key);
        await _started.Task.Soon();
        isDead = true;

        Pass(seconds: 29);
        (await other.Send("POST /", Key)).IsProblem(409);
        Pass(seconds: 1);
        (await other.Send("POST /", Key)).Is(200, "2").IsFresh();

        isDead = false;
        _finish.SetResult();
        (await lost).Is(200, "1");
        (await other.Send("POST /", Key)).Is(200, "2").IsReplay();
        Assert.Contains(dying.Logs.Errors, entry => entry.Message.Contains("was lost", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_slow_handler_keeps_its_key_through_renewals_in_scopes_of_their_own()
    {
        var renewals = 0;
        await using var app = await Start(fails: method => method == "Renew" && ++renewals % 3 != 0, isSlow: true);
        var slow = app.Send("POST /", Key);
        await _started.Task.Soon();

        Pass(seconds: 600);
        (await app.Send("POST /", Key)).IsProblem(409);
        _finish.SetResult();
        (await slow).Is(200, "1");

        var requestsStore = _store.Calls.First().Store;
        Assert.Equal(["Reserve", "Complete"], _store.Calls.Where(call => call.Store == requestsStore).Select(call => call.Method));
        Assert.Empty(app.Logs.Errors);
        var calls = _store.Calls.Count;
        Pass(seconds: 60);
        Assert.Equal(calls, _store.Calls.Count);
    }

    [Fact]
    public async Task A_store_that_cannot_reserve_gives_503_and_runs_nothing()
    {
        await using var app = await Start(fails: _ => true);

        (await app.Send("POST /", Key)).IsProblem(503, "was not run").Has("Retry-After", "30");
        (await app.Send("POST /", OtherKey)).IsProblem(503);

        Assert.IsType<IOException>(Assert.Single(app.Logs.Errors).Exception);
        (await app.Send("POST /")).Is(200, "1");
    }

    [Fact]
    public async Task An_answer_that_the_store_did_not_take_is_sent_and_stored_later()
    {
        var isFailing = true;
        await using var app = await Start(fails: method => method == "Complete" && isFailing);

        (await app.Send("POST /", Key)).Is(200, "1");
        Assert.Single(app.Logs.Errors);
        Pass(seconds: 120);
        (await app.Send("POST /", Key)).IsProblem(409);
        isFailing = false;
        Pass(seconds: 5);

        (await app.Send("POST /", Key)).Is(200, "1").IsReplay();
        Assert.Single(app.Logs.Errors);
    }

    [Fact]
    public async Task Giving_up_on_an_answer_is_logged()
    {
        await using var app = await Start(fails: method => method == "Complete");
        (await app.Send("POST /", Key)).Is(200, "1");

        Pass(seconds: 700);

        Assert.Single(app.Logs.Errors, entry => entry.Message.Contains("never stored", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("Renew")]
    [InlineData("Complete")]
    public async Task Losing_the_lease_while_an_answer_waits_to_be_stored_is_logged(string lostBefore)
    {
        var isAway = true;
        await using var app = await Start(fails: method =>
        {
            if (!isAway && method == lostBefore)
            {
                var (key, row) = _store.Rows.Single();
                _store.Rows[key] = (new(row.Record.Fingerprint, "a successor's token", null), row.Until);
            }

            return isAway && method == "Complete";
        });
        (await app.Send("POST /", Key)).Is(200, "1");

        isAway = false;
        Pass(seconds: 700);

        Assert.Single(app.Logs.Errors, entry => entry.Message.Contains("was lost", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_key_that_cannot_be_freed_is_free_when_its_lease_ends()
    {
        await using var app = await TestApp.StartTonic(
            rest => rest.Post("/").Idempotent().To(() => Results.StatusCode(++_runs == 1 ? 429 : 200)),
            _store.Connect(method => method == "Release"));

        (await app.Send("POST /", Key)).Is(429);
        (await app.Send("POST /", Key)).Is(409);
        Pass(seconds: 30);
        (await app.Send("POST /", Key)).Is(200);
    }

    [Fact]
    public async Task The_default_store_refuses_new_keys_when_its_bytes_are_used_and_forgets_none()
    {
        var clock = new FakeTimeProvider();
        var body = new byte[MiB];
        await using var app = await TestApp.StartTonic(
            rest => rest.Post("/").Idempotent().To(() => Results.Bytes(body)), services => services.AddSingleton<TimeProvider>(clock));
        for (var key = 1; key <= 64; key++)
        {
            (await app.Send("POST /", $"Idempotency-Key: k{key}")).Is(200);
        }

        (await app.Send("POST /", "Idempotency-Key: new")).IsProblem(503);
        (await app.Send("POST /", Key)).Is(200).IsReplay();
        clock.Advance(TimeSpan.FromHours(24));
        (await app.Send("POST /", "Idempotency-Key: new")).Is(200);
    }

    [Fact]
    public async Task The_default_store_holds_100_000_of_a_million_keys_at_a_time()
    {
        var clock = new FakeTimeProvider();
        await using var services = new ServiceCollection().AddTonic().AddSingleton<TimeProvider>(clock).BuildServiceProvider();
        var store = services.GetRequiredService<IIdempotencyStore>();
        static IdempotencyLease Lease(string key) => new(key, "fingerprint", "token", TimeSpan.FromSeconds(30), TimeSpan.FromHours(24));

        for (var day = 0; day < 10; day++)
        {
            foreach (var lease in Enumerable.Range(0, 100_000).Select(key => Lease($"{day} {key}")))
            {
                await store.ReserveAsync(lease, default);
                Assert.True(await store.CompleteAsync(lease, [1], default));
            }

            await Assert.ThrowsAsync<InvalidOperationException>(() => store.ReserveAsync(Lease("one more"), default).AsTask());
            Assert.NotNull((await store.ReserveAsync(Lease($"{day} 0"), default)).Answer);
            clock.Advance(TimeSpan.FromHours(24));
        }
    }

    private void Pass(int seconds)
    {
        for (var second = 0; second < seconds; second++)
        {
            _store.Clock.Advance(TimeSpan.FromSeconds(1));
        }
    }

    private Task<TestApp> Start(Predicate<string> fails = null, bool isSlow = false) => TestApp.StartTonic(
        rest => rest.Post("/").Idempotent().To(async () =>
        {
            var run = ++_runs;
            _started.TrySetResult();
            await (isSlow ? _finish.Task : Task.CompletedTask);
            return run;
        }),
        _store.Connect(fails));
}
