namespace Tonic.Fluent.Tests.Manual;

public class ChoosingARouteExamples
{
    [Theory]
    [InlineData("/report", "Accept: text/csv", "sold\n12")]
    [InlineData("/report", "Accept: */*", """{"sold":12}""")]
    [InlineData("/greeting", "Accept-Language: fr-CA", "bonjour")]
    [InlineData("/greeting", "Accept-Language: ja", "hello")]
    [InlineData("/home", "Cookie: beta=1", "new home")]
    [InlineData("/home", "Cookie: other=1", "home")]
    [InlineData("/books/7.fr.json", "Accept: application/xml", """{"id":7,"language":"fr"}""")]
    public async Task Reads(string path, string header, string body)
    {
        await using var app = await TestApp.StartTonic(Map);
        (await app.Send($"GET {path}", header)).Is(200, body);
    }

    [Theory]
    [InlineData("text/csv", 200, "a table")]
    [InlineData("image/png", 200, "a picture")]
    [InlineData("text/html", 415, null)]
    public async Task Writes(string type, int status, string? body)
    {
        await using var app = await TestApp.StartTonic(Map);
        (await app.SendText("POST /imports", "x", $"Content-Type: {type}")).Is(status, body);
    }

    [Theory]
    [InlineData(1, "in stock")]
    [InlineData(2, """{"count":12}""")]
    public async Task Versions(int version, string body)
    {
        await using var app = await TestApp.Start(MapVersions, services => services.AddTonic().AddApiVersioning());
        (await app.Send($"GET /api/stock?api-version={version}")).Is(200, body);
    }

    private static void MapVersions(WebApplication app)
    {
        #region route-by-version
        var api = app.NewVersionedApi();
        api.MapGroup("/api").HasApiVersion(1).MapTonic().Get("/stock").To(() => "in stock");
        api.MapGroup("/api").HasApiVersion(2).MapTonic().Get("/stock").To(() => new { count = 12 });
        #endregion
    }

    private static void Map(RestBuilder rest)
    {
        #region route-by-media-type
        rest.Get("/report").Provides("application/json", "application/xml").To(() => new { sold = 12 });
        rest.Get("/report").Provides("text/csv").To(() => "sold\n12");

        rest.Post("/imports").Accepts("text/csv").To(() => "a table");
        rest.Post("/imports").Accepts("image/*").To(() => "a picture");
        #endregion

        #region route-by-language
        rest.Get("/greeting").Lang("en", "fr", "*").To((RestContext r) => r.Language == "fr" ? "bonjour" : "hello");
        #endregion

        #region route-by-when
        rest.Get("/home").When(r => r.Http.Request.Cookies.ContainsKey("beta"), vary: "Cookie").To(() => "new home");
        rest.Get("/home").To(() => "home");
        #endregion

        #region route-by-suffix
        rest.Get("/books/:id").Provides("application/json", "application/xml").Lang("en", "fr").WithExtensions()
            .To((int id, RestContext r) => new { id, r.Language });
        #endregion
    }
}
