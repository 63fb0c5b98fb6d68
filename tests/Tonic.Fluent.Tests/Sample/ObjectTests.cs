using System.Text.Json;
using System.Xml.Linq;
using Bogus;

namespace Tonic.Fluent.Tests.Sample;

public class ObjectTests(SharedStore shared) : IClassFixture<SharedStore>
{
    private readonly StoreApp _store = shared.App;

    [Theory, OnSqlite, OnPostgres]
    public async Task Objects_are_created_read_replaced_and_deleted(Engine engine)
    {
        using var scratch = new Scratch(engine);
        await using var store = new StoreApp(scratch.Setting);
        foreach (var locale in new[] { "en", "de", "ja", "ru", "ar" })
        {
            var fake = new Faker(locale) { Random = new Randomizer(7) };
            var (first, second) = (Person(fake), Person(fake));

            var created = (await store.SendJson("POST /objects", first)).Is(201);
            var path = $"/objects/{created.Json["id"]}";
            created.Has("Location", path);
            (await store.Send($"GET {path}")).Is(200, first);

            (await store.SendJson($"PUT {path}", second)).Is(200).Has("Location", null);
            (await store.Send($"GET {path}")).Is(200, second);

            (await store.Send($"DELETE {path}")).Is(204);
            (await store.Send($"DELETE {path}")).IsProblem(404);
            (await store.Send($"GET {path}")).IsProblem(404);
            (await store.SendJson($"PUT {path}", first)).Is(201).Has("Location", path);
        }

        var status = (await store.Send("GET /status")).Is(200).Json;
        Assert.Equal((engine == Engine.Sqlite ? "SQLite" : "PostgreSQL", 2), ((string)status["database"]!, (int)status["schemaVersion"]!));
    }

    [Fact]
    public async Task Every_link_on_the_home_page_leads_somewhere()
    {
        var links = (await _store.Send("GET /")).Is(200).Json.AsObject();

        Assert.Equal(["objects", "status", "openApi", "reference"], links.Select(link => link.Key));
        foreach (var link in links)
        {
            (await _store.Send($"GET {link.Value}")).Is(200);
        }
    }

    [Theory]
    [InlineData("", "*/*", "application/json")]
    [InlineData("", "application/xml", "application/xml")]
    [InlineData("", "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8", "text/html")]
    [InlineData(".json", "text/html", "application/json")]
    [InlineData(".xml", "text/html", "application/xml")]
    [InlineData(".html", "application/json", "text/html")]
    public async Task A_suffix_or_else_Accept_chooses_the_format(string suffix, string accept, string type)
    {
        var stored = SharedStore.NewPath();
        (await _store.SendJson($"PUT {stored}", "{}")).Is(201);

        foreach (var path in new[] { suffix == "" ? "/" : "/index", "/objects", stored })
        {
            var answer = (await _store.Send($"GET {path}{suffix}", $"Accept: {accept}")).Is(200);
            Assert.StartsWith(type, answer["Content-Type"], StringComparison.Ordinal);
            answer.Has("Vary", suffix == "" ? "Accept" : null);
        }
    }

    [Fact]
    public async Task The_attributed_resource_behaves_as_the_fluent_routes_do()
    {
        (await _store.Send("GET /status")).Is(200, """{"database":"SQLite","schemaVersion":2}""").Has("Cache-Control", "no-cache");
        Assert.Equal("SQLite", XElement.Parse((await _store.Send("GET /status.xml")).Is(200).Body).Element("database")!.Value);
        (await _store.Send("HEAD /status")).Is(200, "").Has("Vary", "Accept");
        (await _store.Send("DELETE /status")).IsProblem(405).Has("Allow", "GET, HEAD, OPTIONS");
    }

    [Fact]
    public async Task Xml_has_the_members_of_the_object()
    {
        var path = SharedStore.NewPath();
        (await _store.SendJson($"PUT {path}", """{"name":"A<&>Z","price":1.10}""")).Is(201);

        var root = XElement.Parse((await _store.Send($"GET {path}.xml")).Is(200).Body);

        Assert.Equal([("name", "A<&>Z"), ("price", "1.10")], root.Elements().Select(member => (member.Name.LocalName, member.Value)));
    }

    [Theory]
    [InlineData("a")]
    [InlineData("-_09AZaz")]
    [InlineData("1234567890123456789012345678901234567890123456789012345678901234")]
    public async Task An_id_may_be(string id)
    {
        (await _store.SendJson($"PUT /objects/{id}", "{}")).Is(201);
        (await _store.Send($"GET /objects/{id}")).Is(200, "{}");
    }

    [Theory]
    [InlineData("12345678901234567890123456789012345678901234567890123456789012345")]
    [InlineData("no.json")]
    [InlineData("a%20b")]
    [InlineData("a%2Fb")]
    [InlineData("a%0A")]
    [InlineData("Zo%C3%AB")]
    public async Task An_id_may_not_be(string id)
    {
        (await _store.SendJson($"PUT /objects/{id}", "{}")).IsProblem(400, "1 to 64");
        (await _store.Send($"GET /objects/{id}")).IsProblem(404);
        (await _store.Send($"DELETE /objects/{id}")).IsProblem(404);
    }

    [Fact]
    public async Task What_the_store_does_not_offer_is_refused_with_what_it_does()
    {
        var post = (await _store.SendJson("POST /objects/a", "{}")).IsProblem(405);
        Assert.Equal(["DELETE", "GET", "HEAD", "OPTIONS", "PATCH", "PUT"], post["Allow"]!.Split(", ").Order());

        (await _store.Send("GET /object")).IsProblem(404);
        (await _store.Send("GET /objects", "Accept: text/csv")).IsProblem(406, "application/xml");
        (await _store.SendContent("POST /objects", new StringContent("{}"))).IsProblem(415).Has("Accept", "application/json");
    }

    private static string Person(Faker fake) => JsonSerializer.Serialize(new
    {
        name = fake.Name.FullName(),
        address = new { city = fake.Address.City(), latitude = fake.Address.Latitude() },
        balance = fake.Finance.Amount(),
        notes = fake.Lorem.Words(),
    });
}
