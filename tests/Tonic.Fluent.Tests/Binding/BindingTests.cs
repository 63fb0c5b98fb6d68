using System.Security.Claims;
using Microsoft.AspNetCore.Mvc;

namespace Tonic.Fluent.Tests.Binding;

public sealed class BindingTests
{
    public enum Colour
    {
        Red,
        Green,
    }

    [Theory]
    [InlineData("/route/7", "7")]
    [InlineData("/query?count=2&colour=Green&ids=1&ids=2", "2 Green 1,2")]
    [InlineData("/query?count=2", "2  ")]
    [InlineData("/page/3?page_size=5", "3 5")]
    [InlineData("/own/1:2", "1 2 GET")]
    [InlineData("/services", "plain keyed none")]
    [InlineData("/special", "/special /special False True")]
    [InlineData("/double?x=1.5", "1.5")]
    [InlineData("/double?x=NaN", "\"NaN\"")]
    [InlineData("/double?x=1e999", "\"Infinity\"")]
    public async Task Parameters_bind_as_in_minimal_APIs(string target, string expected)
    {
        await using var app = await Start();

        (await app.Send($"GET {target}")).Is(200, expected);
    }

    [Theory]
    [InlineData("/route/x", null, "\"x\" is not a valid value for id.")]
    [InlineData("/route/2147483648", null, "\"2147483648\" is not a valid value for id.")]
    [InlineData("/query", null, "count is required, and is missing from the query string.")]
    [InlineData("/query?count=", null, "count is required, and is missing from the query string.")]
    [InlineData("/query?count=1&count=2", null, "count takes one value, but was sent with different ones.")]
    [InlineData("/query?count=%0A%22", null, "\"\n\"\" is not a valid value for count.")]
    [InlineData("/query?count=1&colour=Mauve", null, "\"Mauve\" is not a valid value for colour.")]
    [InlineData("/query?count=1&ids=1&ids=x", null, "\"x\" is not a valid value for ids.")]
    [InlineData("/header", null, "X-Count is required, and is missing from the headers.")]
    [InlineData("/header", "X-Count: many", "What the header holds is not a valid value for X-Count.")]
    [InlineData("/page/3", null, "page_size is required, and is missing from the query string.")]
    [InlineData("/page/x?page_size=5", null, "\"x\" is not a valid value for Number.")]
    [InlineData("/own/12", null, "\"12\" is not a valid value for point.")]
    [InlineData("/own/1:2", "X-Unbound: 1", "verb is required, and is missing or not valid.")]
    public async Task A_failure_names_the_value_as_it_is_sent(string target, string? header, string detail)
    {
        foreach (var environment in new[] { "Production", "Development" })
        {
            await using var app = await Start(environment);

            var answer = (await app.Send($"GET {target}", header is null ? [] : [header])).IsProblem(400);

            Assert.Equal(detail, (string)answer.Json["detail"]);
            Assert.Empty(app.Logs.Errors);
        }
    }

    [Fact]
    public async Task A_long_value_is_not_quoted_whole()
    {
        await using var app = await Start();

        var answer = (await app.Send($"GET /query?count={new string('9', 5000)}")).IsProblem(400, "999...", "count");

        Assert.InRange(answer.Bytes.Length, 0, 500);
    }

    private static Task<TestApp> Start(string environment = "Production") => TestApp.Start(
        app =>
        {
            var rest = app.MapTonic();
            rest.Get("/route/:id").To((int id) => id);
            rest.Get("/query").To((int count, Colour? colour, int[] ids) => $"{count} {colour} {string.Join(',', ids)}");
            rest.Get("/header").To(([FromHeader(Name = "X-Count")] int times) => times);
            rest.Get("/page/:number").To(([AsParameters] Page page) => $"{page.Number} {page.Size}");
            rest.Get("/own/:point").To((Point point, Verb verb) => $"{point.X} {point.Y} {verb.Name}");
            rest.Get("/double").To((double x) => x);
            rest.Get("/services").To((Tool plain, [FromKeyedServices("key")] Tool keyed, [FromServices] Page? absent) =>
                $"{plain.Name} {keyed.Name} {absent?.ToString() ?? "none"}");
            rest.Get("/special").To((RestContext context, HttpRequest request, ClaimsPrincipal user, CancellationToken aborted) =>
                $"{context.Http.Request.Path} {request.Path} {user.Identity.IsAuthenticated} {aborted.CanBeCanceled}");
        },
        services => services.AddTonic().AddSingleton(new Tool("plain")).AddKeyedSingleton("key", new Tool("keyed")),
        environment);

    public sealed record Tool(string Name);

    public sealed record Page(int Number, [FromQuery(Name = "page_size")] int Size);

    public sealed record Point(string X, string Y)
    {
        public static bool TryParse(string text, out Point point) => (point = text.Split(':') is [var x, var y] ? new(x, y) : null) != null;
    }

    public sealed record Verb(string Name)
    {
        public static ValueTask<Verb?> BindAsync(HttpContext http) =>
            new(http.Request.Headers.ContainsKey("X-Unbound") ? null : new Verb(http.Request.Method));
    }
}
