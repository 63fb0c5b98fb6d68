using System.Data.Common;

namespace Tonic.Fluent.Tests.Sample;

public class SchemaTests
{
    // Databases as the first release wrote them. Never edit these: every later release must still open them.
    private const string SqliteVersion1 = """
        PRAGMA journal_mode = WAL;
        CREATE TABLE schema_version (version integer NOT NULL);
        CREATE TABLE objects (id TEXT NOT NULL PRIMARY KEY, version TEXT NOT NULL, data BLOB NOT NULL);
        INSERT INTO schema_version VALUES (1);
        INSERT INTO objects VALUES ('old', '5f0c1d6e8a7b4c3d9e2f1a0b7c6d5e4f', CAST('{"name":"Zoë","price":1.10}' AS BLOB));
        """;

    private const string PostgresVersion1 = """
        CREATE TABLE schema_version (version integer NOT NULL);
        CREATE TABLE objects (id text COLLATE "C" PRIMARY KEY, version text NOT NULL, data bytea NOT NULL);
        INSERT INTO schema_version VALUES (1);
        INSERT INTO objects VALUES ('old', '5f0c1d6e8a7b4c3d9e2f1a0b7c6d5e4f', convert_to('{"name":"Zoë","price":1.10}', 'UTF8'));
        """;

    [Theory, OnSqlite, OnPostgres]
    public async Task A_version_1_database_opens_with_its_data_and_tags(Engine engine)
    {
        using var scratch = new Scratch(engine);
        scratch.Run(engine == Engine.Sqlite ? SqliteVersion1 : PostgresVersion1);
        await using var store = new StoreApp(scratch.Setting);

        (await store.Send("GET /objects/old")).Is(200, """{"name":"Zoë","price":1.10}""");
        (await store.SendJson("PUT /objects/old", "{}", "If-Match: \"5f0c1d6e8a7b4c3d9e2f1a0b7c6d5e4f\"")).Is(200);
        (await store.SendJson("PUT /objects/new", "{}")).Is(201);
        Assert.Equal([["new", "old"]], await store.Walk("/objects"));
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task Instances_that_start_at_once_migrate_version_1_with_every_object_and_tag(Engine engine)
    {
        using var scratch = new Scratch(engine);
        scratch.Run(engine == Engine.Sqlite ? SqliteVersion1 : PostgresVersion1);
        scratch.Run("""
            WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < 50)
            INSERT INTO objects SELECT 'id' || n, 'tag' || n, data FROM numbers, objects
            """);

        await PrepareAtOnce(scratch);

        Assert.Equal(2L, scratch.Run("SELECT sum(version) FROM schema_version"));
        await using var store = new StoreApp(scratch.Setting);
        Assert.Equal(51, Assert.Single(await store.Walk("/objects")).Length);
        for (var n = 1; n <= 50; n++)
        {
            var found = (await store.Send($"GET /objects/id{n}")).Is(200, """{"name":"Zoë","price":1.10}""");
            Assert.StartsWith($"\"tag{n};", found["ETag"], StringComparison.Ordinal);
        }
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task A_migration_that_fails_leaves_version_1_as_it_was(Engine engine)
    {
        using var scratch = new Scratch(engine);
        scratch.Run(engine == Engine.Sqlite ? SqliteVersion1 : PostgresVersion1);
        scratch.Run("CREATE TABLE idempotency_records (in_the_way integer)");

        var error = await Assert.ThrowsAnyAsync<DbException>(() => PrepareAtOnce(scratch));

        Assert.Contains("cannot be brought to version 2", error.Message, StringComparison.Ordinal);
        Assert.Equal(1L, scratch.Run("SELECT sum(version) FROM schema_version"));
        scratch.Run("DROP TABLE idempotency_records");
        await using var store = new StoreApp(scratch.Setting);
        (await store.Send("GET /objects/old")).Is(200);
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task A_newer_database_is_refused_untouched(Engine engine)
    {
        using var scratch = new Scratch(engine);
        scratch.Run(engine == Engine.Sqlite ? SqliteVersion1 : PostgresVersion1);
        scratch.Run("UPDATE schema_version SET version = 99");

        // In PostgreSQL a row's xmin changes whenever it is written, and pg_class has a row for each table and index.
        object? Fingerprint() => engine == Engine.Sqlite
            ? Directory.GetFiles(scratch.Folder).Select(File.ReadAllBytes).ToList()
            : scratch.Run("SELECT concat(xmin, ' ', version, ' ', (SELECT count(*) FROM pg_class)) FROM schema_version");
        var before = Fingerprint();

        var output = await StoreProcess.Refusal(scratch, "--urls=http://127.0.0.1:0", $"--{scratch.Setting}");

        Assert.Contains("schema version 99, but this release knows only up to 2", output, StringComparison.Ordinal);
        Assert.Equal(before, Fingerprint());
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task A_running_instance_stops_writing_once_a_newer_one_has_migrated(Engine engine)
    {
        using var scratch = new Scratch(engine);
        await using var store = new StoreApp(scratch.Setting);
        (await store.SendJson("PUT /objects/a", "{}")).Is(201);

        scratch.Run("UPDATE schema_version SET version = 99");

        (await store.SendJson("POST /objects", "{}")).IsProblem(503);
        (await store.Send("DELETE /objects/a")).IsProblem(503);
        (await store.Send("GET /status")).IsProblem(503);
        Assert.Equal(1L, scratch.Run("SELECT count(*) FROM objects"));
        Assert.Contains(store.Logs.Errors, entry => entry.Message.Contains("schema version 99", StringComparison.Ordinal));
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task Instances_that_start_at_once_create_the_schema_once(Engine engine)
    {
        using var scratch = new Scratch(engine);

        await PrepareAtOnce(scratch);

        Assert.Equal(1L, scratch.Run("SELECT count(*) FROM schema_version"));
    }

    private static async Task PrepareAtOnce(Scratch scratch)
    {
        var settings = new ConfigurationBuilder().AddCommandLine([scratch.Setting]).Build();
        using var together = new Barrier(6);

        // Whole apps would reach the database too far apart to collide.
        await Task.WhenAll(Enumerable.Range(0, 6).Select(_ => Task.Factory.StartNew(async () =>
        {
            using var database = ObjectStore.Storage.Database.From(settings);
            together.SignalAndWait();
            await new ObjectStore.Storage.Schema(database).PrepareAsync(CancellationToken.None);
        }, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default).Unwrap()));
    }
}
