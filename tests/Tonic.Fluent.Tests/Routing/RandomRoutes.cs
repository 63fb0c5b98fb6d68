using CsCheck;
using Tonic.Fluent.Tests.Uris;

namespace Tonic.Fluent.Tests.Routing;

/// <summary>Routes that compete for a few paths, with other endpoints beside them.</summary>
internal sealed record RandomRoutes(RandomRoutes.Route[] Routes, bool HasNeighbours)
{
    public const string Explorer = "/tools/explorer/here";

    public static readonly string[] Paths = ["/a", "/a/b", "/a/7", "/a/x", "/a/7.csv", "/a/b.de", "/a/b/c", "/z/7", "/a/x%2Fy"];

    private static readonly Gen<Route> AnyRoute = Gen.Select(
        Seeded.Pick("GET", "GET", "GET", "GET", "HEAD", "POST", "POST", "OPTIONS", "PURGE"),
        Seeded.Pick("/a", "/a/b", "/a/:x", "/a/{y}", "/a/{n:int}", "/a/([a-z]+)", "/a(/:x)", "/a/*x", "/:x/7"),
        Seeded.Pick(0, 0, 0, 1, -1),
        Seeded.Pick("", "", "text/csv", "text/html text/csv", "text/html *"),
        Seeded.Pick("", "", "", "de", "en de"),
        Seeded.Pick("", "", "", "when", "accepts", "suffixes", "slashes"),
        (method, uri, priority, provides, languages, extra) => new Route(method, uri, priority, provides, languages, extra));

    public static Gen<RandomRoutes> Any { get; } = Gen.Select(AnyRoute.Array[1, 12], Gen.Bool, (routes, neighbours) => new RandomRoutes(
        [.. routes.DistinctBy(route => (route.Method, route.Uri.Replace("{y}", ":x"), route.Priority, route.Provides, route.Languages))],
        neighbours));

    public static Gen<string[]> Headers { get; } = Gen.Select(
        Seeded.Pick("", "Accept: text/csv", "Accept: text/html, */*;q=0.1", "Accept: image/png"),
        Seeded.Pick("", "", "Accept-Language: de", "Accept-Language: en"),
        Seeded.Pick("", "X-Beta: 1"),
        (accept, language, beta) => new[] { accept, language, beta }.Where(header => header != "").ToArray());

    /// <summary>Logging the reasons has every URI tried, also those that cannot lead.</summary>
    public Task<TestApp> Start(bool logsReasons = false) => TestApp.Start(
        Map,
        services => services.AddTonic().AddLogging(log => log.AddFilter("Tonic.Fluent.Routing", _ => logsReasons)),
        environment: "Development");

    public override string ToString() => $"{string.Join('\n', Routes.AsEnumerable())}\nneighbours: {HasNeighbours}\n";

    private void Map(WebApplication app)
    {
        var rest = app.MapTonic();
        foreach (var (number, (method, uri, priority, provides, languages, extra)) in Routes.Index())
        {
            var route = rest.Map(method, uri).Priority(priority).ETag(_ => "1");
            _ = provides == "" ? route : route.Provides(provides.Split(' '));
            _ = languages == "" ? route : route.Lang(languages.Split(' '));
            _ = extra switch
            {
                "when" => route.When(r => r.Http.Request.Headers.ContainsKey("X-Beta"), otherwise: 403, vary: "X-Beta"),
                "accepts" when method == "POST" => route.Accepts("text/csv"),
                "suffixes" => route.WithExtensions(),
                "slashes" => route.DecodeSlashes(),
                _ => route,
            };
            route.To(r => Respond.Ok(Echo.ValuesOf(r)).WithHeader("X-Route", $"{number}")).WithName($"{number}");
        }

        rest.MapExplorer(Explorer);
        if (HasNeighbours)
        {
            app.MapMethods("/a/x", ["GET", "HEAD", "PUT"], () => "literal");
            app.MapMethods("/{first}/{second}", ["GET", "HEAD", "POST"], () => "general");
        }
    }

    public sealed record Route(string Method, string Uri, int Priority, string Provides, string Languages, string Extra);
}
