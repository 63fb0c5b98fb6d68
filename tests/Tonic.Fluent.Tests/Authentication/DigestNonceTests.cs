using System.Collections.Concurrent;
using System.Security.Claims;
using Microsoft.Extensions.Time.Testing;

namespace Tonic.Fluent.Tests.Authentication;

public class DigestNonceTests
{
    [Fact]
    public async Task A_nonce_is_stale_after_five_minutes_but_only_for_the_right_password()
    {
        var clock = new FakeTimeProvider();
        await using var app = await Shop.Start(Shop.Digest(o => o.TimeProvider = clock));
        var signer = await Signer.For(app);

        clock.Advance(TimeSpan.FromSeconds(299));
        (await app.Send("GET /digest", signer.Sign(counter: 1))).Is(200);
        clock.Advance(TimeSpan.FromSeconds(1));
        (await app.Send("GET /digest", signer.Sign(counter: 2))).IsStale();
        (await app.Send("GET /digest", (signer with { Password = "wrong" }).Sign(counter: 3))).IsRefused();
        (await app.Send("GET /digest", signer.Sign("GET /other", counter: 4))).IsRefused();
        (await app.Send("GET /digest", (await Signer.For(app)).Sign())).Is(200);
    }

    [Theory]
    [InlineData(new uint[] { 1, 1, 2 }, new[] { 200, 401, 200 })]
    [InlineData(new uint[] { 3, 1, 2, 1, 3, 2 }, new[] { 200, 200, 200, 401, 401, 401 })]
    [InlineData(new uint[] { 1, 128, 1, 2 }, new[] { 200, 200, 401, 200 })]
    [InlineData(new uint[] { 1, 129, 1, 2 }, new[] { 200, 200, 401, 200 })]
    [InlineData(new uint[] { 1, uint.MaxValue, uint.MaxValue, 1 }, new[] { 200, 200, 401, 401 })]
    public async Task Counters_may_come_in_any_order_but_never_twice(uint[] counters, int[] statuses)
    {
        await using var app = await Shop.Start();
        var signer = await Signer.For(app);

        foreach (var (counter, status) in counters.Zip(statuses))
        {
            (await app.Send("GET /digest", signer.Sign(counter: counter))).Is(status);
        }
    }

    [Fact]
    public async Task Of_simultaneous_copies_one_gets_in()
    {
        await using var app = await Shop.Start();
        var header = (await Signer.For(app)).Sign();

        var answers = await Task.WhenAll(Enumerable.Range(0, 50).Select(_ => app.Send("GET /digest", header)));

        Assert.Single(answers, answer => answer.Status == 200);
    }

    [Fact]
    public async Task Only_a_verified_request_is_recorded()
    {
        var guard = new SharedGuard();
        await using var app = await Shop.Start(services => services.AddScoped<IDigestReplayGuard>(_ => guard));
        var signer = await Signer.For(app);
        var altered = signer.Nonce[..60] + (signer.Nonce[60] == 'A' ? 'B' : 'A') + signer.Nonce[61..];

        (await app.Send("GET /digest", (signer with { Password = "wrong" }).Sign())).IsRefused();
        (await app.Send("GET /digest", (signer with { User = "nobody", Password = "" }).Sign())).IsRefused();
        (await app.Send("GET /digest", signer.Sign("GET /other"))).IsRefused();
        (await app.Send("GET /digest", new Signer(altered).Sign())).IsStale();
        Assert.Empty(guard.Calls);

        (await app.Send("GET /digest", signer.Sign(counter: 7))).Is(200);
        Assert.Matches("^[0-9a-f]{32} 7$", Assert.Single(guard.Calls));
    }

    [Fact]
    public async Task Hosts_that_share_keys_and_a_guard_share_nonces_and_refuse_each_others_replays()
    {
        var (keys, guard) = (new Shop.KeyStore(), new SharedGuard());
        await using var one = await Shop.Start(services => services.KeepKeysIn(keys).AddSingleton<IDigestReplayGuard>(guard));
        await using var two = await Shop.Start(services => services.KeepKeysIn(keys).AddSingleton<IDigestReplayGuard>(guard));
        await using var stranger = await Shop.Start();
        var signer = await Signer.For(one);

        (await two.Send("GET /digest", signer.Sign(counter: 1))).Is(200);
        (await one.Send("GET /digest", signer.Sign(counter: 1))).IsStale();
        (await one.Send("GET /digest", signer.Sign(counter: 2))).Is(200);
        (await stranger.Send("GET /digest", signer.Sign(counter: 3))).IsStale();
    }

    [Theory]
    [InlineData("/throws", 500, true)]
    [InlineData("/throws", 500, false)]
    [InlineData("/missing", 404, true)]
    [InlineData("/missing", 404, false)]
    public async Task A_re_executed_pipeline_is_not_a_replay(string path, int status, bool newScope)
    {
        await using var app = await Shop.Start(pipeline: app =>
        {
            app.UseExceptionHandler("/error", createScopeForErrors: newScope);
            app.UseStatusCodePagesWithReExecute("/error", createScopeForStatusCodePages: newScope);
            app.MapGet("/throws", string () => throw new InvalidOperationException());
            app.MapGet("/error", (ClaimsPrincipal user) => $"Sorry, {user.Identity!.Name}");
        });
        var header = (await Signer.For(app)).Sign($"GET {path}");

        (await app.Send($"GET {path}", header)).Is(status, "Sorry, ann");
        (await app.Send($"GET {path}", header)).Is(status, "Sorry, ");
    }

    [Fact]
    public async Task A_second_scheme_for_the_realm_sees_no_replay_but_checks_its_own_passwords()
    {
        await using var app = await Shop.Start(
            services => services.AddAuthentication()
                .AddDigest("Staff", o => (o.Realm, o.FindPassword) = ("shop", c => new(c.UserName == "ann" ? "secret" : "other"))),
            app => app.Answers("/staff", "Staff"));
        var signer = await Signer.For(app, "/staff");

        (await app.Send("GET /staff", signer.Sign("GET /staff"))).Is(200, "ann");
        (await app.Send("GET /staff", signer.Sign("GET /staff"))).IsStale();
        (await app.Send("GET /staff", (signer with { User = "bob" }).Sign("GET /staff", counter: 2))).IsRefused();
    }

    private sealed class SharedGuard : IDigestReplayGuard
    {
        private readonly ConcurrentDictionary<(string, long), bool> _seen = new();

        public ConcurrentQueue<string> Calls { get; } = new();

        public ValueTask<bool> TryRecordAsync(string nonce, long counter, DateTimeOffset expires, CancellationToken cancellationToken)
        {
            Calls.Enqueue($"{nonce} {counter}");
            return new(_seen.TryAdd((nonce, counter), true));
        }
    }
}
