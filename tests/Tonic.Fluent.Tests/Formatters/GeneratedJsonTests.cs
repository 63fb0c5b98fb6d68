using System.Text.Json;
using System.Text.Json.Serialization;

namespace Tonic.Fluent.Tests.Formatters;

/// <summary>Answers use a widened copy of the app's options, which a generated context's own writing code does not fit.</summary>
public sealed partial class GeneratedJsonTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_generated_context_writes_what_it_writes_for_minimal_APIs(bool fitsGeneratedCode)
    {
        await using var app = await Start(Whole.Default, fitsGeneratedCode);

        foreach (var path in new[] { "one", "list" })
        {
            (await app.Send($"GET /ours/{path}")).Is(200, (await app.Send($"GET /theirs/{path}")).Is(200).Body);
        }
    }

    [Theory]
    [InlineData("GET /theirs/one")]
    [InlineData("GET /ours/one")]
    public async Task A_context_without_metadata_fails_as_in_minimal_APIs(string request)
    {
        await using var app = await Start(WriteOnly.Default, fitsGeneratedCode: true);

        var error = await Assert.ThrowsAnyAsync<Exception>(() => app.Send(request));

        Assert.Contains("did not provide property metadata", error.GetBaseException().Message, StringComparison.Ordinal);
    }

    private static Task<TestApp> Start(JsonSerializerContext context, bool fitsGeneratedCode) => TestApp.Start(
        web =>
        {
            Point[] points = [new(1, 0.1, 1e21f, 1.10m), new(2, -0.0, 1e-7f, 0m)];
            web.MapGet("/theirs/one", () => points[0]);
            web.MapGet("/theirs/list", () => points);
            var rest = web.MapTonic();
            rest.Get("/ours/one").To(() => points[0]);
            rest.Get("/ours/list").To(() => points);
        },
        services => services.AddTonic().ConfigureHttpJsonOptions(json =>
        {
            json.SerializerOptions.TypeInfoResolver = context;
            json.SerializerOptions.Encoder = fitsGeneratedCode ? null : json.SerializerOptions.Encoder;
        }));

    public sealed record Point(int Id, double Wide, float Narrow, decimal Exact);

    [JsonSourceGenerationOptions(JsonSerializerDefaults.Web, GenerationMode = JsonSourceGenerationMode.Serialization)]
    [JsonSerializable(typeof(Point[]))]
    private sealed partial class WriteOnly : JsonSerializerContext;

    [JsonSourceGenerationOptions(JsonSerializerDefaults.Web)]
    [JsonSerializable(typeof(Point[]))]
    private sealed partial class Whole : JsonSerializerContext;
}
