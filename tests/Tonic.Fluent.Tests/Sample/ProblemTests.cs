namespace Tonic.Fluent.Tests.Sample;

public class ProblemTests(SharedStore shared) : IClassFixture<SharedStore>
{
    private const string FromBrowser = "Accept: text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8";

    private readonly StoreApp _store = shared.App;

    [Theory]
    [InlineData("/objects/absent", 404, "No object has the id absent.")]
    [InlineData("/objects/absent.html", 404, "No object has the id absent.")]
    [InlineData("/objects/not%20an%20id", 404, "An id is 1 to 64")]
    [InlineData("/nothing/here", 404, "Not Found")]
    [InlineData("/objects?limit=%3Cscript%3E", 400, "&lt;script&gt;")]
    public async Task A_browser_gets_a_page_with_a_way_back_and_others_get_a_problem(string path, int status, string reason)
    {
        var page = (await _store.Send($"GET {path}", FromBrowser)).Is(status).Has("Vary", "Accept");

        Assert.StartsWith("text/html", page["Content-Type"], StringComparison.Ordinal);
        Assert.Contains(reason, page.Body, StringComparison.Ordinal);
        Assert.Contains("href=\"/objects\"", page.Body, StringComparison.Ordinal);
        Assert.DoesNotContain("<script", page.Body, StringComparison.Ordinal);
        (await _store.Send($"GET {path}")).IsProblem(status).Has("Vary", "Accept");
        (await _store.Send($"GET {path}", "Accept: */*")).IsProblem(status);
        (await _store.Send($"GET {path}", "Accept: application/xml")).IsProblem(status);
    }

    [Fact]
    public async Task A_browser_that_asks_for_JSON_by_a_suffix_gets_a_problem() =>
        (await _store.Send("GET /objects/absent.json", FromBrowser)).IsProblem(404);

    [Fact]
    public async Task A_browser_gets_an_outage_as_a_page()
    {
        using var scratch = new Scratch();
        await using var store = new StoreApp(scratch.Setting);
        scratch.Run("DROP TABLE objects");

        var page = (await store.Send("GET /objects", FromBrowser)).Is(503).Has("Retry-After", "2");

        Assert.Contains("<h1>Service Unavailable</h1>", page.Body, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("bytes 0-1/100")]
    [InlineData("bytes 0-1/2")]
    [InlineData("nonsense")]
    public async Task A_PUT_of_a_range_is_refused_and_changes_nothing(string range)
    {
        var path = SharedStore.NewPath();
        (await _store.SendJson($"PUT {path}", "{}", $"Content-Range: {range}")).IsProblem(400, "Content-Range");
        (await _store.SendJson($"PUT {path}", """{"whole":true}""")).Is(201);

        (await _store.SendJson($"PUT {path}", "{}", $"Content-Range: {range}")).IsProblem(400, "Content-Range");

        (await _store.Send($"GET {path}")).Is(200, """{"whole":true}""");
    }
}
