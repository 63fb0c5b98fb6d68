using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Tonic.Fluent.Tests.Authentication;

namespace Tonic.Fluent.Tests.OpenApi;

/// <summary>One generator's OpenAPI document, read out as short lines that are the same for both generators.</summary>
public sealed partial class Document(string generator, JsonNode root)
{
    public JsonNode Root => root;

    /// <summary>Such as <c>GET /users/{id}</c>, in ordinal order.</summary>
    public string[] Operations =>
    [
        .. root["paths"]!.AsObject().SelectMany(path => path.Value!.AsObject().Select(each => $"{each.Key.ToUpperInvariant()} {path.Key}"))
            .Order(StringComparer.Ordinal),
    ];

    public JsonNode this[string operation] =>
        root["paths"]![operation.Split(' ')[1]]?[operation.Split(' ')[0].ToLowerInvariant()]
        ?? throw new KeyNotFoundException($"{generator} has no {operation}, only {string.Join(", ", Operations)}.");

    public static Task<Document[]> Of(Action<RestBuilder> map) => OfApp(app => map(app.MapTonic()));

    /// <summary>The documents of both generators, each checked for what OpenAPI demands of paths and ids.</summary>
    public static async Task<Document[]> OfApp(Action<WebApplication> map, Action<IServiceCollection>? services = null, string name = "v1")
    {
        await using var app = await TestApp.Start(
            app =>
            {
                app.MapOpenApi();
                app.MapSwagger();
                map(app);
            },
            services ?? (all => all.AddTonic().AddOpenApi().AddSwaggerGen().KeepKeysIn(new()).AddAuthentication()
                .AddBasic(basic => (basic.Realm, basic.Validate) = ("zoo", _ => new(false)))));
        Document[] both =
        [
            new("Microsoft", (await app.Send($"GET /openapi/{name}.json")).Is(200).Json),
            new("Swashbuckle", (await app.Send($"GET /swagger/{name}/swagger.json")).Is(200).Json),
        ];
        Assert.All(both, document => document.CheckPaths());
        return both;
    }

    /// <summary>Such as <c>path id integer, query q string?</c>.</summary>
    public string Parameters(string operation) => string.Join(", ", (this[operation]["parameters"]?.AsArray() ?? [])
        .Select(each => $"{each!["in"]} {each["name"]} {NameOf(each["schema"])}{((bool?)each["required"] == true ? "" : "?")}"));

    /// <summary>Such as <c>200 application/json User; 400 input problem; 404 problem</c>.</summary>
    public string AllResponses(string operation) => string.Join("; ", ResponseLines(operation));

    /// <summary>Without the 400 for input that fails, which nearly every route has and <see cref="InputFailureTests"/> is about.</summary>
    public string Responses(string operation) => string.Join("; ", ResponseLines(operation).Where(line => line != "400 input problem"));

    public string Statuses(string operation) => string.Join(' ', this[operation]["responses"]!.AsObject().Select(each => each.Key));

    public string Body(string operation) => Content(this[operation]["requestBody"]);

    /// <summary>The schema itself, for one that may be a reference or a choice between that and null.</summary>
    public JsonNode Resolve(JsonNode? schema) =>
        (string?)schema!["$ref"] is { } reference ? root["components"]!["schemas"]![reference.Split('/')[^1]]!
        : schema["oneOf"] is JsonArray choices ? Resolve(choices.Single(choice => choice!["$ref"] is not null))
        : schema;

    public override string ToString() => generator;

    private static string Content(JsonNode? body) =>
        string.Join(", ", (body?["content"]?.AsObject() ?? []).Select(each => $"{each.Key} {NameOf(each.Value!["schema"])}"));

    private static string NameOf(JsonNode? schema) =>
        schema is null ? "NO SCHEMA"
        : (string?)schema["$ref"] is { } reference ? reference.Split('/')[^1].Replace("Stream", "binary")
        : (schema["allOf"] ?? schema["oneOf"]) is JsonArray parts ? string.Join('+', parts.Select(NameOf).Where(name => name != "null"))
        : schema["properties"] is JsonObject properties ? string.Join('+', properties.Select(each => each.Key))
        : (string?)schema["format"] is "binary" or "uuid" ? (string)schema["format"]!
        : schema["items"] is { } item ? $"{NameOf(item)}[]"
        : schema["type"] is JsonArray types ? (string)types.First(type => (string?)type != "null")!
        : (string?)schema["type"] ?? "any";

    [GeneratedRegex(@"\{([^}]*)\}")]
    private static partial Regex Value();

    private IEnumerable<string> ResponseLines(string operation) => this[operation]["responses"]!.AsObject()
        .Select(each => $"{each.Key} {Content(each.Value)}".TrimEnd()
            .Replace("application/problem+json ProblemDetails", "problem")
            .Replace("application/problem+json InputProblemDetails", "input problem"));

    private void CheckPaths()
    {
        Assert.Distinct(root["paths"]!.AsObject().Select(path => Value().Replace(path.Key, "{}")));
        Assert.Distinct(Operations.Select(operation => (string?)this[operation]["operationId"]).OfType<string>());
        Assert.All(Operations, operation => Assert.Equal(
            Value().Matches(operation).Select(match => match.Groups[1].Value),
            (this[operation]["parameters"]?.AsArray() ?? [])
                .Where(each => (string?)each!["in"] == "path" && (bool?)each["required"] == true).Select(each => (string?)each!["name"])));
    }
}
