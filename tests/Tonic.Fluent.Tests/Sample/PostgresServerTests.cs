namespace Tonic.Fluent.Tests.Sample;

/// <summary>What only a server of the test's own can show: standbys, roles, passwords and frozen processes.</summary>
public class PostgresServerTests
{
    private const string Postgres = "ConnectionStrings:Postgres=";

    [PostgresServerFact]
    public async Task A_write_that_the_synchronous_standby_lacks_gets_503_and_every_acknowledged_one_survives_a_failover()
    {
        // The server is set to hold back the warning that is the only sign of such a commit.
        await using var primary = await PostgresServer.Create("-c synchronous_standby_names='*' -c client_min_messages=error");
        await using var standby = await primary.CreateStandby();
        var both = $"{Postgres}Host={standby.Host},{primary.Host};{PostgresServer.Login};Timeout=60";
        await using var store = new StoreApp($"{both};Command Timeout=60;Host Recheck Seconds=1");
        await using var impatient = new StoreApp($"{both};Command Timeout=2");
        foreach (var id in new[] { "a", "b" })
        {
            (await store.SendJson($"PUT /objects/{id}", "{}")).Is(201);
        }

        await standby.Stop();
        var writes = await Task.WhenAll(
            impatient.SendJson("PUT /objects/a", """{"lost":true}"""),
            impatient.SendJson("PUT /objects/c", "{}"),
            impatient.SendJson("POST /objects", "{}"),
            impatient.Send("DELETE /objects/b"));
        Assert.All(writes, write => write.IsProblem(503).Has("Retry-After", "2"));
        (await impatient.Send("DELETE /objects/b")).IsProblem(503);
        Assert.Contains(impatient.Logs.Errors, entry => entry.Message.Contains("standby", StringComparison.Ordinal));
        (await store.Send("GET /status")).Is(200);

        await primary.Stop();
        await standby.Start();
        await using var startedWithoutPrimary = new StoreApp($"{both};Command Timeout=60;Host Recheck Seconds=1");
        (await startedWithoutPrimary.Send("GET /status")).IsProblem(503);

        // A standby takes connections before it has applied all that it has received.
        await Programs.WaitUntil(() => standby.Run("SELECT to_regclass('objects') IS NOT NULL") is true
            && standby.Run("SELECT count(*) FROM objects") is 2L);
        await using (var readOnly = new StoreApp(Postgres + standby.ConnectionString))
        {
            (await readOnly.Send("GET /objects/a")).Is(200, "{}");
            (await readOnly.SendJson("PUT /objects/a", "{}")).IsProblem(503);
        }

        await standby.Promote();
        foreach (var instance in new[] { store, startedWithoutPrimary })
        {
            await Programs.WaitUntil(async () => (await instance.Send("GET /status")).Status == 200);
            Assert.Equal([["a", "b"]], await instance.Walk("/objects"));
            (await instance.Send("GET /objects/a")).Is(200, "{}");
        }

        (await store.SendJson("PUT /objects/c", "{}")).Is(201);
    }

    [PostgresServerFact]
    public async Task A_key_is_replayed_only_with_what_the_standby_has_and_makes_one_object_across_a_failover()
    {
        const string Post = "POST /objects", Early = "Idempotency-Key: early", Late = "Idempotency-Key: late";
        await using var primary = await PostgresServer.Create("-c synchronous_standby_names='*'");
        await using var standby = await primary.CreateStandby();
        Answer confirmed;
        await using (var store = new StoreApp(Postgres + primary.ConnectionString))
        {
            confirmed = (await store.SendJson(Post, "{}", Early)).Is(201);
            await standby.Stop();
            for (var attempt = 0; attempt < 2; attempt++)
            {
                var answer = store.SendJson(Post, "{}", Late);
                await primary.CancelWaitsForStandby(until: answer);
                (await answer).IsProblem(503);
            }
        }

        await primary.Stop();
        await standby.Start();
        await standby.Promote();

        await using var promoted = new StoreApp(Postgres + standby.ConnectionString);
        (await promoted.SendJson(Post, "{}", Early)).Is(201, confirmed.Body).Has("Idempotent-Replayed", "true");
        (await promoted.SendJson(Post, "{}", Late)).Is(201).Has("Idempotent-Replayed", null);
        Assert.Equal(2L, standby.Run("SELECT count(*) FROM objects"));
    }

    [PostgresServerFact]
    public async Task A_frozen_server_gives_503_without_waiting_for_it_to_cancel()
    {
        await using var server = await PostgresServer.Create();

        // The driver alone would wait for ever: its request to cancel is delivered, and it has no limit for the answer.
        await using var store = new StoreApp(
            $"{Postgres}{server.ConnectionString};Timeout=3;Command Timeout=3;Cancellation Timeout=0;Application Name=store");
        await store.FirstCleaning();
        await Programs.WaitUntil(async () => (await store.SendJson("PUT /objects/a", "{}")).Status < 300);
        var backends = (int[])server.Run("SELECT array_agg(pid) FROM pg_stat_activity WHERE application_name = 'store'")!;

        await Task.WhenAll(backends.Select(backend => server.Signal("STOP", backend)));
        try
        {
            (await store.Send("GET /status")).IsProblem(503);
        }
        finally
        {
            await Task.WhenAll(backends.Select(backend => server.Signal("CONT", backend)));
        }

        await Programs.WaitUntil(async () => (await store.Send("GET /objects/a")).Status == 200);
    }

    [PostgresServerFact]
    public async Task A_role_that_may_only_read_and_write_runs_on_a_schema_that_is_up_to_date()
    {
        using var scratch = new Scratch();
        await using var server = await PostgresServer.Create();
        server.Run("REVOKE CREATE ON SCHEMA public FROM PUBLIC; CREATE ROLE worker LOGIN PASSWORD 'plain'");
        var asWorker = $"{Postgres}{server.ConnectionString};Username=worker;Password=plain";

        var output = await StoreProcess.Refusal(scratch, "--urls=http://127.0.0.1:0", $"--{asWorker}");
        Assert.Contains("takes one start as the owner of its tables", output, StringComparison.Ordinal);

        await new StoreApp(Postgres + server.ConnectionString).DisposeAsync();
        server.Run("GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA public TO worker");
        await using var store = new StoreApp(asWorker, "ObjectStore:Users:ann=secret");
        var login = await DigestLogin.From(store);
        (await store.SendJson("PUT /objects/a", "{}", login.Sign("PUT /objects/a", 1))).Is(201);
        (await store.SendJson("PUT /objects/a", "{}", login.Sign("PUT /objects/a", 2))).Is(200);
        (await store.Send("DELETE /objects/a", login.Sign("DELETE /objects/a", 3))).Is(204);
    }

    [PostgresServerFact]
    public async Task A_URL_connects_and_no_password_is_printed_whether_right_or_wrong()
    {
        using var scratch = new Scratch();
        await using var server = await PostgresServer.Create();
        var password = Uri.EscapeDataString(PostgresServer.Password);
        const string Query = "sslmode=disable&connect_timeout=60&command_timeout=60&application_name=a%20b&target_session_attrs=read-write";

        await using var store = new StoreApp($"{Postgres}postgres://tonic:{password}@{server.Host}/postgres?{Query}");
        (await store.SendJson("PUT /objects/a", "{}")).Is(201);
        Assert.Equal(true, server.Run("SELECT count(*) > 0 FROM pg_stat_activity WHERE application_name = 'a b'"));
        Assert.Contains(store.Logs.Entries, entry => entry.Message.EndsWith($"at {server.Host}/postgres", StringComparison.Ordinal));
        Assert.DoesNotContain(store.Logs.Entries, entry => entry.Message.Contains("hush", StringComparison.Ordinal));

        // With several hosts, too, a wrong password is a mistake and not an outage.
        var wrong = $"--{Postgres}postgresql://tonic:hush@{server.Host},{server.Host}/postgres?{Query}";
        var output = await StoreProcess.Refusal(scratch, "--urls=http://127.0.0.1:0", wrong);
        Assert.Contains("28P01", output, StringComparison.Ordinal);
        Assert.DoesNotContain("hush", output, StringComparison.Ordinal);
    }
}
