using System.Net;
using System.Text;
using System.Xml.Linq;

namespace Tonic.Fluent.Tests.Sample;

public class BodyTests(SharedStore shared) : IClassFixture<SharedStore>
{
    private const string Kept = """{"kept":true}""";

    private static readonly string[] Numbers = ["123456789012345678901234567890.1234567890123456789", "1e999999", "-0", "1.10"];

    private readonly StoreApp _store = shared.App;

    [Theory, OnSqlite, OnPostgres]
    public async Task Whatever_is_accepted_is_served_and_listed_in_every_format(Engine engine)
    {
        string[] awkward =
        [
            "{}",
            Nested(64),
            $$"""{"arrays":{{new string('[', 63)}}{{new string(']', 63)}}}""",
            $$"""{"numbers":[{{string.Join(',', Numbers)}}],"long":{{new string('9', 5000)}}}""",
            """{"":1,"a b":2,"1st":3,"<x>":4,"xml:lang":5,"xmlns":6,"$ref":7,"_x0020_":8,"😀":9,"\u0000":10}""",
            """{"twice":1,"twice":{"twice":2,"twice":null}}""",
            """{"text":"\u0000\u0001\r\n\uFFFE\uFFFF\uD83D\uDE00 ]]> </pre> &amp; '; DROP TABLE objects; --"}""",
            $$"""{"{{new string('k', 100_000)}}":"{{new string('é', 100_000)}}"}""",
            "{\r\n\t\"spaced\" : [ 1 , 2 ]\r\n}",
        ];
        using var scratch = new Scratch(engine);
        await using var store = new StoreApp(scratch.Setting);

        foreach (var json in awkward)
        {
            var path = (await store.SendJson("POST /objects", json)).Is(201)["Location"];
            (await store.Send($"GET {path}")).Is(200, json);
            Assert.Contains($"\"data\":{json}", (await store.Send("GET /objects")).Is(200).Body, StringComparison.Ordinal);
            Assert.NotNull(XDocument.Parse((await store.Send($"GET {path}.xml")).Is(200).Body).Root);
            Assert.EndsWith("</html>", (await store.Send($"GET {path}.html")).Is(200).Body.TrimEnd(), StringComparison.Ordinal);
        }

        var xml = XElement.Parse((await store.Send("GET /objects.xml")).Is(200).Body);
        Assert.Equal(awkward.Length, xml.Descendants("href").Count());
        Assert.Equal(Numbers, xml.Descendants("numbers").Elements().Select(number => number.Value));
        Assert.Equal(awkward.Length, (await store.Send("GET /objects.html")).Is(200).Body.Split("<li>").Length - 1);
    }

    [Theory]
    [InlineData("[{}]", "JSON object, but it is an array")]
    [InlineData("\"{}\"", "JSON object, but it is a string")]
    [InlineData("7", "JSON object, but it is a number")]
    [InlineData("true", "JSON object, but it is true")]
    [InlineData("null", "JSON object, but it is null")]
    [InlineData("", "must have content")]
    [InlineData("{\"a\":", "JSON")]
    [InlineData("{\"a\":1,}", "JSON")]
    [InlineData("{} {}", "JSON")]
    [InlineData("{\"a\":\"\\uD83D\"}", "surrogate pair")]
    [InlineData("{\"\\uDE00\":1}", "surrogate pair")]
    public Task What_is_not_a_JSON_object_is_explained_and_changes_nothing(string body, string reason) =>
        Refused(Encoding.UTF8.GetBytes(body), 400, reason);

    [Theory]
    [InlineData(65)]
    [InlineData(10_000)]
    public Task Nesting_past_64_is_refused(int depth) => Refused(Encoding.UTF8.GetBytes(Nested(depth)), 400, "64");

    [Fact]
    public Task Bytes_that_are_not_UTF8_are_refused() => Refused(Encoding.Latin1.GetBytes("""{"name":"Zoë"}"""), 400, "UTF-8");

    [Theory]
    [InlineData(1)]
    [InlineData(1, "Transfer-Encoding: chunked")]
    [InlineData(8 << 20)] // More than a socket holds, so the client is still sending when it is refused.
    [InlineData(8 << 20, "Transfer-Encoding: chunked")]
    [InlineData(1, "Expect: 100-continue")]
    public Task A_body_over_1_MiB_is_refused(int excess, params string[] headers) =>
        Refused(Encoding.UTF8.GetBytes(Sized((1 << 20) + excess)), 413, "1 MiB (1048576 bytes)", headers);

    [Fact]
    public async Task The_framing_of_a_chunked_body_does_not_count() =>
        (await _store.SendJson($"PUT {SharedStore.NewPath()}", Sized(1 << 20), "Transfer-Encoding: chunked")).Is(201);

    [Fact]
    public async Task A_body_of_exactly_1_MiB_makes_a_page_that_indenting_has_not_blown_up()
    {
        var path = SharedStore.NewPath();
        var json = Nested(63, $"[{string.Join(',', Enumerable.Repeat(0, 500_000))}]").PadLeft(1 << 20);

        (await _store.SendJson($"PUT {path}", json)).Is(201);

        var page = (await _store.Send($"GET {path}.html")).Is(200);
        Assert.Contains(json.Trim(), WebUtility.HtmlDecode(page.Body), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(65001, true, "")] // Notepad's "UTF-8 with BOM", and Windows PowerShell's -Encoding UTF8
    [InlineData(1200, true, "")] // Windows PowerShell's > and Out-File
    [InlineData(1201, true, "")]
    [InlineData(65001, false, "; charset=\"utf8\"")]
    [InlineData(1251, false, "; charset=windows-1251")]
    [InlineData(932, false, "; charset=shift_jis")]
    public async Task A_file_is_stored_as_UTF8_however_it_was_saved(int codePage, bool marked, string charset)
    {
        const string Text = "{\r\n    \"city\":  \"Москва\"\r\n}";
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] file = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes($"{Text}\r\n")];
        var path = SharedStore.NewPath();

        (await _store.SendContent($"PUT {path}", new ByteArrayContent(file), StoreClient.Json + charset)).Is(201);

        (await _store.Send($"GET {path}")).Is(200, Text);
    }

    private static string Nested(int depth, string inner = "1") =>
        $"{string.Concat(Enumerable.Repeat("{\"a\":", depth))}{inner}{new string('}', depth)}";

    private static string Sized(int bytes) => $$"""{"a":"{{new string('x', bytes - 8)}}"}""";

    private async Task Refused(byte[] body, int status, string reason, params string[] headers)
    {
        var path = SharedStore.NewPath();
        (await _store.SendJson($"PUT {path}", Kept)).Is(201);
        var before = await _store.Walk("/objects");

        foreach (var request in new[] { $"PUT {path}", "POST /objects" })
        {
            (await _store.SendContent(request, new ByteArrayContent(body), [StoreClient.Json, .. headers])).IsProblem(status, reason);
        }

        (await _store.Send($"GET {path}")).Is(200, Kept);
        Assert.Equal(before, await _store.Walk("/objects"));
    }
}
