using System.Text.Json;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace Tonic.Fluent.Tests.Bodies;

public sealed class BodyLimitTests
{
    private const string Json = "application/json";
    private const string Xml = "application/xml";

    [Theory]
    [InlineData("/element", Json)]
    [InlineData("/body", Json)]
    [InlineData("/body", Xml)]
    public async Task The_depth_limit_is_64_and_is_named(string route, string type)
    {
        await using var app = await Start(_ => { });

        (await app.SendText($"POST {route}", Nested(type, 64), $"Content-Type: {type}")).Is(200);
        (await app.SendText($"POST {route}", Nested(type, 65), $"Content-Type: {type}")).IsProblem(400, "64");
        (await app.SendText($"POST {route}", Nested(type, 50_000), $"Content-Type: {type}")).IsProblem(400, "64");
    }

    [Theory]
    [InlineData(Json)]
    [InlineData(Xml)]
    public async Task The_depth_limit_is_the_apps_own(string type)
    {
        await using var app = await Start(services => services.ConfigureHttpJsonOptions(json => json.SerializerOptions.MaxDepth = 17));

        (await app.SendText("POST /body", Nested(type, 17), $"Content-Type: {type}")).Is(200);
        (await app.SendText("POST /body", Nested(type, 18), $"Content-Type: {type}")).IsProblem(400, "17");
    }

    [Theory]
    [InlineData("/element", Json, "utf-8")]
    [InlineData("/element", Json, "utf-16")]
    [InlineData("/body", Json, "utf-8")]
    [InlineData("/body", Xml, "utf-8")]
    [InlineData("/body", Xml, "utf-16")]
    public async Task The_size_limit_is_named(string route, string type, string charset)
    {
        await using var app = await Start(services => services.Configure<KestrelServerOptions>(o => o.Limits.MaxRequestBodySize = 777));
        var body = BodyApp.Encode(new string(' ', 1000) + Nested(type, 1), charset);
        var contentType = $"Content-Type: {type}; charset={charset}";

        (await app.SendBytes($"POST {route}", body, contentType)).IsProblem(413, "777");
        (await app.SendBytes($"POST {route}", body, contentType, "Transfer-Encoding: chunked")).IsProblem(413, "777");
    }

    private static string Nested(string type, int depth) => type == Json
        ? $"{new string('[', depth)}1{new string(']', depth)}"
        : $"{string.Concat(Enumerable.Repeat("<item>", depth + 1))}1{string.Concat(Enumerable.Repeat("</item>", depth + 1))}";

    private static Task<TestApp> Start(Action<IServiceCollection> services) => TestApp.StartKestrel(
        app =>
        {
            var rest = app.MapTonic();
            rest.Post("/element").To((JsonElement value) => value.ValueKind.ToString());
            rest.Post("/body").To((Body<JsonElement> body) => body.Value.ValueKind.ToString());
        },
        all => services(all.AddTonic()));
}
