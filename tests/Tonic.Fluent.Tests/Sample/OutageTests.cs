using System.Collections.Concurrent;
using ObjectStore.Storage;

namespace Tonic.Fluent.Tests.Sample;

public class OutageTests
{
    [Theory, OnSqlite, OnPostgres]
    public async Task Killing_the_process_loses_no_acknowledged_write(Engine engine)
    {
        using var scratch = new Scratch(engine);
        await using var doomed = await StoreProcess.Start(scratch);
        var acknowledged = new ConcurrentDictionary<string, string>();
        var busy = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var writers = Enumerable.Range(0, 8).Select(writer => Assert.ThrowsAsync<HttpRequestException>(async () =>
        {
            for (var n = 0; n < 10_000; n++)
            {
                var json = $$"""{"writer":{{writer}},"n":{{n}},"padding":"{{new string('x', 5000)}}"}""";
                acknowledged[(await doomed.SendJson("POST /objects", json)).Is(201)["Location"]!] = json;
                _ = acknowledged.Count >= 150 && busy.TrySetResult();
            }
        })).ToList();

        await Task.WhenAny([busy.Task, .. writers]);
        await doomed.Kill();
        await Task.WhenAll(writers);

        Assert.InRange(acknowledged.Count, 150, int.MaxValue);
        await using var store = new StoreApp(scratch.Setting);
        foreach (var (path, json) in acknowledged)
        {
            (await store.Send($"GET {path}")).Is(200, json);
        }
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task A_locked_database_gives_writes_503_while_reads_go_on(Engine engine)
    {
        using var scratch = new Scratch(engine);
        await using StoreApp patient = new(scratch.Setting), store = new(scratch.ImpatientSetting);
        (await patient.SendJson("PUT /objects/a", "{}")).Is(201);
        (await OnceAvailable(() => store.Send("GET /objects/a"))).Is(200);

        using (var other = scratch.Open())
        {
            Scratch.Run(other, engine == Engine.Sqlite ? "BEGIN EXCLUSIVE" : "BEGIN; LOCK TABLE objects IN EXCLUSIVE MODE");
            var writes = Task.WhenAll(
                store.SendJson("PUT /objects/a", """{"lost":true}"""),
                store.SendJson("POST /objects", "{}"),
                store.Send("DELETE /objects/a"));
            (await OnceAvailable(() => store.Send("GET /objects/a"))).Is(200, "{}");
            Assert.All(await writes, Unavailable);
        }

        (await patient.Send("GET /objects")).Is(200, """{"items":[{"id":"a","href":"/objects/a","data":{}}]}""");
        (await OnceAvailable(() => store.SendJson("PUT /objects/a", "{}"))).Is(200);
        (await patient.Send("DELETE /objects/a")).Is(204);
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task A_full_database_gives_503_until_there_is_room(Engine engine)
    {
        using var scratch = new Scratch(engine);
        await using var store = new StoreApp(scratch.Setting);
        await store.FirstCleaning();
        var large = $$"""{"a":"{{new string('x', 100_000)}}"}""";
        (await store.SendJson("PUT /objects/a", "{}")).Is(201);

        // SQLite's quota belongs to a connection. Requests that come one at a time all get the same one from the pool.
        await Alter(store, engine == Engine.Sqlite ? "PRAGMA max_page_count = 8" : """
            CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE disk_full; END $$;
            CREATE TRIGGER no_room BEFORE INSERT ON objects EXECUTE FUNCTION no_room()
            """);
        Unavailable(await store.SendJson("PUT /objects/a", large));
        (await store.Send("GET /objects/a")).Is(200, "{}");
        Assert.Contains("full", Assert.Single(store.Logs.Errors).Message, StringComparison.Ordinal);

        await Alter(store, engine == Engine.Sqlite ? "PRAGMA max_page_count = 1000" : "DROP TRIGGER no_room ON objects");
        (await store.SendJson("PUT /objects/a", large)).Is(200);
    }

    [Theory, OnPostgres]
    public async Task A_database_that_goes_down_gives_503_until_it_is_back(Engine engine)
    {
        using var scratch = new Scratch(engine);
        await using var store = new StoreApp(scratch.Setting);
        (await store.SendJson("PUT /objects/a", "{}")).Is(201);

        Scratch.OnServer($"ALTER DATABASE {scratch.Name} ALLOW_CONNECTIONS false");
        Scratch.OnServer(
            $"SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity WHERE datname = '{scratch.Name}' AND usename = user");
        foreach (var request in new[] { "GET /objects/a", "GET /objects.html", "GET /status", "DELETE /objects/a" })
        {
            Unavailable(await store.Send(request));
        }

        Scratch.OnServer($"ALTER DATABASE {scratch.Name} ALLOW_CONNECTIONS true");
        (await store.Send("GET /objects/a")).Is(200, "{}");
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task The_service_can_start_before_its_database_is_available(Engine engine)
    {
        using var scratch = new Scratch(engine);
        using var other = scratch.Open();
        void Block(bool blocked)
        {
            if (engine == Engine.Sqlite)
            {
                Scratch.Run(other, blocked ? "BEGIN EXCLUSIVE" : "ROLLBACK");
            }
            else
            {
                Scratch.OnServer($"ALTER DATABASE {scratch.Name} ALLOW_CONNECTIONS {!blocked}");
            }
        }

        Block(true);
        await using var store = new StoreApp(scratch.ImpatientSetting);
        Unavailable(await store.Send("GET /objects"));

        Block(false);
        (await OnceAvailable(() => store.SendJson("POST /objects", "{}"))).Is(201);
    }

    /// <summary>Repeats a request after a 503, which an impatient store also gives when the machine is merely busy.</summary>
    private static async Task<Answer> OnceAvailable(Func<Task<Answer>> send)
    {
        Answer? answer = null;
        await Programs.WaitUntil(async () =>
        {
            answer = await send();
            return answer.Status != 503;
        });
        return answer!;
    }

    private static void Unavailable(Answer answer) => answer.IsProblem(503, "Try again").Has("Retry-After", "2");

    private static async Task Alter(StoreApp store, string sql)
    {
        await using var connection = await store.Services.GetRequiredService<Database>().OpenAsync(CancellationToken.None);
        Scratch.Run(connection, sql);
    }
}
