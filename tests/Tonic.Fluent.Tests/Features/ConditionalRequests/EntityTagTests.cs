using System.Net.Http.Headers;
using Microsoft.AspNetCore.TestHost;

namespace Tonic.Fluent.Tests.Features.ConditionalRequests;

public class EntityTagTests
{
    [Fact]
    public async Task Any_text_is_a_version_and_no_two_share_a_tag()
    {
        string[] versions =
            ["", "a", "a;b", "a%3Bb", "a,b", "a b", "\"a\"", "W/\"a\"", "*", "a\\", "\r\nX: 1", "é", "%u00E9", "😀", "\ud83d"];
        var current = "";
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                rest.ETag(_ => current).Get("/doc").To(() => "x");
                rest.Put("/doc").To(() => { });
            },
            kestrel: true);

        List<string> earlier = [];
        foreach (var version in versions)
        {
            current = version;
            var tag = (await app.Send("GET /doc")).Is(200)["ETag"]!;
            Assert.False(EntityTagHeaderValue.Parse(tag).IsWeak);
            (await app.Send("GET /doc", $"If-None-Match: {tag}")).Is(304);
            (await app.Send("PUT /doc", $"If-Match: {tag}")).Is(204);
            (await app.Send("PUT /doc", $"If-Match: {string.Join(", ", earlier.Append("\"other\""))}")).IsProblem(412, "If-Match");
            earlier.Add(tag);
        }
    }

    [Theory]
    [InlineData("/types", "Accept: application/json", "Accept: application/xml")]
    [InlineData("/languages", "Accept-Language: en", "Accept-Language: sv")]
    [InlineData("/routes", "Accept: text/plain", "Accept: text/csv")]
    [InlineData("/when", "X-Beta: 1", "X-Nothing: 1")]
    public async Task Each_representation_has_its_own_tag_and_a_write_takes_any(string path, string one, string other)
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.ETag(_ => "9");
            rest.Get("/types").Provides("application/json", "application/xml").To(() => new { a = 1 });
            rest.Get("/languages").Lang("en", "sv").To(() => "x");
            rest.Get("/routes").Provides("text/plain").To(() => "x");
            rest.Get("/routes").Provides("text/csv").To(() => "x");
            rest.Get("/when").When(r => r.Http.Request.Headers.ContainsKey("X-Beta"), vary: "X-Beta").To(() => "x");
            rest.Get("/when").To(() => "x");
            rest.Put(path).To(() => { });
        });

        var first = await app.Send($"GET {path}", one);

        Assert.StartsWith("\"9;", first["ETag"], StringComparison.Ordinal);
        (await app.Send($"GET {path}", one, $"If-None-Match: {first["ETag"]}")).Is(304, "").Has("Vary", first["Vary"]);
        (await app.Send($"GET {path}", other, $"If-None-Match: {first["ETag"]}")).Is(200);
        (await app.Send($"PUT {path}", $"If-Match: {first["ETag"]}")).Is(204).Has("ETag", null);
    }

    [Fact]
    public async Task A_write_answers_with_the_tag_that_its_handler_gives()
    {
        await using var app = await TestApp.StartTonic(rest => rest.Put("/doc").ETag(_ => "1").To(() => Respond.NoContent().WithETag("2")));

        (await app.Send("PUT /doc", "If-Match: \"1\"")).Is(204).Has("ETag", "\"2\"");
    }

    [Fact]
    public async Task No_text_in_a_conditional_header_is_an_error()
    {
        string[] names = ["If-Match", "If-None-Match", "If-Modified-Since", "If-Unmodified-Since", "If-Range"];
        string[] pieces =
            ["\"", "W/", ",", " ", "\t", "*", ";", "1", "\"1\"", "\\", "é", "\0", "Tue, 04 Jun 2019", "08:30:00", "GMT", "+9999"];
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.LastModified(_ => DateTimeOffset.UnixEpoch).ETag(_ => "1").Put("/doc").RequirePrecondition().To(() => "x");
            rest.Get("/doc").To(() => "x");
            rest.Get("/hashed").ETag().To(() => "x");
        });
        var random = new Random(9110);

        for (var i = 0; i < 3000; i++)
        {
            var (name, text) = (names[i % names.Length], string.Concat(random.GetItems(pieces, random.Next(6))));
            var http = await app.App.GetTestServer().SendAsync(http =>
            {
                (http.Request.Method, http.Request.Path) = (i % 3 == 0 ? "PUT" : "GET", i % 3 == 1 ? "/hashed" : "/doc");
                http.Request.Headers[name] = text;
            });
            Assert.True(http.Response.StatusCode is 200 or 304 or 412 or 428, $"{name}: {text}");
        }
    }
}
