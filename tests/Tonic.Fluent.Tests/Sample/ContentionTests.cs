using Microsoft.Data.Sqlite;
using ObjectStore.Storage;

namespace Tonic.Fluent.Tests.Sample;

public class ContentionTests
{
    [Theory, OnPostgres]
    public async Task Writers_that_wait_for_one_object_hold_up_neither_reads_nor_other_writes(Engine engine)
    {
        using var scratch = new Scratch(engine);
        await using var store = new StoreApp(scratch.Setting);
        using var other = scratch.Open();
        Scratch.Run(other, "BEGIN; SELECT pg_advisory_xact_lock(hashtextextended('a', 0))");

        var writes = Task.WhenAll(Enumerable.Range(0, 30).Select(_ => store.SendJson("PUT /objects/a", "{}")));
        await Programs.WaitUntil(() => Waiting(scratch) > 0);
        for (var round = 0; round < 10; round++)
        {
            (await store.Send("GET /status")).Is(200);
            (await store.SendJson("POST /objects", "{}")).Is(201);
        }

        Assert.Equal(1, Waiting(scratch));
        Scratch.Run(other, "COMMIT");
        Assert.Equal([.. Enumerable.Repeat(200, 29), 201], (await writes).Select(write => write.Status).Order());
    }

    [Theory, OnPostgres]
    public async Task Writers_that_wait_for_many_objects_leave_connections_for_reads(Engine engine)
    {
        using var scratch = new Scratch(engine);
        await using var store = new StoreApp(scratch.Setting);
        using var other = scratch.Open();
        Scratch.Run(other, "BEGIN; LOCK TABLE objects IN EXCLUSIVE MODE");

        var writes = Task.WhenAll(Enumerable.Range(0, 30).Select(_ => store.SendJson("POST /objects", "{}")));
        await Programs.WaitUntil(() => Waiting(scratch) >= 8);
        for (var round = 0; round < 10; round++)
        {
            (await store.Send("GET /status")).Is(200);
        }

        Assert.Equal(8, Waiting(scratch));
        Scratch.Run(other, "COMMIT");
        Assert.All(await writes, write => write.Is(201));
    }

    [Fact]
    public async Task SQLite_connections_that_open_at_once_are_never_shared()
    {
        const int Threads = 16;
        using var scratch = new Scratch();
        var settings = new ConfigurationBuilder().AddCommandLine([scratch.Setting]).Build();

        // The pool can go wrong only while it grows, so each round starts with an empty one.
        for (var round = 0; round < 100; round++)
        {
            using var database = Database.From(settings);
            using var together = new Barrier(Threads);
            var connections = await Task.WhenAll(Enumerable.Range(0, Threads).Select(_ => Task.Factory.StartNew(() =>
            {
                together.SignalAndWait();
                return database.OpenAsync(CancellationToken.None);
            }, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default).Unwrap()));

            Assert.Distinct(connections.Select(connection => ((SqliteConnection)connection).Handle));
            Array.ForEach(connections, connection => connection.Dispose());
        }
    }

    private static long Waiting(Scratch scratch) =>
        (long)scratch.Run("SELECT count(*) FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'")!;
}
