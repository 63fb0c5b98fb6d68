using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Tonic.Fluent.Tests.Formatters;

public sealed class JsonWriterTests
{
    private static readonly Dictionary<string, Action<JsonSerializerOptions>> Settings = new()
    {
        ["default"] = _ => { },
        ["indented"] = o => (o.WriteIndented, o.IndentCharacter, o.IndentSize, o.NewLine) = (true, '\t', 1, "\r\n"),
        ["encoder"] = o => o.Encoder = JavaScriptEncoder.Default,
        ["naming"] = o => o.PropertyNamingPolicy = o.DictionaryKeyPolicy = JsonNamingPolicy.KebabCaseUpper,
        ["ignoring"] = o => o.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        ["fields"] = o => o.IncludeFields = true,
        ["numbers"] = o => o.NumberHandling = JsonNumberHandling.WriteAsString,
        ["converter"] = o => o.Converters.Add(new JsonStringEnumConverter()),
        ["references"] = o => o.ReferenceHandler = ReferenceHandler.Preserve,
    };

    public static TheoryData<string> Names => [.. Settings.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task JSON_is_what_minimal_APIs_write_with_the_same_options(string name)
    {
        var flat = new Flat("<Zoë>", null, DayOfWeek.Monday, 1.5, (1, 2));
        object[] values = [flat, new Dictionary<string, Flat> { ["SomeKey"] = flat }];
        await using var app = await TestApp.Start(
            web =>
            {
                web.MapGet("/theirs/{i}", (int i) => values[i]);
                web.MapTonic().Get("/ours/:i").To((int i) => values[i]);
            },
            services => services.AddTonic().ConfigureHttpJsonOptions(json => Settings[name](json.SerializerOptions)));

        foreach (var i in new[] { 0, 0, 1, 0 })
        {
            (await app.Send($"GET /ours/{i}")).Is(200, (await app.Send($"GET /theirs/{i}")).Body);
        }
    }

    [Fact]
    public async Task A_value_that_fails_half_way_leaves_nothing_for_the_next()
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get("/:n").To((int n) => new Fragile(n)));

        for (var i = 0; i < 20; i++)
        {
            (await app.Send("GET /0")).IsProblem(409);
            (await app.Send("GET /1")).Is(200, """{"n":1,"checked":1}""").Has("Content-Length", "19");
        }
    }

    [Fact]
    public async Task A_sequence_inside_a_nullable_struct_is_written()
    {
        await using var app = await TestApp.StartTonic(
            rest => rest.Get("/").To(() => new { Page = (Page?)new Page(AsyncEnumerable.Range(1, 2)) }));

        (await app.Send("GET /")).Is(200, """{"page":{"items":[1,2]}}""");
    }

    public sealed record Flat(string SomeText, string Absent, DayOfWeek Day, double Number, (int, int) Pair);

    public sealed record Fragile(int N)
    {
        public int Checked => N > 0 ? N : throw new RestException(409);
    }

    public record struct Page(IAsyncEnumerable<int> Items);
}
