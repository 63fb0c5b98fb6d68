using System.Text.Json.Nodes;

namespace Tonic.Fluent.Tests.Explorer;

public class ExplanationTests
{
    [Theory]
    [InlineData("GET /pets/7", "", null, "wins 7 4 2")]
    [InlineData("GET /pets/7", "Accept: text/html", null, "wins 6 4 2")]
    [InlineData("GET /pets/rex", "", null, "wins")]
    [InlineData("GET /pets/7", "Accept: image/png", 406, "6 6 4 2")]
    [InlineData("DELETE /pets/7", "", 405, "2 2 2 2")]
    [InlineData("OPTIONS /pets/7", "", 204, "2 2 2 2")]
    [InlineData("PUT /pets/7", "Content-Type: text/csv", 415, "5 2 2 2")]
    [InlineData("GET /beta", "", 403, "3")]
    [InlineData("GET /beta?key=a+b", "", null, "wins")]
    [InlineData("GET /broken", "", 418, "")]
    [InlineData("GET /files/..%2Fa", "", 400, "wins")]
    [InlineData("GET /files/..%252Fa", "", null, "wins")]
    [InlineData("GET /x/../p%65ts/./rex", "", null, "wins")]
    [InlineData("GET /staff", "", 404, "")]
    [InlineData("GET /staff", "Host: staff.test", null, "wins")]
    [InlineData("GET /health", "", null, "")]
    [InlineData("GET /nowhere", "", 404, "")]
    public async Task ItSaysWhatTheRealRequestGetsAndLogs(string request, string header, int? status, string steps)
    {
        var handled = 0;
        await using var app = await Zoo.Start(() => handled++);

        var explanation = await Explain(app, request, header);
        var candidates = explanation["candidates"]!.AsArray().Where(each => (int?)each!["droppedAt"] != 1).ToArray();

        Assert.Equal(0, handled);
        Assert.Equal(status, (int?)explanation["status"]);
        Assert.Equal(steps, string.Join(' ', candidates.Select(each => each!["droppedAt"]?.ToString() ?? "wins")));

        app.Logs.Entries.Clear();
        var content = request.StartsWith("PUT", StringComparison.Ordinal) ? new ByteArrayContent([1]) : null;
        var real = (await app.SendContent(request, content, header.Length == 0 ? [] : [header])).Is(status ?? 200);

        Assert.All(explanation["headers"]!.AsObject(), each => real.Has(each.Key, (string?)each.Value));
        Assert.All(candidates, each => Assert.Contains(app.Logs.Entries, entry => entry.Level == LogLevel.Debug
            && entry.Message.StartsWith($"{each!["route"]!["method"]} {each["route"]!["uri"]} ", StringComparison.Ordinal)
            && entry.Message.EndsWith((string)each["reason"]!, StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("get /pets/7.json", "GET /pets/{id:int} serves it.")]
    [InlineData(" pets/7#top", "GET /pets/{id:int} serves it.")]
    [InlineData("GET http://staff.test/staff?x", "GET /staff serves it.")]
    [InlineData("GET /health", "HTTP: GET /health")]
    [InlineData("GET /broken", "A When of GET /broken threw RestException")]
    public async Task TheSummaryNamesWhoAnswers(string request, string mention)
    {
        await using var app = await Zoo.Start();

        Assert.Contains(mention, (string?)(await Explain(app, request))["summary"]);
    }

    [Fact]
    public async Task EveryRouteIsACandidateAndTheWinnersValuesAreShown()
    {
        await using var app = await Zoo.Start();

        var report = (await app.Send(Zoo.Asking("GET /files/a%2Fb%20c"))).Json;

        Assert.Equal(report["routes"]!.AsArray().Count, report["explanation"]!["candidates"]!.AsArray().Count);
        Assert.Equal("a/b c", (string?)report["explanation"]!["values"]!["name"]);
    }

    [Fact]
    public async Task RoutesAreListedWithTheirConditionsAndHandlers()
    {
        await using var app = await Zoo.Start();

        var routes = (await app.Send("GET /_tonic", "Accept: application/json")).Is(200).Json["routes"]!.AsArray();

        Assert.Equal(
            [
                "GET /pets/{id:int} | Provides(application/json) WithExtensions | Zoo.Handle",
                "GET /pets/{id:int} | Provides(text/html) Lang(en, de) Cache(max-age=60, must-revalidate) | Zoo.Handle",
                "GET /pets/:name | Priority(-1) | Zoo.Handle",
                "PUT /pets/{id:int} | Accepts(application/json) Before | Keeper.ExecuteAsync",
                "GET /beta | When(otherwise: 403) | Zoo.Handle",
                "GET /broken | When(otherwise: 404) | Zoo.Handle",
                "GET /files/:name | DecodeSlashes | lambda in Zoo.Map",
                "GET /staff | RequireHost(staff.test) | Zoo.Handle",
                "GET /_tonic |  | ExplorerRoute.ShowAsync",
            ],
            routes.Select(each =>
                $"{each!["method"]} {each["uri"]} | {string.Join(' ', each["conditions"]!.AsArray())} | {each["handler"]}"));
    }

    [Theory]
    [InlineData("G(T /pets", "", "is not a method")]
    [InlineData("GET /a%00", "", "control character")]
    [InlineData("GET /a\nb", "", "control character")]
    [InlineData("GET /pets", "Accept text/html", "is not a header")]
    [InlineData("GET /pets", ": x", "is not a header")]
    [InlineData("GET /pets", "Content-Length: many", "not a number")]
    public async Task TextThatIsNoRequestGetsA400ThatSaysWhy(string request, string headers, string mention)
    {
        await using var app = await Zoo.Start();

        (await app.Send(Zoo.Asking(request, headers))).IsProblem(400, mention);
        Assert.Contains(mention, (await app.Send(Zoo.Asking(request, headers, format: "html"))).Is(400).Body);
    }

    [Fact]
    public async Task NoTextGivesA500()
    {
        await using var app = await Zoo.Start();
        string[] pieces =
        [
            "/", "/pets/7", "/files/", "/staff", "/beta", "..", ".json", "%", "%2F", "%ff", "%c0%80", "?", "#", "http://", "xn--",
            "[", ":", "\\", " ", "é", "😀", "*", ";q=", ",", "\"", "-1", "99999999999999999999",
        ];
        string[] methods = ["GET", "PUT", "OPTIONS", "HEAD", "*"];
        string[] names = ["Host", "Accept", "Accept-Language", "Content-Type", "Content-Length", "Origin", "Transfer-Encoding"];
        var random = new Random(7);
        string Text() => string.Concat(random.GetItems(pieces, random.Next(6)));

        for (var i = 0; i < 300; i++)
        {
            var (method, path, name, value) = (methods[i % methods.Length], Text(), names[i % names.Length], Text());
            var answer = await app.Send(Zoo.Asking($"{method} {path}", $"{name}: {value}"));
            Assert.True(
                answer.Status == 400 || (answer.Status == 200 && (int?)answer.Json["explanation"]!["status"] != 500),
                $"{method} {path} with {name}: {value} gave {answer.Status}");
        }
    }

    [Fact]
    public async Task AConstraintThatThrowsIsReported()
    {
        await using var app = await TestApp.Start(
            app =>
            {
                app.MapTonic().Get("/a/{id:faulty}").To(() => "");
                app.MapTonic().MapExplorer();
            },
            services => services.AddTonic().AddRouting(routing => routing.SetParameterPolicy<Faulty>("faulty")),
            Environments.Development);

        Assert.Equal("Routing threw FormatException: No.", (string?)(await Explain(app, "GET /a/1"))["summary"]);
    }

    private static async Task<JsonNode> Explain(TestApp app, string request, string headers = "") =>
        (await app.Send(Zoo.Asking(request, headers))).Is(200).Json["explanation"]!;

    private sealed class Faulty : IRouteConstraint
    {
        public bool Match(
            HttpContext? httpContext, IRouter? route, string routeKey, RouteValueDictionary values, RouteDirection routeDirection) =>
            throw new FormatException("No.");
    }
}
