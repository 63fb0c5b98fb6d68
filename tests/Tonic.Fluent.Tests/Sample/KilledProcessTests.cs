using System.Collections.Concurrent;
using ObjectStore.Storage;

namespace Tonic.Fluent.Tests.Sample;

/// <summary>One key makes one object, wherever its process is killed. A trigger that never ends holds the process at each point.</summary>
public class KilledProcessTests
{
    private const string Post = "POST /objects";
    private const string Key = "Idempotency-Key: one";
    private const string Data = """{"price":1.10}""";
    private const string CountObjects = "SELECT count(*) FROM objects";

    [Theory, OnSqlite, OnPostgres]
    public async Task Killed_before_the_objects_commit(Engine engine)
    {
        using var scratch = new Scratch(engine);

        await KillDuring(scratch, engine, "INSERT", "objects", reached: "SELECT count(*) FROM idempotency_records");

        Assert.Equal(0L, scratch.Run(CountObjects));
        await using var store = new StoreApp(scratch.Setting);
        await OutlastLease(scratch, store);
        var made = (await store.SendJson(Post, Data, Key)).Is(201);
        (await store.Send($"GET {made["Location"]}")).Is(200, Data);
        Assert.Equal(1L, scratch.Run(CountObjects));
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task Killed_between_the_objects_commit_and_the_stored_answer(Engine engine)
    {
        using var scratch = new Scratch(engine);

        await KillDuring(scratch, engine, "UPDATE OF answer", "idempotency_records", reached: CountObjects);

        var id = scratch.Run("SELECT id FROM objects");
        var tag = $"\"{scratch.Run("SELECT version FROM objects")}\"";
        await using var store = new StoreApp(scratch.Setting);
        (await store.SendJson($"PUT /objects/{id}", """{"later":true}""")).Is(200);
        await OutlastLease(scratch, store);
        (await store.SendJson(Post, "{}", Key)).IsProblem(422);
        (await store.SendJson(Post, Data, Key)).Is(201, $$"""{"id":"{{id}}","href":"/objects/{{id}}","data":{{Data}}}""")
            .Has("Location", $"/objects/{id}").Has("ETag", tag);
        (await store.Send($"GET /objects/{id}")).Is(200, """{"later":true}""");
        Assert.Equal(1L, scratch.Run(CountObjects));
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task Killed_after_the_answer_and_wherever_eight_busy_clients_are(Engine engine)
    {
        using var scratch = new Scratch(engine);
        await using var doomed = await StoreProcess.Start(scratch);
        var locations = new ConcurrentDictionary<string, string?>();
        var writers = Task.WhenAll(Enumerable.Range(0, 8).Select(writer => Assert.ThrowsAsync<HttpRequestException>(async () =>
        {
            for (var n = 0; n < 10_000; n++)
            {
                var key = $"Idempotency-Key: {writer}-{n}";
                locations[key] = null;
                locations[key] = (await doomed.SendJson(Post, Data, key)).Is(201)["Location"];
            }
        })));

        await Programs.WaitUntil(() => locations.Count >= 40 || writers.IsCompleted);
        await doomed.Kill();
        await writers;

        await using var store = new StoreApp(scratch.Setting);
        foreach (var (key, location) in locations)
        {
            var answer = await store.SendJson(Post, Data, key);
            if (location is null && answer.Status == 409)
            {
                EndLeases(scratch);
                answer = await store.SendJson(Post, Data, key);
            }

            Assert.Equal(location ?? answer["Location"], answer.Is(201)["Location"]);
        }

        Assert.Equal((long)locations.Count, scratch.Run(CountObjects));
    }

    [Theory, OnPostgres]
    public async Task A_machine_that_dies_without_closing_its_connection_does_not_keep_its_lock(Engine engine)
    {
        using var scratch = new Scratch(engine);
        await using var store = new StoreApp(scratch.Setting);
        using var silent = Database.From(new ConfigurationBuilder().AddCommandLine([scratch.Setting]).Build());
        TaskCompletionSource locked = new(), revived = new();
        var stalled = silent.WriteAsync("a", async _ =>
        {
            locked.SetResult();
            await revived.Task;
            return 0;
        }, CancellationToken.None);
        await Task.WhenAny(locked.Task, stalled);

        (await store.SendJson("PUT /objects/a", "{}")).Is(201);

        revived.SetResult();
        await Assert.ThrowsAnyAsync<System.Data.Common.DbException>(() => stalled);
    }

    /// <summary>Sends the request to a process whose <paramref name="change"/> of a table hangs, and kills it there.</summary>
    private static async Task KillDuring(Scratch scratch, Engine engine, string change, string table, string reached)
    {
        await using var doomed = await StoreProcess.Start(scratch);
        using (var gate = scratch.Open())
        {
            Scratch.Run(gate, engine == Engine.Sqlite
                ? $"""
                    CREATE VIEW endless AS
                        WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers) SELECT n FROM numbers;
                    CREATE TRIGGER hang BEFORE {change} ON {table} BEGIN SELECT max(n) FROM endless; END
                    """
                : $"""
                    SELECT pg_advisory_lock(1);
                    CREATE FUNCTION hang() RETURNS trigger LANGUAGE plpgsql
                        AS $$ BEGIN PERFORM pg_advisory_xact_lock(1); RETURN NEW; END $$;
                    CREATE TRIGGER hang BEFORE {change} ON {table} FOR EACH ROW EXECUTE FUNCTION hang()
                    """);
            var request = doomed.SendJson(Post, Data, Key);
            await Programs.WaitUntil(() => scratch.Run(reached) is 1L);
            await doomed.Kill();
            await Assert.ThrowsAsync<HttpRequestException>(() => request);
        }

        scratch.Run(engine == Engine.Sqlite ? "DROP TRIGGER hang" : $"DROP TRIGGER hang ON {table}");
    }

    /// <summary>Checks that the dead process's lease is short and holds the key while it lasts, and then ends it.</summary>
    private static async Task OutlastLease(Scratch scratch, StoreApp store)
    {
        var ends = DateTimeOffset.FromUnixTimeMilliseconds((long)scratch.Run("SELECT lease_expires FROM idempotency_records")!);
        Assert.InRange(ends - DateTimeOffset.UtcNow, TimeSpan.FromMinutes(-10), TimeSpan.FromSeconds(30));
        scratch.Run("UPDATE idempotency_records SET lease_expires = expires");
        (await store.SendJson(Post, Data, Key)).IsProblem(409).Has("Retry-After", "1");
        EndLeases(scratch);
    }

    private static void EndLeases(Scratch scratch) =>
        scratch.Run("UPDATE idempotency_records SET lease_expires = 1 WHERE lease_token IS NOT NULL");
}
