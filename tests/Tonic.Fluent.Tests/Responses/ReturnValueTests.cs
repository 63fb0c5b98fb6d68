using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Tonic.Fluent.Tests.Responses;

public sealed class ReturnValueTests
{
    private const string Json = "application/json; charset=utf-8";
    private const string Xml = "application/xml; charset=utf-8";
    private const string Text = "text/plain; charset=utf-8";
    private const string Bytes = "application/octet-stream";
    private const string Problem = "application/problem+json; charset=utf-8";

    private static readonly Dictionary<string, Delegate> Handlers = new()
    {
        ["object"] = () => new Pet("Rex"),
        ["task"] = () => Task.FromResult(new Pet("Rex")),
        ["value task"] = () => ValueTask.FromResult<int?>(1),
        ["subclass"] = Pet () => new Dog("Rex", 4),
        ["polymorphic"] = Shape () => new Square(2),
        ["list"] = () => new[] { 1, 2 },
        ["sequence"] = () => AsyncEnumerable.Range(1, 2),
        ["string"] = () => "<\"é\">",
        ["string as object"] = object () => "a",
        ["empty string"] = () => "",
        ["long string"] = () => new string('é', 40_000),
        ["bytes"] = () => "ab"u8.ToArray(),
        ["stream"] = () => new MemoryStream("abc"u8.ToArray()) { Position = 1 },
        ["null"] = Pet () => null,
        ["null later"] = () => Task.FromResult<int?>(null),
        ["nothing"] = () => { },
        ["nothing later"] = async () => await Task.Yield(),
        ["own status"] = (HttpResponse response) => { response.StatusCode = 202; },
        ["own 200"] = (HttpResponse response) => { response.StatusCode = 200; },
        ["own body"] = (HttpResponse response) => response.WriteAsync("by hand"),
        ["tuple"] = () => (202, new Pet("Rex")),
        ["tuple later"] = () => Task.FromResult((409, "taken")),
        ["tuple of null"] = () => (409, (Pet)null),
        ["tuple without body"] = () => (204, "dropped"),
        ["Ok"] = Results<Ok<Pet>, NotFound> () => TypedResults.Ok(new Pet("Rex")),
        ["Accepted"] = () => Results.Accepted("/queue", new Pet("Rex")),
        ["other result"] = () => Results.Text("a", "text/csv"),
    };

    [Theory]
    [InlineData("object", 200, Json, """{"name":"Rex"}""")]
    [InlineData("task", 200, Json, """{"name":"Rex"}""")]
    [InlineData("value task", 200, Json, "1")]
    [InlineData("subclass", 200, Json, """{"legs":4,"name":"Rex"}""")]
    [InlineData("polymorphic", 200, Json, """{"$type":"square","side":2}""")]
    [InlineData("list", 200, Json, "[1,2]")]
    [InlineData("sequence", 200, Json, "[1,2]")]
    [InlineData("string", 200, Text, "<\"é\">")]
    [InlineData("string as object", 200, Text, "a")]
    [InlineData("empty string", 200, Text, "")]
    [InlineData("bytes", 200, Bytes, "ab")]
    [InlineData("stream", 200, Bytes, "bc")]
    [InlineData("null", 404, Problem, null)]
    [InlineData("null later", 404, Problem, null)]
    [InlineData("nothing", 204, null, "")]
    [InlineData("nothing later", 204, null, "")]
    [InlineData("own status", 202, null, "")]
    [InlineData("own 200", 200, null, "")]
    [InlineData("own body", 200, null, "by hand")]
    [InlineData("tuple", 202, Json, """{"name":"Rex"}""")]
    [InlineData("tuple later", 409, Text, "taken")]
    [InlineData("tuple of null", 409, Problem, null)]
    [InlineData("tuple without body", 204, null, "")]
    [InlineData("Ok", 200, Json, """{"name":"Rex"}""")]
    public async Task With_no_list(string kind, int status, string? type, string? body)
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get("/").To(Handlers[kind]));

        // The second answer is written by what the first one left behind.
        (await app.Send("GET /")).Is(status, body).Has("Content-Type", type);
        (await app.Send("GET /")).Is(status, body).Has("Content-Type", type);
    }

    [Theory]
    [InlineData("object", 200, Xml, "<pet><name>Rex</name></pet>")]
    [InlineData("string", 200, Xml, "<\"é\">")]
    [InlineData("bytes", 200, Xml, "ab")]
    [InlineData("stream", 200, Xml, "bc")]
    [InlineData("own body", 200, Xml, "by hand")]
    [InlineData("nothing", 204, null, "")]
    [InlineData("null", 404, Problem, "\"There is no such resource.\"}")]
    [InlineData("tuple", 202, Xml, "</pet>")]
    [InlineData("Ok", 200, Xml, "</pet>")]
    [InlineData("Accepted", 202, Xml, "</pet>")]
    [InlineData("other result", 200, "text/csv", "a")]
    public async Task With_a_chosen_type(string kind, int status, string? type, string end)
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get("/").Provides(Json, Xml).To(Handlers[kind]));

        var answer = (await app.Send("GET /", "Accept: application/xml")).Is(status).Has("Content-Type", type).Has("Vary", "Accept");

        Assert.EndsWith(end, answer.Body);
    }

    [Fact]
    public async Task HEAD_has_the_status_and_headers_of_GET()
    {
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                foreach (var (index, handler) in Handlers.Values.Index())
                {
                    rest.Get($"/{index}").Provides("application/json", "application/xml").Lang("en", "fr").To(handler);
                }
            },
            kestrel: true);

        foreach (var (index, kind) in Handlers.Keys.Index())
        {
            foreach (var accept in new[] { "Accept: application/json", "Accept: application/xml" })
            {
                var (get, head) = (await app.Send($"GET /{index}", accept), await app.Send($"HEAD /{index}", accept));

                // How long a body that is not sent would have been is not known for one that streams, or that the server measures.
                var unknown = head["Content-Length"] is null && (kind is "sequence" || get.Bytes.Length == 0) ? "Content-Length" : null;
                string Describe(Answer answer) => $"{kind} {answer.Status} " + string.Concat(
                    answer.Headers.ExceptBy(["Date", "Transfer-Encoding", unknown], header => header.Key).OrderBy(header => header.Key));
                Assert.Equal(Describe(get), Describe(head));
            }
        }
    }

    [Fact]
    public async Task A_handler_may_return_another_kind_each_time()
    {
        var values = new Queue<object>([new Pet("a"), new Dog("b", 4), "c", (202, 1), new Pet("d"), null]);
        await using var app = await TestApp.StartTonic(rest => rest.Get("/").To(() => values.Dequeue()));

        (await app.Send("GET /")).Is(200, """{"name":"a"}""");
        (await app.Send("GET /")).Is(200, """{"legs":4,"name":"b"}""");
        (await app.Send("GET /")).Is(200, "c");
        (await app.Send("GET /")).Is(202, "1");
        (await app.Send("GET /")).Is(200, """{"name":"d"}""");
        (await app.Send("GET /")).IsProblem(404);
    }

    [Fact]
    public async Task A_long_string_is_not_cut_inside_a_character()
    {
        var text = "a" + string.Concat(Enumerable.Repeat("😀", 20_000));
        await using var app = await TestApp.StartTonic(rest => rest.Get("/").To(() => text));

        (await app.Send("GET /")).Is(200, text).Has("Content-Length", "80001");
    }

    [Theory]
    [InlineData("GET", 200)]
    [InlineData("HEAD", 200)]
    [InlineData("GET", 204)]
    public async Task A_stream_is_disposed_whether_or_not_it_is_sent(string method, int status)
    {
        var stream = new MemoryStream([1]);
        await using var app = await TestApp.StartTonic(rest => rest.Get("/").To(() => (status, stream)));

        (await app.Send($"{method} /")).Is(status);

        Assert.False(stream.CanRead);
    }

    public record Pet(string Name);

    public sealed record Dog(string Name, int Legs) : Pet(Name);

    [JsonDerivedType(typeof(Square), "square")]
    public abstract record Shape;

    public sealed record Square(int Side) : Shape;
}
