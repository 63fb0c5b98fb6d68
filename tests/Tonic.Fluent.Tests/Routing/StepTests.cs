namespace Tonic.Fluent.Tests.Routing;

public class StepTests
{
    private const string Json = "application/json";

    [Theory]
    [InlineData("GET /m/1", 200, null)]
    [InlineData("REPORT /m/1", 200, null)]
    [InlineData("POST /m/1", 405, "GET, HEAD, DELETE, REPORT, OPTIONS")]
    [InlineData("OPTIONS /m/1", 204, "GET, HEAD, DELETE, REPORT, OPTIONS")]
    [InlineData("GET /m/x", 405, "DELETE, OPTIONS")]
    [InlineData("HEAD /m/x", 405, "DELETE, OPTIONS")]
    [InlineData("OPTIONS /own", 200, null)]
    [InlineData("GET /own", 405, "OPTIONS")]
    [InlineData("PUT /closed", 405, "GET, HEAD, OPTIONS")]
    [InlineData("OPTIONS /m", 404, null)]
    public async Task Methods(string request, int status, string? allow)
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Map("report", "/m/([0-9])").To(() => "report");
            rest.Delete("/m/:any").To(() => "delete");
            rest.Get("/m/{n:int}").To(() => "get");
            rest.Map("OPTIONS", "/own").To(() => "own");
            rest.Get("/closed").To(() => "get");
            rest.Put("/closed").When(_ => false, otherwise: 405).To(() => "put");
        });

        (await app.Send(request)).Is(status).Has("Allow", allow);
    }

    [Theory]
    [InlineData("/h/1", 202)]
    [InlineData("/h/me", 203)]
    public async Task GET_serves_HEAD_unless_HEAD_is_mapped_for_that_URI(string path, int status)
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Get("/h/:id").To(() => Results.StatusCode(200));
            rest.Map("HEAD", "/h/{key}").To(() => Results.StatusCode(202));
            rest.Get("/h/me").To(() => Results.StatusCode(203));
        });

        (await app.Send($"HEAD {path}")).Is(status);
    }

    [Theory]
    [InlineData("/a/1", "/a/1", "/a/([0-9])")]
    [InlineData("/a/1", "/a/{n:int}", "/a/:x")]
    [InlineData("/a/1.x", "/a/:n.x", "/a/:x")]
    [InlineData("/a/1", "/a/:x", "/a/*x")]
    [InlineData("/a/1", "/a/:x", "/a/(.+)")]
    [InlineData("/a/1", "/a/*x", "/:x/1")]
    [InlineData("/a/1/z", "/a/*x/z", "/a/*x")]
    [InlineData("/a", "/a", "/a(/:x)")]
    public async Task The_more_specific_URI_leads_unless_the_other_has_priority(string path, string specific, string general)
    {
        foreach (var (priority, winner) in new[] { (0, specific), (1, general) })
        {
            await using var app = await TestApp.StartTonic(rest =>
            {
                rest.Get(general).Priority(priority).To(() => general);
                rest.Get(specific).To(() => specific);
            });

            (await app.Send($"GET {path}")).Is(200, winner);
        }
    }

    [Theory]
    [InlineData("/tie/1", "*/*", 200, "first")]
    [InlineData("/shape/me", "text/csv", 406, null)]
    [InlineData("/shape/me?hide", "text/csv", 200, "anyone")]
    [InlineData("/rank", "text/csv, text/plain;q=0.1", 200, "priority")]
    [InlineData("/rank", "text/csv, text/html;q=0.1", 200, "when")]
    [InlineData("/rank", "text/csv", 200, "plain")]
    public async Task Only_the_leaders_shape_is_ranked(string path, string accept, int status, string? body)
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Get("/tie/([0-9])").To(() => "first");
            rest.Get("/tie/{n:int}").To(() => "second");
            rest.Get("/shape/:id").Provides("text/csv").To(() => "anyone");
            rest.Get("/shape/me").Provides(Json).When(r => !r.Http.Request.Query.ContainsKey("hide")).To(() => "{}");
            rest.Get("/rank").Provides("text/csv").To(() => "plain");
            rest.Get("/rank").Provides("text/html").When(_ => true).To(() => "when");
            rest.Get("/rank").Provides("text/plain").Priority(1).To(() => "priority");
        });

        (await app.Send($"GET {path}", $"Accept: {accept}")).Is(status, body);
    }

    [Theory]
    [InlineData("/any", "TEXT/CSV; charset=utf-8", "csv")]
    [InlineData("/any", "text/csv;header=present", "headed")]
    [InlineData("/any", "text/html", "text")]
    [InlineData("/any", "image/png", "anything")]
    [InlineData("/any", null, "no list")]
    [InlineData("/bound", "application/problem+json", "1")]
    [InlineData("/scope/own", "text/csv", "own")]
    public async Task The_most_exact_content_type_wins(string path, string? type, string body) =>
        (await Post(path, type)).Is(200, body);

    [Theory]
    [InlineData("/scope/json", "application/ld+json", Json)]
    [InlineData("/scope/json", null, Json)]
    [InlineData("/scope/json", "nonsense", Json)]
    [InlineData("/scope/json", "*/*", Json)]
    [InlineData("/scope/own", Json, "text/csv, image/*")]
    [InlineData("/bound", "text/csv", Json)]
    public async Task Other_content_gets_415_and_the_types_that_would_do(string path, string? type, string accept) =>
        (await Post(path, type)).IsProblem(415, accept).Has("Accept", accept);

    [Fact]
    public async Task Accepts_names_the_response_only_on_a_read_route_without_Provides()
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Get("/read").Accepts("text/csv").To(() => "a");
            rest.Get("/both").Accepts("text/csv").Provides("text/html").To(() => "a");
            rest.Mount("/scope").Accepts("text/csv").Get("/").To(() => "a");
            rest.Post("/write").Accepts("text/csv").To(() => "a");
        });

        (await app.Send("GET /read")).Has("Content-Type", "text/csv; charset=utf-8");
        (await app.Send("GET /read", "Accept: text/html")).Is(406);
        (await app.Send("GET /both")).Has("Content-Type", "text/html; charset=utf-8");
        (await app.SendText("GET /both", "x", "Content-Type: text/html")).Is(415);
        (await app.Send("GET /scope", "Accept: text/html")).Is(200);
        (await app.Send("POST /write", "Accept: text/html")).Is(200);
    }

    private static async Task<Answer> Post(string path, string? type)
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Post("/any").To(() => "no list");
            rest.Post("/any").Accepts("*/*").To(() => "anything");
            rest.Post("/any").Accepts("text/*").To(() => "text");
            rest.Post("/any").Accepts("text/csv").To(() => "csv");
            rest.Post("/any").Accepts("text/csv;header=present").To(() => "headed");
            rest.Post("/bound").To((Dictionary<string, int> body) => body["n"]);
            var scope = rest.Mount("/scope");
            scope.Post("/json").To(() => "json");
            scope.Post("/own").Accepts("text/csv", "image/*").To(() => "own");
            scope.Accepts(Json);
        });

        return await app.SendText($"POST {path}", """{"n":1}""", type is null ? [] : [$"Content-Type: {type}"]);
    }
}
