using System.Text.Json;
using System.Text.Json.Serialization;
using static Tonic.Fluent.Tests.Bodies.Posting;

namespace Tonic.Fluent.Tests.Bodies.Json;

public sealed class JsonEnvelopeTests
{
    [Theory]
    [InlineData(JsonType, """{"user":{"id":1}}""")]
    [InlineData(JsonType, """ { "\u0075ser" : { "other" : [ ] , "NAME" : "a" } } """)]
    [InlineData(JsonType, """{"user":[{"id":1},{"id":2}]}""")]
    [InlineData(XmlType, "<users><user><id>1</id></user></users>")]
    [InlineData(XmlType, "<users><user><id>1</id></user><user><id>2</id></user></users>")]
    public async Task A_value_wrapped_once_too_often_is_refused(string type, string body)
    {
        await using var app = await Start<User>();

        Assert.Equal(["/user"], (await app.SendText(Formatted, body, type)).IsProblem(400, "wrapped once too often").FaultNames());
    }

    [Theory]
    [InlineData("{}")]
    [InlineData("""{"later":{}}""")]
    [InlineData("""{"later":{"other":{"id":1}}}""")]
    [InlineData("""{"later":{"id":2},"id":1}""")]
    [InlineData("""{"later":{"id":2},"sooner":{"id":2}}""")]
    [InlineData("""{"Boss":{"id":2}}""")]
    public async Task Other_unknown_members_are_skipped(string json)
    {
        await using var app = await Start<User>();

        (await app.SendText(Plain, json, JsonType)).Is(200);
    }

    [Fact]
    public async Task A_type_that_keeps_unknown_members_takes_a_wrapper()
    {
        await using var app = await Start<Open>();

        (await app.SendText(Plain, """{"open":{"id":1}}""", JsonType)).Is(200, """{"id":0,"open":{"id":1}}""");
    }

    [Fact]
    public async Task A_discriminator_may_come_last_and_counts_as_known()
    {
        await using var app = await Start<FaultListTests.Pet>();

        foreach (var route in JsonRoutes)
        {
            (await app.SendText(route, """{"lives":9,"kind":"cat"}""", JsonType)).Is(200, """{"kind":"cat","lives":9}""");
            (await app.SendText(route, """{"pet":{"kind":2}}""", JsonType)).IsProblem(400, "wrapped once too often");
        }
    }

    public sealed record User(int Id, string? Name, User? Boss);

    public sealed record Open(int Id)
    {
        [JsonExtensionData]
        public Dictionary<string, JsonElement>? Rest { get; set; }
    }
}
