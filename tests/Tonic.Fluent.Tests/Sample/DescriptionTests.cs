using System.Text.Json.Nodes;

namespace Tonic.Fluent.Tests.Sample;

public class DescriptionTests
{
    [Theory]
    [InlineData(null)]
    [InlineData("ObjectStore:Users:ann=secret")]
    public async Task OpenApi_describes_each_operation_and_who_may_call_it(string? user)
    {
        using var scratch = new Scratch();
        await using var store = user is null ? new StoreApp(scratch.Setting) : new StoreApp(scratch.Setting, user);

        var document = (await store.Send("GET /openapi/v1.json")).Is(200).Json;

        var operations = (
            from path in document["paths"]!.AsObject()
            from method in path.Value!.AsObject()
            select (Name: $"{method.Key} {path.Key}", Value: method.Value!)).ToDictionary();
        Assert.Equal(
            [
                "delete /objects/{id}", "get /", "get /index", "get /objects", "get /objects/{id}", "get /status",
                "patch /objects/{id}", "post /objects", "put /objects/{id}",
            ],
            operations.Keys.Order(StringComparer.Ordinal));
        Assert.Distinct(operations.Values.Select(operation => (string?)operation["operationId"]));
        Assert.Equal("getObject", (string?)operations["get /objects/{id}"]["operationId"]);
        Assert.All(operations, operation =>
        {
            var secured = user is not null && !operation.Key.StartsWith("get", StringComparison.Ordinal);
            Assert.NotEmpty((string)operation.Value["summary"]!);
            Assert.Equal(secured ? ["digest", "basic"] : [], operation.Value["security"]!.AsArray().SelectMany(Keys));
            Assert.Equal(secured, operation.Value["responses"]!["401"] is not null);
        });

        var read = operations["get /objects/{id}"]["responses"];
        Assert.Equal(["application/json", "application/xml", "text/html"], Keys(read!["200"]!["content"]).Order());
        Assert.Superset(new HashSet<string> { "304", "404", "406", "503" }, Keys(read).ToHashSet());
        var write = operations["put /objects/{id}"]["responses"];
        Assert.Superset(new HashSet<string> { "200", "201", "400", "412", "413", "415", "503" }, Keys(write).ToHashSet());
        var patch = operations["patch /objects/{id}"]["responses"];
        Assert.Superset(new HashSet<string> { "200", "400", "404", "412", "413", "415", "503" }, Keys(patch).ToHashSet());
        Assert.Equal("#/components/schemas/Item", (string)patch!["200"]!["content"]![0]!["schema"]!["$ref"]!);
        Assert.Contains(operations["post /objects"]["parameters"]!.AsArray(), header => (string?)header!["name"] == "Idempotency-Key");
        Assert.Equal("#/components/schemas/ProblemDetails", (string)write!["503"]!["content"]![0]!["schema"]!["$ref"]!);
        Assert.Equal(["200", "406", "503"], Keys(operations["get /status"]["responses"]).Order());
        Assert.Equal(1000, (int)operations["get /objects"]["parameters"]![0]!["schema"]!["maximum"]!);
        Assert.Equal("object", (string)document["components"]!["schemas"]!["Document"]!["type"]!);
    }

    [Theory]
    [InlineData("Development", 200)]
    [InlineData("Production", 404)]
    public async Task The_explorer_is_for_Development(string environment, int status)
    {
        using var scratch = new Scratch();
        await using var store = new StoreApp(scratch.Setting, $"environment={environment}");

        (await store.Send("GET /_tonic", "Accept: text/html")).Is(status);
    }

    private static IEnumerable<string> Keys(JsonNode? node) => node!.AsObject().Select(member => member.Key);
}
