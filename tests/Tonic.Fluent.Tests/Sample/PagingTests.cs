using System.Xml.Linq;
using Bogus;

namespace Tonic.Fluent.Tests.Sample;

public class PagingTests(SharedStore shared) : IClassFixture<SharedStore>
{
    [Theory, OnSqlite, OnPostgres]
    public async Task Next_links_visit_each_object_once_in_byte_order(Engine engine)
    {
        using var scratch = new Scratch(engine);
        await using var store = new StoreApp(scratch.Setting);
        (await store.Send("GET /objects")).Is(200, """{"items":[]}""").Has("Link", null);
        var random = new Randomizer(11);
        var ids = Enumerable.Range(0, 1000).Select(_ => random.String2(1, 4, "aAbB0_-")).Distinct().Take(105).ToList();
        foreach (var id in ids)
        {
            (await store.SendJson($"PUT /objects/{id}", "{}")).Is(201);
        }

        ids.Sort(StringComparer.Ordinal);
        Assert.Equal(ids.Chunk(100), await store.Walk("/objects"));
        Assert.Equal(ids.Chunk(100), await store.Walk("/objects?limit=&after="));
        Assert.Equal(ids.Chunk(7), await store.Walk("/objects?limit=7&after="));
        Assert.Equal(ids.Chunk(1000), await store.Walk("/objects?limit=1000"));
    }

    [Fact]
    public async Task A_page_follows_its_key_even_when_that_object_is_gone()
    {
        var store = shared.App;
        foreach (var id in new[] { "a", "b", "c" })
        {
            (await store.SendJson($"PUT /objects/{id}", $$"""{"is":"{{id}}"}""")).Is(201);
        }

        var first = (await store.Send("GET /objects.xml?limit=2")).Is(200).Has("Link", "</objects.xml?limit=2&after=b>; rel=\"next\"");
        (await store.Send("DELETE /objects/a")).Is(204);
        (await store.Send("DELETE /objects/b")).Is(204);

        var second = (await store.Send($"GET {StoreClient.Next(first)}")).Is(200).Has("Link", null);
        Assert.Equal(["c"], XElement.Parse(second.Body).Descendants("id").Select(id => id.Value));
        (await store.Send("GET /objects?after=b")).Is(200, """{"items":[{"id":"c","href":"/objects/c","data":{"is":"c"}}]}""");
    }

    [Theory]
    [InlineData("limit=0", "from 1 to 1000")]
    [InlineData("limit=-1", "from 1 to 1000")]
    [InlineData("limit=1001", "from 1 to 1000")]
    [InlineData("limit=ten", "a whole number from 1 to 1000, but it is \"ten\"")]
    [InlineData("limit=1.5", "a whole number from 1 to 1000, but it is \"1.5\"")]
    [InlineData("limit=99999999999", "a whole number from 1 to 1000, but it is \"99999999999\"")]
    [InlineData("after=%00", "after must be an id")]
    [InlineData("after=a'--", "after must be an id")]
    public async Task A_bad_query_is_explained(string query, string reason) =>
        (await shared.App.Send($"GET /objects?{query}")).IsProblem(400, reason);

    [Theory, OnSqlite, OnPostgres]
    public async Task A_page_costs_the_same_anywhere_in_a_long_list_as_in_a_short_one(Engine engine)
    {
        using var scratch = new Scratch(engine);
        await using var store = new StoreApp(scratch.Setting);
        await store.FirstCleaning();
        (await store.SendJson("PUT /objects/100000", "{}")).Is(201);
        var meter = new WorkMeter(store);

        scratch.Run(Copies(100_001, 100_020));
        var inShortList = await meter.Measure("GET /objects?limit=10");
        scratch.Run(Copies(100_021, 130_000));

        Assert.InRange(inShortList, 10, 5000);
        foreach (var after in new[] { "", "115000", "129989" })
        {
            Assert.InRange(await meter.Measure($"GET /objects?limit=10&after={after}"), 10, 2 * inShortList);
        }
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task More_large_objects_than_fit_in_memory_can_be_listed(Engine engine)
    {
        using var scratch = new Scratch(engine);
        await using var store = await StoreProcess.Start(scratch, $"DOTNET_GCHeapHardLimit={96 << 20:X}");
        (await store.SendJson("PUT /objects/100", $$"""{"a":"{{new string('x', (1 << 20) - 8)}}"}""")).Is(201);
        scratch.Run(Copies(101, 199));

        var pages = await store.Walk("/objects?limit=1000");

        Assert.Equal(Enumerable.Range(100, 100).Select(id => $"{id}").Chunk(4), pages);
        (await store.Send("GET /objects.xml?limit=1000")).Is(200);
        (await store.Send("GET /objects.html?limit=1000")).Is(200);
    }

    private static string Copies(int firstId, int lastId) => $"""
        WITH RECURSIVE ids (n) AS (SELECT {firstId} UNION ALL SELECT n + 1 FROM ids WHERE n < {lastId})
        INSERT INTO objects SELECT CAST(n AS text), version, data FROM ids, (SELECT version, data FROM objects LIMIT 1) AS one
        """;
}
