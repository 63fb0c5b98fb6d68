using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Tonic.Fluent.Tests.Bodies.Json;

public sealed class RepeatedMemberTests
{
    private const string Json = "Content-Type: application/json";

    [Theory]
    [InlineData("""{"data":@}""", "$.data")]
    [InlineData("""{"data":{"list":[0,@]}}""", "$.data.list[1]")]
    [InlineData("""{"items":[null,@]}""", "$.items[1]")]
    [InlineData("""{"named":{"key":@}}""", "$.named.key")]
    [InlineData("""{"next":{"next":{"data":@}}}""", "$.next.next.data")]
    [InlineData("""{"part":{"$type":"leaf","data":@}}""", "$.part.data")]
    [InlineData("""{"pair":{"data":@}}""", "$.pair.data")]
    [InlineData("""{"anything":@}""", "$.anything")]
    public async Task A_node_anywhere_in_a_body_is_checked(string body, string path)
    {
        await using var app = await Start(json => json.UnknownTypeHandling = JsonUnknownTypeHandling.JsonNode);

        foreach (var route in new[] { "POST /bare", "POST /filtered", "POST /body" })
        {
            (await app.SendText(route, body.Replace("@", """{"a":1,"b":2}"""), Json)).Is(200);
            (await app.SendText(route, body.Replace("@", """{"a":1,"a":2}"""), Json)).IsProblem(400, $"same member twice, in {path}.");
        }
    }

    [Fact]
    public async Task A_cycle_of_references_is_walked_once()
    {
        await using var app = await Start(json => json.ReferenceHandler = ReferenceHandler.Preserve);

        (await app.SendText("POST /bare", """{"$id":"1","next":{"$ref":"1"}}""", Json)).Is(200, "read");
    }

    private static Task<TestApp> Start(Action<JsonSerializerOptions> configure) => TestApp.StartTonic(
        rest =>
        {
            rest.Post("/bare").To((Note note) => "read");
            rest.Post("/filtered").Before(_ => null).To((Note note) => "read");
            rest.Post("/body").To((Body<Note> note) => "read");
        },
        services => services.ConfigureHttpJsonOptions(json => configure(json.SerializerOptions)));

    public sealed class Note
    {
        public JsonObject? Data { get; set; }

        public List<JsonNode?>? Items { get; set; }

        public IReadOnlyDictionary<string, JsonObject>? Named { get; set; }

        public Note? Next { get; set; }

        public Part? Part { get; set; }

        public Pair? Pair { get; set; }

        public object? Anything { get; set; }

        public JsonNode Computed => throw new InvalidOperationException("Nothing should ask for this.");
    }

    [JsonDerivedType(typeof(Leaf), "leaf")]
    public abstract record Part;

    public sealed record Leaf(JsonObject Data) : Part;

    public record struct Pair(JsonObject Data);
}
