using Microsoft.AspNetCore.DataProtection.KeyManagement;

namespace Tonic.Fluent.Tests.Sample;

public class SharedDigestTests
{
    private const string Ann = "ObjectStore:Users:ann=secret", Post = "POST /objects";

    [Theory, OnSqlite, OnPostgres]
    public async Task A_nonce_works_at_every_instance_and_each_counter_only_once(Engine engine)
    {
        using var scratch = new Scratch(engine);
        await using StoreApp one = new(scratch.Setting, Ann), two = new(scratch.Setting, Ann, $"contentRoot={scratch.Folder}");
        var login = await DigestLogin.From(one);

        (await two.SendJson(Post, "{}", login.Sign(Post, 2))).Is(201);
        (await one.SendJson(Post, "{}", login.Sign(Post, 1))).Is(201);
        (await one.SendJson(Post, "{}", login.Sign(Post, 3, password: "wrong"))).Is(401);
        var copies = await Task.WhenAll(
            Enumerable.Range(0, 10).Select(copy => (copy % 2 == 0 ? one : two).SendJson(Post, "{}", login.Sign(Post, 3))));
        Assert.Equal([201, .. Enumerable.Repeat(401, 9)], copies.Select(copy => copy.Status).Order());

        await using var later = new StoreApp(scratch.Setting, Ann);
        var replay = (await later.SendJson(Post, "{}", login.Sign(Post, 1))).Is(401);
        Assert.Contains("stale=true", replay["WWW-Authenticate"], StringComparison.Ordinal);
        (await later.SendJson(Post, "{}", login.Sign(Post, 4))).Is(201);
        Assert.Equal(4L, scratch.Run("SELECT count(*) FROM digest_requests"));
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task Of_instances_that_make_a_key_at_the_same_time_only_the_first_keeps_it(Engine engine)
    {
        using var scratch = new Scratch(engine);
        await using StoreApp one = new(scratch.Setting, Ann), two = new(scratch.Setting, Ann);
        var first = one.Services.GetRequiredService<IKeyManager>();
        var second = two.Services.GetRequiredService<IKeyManager>();
        var original = Assert.Single(second.GetAllKeys());

        var kept = first.CreateNewKey(original.ExpirationDate, original.ExpirationDate.AddDays(90));
        second.CreateNewKey(original.ExpirationDate, original.ExpirationDate.AddDays(90));

        Assert.Equal([original.KeyId, kept.KeyId], second.GetAllKeys().Select(key => key.KeyId));
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task Records_are_removed_once_every_clock_must_have_passed_their_expiry(Engine engine)
    {
        using var scratch = new Scratch(engine);
        await new StoreApp(scratch.Setting).DisposeAsync();
        var now = DateTimeOffset.UtcNow;
        scratch.Run($"""
            WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < 2500)
            INSERT INTO digest_requests SELECT 'old', n, {now.AddMinutes(-11).ToUnixTimeMilliseconds()} FROM numbers;
            INSERT INTO digest_requests VALUES ('just expired', 1, {now.AddSeconds(-1).ToUnixTimeMilliseconds()});
            INSERT INTO digest_requests VALUES ('in use', 1, {now.AddMinutes(5).ToUnixTimeMilliseconds()});
            """);

        await using var store = new StoreApp(scratch.Setting, Ann);

        await Programs.WaitUntil(() => scratch.Run("SELECT count(*) FROM digest_requests WHERE nonce = 'old'") is 0L);
        Assert.Equal(2L, scratch.Run("SELECT count(*) FROM digest_requests"));
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task A_login_that_the_database_cannot_serve_gets_503_until_it_can(Engine engine)
    {
        using var scratch = new Scratch(engine);
        await new StoreApp(scratch.Setting).DisposeAsync();
        scratch.Run("ALTER TABLE digest_keys RENAME TO no_keys; ALTER TABLE digest_requests RENAME TO no_requests");
        await using var store = new StoreApp(scratch.Setting, Ann);

        (await store.SendJson(Post, "{}")).IsProblem(503, "Try again").Has("Retry-After", "2");

        scratch.Run("ALTER TABLE no_keys RENAME TO digest_keys");
        var login = await DigestLogin.From(store);
        (await store.SendJson(Post, "{}", login.Sign(Post, 1))).IsProblem(503, "Try again").Has("Retry-After", "2");
        Assert.Equal(0L, scratch.Run("SELECT count(*) FROM objects"));

        scratch.Run("ALTER TABLE no_requests RENAME TO digest_requests");
        (await store.SendJson(Post, "{}", login.Sign(Post, 1))).Is(201);
    }
}
