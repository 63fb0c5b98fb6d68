using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Tonic.Fluent.Tests.Binding.Content;

public sealed class JsonBindingTests
{
    private const string Json = "Content-Type: application/json";

    private static readonly string[] Routes = ["POST /typed", "POST /body"];

    [Theory]
    [InlineData("""{"count":"many"}""", "at $.count is not of the expected type")]
    [InlineData("""{"count":99999999999}""", "at $.count is not of the expected type, or is out of its range")]
    [InlineData("""{"price":1e999}""", "$.price")]
    [InlineData("""{"day":"Caturday"}""", "$.day")]
    [InlineData("""{"list":[1,null]}""", "$.list[1]")]
    [InlineData("""{"byNumber":{"x":1}}""", "$.byNumber.x")]
    [InlineData("""{"owner":{}}""", "at $.owner lacks required members: 'name'")]
    [InlineData("""{"owner":{"name":"a","age":1}}""", "a member that is not known, at $.owner.age")]
    [InlineData("""{"shape":{}}""", "at $.shape cannot be read. It may lack the member that names its type")]
    [InlineData("""{"shape":{"$type":"blob"}}""", "$.shape")]
    [InlineData("""{"shapes":{"a\nb":{}}}""", "names its type")]
    [InlineData("""{"scalar":[]}""", "where a single value is expected")]
    [InlineData("{\n\"count\":}", "not valid JSON, at $.count (line 2, byte 9)")]
    [InlineData("{}{}", "not valid JSON")]
    [InlineData("[]", "at $ is not of the expected type")]
    public async Task A_failure_names_the_path(string body, string mention)
    {
        await using var app = await Start();

        foreach (var route in Routes)
        {
            (await app.SendText(route, body, Json)).IsProblem(400, mention);
        }
    }

    [Fact]
    public async Task No_value_in_any_member_gets_a_500_or_a_type_name()
    {
        string[] values =
        [
            "null", "1e999", "-1", "1.5", new('9', 400), "\"NaN\"", "\"\"", "\"\\u0000\"", "true", "[]", "[1,\"a\",{}]", "{}",
            """{"a":1,"a":2}""", """{"$type":1}""", """{"radius":1,"$type":"circle"}""", """{"$ref":"1"}""", """{"1e999":1}""",
        ];
        await using var app = await Start();

        foreach (var member in typeof(Everything).GetProperties())
        {
            foreach (var value in values)
            {
                var answer = await app.SendText("POST /typed", $$"""{"{{member.Name.ToLowerInvariant()}}":{{value}}}""", Json);
                Assert.True(answer.Status is 200 or 400, answer.Body);
                Assert.DoesNotMatch("System|Tonic|Int32|Everything|Shape|Owner|`", answer.Body);
            }
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData("null")]
    public async Task Only_a_nullable_parameter_may_be_without_content(string body)
    {
        await using var app = await Start();

        (await app.SendText("POST /typed", body, Json)).IsProblem(400, "must have content");
        (await app.SendText("POST /body", body, Json)).IsProblem(400, "all is required");
        (await app.SendText("POST /optional", body, Json)).Is(200, "true");
        (await app.SendText("POST /optional-body", body, Json)).Is(200, "true");
    }

    [Theory]
    [InlineData("application/json")]
    [InlineData("application/xml")]
    public async Task The_deepest_body_that_is_accepted_can_be_sent_back_in_a_list(string accept)
    {
        await using var app = await Start();

        (await app.SendText("POST /wrapped", new string('[', 64) + new string(']', 64), Json, $"Accept: {accept}")).Is(200);
    }

    [Theory]
    [InlineData("POST /node")]
    [InlineData("POST /node-body")]
    public async Task A_node_that_would_throw_in_the_handler_is_refused(string route)
    {
        await using var app = await Start();

        (await app.SendText(route, """[{"a":1}]""", Json)).Is(200, "1");
        (await app.SendText(route, """[{"a":1,"a":2}]""", Json)).IsProblem(400, "same member twice, in $[0]");
    }

    [Theory]
    [InlineData("application/json;;")]
    [InlineData("application/json; note=two words")]
    [InlineData("application/json; note=\"")]
    public async Task A_malformed_parameter_of_the_content_type_is_ignored(string type)
    {
        await using var app = await Start();

        foreach (var route in Routes)
        {
            Assert.Equal(3, (int)(await app.SendText(route, """{"count":3}""", $"Content-Type: {type}")).Is(200).Json["count"]);
        }
    }

    [Theory]
    [InlineData("gzip")]
    [InlineData("br")]
    public async Task Content_that_cannot_be_decompressed_is_the_clients_fault(string coding)
    {
        await using var app = await Start();

        foreach (var route in Routes)
        {
            (await app.SendText(route, "not compressed at all", Json, $"Content-Encoding: {coding}")).IsProblem(400, "decompressed");
        }
    }

    private static Task<TestApp> Start() => TestApp.Start(
        app =>
        {
            app.UseRequestDecompression();
            var rest = app.MapTonic().Provides("application/json", "application/xml");
            rest.Post("/typed").To((Everything all) => all);
            rest.Post("/body").To((Body<Everything> all) => all.Value);
            rest.Post("/optional").To((Everything? all) => all is null);
            rest.Post("/optional-body").To((Body<Everything>? all) => all is null);
            rest.Post("/wrapped").To((JsonElement value) => new { Items = new[] { value } });
            rest.Post("/node").To((JsonNode node) => node[0]["a"]);
            rest.Post("/node-body").To((Body<JsonNode> node) => node.Value[0]["a"]);
        },
        services => services.AddTonic().AddRequestDecompression());

    public sealed record Everything(
        int Count, double Weight, float Ratio, decimal Price, DayOfWeek Day, int[] List, Dictionary<int, int> ByNumber, Owner Owner,
        Shape Shape, Dictionary<string, Shape> Shapes, JsonValue Scalar, byte[] Bytes, DateTimeOffset At, Uri Home, object Any);

    [JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
    public sealed class Owner
    {
        public required string Name { get; init; }
    }

    [JsonDerivedType(typeof(Circle), "circle")]
    public abstract record Shape;

    public sealed record Circle(double Radius) : Shape;
}
