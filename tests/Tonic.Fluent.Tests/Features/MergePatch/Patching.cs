using System.Text.Json;
using System.Text.Json.Nodes;

namespace Tonic.Fluent.Tests.Features.MergePatch;

/// <summary>Sends a patch to a route that applies it to one value.</summary>
internal static class Patching
{
    public const string ContentType = "Content-Type: application/merge-patch+json";

    public static async Task<T> Apply<T>(T current, string patch, Action<JsonSerializerOptions> json = null)
    {
        var (answer, patched) = await Send(current, patch, json);
        answer.Is(204);
        return patched;
    }

    /// <summary>The details of the 422, by pointer.</summary>
    public static async Task<Dictionary<string, string>> FaultsIn<T>(T current, string patch, Action<JsonSerializerOptions> json = null)
    {
        var (answer, _) = await Send(current, patch, json);
        var invalid = answer.IsProblem(422).Json["invalid"].AsArray();
        Assert.All(invalid, fault => Assert.Equal("body", (string)fault["in"]));
        return invalid.ToDictionary(fault => (string)fault["name"], fault => (string)fault["detail"]);
    }

    public static void HasJson(string expected, object actual)
    {
        var shown = JsonNode.Parse(JsonSerializer.Serialize(actual, JsonSerializerOptions.Web));
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(expected), shown), $"Expected {expected}, but got {shown?.ToJsonString()}");
    }

    public static void AreAt(this Dictionary<string, string> faults, params string[] pointers) =>
        Assert.Equal(pointers.Order(), faults.Keys.Order());

    private static async Task<(Answer Answer, T Patched)> Send<T>(T current, string patch, Action<JsonSerializerOptions> json)
    {
        T patched = default;
        var before = JsonSerializer.Serialize(current);
        await using var app = await TestApp.StartTonic(
            rest => rest.Patch("/").To((MergePatch<T> sent) => { patched = sent.ApplyTo(current); }),
            services => services.AddValidation().ConfigureHttpJsonOptions(options => json?.Invoke(options.SerializerOptions)));

        var answer = await app.SendText("PATCH /", patch, ContentType);

        Assert.Equal(before, JsonSerializer.Serialize(current));
        return (answer, patched);
    }
}
