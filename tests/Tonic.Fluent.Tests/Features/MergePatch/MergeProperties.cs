using System.Text.Json;
using System.Text.Json.Nodes;

namespace Tonic.Fluent.Tests.Features.MergePatch;

/// <summary>Compares the result with that of the algorithm in section 2 of RFC 7396, for random values and patches.</summary>
public class MergeProperties
{
    private const int Rounds = 400;

    private static readonly string[] Keys = ["a", "A", "b", "", "é/~"];
    private static readonly string[] Scalars = ["null", "null", "true", "1", "1.50", "12345678901234567890123", "\"x\""];

    [Fact]
    public Task Nodes_merge_as_the_RFC_says() => Compare<JsonNode>(seed: 1, AnyJson, AnyPatch, AsItIs);

    [Fact]
    public Task Elements_merge_as_the_RFC_says() => Compare<JsonElement>(seed: 2, AnyJson, AnyPatch, AsItIs);

    [Fact]
    public Task Dictionaries_merge_as_the_RFC_says() =>
        Compare<Dictionary<string, object>>(seed: 3, AnyObject, AnyObject, AsItIs);

    [Fact]
    public Task Typed_values_merge_as_the_RFC_says_with_null_for_an_absent_member() =>
        Compare<Tree>(seed: 4, random => AnyTree(random, depth: 3), random => AnyTree(random, depth: 3), WithoutNulls);

    private static async Task Compare<T>(
        int seed, Func<Random, JsonNode> target, Func<Random, JsonNode> patch, Func<JsonNode, JsonNode> normal)
    {
        var options = new JsonSerializerOptions { PropertyNamingPolicy = JsonNamingPolicy.CamelCase };
        T current = default;
        await using var app = await TestApp.StartTonic(
            rest => rest.Patch("/").To((MergePatch<T> sent) => JsonSerializer.Serialize(sent.ApplyTo(current), options)));
        var random = new Random(seed);
        for (var round = 0; round < Rounds; round++)
        {
            current = JsonSerializer.Deserialize<T>(target(random)?.ToJsonString() ?? "null", options);
            var before = JsonSerializer.Serialize(current, options);
            var sent = patch(random);

            var answer = (await app.SendText("PATCH /", sent.ToJsonString(), Patching.ContentType)).Is(200);

            var expected = Merge(JsonNode.Parse(before), sent);
            Assert.True(JsonNode.DeepEquals(normal(expected), normal(answer.Json)), $"{before} + {sent.ToJsonString()} gave {answer.Body}");
            Assert.Equal(before, JsonSerializer.Serialize(current, options));
        }
    }

    private static JsonNode Merge(JsonNode target, JsonNode patch)
    {
        if (patch is not JsonObject changes)
        {
            return patch?.DeepClone();
        }

        var result = target is JsonObject ? target.DeepClone().AsObject() : [];
        foreach (var (name, value) in changes)
        {
            if (value is null)
            {
                result.Remove(name);
            }
            else
            {
                result[name] = Merge(result[name], value);
            }
        }

        return result;
    }

    private static JsonNode AsItIs(JsonNode json) => json;

    private static JsonNode WithoutNulls(JsonNode json) => json switch
    {
        JsonObject members => new JsonObject(
            members.Where(each => each.Value is not null).Select(each => KeyValuePair.Create(each.Key, WithoutNulls(each.Value)))),
        JsonArray items => new JsonArray([.. items.Select(WithoutNulls)]),
        _ => json?.DeepClone(),
    };

    private static JsonObject AnyObject(Random random) => Members(random, () => AnyJson(random));

    private static JsonNode AnyPatch(Random random) => AnyJson(random) ?? new JsonObject();

    private static JsonNode AnyJson(Random random) => AnyJson(random, depth: 3);

    private static JsonNode AnyJson(Random random, int depth) => random.Next(depth == 0 ? 1 : 5) switch
    {
        0 => JsonNode.Parse(Scalars[random.Next(Scalars.Length)]),
        1 => new JsonArray([.. Enumerable.Range(0, random.Next(3)).Select(_ => AnyJson(random, depth - 1))]),
        _ => Members(random, () => AnyJson(random, depth - 1)),
    };

    private static JsonObject Members(Random random, Func<JsonNode> value) =>
        new(Keys.Where(_ => random.Next(2) == 0).Select(key => KeyValuePair.Create(key, value())));

    private static JsonObject AnyTree(Random random, int depth)
    {
        var tree = new JsonObject();
        void Maybe(string name, Func<JsonNode> value)
        {
            if (random.Next(3) > 0)
            {
                tree[name] = random.Next(4) == 0 ? null : value();
            }
        }

        Maybe("text", () => $"t{random.Next(9)}");
        Maybe("number", () => random.Next(9));
        if (depth > 0)
        {
            Maybe("left", () => AnyTree(random, depth - 1));
            Maybe("list", () => new JsonArray(AnyTree(random, depth - 1)));
            Maybe("named", () => Members(random, () => random.Next(3) == 0 ? null : AnyTree(random, depth - 1)));
        }

        return tree;
    }

    public record Tree(string? Text, Tree? Left)
    {
        public int? Number { get; set; }

        public Tree[]? List { get; init; }

        public Dictionary<string, Tree?>? Named { get; set; }
    }
}
