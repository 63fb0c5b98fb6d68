namespace Tonic.Fluent.Tests.Sample;

public class PreconditionTests
{
    [Theory, OnSqlite, OnPostgres]
    public async Task A_write_goes_ahead_only_if_its_condition_holds(Engine engine)
    {
        using var scratch = new Scratch(engine);
        await using var store = new StoreApp(scratch.Setting);

        (await store.SendJson("PUT /objects/a", "{}", "If-Match: *")).IsProblem(412);
        var first = (await store.SendJson("PUT /objects/a", """{"n":1}""", "If-None-Match: *")).Is(201)["ETag"];
        (await store.SendJson("PUT /objects/a", "{}", "If-None-Match: *")).IsProblem(412);
        (await store.SendJson("PUT /objects/a", """{"n":2}""", $"If-Match: {first}")).Is(200);
        (await store.SendJson("PUT /objects/a", "{}", $"If-Match: {first}")).IsProblem(412);
        (await store.Send("DELETE /objects/a", $"If-Match: {first}")).IsProblem(412);
        (await store.Send("GET /objects/a", $"If-None-Match: {first}")).Is(200, """{"n":2}""");

        // A tag from any format will do for a write.
        var second = (await store.Send("GET /objects/a.xml")).Is(200)["ETag"];
        (await store.Send("DELETE /objects/a", $"If-Match: {second}")).Is(204);
        (await store.Send("DELETE /objects/a", $"If-Match: {second}")).IsProblem(404);
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task A_304_does_not_read_the_data(Engine engine)
    {
        using var scratch = new Scratch(engine);
        await using var store = new StoreApp(scratch.Setting);
        (await store.SendJson("PUT /objects/a", "{}")).Is(201);
        var tag = (await store.Send("GET /objects/a")).Is(200)["ETag"];

        scratch.Run("ALTER TABLE objects RENAME COLUMN data TO unreadable");

        (await store.Send("GET /objects/a", $"If-None-Match: {tag}")).Is(304, "").Has("ETag", tag);
        (await store.Send("GET /objects/a")).IsProblem(503);
    }

    [Fact]
    public async Task A_tag_never_comes_back_even_for_the_same_data_in_a_new_database()
    {
        List<string?> tags = [];
        for (var database = 0; database < 2; database++)
        {
            using var scratch = new Scratch();
            await using var store = new StoreApp(scratch.Setting);
            for (var life = 0; life < 2; life++)
            {
                tags.Add((await store.SendJson("PUT /objects/a", "{}")).Is(201)["ETag"]);
                tags.Add((await store.SendJson("PUT /objects/a", "{}")).Is(200)["ETag"]);
                (await store.Send("DELETE /objects/a")).Is(204);
            }
        }

        Assert.Equal(8, tags.OfType<string>().Distinct().Count());
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task Thirty_two_clients_on_two_instances_lose_no_update(Engine engine)
    {
        using var scratch = new Scratch(engine);
        await using StoreApp one = new(scratch.Setting), two = new(scratch.Setting);
        (await one.SendJson("PUT /objects/counter", """{"n":0}""")).Is(201);

        await Race(one, two, async store =>
        {
            // An attempt fails only because another succeeded, so 64 successes in all bound the attempts.
            for (int done = 0, attempts = 1; done < 2; attempts++)
            {
                Assert.InRange(attempts, 1, 64);
                var read = (await store.Send("GET /objects/counter")).Is(200);
                var changed = $$"""{"n":{{(int)read.Json["n"]! + 1}}}""";
                var write = await store.SendJson("PUT /objects/counter", changed, $"If-Match: {read["ETag"]}");
                Assert.True(write.Status is 200 or 412, write.Body);
                done += write.Status == 200 ? 1 : 0;
            }

            return 0;
        });

        (await two.Send("GET /objects/counter")).Is(200, """{"n":64}""");
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task Of_many_clients_at_once_only_one_creates_and_only_one_deletes(Engine engine)
    {
        using var scratch = new Scratch(engine);
        await using StoreApp one = new(scratch.Setting), two = new(scratch.Setting);

        var guarded = await Race(one, two, async store => (await store.SendJson("PUT /objects/a", "{}", "If-None-Match: *")).Status);
        var plain = await Race(one, two, async store => (await store.SendJson("PUT /objects/b", "{}")).Status);
        var deletes = await Race(one, two, async store => (await store.Send("DELETE /objects/a")).Status);

        Assert.Equal([201, .. Enumerable.Repeat(412, 31)], guarded.Order());
        Assert.Equal([.. Enumerable.Repeat(200, 31), 201], plain.Order());
        Assert.Equal([204, .. Enumerable.Repeat(404, 31)], deletes.Order());
    }

    private static Task<int[]> Race(StoreApp one, StoreApp two, Func<StoreApp, Task<int>> client) =>
        Task.WhenAll(Enumerable.Range(0, 32).Select(n => Task.Run(() => client(n % 2 == 0 ? one : two))));
}
