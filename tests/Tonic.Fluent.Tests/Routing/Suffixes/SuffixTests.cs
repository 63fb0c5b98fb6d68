namespace Tonic.Fluent.Tests.Routing;

public class SuffixTests
{
    [Theory]
    [InlineData("/u/7", "7 text/html de-CH", "Accept, Accept-Language")]
    [InlineData("/u/7.csv", "7 text/csv de-CH csv", "Accept-Language")]
    [InlineData("/u/7.CSV/", "7 text/csv de-CH csv", "Accept-Language")]
    [InlineData("/u/7.fr", "7 text/html fr", "Accept")]
    [InlineData("/u/7.csv.fr", "7 text/csv fr csv", null)]
    [InlineData("/u/7.fr.csv", "7 text/csv fr csv", null)]
    [InlineData("/u/v1.2.de.htm", "v1.2 text/html de-CH htm", null)]
    [InlineData("/u/7.csv.csv", "7.csv text/csv de-CH csv", "Accept-Language")]
    [InlineData("/u/7.png", "7.png text/html de-CH", "Accept, Accept-Language")]
    [InlineData("/u/ann@shop.it", "ann@shop.it text/html de-CH", "Accept, Accept-Language")]
    [InlineData("/u/.csv", ".csv text/html de-CH", "Accept, Accept-Language")]
    [InlineData("/u.csv", "text/csv de-CH csv", "Accept-Language")]
    [InlineData("/n/7.csv", "7 text/csv de-CH csv", "Accept-Language")]
    [InlineData("/r/ab.csv", "ab text/csv de-CH csv", "Accept-Language")]
    [InlineData("/f/a.csv/b.csv", "a.csv/b text/csv de-CH csv", "Accept-Language")]
    [InlineData("/u/report.csv", "literal", null)]
    [InlineData("/u/secret.csv", "secret.csv text/html de-CH", "Accept, Accept-Language")]
    [InlineData("/u/minimal.csv", "minimal.csv text/html de-CH", "Accept, Accept-Language")]
    [InlineData("/u/members.csv", "members text/csv de-CH csv", "Accept-Language, Cookie")]
    [InlineData("/u/members.csv?in", "members.csv text/html de-CH", "Accept, Accept-Language, Cookie")]
    [InlineData("/u/list.csv", "list text/csv de-CH csv", "Accept-Language, Cookie")]
    [InlineData("/off/7.csv", "7.csv", null)]
    public async Task An_offered_suffix_stands_in_for_its_header(string path, string body, string? vary)
    {
        await using var app = await Start();
        (await app.Send($"GET {path}", "Accept: text/html", "Accept-Language: de")).Is(200, body).Has("Vary", vary);
    }

    [Theory]
    [InlineData("PUT /n/7.csv", 405)]
    [InlineData("OPTIONS /n/7.csv", 204)]
    [InlineData("GET /n/7.png", 404)]
    [InlineData("PUT /n/7.png", 404)]
    [InlineData("GET /beta.csv?beta", 200)]
    [InlineData("GET /beta.csv", 403)]
    public async Task A_suffixed_path_goes_through_the_same_steps(string request, int status)
    {
        await using var app = await Start();
        (await app.Send(request)).Is(status);
    }

    private static Task<TestApp> Start() => TestApp.Start(
        app =>
        {
            var rest = app.MapTonic();
            rest.Get("/u/:id").Alias("/u").Alias("/n/{id:int}").Alias("/r/([a-z]+)").Alias("/f/*id")
                .Provides("text/csv", "text/html").Lang("fr", "de-CH").WithExtensions()
                .To((RestContext r) => $"{r.Param(0)} {r.MediaType} {r.Language} {r.Extension}".Trim());
            rest.Get("/u/report.csv").To(() => "literal");
            rest.Get("/u/secret").To(() => "secret");
            rest.Get("/u/members").Alias("/u/list.csv").When(r => r.Http.Request.Query.Count > 0, vary: "Cookie").To(() => "members");
            rest.Get("/off/:id").Provides("text/html").To((string id) => id);
            rest.Get("/beta").Provides("text/csv").WithExtensions().When(r => r.Http.Request.Query.Count > 0, 403).To(() => "beta");
            rest.Get("/beta").To(() => "stable");
            app.MapGet("/u/minimal", () => "minimal");
        },
        services => services.AddTonic());
}
