using ObjectStore.Storage;

namespace Tonic.Fluent.Tests.Sample;

public class IdempotencyKeyTests
{
    private const string Post = "POST /objects";
    private const string Key = "Idempotency-Key: one";
    private const string Data = """{"price":1.10}""";
    private const string CountObjects = "SELECT count(*) FROM objects";

    [Theory, OnSqlite, OnPostgres]
    public async Task A_key_makes_one_object_whichever_instance_it_reaches(Engine engine)
    {
        using var scratch = new Scratch(engine);
        await using StoreApp one = new(scratch.Setting), two = new(scratch.Setting);

        var first = (await one.SendJson(Post, Data, Key)).Is(201).Has("Idempotent-Replayed", null);

        (await two.SendJson(Post, Data, Key)).Is(201, first.Body)
            .Has("Location", first["Location"]).Has("ETag", first["ETag"]).Has("Idempotent-Replayed", "true");
        (await two.SendJson(Post, "{}", Key)).IsProblem(422, "Idempotency-Key");
        (await two.Send($"GET {first["Location"]}")).Is(200, Data);
        Assert.Equal(1L, scratch.Run(CountObjects));

        (await two.SendJson(Post, Data, "Idempotency-Key: two")).Is(201).Has("Idempotent-Replayed", null);
        (await two.SendJson(Post, Data)).Is(201);
        Assert.Equal(3L, scratch.Run(CountObjects));
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task Many_requests_at_once_with_one_key_make_one_object(Engine engine)
    {
        using var scratch = new Scratch(engine);
        await using StoreApp one = new(scratch.Setting), two = new(scratch.Setting);

        var answers = await Task.WhenAll(
            Enumerable.Range(0, 32).Select(n => Task.Run(() => (n % 2 == 0 ? one : two).SendJson(Post, Data, Key))));

        Assert.Single(answers.Where(answer => answer.Status != 409).Select(answer => answer.Is(201)["Location"]).Distinct());
        Assert.Equal(1L, scratch.Run(CountObjects));
    }

    [Fact]
    public async Task A_key_belongs_to_its_user_however_that_signs_in()
    {
        using var scratch = new Scratch();
        await using var store = new StoreApp(scratch.Setting, "ObjectStore:Users:ann=secret", "ObjectStore:Users:bob=secret");
        var digest = await DigestLogin.From(store);

        var first = (await store.SendJson(Post, Data, Key, digest.Sign(Post, 1))).Is(201);

        (await store.SendJson(Post, Data, Key)).Is(401);
        (await store.SendJson(Post, Data, Key, $"Authorization: Basic {Convert.ToBase64String("ann:secret"u8)}")).Is(201, first.Body);
        (await store.SendJson(Post, Data, Key, $"Authorization: Basic {Convert.ToBase64String("bob:secret"u8)}")).Is(201);
        Assert.Equal(2L, scratch.Run(CountObjects));
    }

    [Fact]
    public async Task The_largest_object_is_made_once_and_its_replay_says_where_it_is()
    {
        using var scratch = new Scratch();
        await using var store = new StoreApp(scratch.Setting);
        var largest = $$"""{"a":"{{new string('x', (1 << 20) - 8)}}"}""";
        (await store.SendJson(Post, $"{largest} ", Key)).IsProblem(413);

        var first = (await store.SendJson(Post, largest, Key)).Is(201);

        (await store.SendJson(Post, largest, Key)).Is(201, "").Has("Location", first["Location"]).Has("ETag", first["ETag"]);
        Assert.Equal(1L, scratch.Run(CountObjects));
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task A_key_whose_request_got_503_is_free_at_once(Engine engine)
    {
        using var scratch = new Scratch(engine);
        await using var store = new StoreApp(scratch.Setting);
        scratch.Run("ALTER TABLE objects RENAME TO absent");
        (await store.SendJson(Post, Data, Key)).IsProblem(503);
        scratch.Run("ALTER TABLE absent RENAME TO objects");

        var made = (await store.SendJson(Post, "{}", Key)).Is(201);

        (await store.Send($"GET {made["Location"]}")).Is(200, "{}");
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task A_request_that_has_lost_its_lease_can_change_nothing(Engine engine)
    {
        using var scratch = new Scratch(engine);
        await using var app = new StoreApp(scratch.Setting);
        var keys = new IdempotencyKeys(app.Services.GetRequiredService<PreparedDatabase>());
        var store = app.Services.GetRequiredService<Store>();
        IdempotencyLease slow = Lease("slow"), next = Lease("next");
        await keys.ReserveAsync(slow, default);
        scratch.Run("UPDATE idempotency_records SET lease_expires = 1");
        Assert.True(await keys.RenewAsync(slow, default));
        Assert.Equal("slow", (await keys.ReserveAsync(next, default)).LeaseToken);
        scratch.Run("UPDATE idempotency_records SET lease_expires = 1");
        Assert.Equal("next", (await keys.ReserveAsync(next, default)).LeaseToken);

        Assert.Null(await store.CreateAsync("a", new("{}"u8.ToArray()), slow, default));
        Assert.False(await keys.RenewAsync(slow, default));
        Assert.False(await keys.CompleteAsync(slow, [1], default));
        await keys.ReleaseAsync(slow, default);

        Assert.NotNull(await store.CreateAsync("b", new("{}"u8.ToArray()), next, default));
        Assert.Equal([["b"]], await app.Walk("/objects"));
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task A_key_is_kept_for_a_day_and_then_starts_afresh(Engine engine)
    {
        using var scratch = new Scratch(engine);
        await using var store = new StoreApp(scratch.Setting);
        var tomorrow = DateTimeOffset.UtcNow.AddDays(1).ToUnixTimeMilliseconds();
        (await store.SendJson(Post, Data, Key)).Is(201);
        Assert.InRange((long)scratch.Run("SELECT expires FROM idempotency_records")! - tomorrow, -600_000, 600_000);

        scratch.Run("UPDATE idempotency_records SET expires = 1");

        (await store.SendJson(Post, Data, Key)).Is(201).Has("Idempotent-Replayed", null);
        Assert.Equal(2L, scratch.Run(CountObjects));
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task Expired_records_are_removed_and_others_are_not(Engine engine)
    {
        using var scratch = new Scratch(engine);
        await using (var earlier = new StoreApp(scratch.Setting))
        {
            (await earlier.SendJson(Post, Data, Key)).Is(201);
        }

        scratch.Run("""
            WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < 250)
            INSERT INTO idempotency_records (key_hash, fingerprint, expires) SELECT 'old' || n, '', 1 FROM numbers
            """);
        await using var store = new StoreApp(scratch.Setting);
        await store.FirstCleaning();

        Assert.Equal(1L, scratch.Run("SELECT count(*) FROM idempotency_records"));
        (await store.SendJson(Post, Data, Key)).Is(201).Has("Idempotent-Replayed", "true");
    }

    [PostgresServerFact]
    public async Task An_object_that_the_standby_lacks_is_neither_acknowledged_nor_made_again()
    {
        // Only the transaction that makes the object waits for the standby, so the key is reserved and released around it.
        await using var server = await PostgresServer.Create("-c synchronous_standby_names=absent -c synchronous_commit=local");
        await using var store = new StoreApp($"ConnectionStrings:Postgres={server.ConnectionString}");
        server.Run("""
            CREATE FUNCTION wait() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN SET LOCAL synchronous_commit = on; RETURN NEW; END $$;
            CREATE TRIGGER wait BEFORE UPDATE OF object_id ON idempotency_records FOR EACH ROW EXECUTE FUNCTION wait()
            """);

        for (var attempt = 0; attempt < 2; attempt++)
        {
            var answer = store.SendJson(Post, Data, Key);
            await server.CancelWaitsForStandby(until: answer);
            (await answer).IsProblem(503);
            Assert.Equal(1L, server.Run(CountObjects));
        }

        server.Run("DROP TRIGGER wait ON idempotency_records");
        (await store.SendJson(Post, Data, Key)).Is(201).Has("Location", $"/objects/{server.Run("SELECT id FROM objects")}");
        Assert.Equal(1L, server.Run(CountObjects));
    }

    private static IdempotencyLease Lease(string token) => new("key", "fingerprint", token, TimeSpan.FromHours(1), TimeSpan.FromDays(1));
}
